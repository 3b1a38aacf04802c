using Edge.Dsp;

namespace Edge.Simulator.Budget;

/// <summary>All that the loop did in one window, by part, in cost units.</summary>
internal sealed record LoopProfile(IReadOnlyDictionary<string, long> WindowCostByPart)
{
    private const int Samples = Sampling.WindowSeconds * Sampling.EcgHz;

    // By the start of a method's full name. The first that fits counts.
    private static readonly (string Start, string Part)[] Parts =
    [
        ("Edge.Dsp.Synchrosqueezing.", "SST and its input filter"),
        ("Edge.Dsp.Heart.", "Beats"),
        ("Edge.Dsp.HeartRhythm.", "Heart rhythm"),
        ("Edge.Dsp.Breathing.", "Breaths"),
        ("Edge.Dsp.Symbolic.", "Symbols"),
        ("Edge.Dsp.", "Pipeline and shared arithmetic"),
        ("Edge.Protocol.", "Writing records"),
        ("Edge.Firmware.Output.", "Queueing and sending records"),
        ("Edge.Firmware.Acquisition.", "Acquisition"),
        ("", "Scheduler and housekeeping"),
    ];

    /// <summary>The mean for a sample, rounded up.</summary>
    public long Cost => (WindowCostByPart.Values.Sum() + Samples - 1) / Samples;

    /// <summary>Each part's mean for a sample, the most expensive first.</summary>
    public IEnumerable<(string Part, double Cost)> ByPart =>
        WindowCostByPart.OrderByDescending(part => part.Value).Select(part => (part.Key, (double)part.Value / Samples));

    public static string PartOf(string method) => Parts.First(part => method.StartsWith(part.Start, StringComparison.Ordinal)).Part;
}
