using Edge.Disturbances.Tests.Bench;

namespace Edge.Disturbances.Tests.Flow;

/// <summary>A kind of disturbance of airway flow, at several sizes.</summary>
/// <param name="Kind">Its name in the table.</param>
/// <param name="Unit">What follows a size in the table.</param>
/// <param name="Sizes">In that unit.</param>
/// <param name="Apply">Disturbs a window at one size.</param>
internal sealed record FlowDisturbance(string Kind, string Unit, double[] Sizes, Func<FlowExcerpt, double, Random, Signal> Apply)
{
    private const double OpenCircuitLpm = 180;

    public static IReadOnlyList<FlowDisturbance> All { get; } =
    [
        new("Missing samples", "s", [1, 3, 8, 20], (window, seconds, random) => During(window, Spans(1, seconds, random), (_, _, _) => double.NaN)),
        new("Zeros", "s", [1.5, 3, 8], (window, seconds, random) => During(window, Spans(1, seconds, random), (_, _, _) => 0)),
        new("Frozen", "s", [1.5, 3, 8], (window, seconds, random) => During(window, Spans(1, seconds, random), (_, _, first) => first)),
        new("Three runs of zeros", "s", [0.5, 0.8, 1.2], (window, seconds, random) => During(window, Spans(3, seconds, random), (_, _, _) => 0)),
        new("Three frozen runs", "s", [0.5, 0.8, 1.2], (window, seconds, random) => During(window, Spans(3, seconds, random), (_, _, first) => first)),
        new("Beyond the sensor's range", "s", [0.3, 1], (window, seconds, random) => During(window, Spans(2, seconds, random), (_, flow, _) => flow + 400)),
        new("Open circuit", "s", [3, 10, 28], (window, seconds, random) => During(window, Spans(1, seconds, random), (_, _, _) => OpenCircuitLpm + Noise(random, 3))),
        new("Breaths that do not return", "s", [10, 28], (window, seconds, random) => During(window, Spans(1, seconds, random), (_, flow, _) => Math.Max(1.5 * flow, 0) + Noise(random, 0.3))),
        new("Suction beside the breaths, 4 s", "L/min", [-30, -15, 15, 30], (window, lpm, random) => During(window, Spans(1, 4, random), (_, flow, _) => flow + lpm + Noise(random, 2))),
        new("Suction in their place, 4 s", "L/min", [-40, -20, 15], (window, lpm, random) => During(window, Spans(1, 4, random), (_, _, _) => lpm + Noise(random, 4))),
        new("Cuff leak", "times the flow in", [1.1, 1.35, 1.5, 2], (window, times, _) => window.Flow.Changed((_, flow) => flow > 0 ? times * flow : flow)),
        new("Cuff leak that begins", "times the flow in", [1.35, 1.5, 2], (window, times, random) => During(window, [(40 + (100 * random.NextDouble()), FlowExcerpt.Seconds)], (_, flow, _) => flow > 0 ? times * flow : flow)),
        new("Steady leak or bias flow", "L/min", [-12, 3, 6, 12, 15], (window, lpm, _) => window.Flow.Changed((_, flow) => flow + lpm)),
        new("A newborn's volumes", "mL", [15, 25, 50], (window, ml, _) => window.Flow.Changed((_, flow) => flow * ml / window.Section.TidalMl!.Value)),
        new("Water in the tube", "L/min", [2, 5, 10], (window, lpm, random) => Bubbling(window, lpm, 5 + (6 * random.NextDouble()))),
        new("Secretions", "% of the flow", [10, 20, 40], (window, percent, random) => window.Flow.Changed((_, flow) => flow < 0 ? flow * (1 + Noise(random, percent / 100)) : flow)),
        new("Cardiac ripple", "L/min", [1, 2, 3], (window, lpm, random) => Added(window, lpm, 1.2 + (0.6 * random.NextDouble()))),
        new("Drift", "L/min in a window", [-3, 1, 3, 6], (window, lpm, _) => window.Flow.Changed((time, flow) => flow + (lpm * time / FlowExcerpt.WindowS))),
        new("A sigh", "times a breath", [1.5, 2, 3], (window, times, random) => During(window, [SomeBreath(window, random)], (_, flow, _) => times * flow)) { IsThePatientsOwn = true },
        new("Three swallows", "s", [0.6, 1, 1.5], Swallowing) { IsThePatientsOwn = true },
    ];

    /// <summary>It is part of the breathing, so the truth is that of the changed signal.</summary>
    public bool IsThePatientsOwn { get; private init; }

    private static double Noise(Random random, double sd) => MathNet.Numerics.Distributions.Normal.Sample(random, 0, sd);

    // One span in each of so many equal parts of the window's inner time.
    private static (double FromS, double ToS)[] Spans(int count, double seconds, Random random) =>
        [.. Enumerable.Range(0, count).Select(part => 15 + (150.0 * part / count) + (((150.0 / count) - seconds) * random.NextDouble())).Select(from => (from, from + seconds))];

    private static (double FromS, double ToS) SomeBreath(FlowExcerpt window, Random random)
    {
        var breath = window.Breaths[random.Next(window.Breaths.Length / 8, window.Breaths.Length * 7 / 8)];
        return (breath.TimeS, breath.TimeS + breath.TTotS!.Value);
    }

    // The change is given the time, the flow, and the flow at the span's start.
    private static Signal During(FlowExcerpt window, (double FromS, double ToS)[] spans, Func<double, double, double, double> change) =>
        spans.Aggregate(window.Flow, (signal, span) => signal.Changed((time, flow) =>
            time >= span.FromS && time < span.ToS ? change(time, flow, signal.Values[(int)(span.FromS * signal.Hz)]) : flow));

    private static Signal Added(FlowExcerpt window, double lpm, double hz) => window.Flow.Changed((time, flow) => flow + (lpm * Math.Sin(Math.Tau * hz * time)));

    private static Signal Bubbling(FlowExcerpt window, double lpm, double hz) =>
        window.Flow.Changed((time, flow) => flow < 0 ? flow + (lpm * Math.Sin(Math.Tau * hz * time)) : flow);

    // Breathing waits before three breaths, while the heartbeat still moves a little air.
    private static Signal Swallowing(FlowExcerpt window, double seconds, Random random)
    {
        var values = window.Flow.Values.ToList();
        foreach (var startS in Enumerable.Range(0, 3).Select(_ => SomeBreath(window, random).FromS).OrderDescending())
        {
            values.InsertRange((int)(startS * FlowExcerpt.Hz), Enumerable.Range(0, (int)(seconds * FlowExcerpt.Hz)).Select(i => -0.6 * Math.Sin(Math.Tau * 1.3 * i / FlowExcerpt.Hz)));
        }

        return new Signal([.. values.Take(window.Flow.Values.Length)], FlowExcerpt.Hz);
    }
}
