using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Breathing;

/// <summary>The rules that say how far a window of breathing can be trusted. The first rule that applies gives the reason.</summary>
internal static class FlowQuality
{
    /// <summary>20 s with no breath, as ventilators are commonly set to alarm.</summary>
    public const int ApnoeaFrames = 20 * Sampling.FlowHz;

    private const int OnePercent = Sampling.FramesPerWindow / 100;

    // Beyond these a window is unusable. Flat tops must show at both extremes.
    private const int MostLostFrames = 10 * OnePercent;
    private const int MostMissingFrames = 25 * OnePercent;
    private const int MostClippedFrames = 5 * OnePercent;
    private const int FewestBreaths = 8;

    // The ridge is sought up to 60 a minute.
    private const int FastestCentiBpm = 6100;

    // A tone of the mean SSTAM must carry more of the signal's variance than this.
    private const int LeastRhythmPercent = 10;

    // Beyond these it is doubtful. A pause must be longer than both its limits.
    private const int DoubtfulMissingFrames = 5 * OnePercent;
    private const int DoubtfulFlatTopFrames = 4 * OnePercent;
    private const int PauseFrames = 10 * Sampling.FlowHz;
    private const int PauseBreaths = 3;
    private const int MismatchPercent = 25;
    private const int SlowCentiBpm = 800;
    private const int IrregularWinCvMicro = 500_000;
    private const int IrregularTotalCvMilli = 500;

    // A level that freezes in at least this share of the breaths is a clean pause or a set flow, not a fault.
    private const int RegularFreezesPercent = 75;

    // A cough: flow over this many times the mean breath's strongest that way.
    private const int BurstPeaks = 3;

    // A few seconds make most of a WIN that is over 20, and over four times its robust twin.
    // A winCv of 5% stands for that 20 where breaths are small or have no unit.
    private const int InflatedWinMilli = 20_000;
    private const int InflatedWinCvMicro = 50_000;
    private const int InflatedOverRobust = 4;

    /// <summary>What makes the window unusable whatever the SST would find.</summary>
    public static Reason FaultOfSignal(FlowTally tally, int countedRateCentiBpm)
    {
        if (tally.LostFrames > MostLostFrames || tally.MissingFrames > MostMissingFrames)
        {
            return Reason.Gaps;
        }

        if (tally.DisconnectedWithin)
        {
            return Reason.Disconnection;
        }

        if (tally.ClippedFrames > MostClippedFrames)
        {
            return Reason.Saturation;
        }

        if (tally.LongestPauseFrames >= ApnoeaFrames)
        {
            return tally.LongestPauseFrames > Sampling.FramesPerWindow - Sampling.FlowHz ? Reason.NoPatient : Reason.Apnoea;
        }

        // A recording does not mark clipping; it shows as flat tops. Only inspiration is ever flat by nature.
        if (tally.AtHighest > MostClippedFrames && tally.AtLowest > MostClippedFrames)
        {
            return Reason.Saturation;
        }

        return tally.TotalMs.Count < FewestBreaths || countedRateCentiBpm > FastestCentiBpm ? Reason.NoClearRhythm : Reason.None;
    }

    /// <summary>True where a tone of the mean SSTAM would carry so little of the signal's variance that the ridge does not describe it.</summary>
    public static bool HasNoRhythm(long variance, FlowResult result)
    {
        long amplitude = result.AmplitudeMilliLpm / 10;
        return 100 * amplitude * amplitude <= 2 * LeastRhythmPercent * variance || result.WinCvMicro == Numbers.None;
    }

    /// <summary>What makes a usable window doubtful whatever the SST would find.</summary>
    public static Reason DoubtOfSignal(FlowTally tally, int countedRateCentiBpm)
    {
        int breaths = tally.TotalMs.Count;
        if (tally.Disconnected)
        {
            return Reason.Disconnection;
        }

        bool frozen = tally.FrozenAtRandom || (tally.FrozenRuns > 0 && 100 * tally.FrozenRuns < RegularFreezesPercent * breaths);
        if (tally.LostFrames > 0 || tally.MissingFrames > DoubtfulMissingFrames || frozen)
        {
            return Reason.Gaps;
        }

        if (tally.ClippedFrames > 0 || tally.AtHighest > DoubtfulFlatTopFrames || tally.AtLowest > DoubtfulFlatTopFrames)
        {
            return Reason.Saturation;
        }

        bool paused = tally.LongestPauseFrames > PauseFrames && tally.LongestPauseFrames * countedRateCentiBpm > PauseBreaths * 6000 * Sampling.FlowHz;
        return paused ? Reason.Apnoea : Reason.None;
    }

    /// <summary>What makes the rhythm of a sound signal doubtful.</summary>
    public static Reason DoubtOfRhythm(FlowResult result, bool hasBurst, BreathingSignal signal)
    {
        if (100 * IntMath.Abs(result.RateCentiBpm - result.CountedRateCentiBpm) > MismatchPercent * result.CountedRateCentiBpm)
        {
            return Reason.RateMismatch;
        }

        if (result.HasRivalRidge)
        {
            return Reason.TwoRidges;
        }

        if (result.RateCentiBpm < SlowCentiBpm)
        {
            return Reason.SlowBreathing;
        }

        if (IsInflated(result, signal) || (signal != BreathingSignal.ChestMovement && hasBurst))
        {
            return Reason.Artefact;
        }

        return result.WinCvMicro > IrregularWinCvMicro || result.TotalCvMilli > IrregularTotalCvMilli ? Reason.NoClearRhythm : Reason.None;
    }

    /// <summary>Finds a cough where breathing varies too much for WIN to show it.</summary>
    public static bool HasBurst(FlowTally tally)
    {
        long breaths = tally.TotalMs.Count;
        long level = tally.Sum / FlowTally.Levels;
        return (tally.Highest - level) * breaths > BurstPeaks * tally.PeakFlows || (level - tally.Lowest) * breaths > BurstPeaks * tally.TroughFlows;
    }

    private static bool IsInflated(FlowResult result, BreathingSignal signal) =>
        result.WinMilli > InflatedOverRobust * result.WinRobustMilli
        && (result.WinCvMicro > InflatedWinCvMicro || (signal == BreathingSignal.CalibratedFlow && result.WinMilli > InflatedWinMilli));
}
