namespace Edge.Research.Synchrosqueezing;

/// <summary>The choices that WIN depends on. The defaults are those of the box; values of WIN compare only under equal settings.</summary>
public sealed record SstSettings
{
    internal const double LeastDelta = 0.05;
    internal const double MostDelta = 0.6;
    internal const double MostPenalty = 1000;
    internal const int LeastWindowSeconds = 30;
    internal const int MostWindowSeconds = 3600;

    /// <summary>Δ, from 0.05 to 0.6: the bump wavelet's spectrum lies on [1 − Δ, 1 + Δ]. Below 1/3 it keeps harmonics apart.</summary>
    public double Delta { get; init => field = Guard.Within(value, LeastDelta, MostDelta, nameof(Delta)); } = 0.3;

    /// <summary>What the ridge pays for each squared step of 1/256 Hz between columns, from 0 to 1,000.</summary>
    public double Penalty { get; init => field = Guard.Within(value, 0, MostPenalty, nameof(Penalty)); } = 0.02;

    /// <summary>The length that is analysed, from 30 to 3,600 s. WIN leaves out 10 s at each end of it.</summary>
    public int WindowSeconds { get; init => field = (int)Guard.Within(value, LeastWindowSeconds, MostWindowSeconds, nameof(WindowSeconds)); } = 180;

    /// <summary>
    /// Takes the paper's ridge even where breaths are counted, which would otherwise keep it off a harmonic or half their rate.
    /// <see cref="Sst"/> counts no breaths, and so always gives that ridge.
    /// </summary>
    public bool PlainRidge { get; init; }
}
