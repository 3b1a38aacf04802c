using Edge.Dsp;
using Edge.Recordings;

namespace Edge.Analysis.Input;

/// <summary>
/// The map from a channel's values to the pipeline's counts: (value − <paramref name="Zero"/>) × <paramref name="Gain"/>.
/// It is fixed for the whole recording, because a changing gain would be read as a changing breath.
/// </summary>
internal readonly record struct SignalScale(double Gain, double Zero)
{
    // From trough to peak: 1.5 mV of ECG, and as many counts of breathing as 80 L/min has.
    private const double EcgSwing = 1500;
    private const double BreathingSwing = 8000;
    private const double LargestEcgMicrovolts = 20_000;
    private const double LargestEcgOffsetMicrovolts = 5000;
    private const double IdleCounts = 4;

    // Leaves room for the resampler's overshoot.
    private const double Ceiling = 0.85 * Sampling.Highest;

    // Of L/min, L/s and mL/s.
    private static readonly double[] UsualFlowGains = [Sampling.FlowCountsPerLpm, 60 * Sampling.FlowCountsPerLpm, 0.06 * Sampling.FlowCountsPerLpm];

    public static SignalScale ForEcg(Recording recording, Channel channel, CancellationToken cancellation)
    {
        var survey = new SignalSurvey(recording, channel, blockSeconds: 2, cancellation);
        if (Units.Microvolts(channel.Unit) is { } microvolts && survey.Swing * microvolts <= LargestEcgMicrovolts)
        {
            return new SignalScale(microvolts, Math.Abs(survey.Level) * microvolts > LargestEcgOffsetMicrovolts ? survey.Level : 0);
        }

        // An idle converter's last bits would look like beats if they were magnified.
        if (double.IsInteger(survey.Swing) && survey.Swing <= IdleCounts && Math.Abs(survey.Level) > 4 * IdleCounts)
        {
            return new SignalScale(1, survey.Level);
        }

        // Raw counts, or volts after an amplifier.
        return Fit(survey, EcgSwing, Math.Abs(survey.Level) > survey.Swing ? survey.Level : 0, [1000, 1, 1e6]);
    }

    public static SignalScale ForChestMovement(SignalSurvey survey) => Fit(survey, BreathingSwing, survey.Level, UsualFlowGains);

    /// <summary>As much air leaves as enters, so flow whose mean is far from zero has an offset.</summary>
    public static SignalScale ForUnitlessFlow(SignalSurvey survey) =>
        Fit(survey, BreathingSwing, Math.Abs(survey.Level) > survey.Swing / 8 ? survey.Level : 0, UsualFlowGains);

    /// <summary>
    /// Brings the typical swing near <paramref name="swing"/>, by the gain of a usual unit if one comes close, so that a file
    /// gives the same counts with and without its unit. Nothing clips, unless a few glitches would crush the signal.
    /// </summary>
    private static SignalScale Fit(SignalSurvey survey, double swing, double zero, double[] usualGains)
    {
        if (survey.Swing == 0)
        {
            return new SignalScale(1, survey.Level);
        }

        var wanted = usualGains.FirstOrDefault(gain => gain * survey.Swing / swing is > 0.4 and < 2.5, swing / survey.Swing);
        var unclipped = Ceiling / survey.Reach(zero, withGlitches: true);
        return new SignalScale(Math.Min(wanted, unclipped > wanted / 4 ? unclipped : Ceiling / survey.Reach(zero, withGlitches: false)), zero);
    }
}
