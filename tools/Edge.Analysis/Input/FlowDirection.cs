using Edge.Dsp;
using Edge.Recordings.Messages;

namespace Edge.Analysis.Input;

/// <summary>Tells reversed flow by the share of the time that inspiration takes, in a recording and in a log alike.</summary>
internal static class FlowDirection
{
    // In eleven ventilated adults the flow is above its mean for 21% to 43% of the time.
    private const double MostInspiratoryShare = 0.55;

    // From trough to peak. A quieter block holds noise or the heart's ripple, which has no direction.
    private const double LeastSwingLpm = 10;

    private const double LeastBreathingSeconds = Sampling.WindowSeconds / 2;

    /// <summary>Only a warning, as a ventilator can be set to an inverse ratio.</summary>
    /// <param name="blocks">The flow as it was recorded, in blocks of <see cref="BreathingChannel.BlockSeconds"/>.</param>
    /// <param name="rateHz">Its samples a second.</param>
    /// <param name="gain">The pipeline's counts for one of its units.</param>
    /// <param name="where">The flow, as the warning calls it.</param>
    /// <param name="reversed">The user has asked for this flow to be turned round.</param>
    public static IEnumerable<Message> Judge(IEnumerable<SignalBlock> blocks, double rateHz, double gain, string where, bool reversed)
    {
        var breathing = blocks.Where(block => block.Swing * Math.Abs(gain) >= LeastSwingLpm * Sampling.FlowCountsPerLpm).ToList();
        if (breathing.Sum(block => (double)block.Samples) < LeastBreathingSeconds * rateHz)
        {
            yield break;
        }

        var aboveMean = SignalBlock.Typical(breathing, block => block.ShareAboveMean);
        var share = reversed ? 1 - aboveMean : aboveMean;
        if (share > MostInspiratoryShare)
        {
            yield return $"Inspiration takes {100 * share:0}% of the time in {where}, so the flow may be reversed, which spoils T_I and peak flow. "
                + $"If it is, {(reversed ? "leave out" : "add")} {AnalysisHints.ReverseFlow}.";
        }
    }
}
