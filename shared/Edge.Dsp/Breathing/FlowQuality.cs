using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Breathing;

/// <summary>The rules that say how far a window of breathing can be trusted. The first rule that applies gives the reason.</summary>
internal static class FlowQuality
{
    /// <summary>20 s with no breath, as ventilators are commonly set to alarm.</summary>
    public const int ApnoeaFrames = 20 * Sampling.FlowHz;

    /// <summary>A ridge this far from the counted rate does not follow the breaths.</summary>
    public const int MismatchPercent = 25;

    private const int OnePercent = Sampling.FramesPerWindow / 100;

    // Of the 160 s that WIN rests on: the fewest for a number, and for a good one.
    private const int FewestUsedSeconds = 80;
    private const int GoodUsedSeconds = 120;

    // Beyond these a window is unusable. Flat tops must show at both extremes.
    private const int MostBridgedFrames = 25 * OnePercent;
    private const int MostFlatTopPercent = 5;
    private const int FewestBreaths = 8;

    // The ridge is sought up to 60 a minute.
    private const int FastestCentiBpm = 6100;

    // No adult's mean breath is smaller. The least breath that counts is 15 mL, so some of these would be missed.
    private const int SmallestTidalMl = 100;

    // A tone of the mean SSTAM must carry more of the signal's variance than this.
    private const int LeastRhythmPercent = 10;

    // Beyond these it is doubtful. A pause must be longer than both its limits.
    private const int DoubtfulBridgedFrames = 5 * OnePercent;
    private const int DoubtfulFlatTopPercent = 4;
    private const int PauseFrames = 10 * Sampling.FlowHz;
    private const int PauseBreaths = 3;
    private const int SlowCentiBpm = 800;
    private const int IrregularWinCvMicro = 500_000;
    private const int IrregularTotalCvMilli = 500;

    // The most air that may be lost or gained, in thousandths. More can be the sensor's offset if that is at most
    // 10 L/min, the flow rests at it for this share of the time, and half as much is lost once it is taken off.
    private const int MostLeakMilli = 200;
    private const int LargestOffset = 10 * Sampling.FlowCountsPerLpm;
    private const int LeastRestingPercent = 25;

    // A cough: flow over this many times the mean breath's strongest that way.
    private const int BurstPeaks = 3;

    // In breathing as uneven as this, a cough is lost among the rest unless WIN is over twice its robust twin.
    private const int UnevenWinCvMicro = 300_000;
    private const int BurstOverRobust = 2;

    // A few seconds make most of a WIN that is over 20, and over four times its robust twin.
    // A winCv of 5% stands for that 20 where breaths are small or have no unit.
    private const int InflatedWinMilli = 20_000;
    private const int InflatedWinCvMicro = 50_000;
    private const int InflatedOverRobust = 4;

    /// <summary>What makes the window unusable whatever the SST would find.</summary>
    public static Reason FaultOfSignal(FlowTally tally, int countedRateCentiBpm)
    {
        BreathSums breaths = tally.Breaths;
        int leftOutFrames = tally.LeftOut.Frames;
        bool few = breaths.TotalMs.Count < FewestBreaths;
        if (leftOutFrames > Sampling.FramesPerWindow - (FewestUsedSeconds * Sampling.FlowHz) || (few && leftOutFrames > ApnoeaFrames))
        {
            return tally.LeftOutReason == Reason.Apnoea && leftOutFrames > Sampling.FramesPerWindow - Sampling.FlowHz ? Reason.NoPatient : tally.LeftOutReason;
        }

        if (tally.BridgedFrames > MostBridgedFrames)
        {
            return Reason.Gaps;
        }

        if ((few || breaths.LongestPauseFrames >= ApnoeaFrames) && breaths.TidalMl.Count > 1 && breaths.TidalMl.Mean(1) < SmallestTidalMl)
        {
            return Reason.TooSmallOrFast;
        }

        if (breaths.LongestPauseFrames >= ApnoeaFrames)
        {
            return breaths.LongestPauseFrames > Sampling.FramesPerWindow - Sampling.FlowHz ? Reason.NoPatient : Reason.Apnoea;
        }

        // A recording does not mark clipping; it shows as flat tops. Only inspiration is ever flat by nature.
        if (100 * IntMath.Min(breaths.Levels.AtHighest, breaths.Levels.AtLowest) > MostFlatTopPercent * breaths.Levels.Blocks)
        {
            return Reason.Saturation;
        }

        if (few)
        {
            return Reason.NoClearRhythm;
        }

        if (countedRateCentiBpm > FastestCentiBpm)
        {
            return breaths.TotalMs.CvMilli() > IrregularTotalCvMilli ? Reason.NoClearRhythm : Reason.TooSmallOrFast;
        }

        return Reason.None;
    }

