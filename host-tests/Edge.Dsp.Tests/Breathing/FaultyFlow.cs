namespace Edge.Dsp.Tests.Breathing;

/// <summary>Lays each kind of fault over a window of flow.</summary>
internal static class FaultyFlow
{
    private const int Lpm = Sampling.FlowCountsPerLpm;

    // The change is given the sample, and the one at the fault's start.
    private static readonly (double FromS, double Seconds, Func<int, int, int> Change)[] Faults =
    [
        (20.3, 0.8, (_, _) => 0),
        (26.1, 3, (_, first) => first),
        (35, 2, (_, _) => Sampling.Missing),
        (41.2, 0.3, (_, _) => Sampling.Clipped),
        (52, 4, (flow, _) => flow - (25 * Lpm)),
        (75, 16, (flow, _) => (180 * Lpm) + (flow / 8)),
        (100, 22, (flow, _) => flow / 40),
        (135, 45, (flow, _) => flow + (20 * Lpm)),
    ];

    public static short[] Over(short[] flow)
    {
        short[] faulty = [.. flow];
        foreach (var (fromS, seconds, change) in Faults)
        {
            var first = (int)(fromS * Sampling.FlowHz);
            for (var frame = first; frame < first + (seconds * Sampling.FlowHz); frame++)
            {
                faulty[frame] = (short)change(flow[frame], flow[first]);
            }
        }

        return faulty;
    }
}
