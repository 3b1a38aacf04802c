namespace Edge.Dsp.Synchrosqueezing;

/// <summary>How the counted breaths guide the ridge, and what makes a second ridge its rival. Scores are in 0.02 of a natural-log unit.</summary>
internal static class RidgeRules
{
    /// <summary>Between these shares of the counted rate, the ridge is free.</summary>
    public const int FreeLowPercent = 55, FreeHighPercent = 160;

    /// <summary>What it pays for each second below and above them. Below, a ridge may be right, as breaths can be counted twice.</summary>
    public const int LowToll = 35, HighToll = 80;

    /// <summary>
    /// The box has time for one ridge, so it must foresee whether the plain one would be near the counted rate. It takes the toll
    /// below only if the strongest rhythm lies there for this long.
    /// </summary>
    public const int TolledSlowSeconds = 50;

    /// <summary>A path that joins the ridge no further behind than this is tied with it. The integer scores can be off by as much.</summary>
    public const int TieScore = 300;

    /// <summary>A path that never joins it is tied if it ends within this.</summary>
    public const int EndTieScore = 350;

    /// <summary>Errors add up along a path, so one that is apart for fewer seconds than this is no rival: its score is surely lower.</summary>
    public const int RivalSeconds = 4;

    /// <summary>A longer tied path is a rival if the ridge's rate is this far from its own.</summary>
    public const int RivalRateCentiBpm = 200;

    /// <summary>So it is if WIN is off by this share of its own, and by more than the square of 1/80 of the mean ratio: about 1 at rest.</summary>
    public const int RivalWinPercent = 40, MeanOverLeastSpread = 80;

    /// <summary>The strongest rhythm is a rival too if it stays this long where the ridge is not free, and this many times above or below the ridge.</summary>
    public const int StraySeconds = 40, StrayPercent = 140;
}