    /// <summary>True where so much is left out that the rest gives no number.</summary>
    public static bool IsTooShort(FlowResult result) => result.UsedSeconds < FewestUsedSeconds;

    /// <summary>True where so much is left out that the rest gives no good number.</summary>
    public static bool IsShort(FlowResult result) => result.UsedSeconds < GoodUsedSeconds;

    /// <summary>True where a tone of the mean SSTAM would carry so little of the signal's variance that the ridge does not describe it.</summary>
    public static bool HasNoRhythm(long variance, FlowResult result)
    {
        long amplitude = result.AmplitudeMilliLpm / 10;
        return 100 * amplitude * amplitude <= 2 * LeastRhythmPercent * variance || result.WinCvMicro == Numbers.None;
    }

    /// <summary>What makes a usable window doubtful whatever the SST would find. The result holds the counted breaths' figures.</summary>
    public static Reason DoubtOfSignal(FlowTally tally, FlowResult result)
    {
        BreathSums breaths = tally.Breaths;
        if (result.TidalMl is not Numbers.None and < SmallestTidalMl)
        {
            return Reason.TooSmallOrFast;
        }

        if (tally.LeakBegan || tally.LeakTrend.HasChanged || Leaks(breaths, result.LeakShareMilli))
        {
            return Reason.Leak;
        }

        if (tally.BridgedFrames > DoubtfulBridgedFrames)
        {
            return Reason.Gaps;
        }

        if (100 * IntMath.Max(breaths.Levels.AtHighest, breaths.Levels.AtLowest) > DoubtfulFlatTopPercent * breaths.Levels.Blocks)
        {
            return Reason.Saturation;
        }

        bool paused = breaths.LongestPauseFrames > PauseFrames && breaths.LongestPauseFrames * result.CountedRateCentiBpm > PauseBreaths * 6000 * Sampling.FlowHz;
        return paused || tally.StoodAtRest ? Reason.Apnoea : Reason.None;
    }

    /// <summary>What makes the rhythm of a sound signal doubtful.</summary>
    public static Reason DoubtOfRhythm(FlowResult result, bool hasBurst, BreathingSignal signal)
    {
        if (100 * IntMath.Abs(result.RateCentiBpm - result.CountedRateCentiBpm) > MismatchPercent * result.CountedRateCentiBpm)
        {
            return Reason.RateMismatch;
        }

        if (result.RateCentiBpm < SlowCentiBpm)
        {
            return Reason.SlowBreathing;
        }

        if (result.HasRivalRidge)
        {
            return Reason.TwoRidges;
        }

        if (IsInflated(result, signal) || (signal != BreathingSignal.ChestMovement && hasBurst && !HidesBurst(result)))
        {
            return Reason.Artefact;
        }

        return result.WinCvMicro > IrregularWinCvMicro || result.TotalCvMilli > IrregularTotalCvMilli ? Reason.NoClearRhythm : Reason.None;
    }

    /// <summary>Finds a cough where breathing varies too much for WIN alone to show it.</summary>
    public static bool HasBurst(BreathSums breaths) =>
        breaths.HighestPeak * breaths.TotalMs.Count > BurstPeaks * breaths.PeakFlows || breaths.DeepestTrough * breaths.TotalMs.Count > BurstPeaks * breaths.TroughFlows;

    private static bool Leaks(BreathSums breaths, int leakShareMilli)
    {
        if (leakShareMilli == Numbers.None)
        {
            return false;
        }

        // The zero that is followed lags behind a leak, also as that ends.
        FlowLevels levels = breaths.Levels;
        long unexplainedMilli = 1000 * (breaths.Unreturned < 0 ? -breaths.Unreturned : breaths.Unreturned) / (levels.In + 1);
        if (IntMath.Abs(leakShareMilli) <= MostLeakMilli)
        {
            return unexplainedMilli > MostLeakMilli;
        }

        return 2 * unexplainedMilli > MostLeakMilli || IntMath.Abs(levels.Mean) > LargestOffset || 100 * levels.Resting < LeastRestingPercent * levels.Blocks;
    }

    private static bool HidesBurst(FlowResult result) => result.WinCvMicro > UnevenWinCvMicro && result.WinMilli <= BurstOverRobust * result.WinRobustMilli;

    private static bool IsInflated(FlowResult result, BreathingSignal signal) =>
        result.WinMilli > InflatedOverRobust * result.WinRobustMilli
        && (result.WinCvMicro > InflatedWinCvMicro || (signal == BreathingSignal.CalibratedFlow && result.WinMilli > InflatedWinMilli));
}
