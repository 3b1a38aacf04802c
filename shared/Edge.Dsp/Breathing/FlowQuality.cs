namespace Edge.Dsp.Breathing;

/// <summary>The rules that say how far a window of breathing can be trusted. The first rule that applies gives the reason.</summary>
internal static class FlowQuality
{
    /// <summary>20 s with no breath, as ventilators are commonly set to alarm.</summary>
    public const int ApnoeaFrames = 20 * Sampling.FlowHz;

    private const int OnePercent = Sampling.FramesPerWindow / 100;
    private const int PauseFrames = 10 * Sampling.FlowHz;
    private const int FewestBreaths = 8;

    // The ridge is sought up to 60 a minute.
    private const int FastestCentiBpm = 6100;
    private const int SlowCentiBpm = 800;

    /// <summary>What makes the window unusable whatever the SST would find.</summary>
    public static Reason FaultOfSignal(FlowTally tally, int countedRateCentiBpm)
    {
        if (tally.LostFrames > 10 * OnePercent || tally.MissingFrames > 25 * OnePercent)
        {
            return Reason.Gaps;
        }

        if (tally.DisconnectedWithin)
        {
            return Reason.Disconnection;
        }

        if (tally.ClippedFrames > 5 * OnePercent)
        {
            return Reason.Saturation;
        }

        if (tally.LongestPauseFrames >= ApnoeaFrames)
        {
            return tally.LongestPauseFrames > Sampling.FramesPerWindow - Sampling.FlowHz ? Reason.NoPatient : Reason.Apnoea;
        }

        // A recording does not mark clipping; it shows as flat tops. Only inspiration is ever flat by nature.
        if (tally.AtHighest > 5 * OnePercent && tally.AtLowest > 5 * OnePercent)
        {
            return Reason.Saturation;
        }

        return tally.TotalMs.Count < FewestBreaths || countedRateCentiBpm > FastestCentiBpm ? Reason.NoClearRhythm : Reason.None;
    }

    /// <summary>True where a tone of the mean SSTAM would carry under a tenth of the signal's variance, so that the ridge does not describe it.</summary>
    public static bool HasNoRhythm(long variance, FlowResult result)
    {
        long amplitude = result.AmplitudeMilliLpm / 10;
        return amplitude * amplitude * 5 <= variance || result.WinCvMicro == Numbers.None;
    }

    /// <summary>What makes a usable window doubtful whatever the SST would find.</summary>
    public static Reason DoubtOfSignal(FlowTally tally, int countedRateCentiBpm)
    {
        int breaths = tally.TotalMs.Count;
        if (tally.Disconnected)
        {
            return Reason.Disconnection;
        }

        // A level that freezes in nearly every breath is a clean pause or a set flow, not a fault.
        bool frozen = tally.FrozenAtRandom || (tally.FrozenRuns > 0 && 4 * tally.FrozenRuns < 3 * breaths);
        if (tally.LostFrames > 0 || tally.MissingFrames > 5 * OnePercent || frozen)
        {
            return Reason.Gaps;
        }

        if (tally.ClippedFrames > 0 || tally.AtHighest > 4 * OnePercent || tally.AtLowest > 4 * OnePercent)
        {
            return Reason.Saturation;
        }

        // Longer than 10 s and than three mean breaths.
        return tally.LongestPauseFrames > PauseFrames && tally.LongestPauseFrames * countedRateCentiBpm > 3 * 6000 * Sampling.FlowHz ? Reason.Apnoea : Reason.None;
    }

    /// <summary>What makes the rhythm of a sound signal doubtful.</summary>
    public static Reason DoubtOfRhythm(FlowResult result, bool hasBurst, BreathingSignal signal)
    {
        int countedRateCentiBpm = result.CountedRateCentiBpm;
        int mismatch = result.RateCentiBpm - countedRateCentiBpm;
        if (mismatch * 4 > countedRateCentiBpm || mismatch * -4 > countedRateCentiBpm)
        {
            return Reason.RateMismatch;
        }

        if (result.RateCentiBpm < SlowCentiBpm)
        {
            return Reason.SlowBreathing;
        }

        if (IsInflated(result, signal) || (signal != BreathingSignal.ChestMovement && hasBurst))
        {
            return Reason.Artefact;
        }

        return result.WinCvMicro > 500_000 || result.TotalCvMilli > 500 ? Reason.NoClearRhythm : Reason.None;
    }

    /// <summary>A cough: flow over three times the mean breath's strongest that way. This finds it where breathing varies too much for WIN to show it.</summary>
    public static bool HasBurst(FlowTally tally)
    {
        long breaths = tally.TotalMs.Count;
        long level = tally.Sum / FlowTally.Levels;
        return (tally.Highest - level) * breaths > 3 * tally.PeakFlows || (level - tally.Lowest) * breaths > 3 * tally.TroughFlows;
    }

    // WIN over 20 and over four times its robust twin. A winCv of 5% stands for that 20 where breaths are small or have no unit.
    private static bool IsInflated(FlowResult result, BreathingSignal signal) =>
        result.WinMilli > 4 * result.WinRobustMilli
        && (result.WinCvMicro > 50_000 || (signal == BreathingSignal.CalibratedFlow && result.WinMilli > 20_000));
}
