using Edge.Disturbances.Tests.Bench;
using MathNet.Numerics.Distributions;

namespace Edge.Disturbances.Tests.Beats;

/// <summary>A kind of disturbance of an ECG, at several sizes.</summary>
/// <param name="Kind">Its name in the table.</param>
/// <param name="Unit">What follows a size in the table.</param>
/// <param name="Sizes">In that unit.</param>
/// <param name="Apply">Disturbs an ECG at one size.</param>
internal sealed record EcgDisturbance(string Kind, string Unit, double[] Sizes, Func<Signal, double, Random, Signal> Apply)
{
    public static IReadOnlyList<EcgDisturbance> All { get; } =
    [
        new("200 spikes of one sample", "mV", [0.5, 1, 2, 5], (ecg, mv, random) => Added(ecg, AtRandom(200, random), 1.0 / ecg.Hz, () => Sign(random) * mv, _ => 1)),
        new("30 spikes of 8 ms", "mV", [1, 2, 4], (ecg, mv, random) => Added(ecg, AtRandom(30, random), 0.008, () => Sign(random) * mv, _ => 1)),
        new("Pacing pulses that the heart ignores", "mV", [1, 3, 8], (ecg, mv, random) => Paced(ecg, mv, 60 + (30 * random.NextDouble()))),
        new("20 electrode pops", "mV", [0.5, 1, 2, 4], (ecg, mv, random) => Pops(ecg, mv, decayS: 0.03 * Math.Pow(15, random.NextDouble()), random)),
        new("Six diathermy bursts of 1.5 s", "mV RMS", [0.2, 0.5, 1, 3], (ecg, mv, random) => Added(ecg, AtRandom(6, random), 1.5, () => mv, _ => Normal.Sample(random, 0, 1))),
        new("20 diathermy bursts of 0.2 s", "mV RMS", [0.2, 0.5, 1, 3], (ecg, mv, random) => Added(ecg, AtRandom(20, random), 0.2, () => mv, _ => Normal.Sample(random, 0, 1))),
        new("Muscle noise", "mV RMS", [0.05, 0.1, 0.2], (ecg, mv, random) => Sum(ecg, Noise.Below(60, mv, LabelledEcg.Seconds, random))),
        new("Baseline drift", "mV", [0.5, 1, 2], (ecg, mv, random) => Drifting(ecg, mv, 0.1 + (0.4 * random.NextDouble()))),
    ];

    /// <summary>With a pulse of one sample at each beat of a pacemaker.</summary>
    public static Signal Paced(Signal ecg, double mv, double rateBpm) =>
        Added(ecg, Enumerable.Range(0, (int)(ecg.Seconds * rateBpm / 60)).Select(pulse => (pulse + 0.3) * 60 / rateBpm), 1.0 / ecg.Hz, () => mv, _ => 1);

    /// <summary>Adds a shape at each time. The shape is a function of the time since its start.</summary>
    public static Signal Added(Signal ecg, IEnumerable<double> timesS, double seconds, Func<double> nextSize, Func<double, double> shape)
    {
        var values = (double[])ecg.Values.Clone();
        foreach (var first in timesS.Select(timeS => (int)(timeS * ecg.Hz)).ToList())
        {
            var size = nextSize();
            for (var i = 0; i < Math.Round(seconds * ecg.Hz) && first + i < values.Length; i++)
            {
                values[first + i] += size * shape((double)i / ecg.Hz);
            }
        }

        return ecg with { Values = values };
    }

    private static IEnumerable<double> AtRandom(int count, Random random) => Enumerable.Range(0, count).Select(_ => LabelledEcg.WindowS * random.NextDouble());

    private static int Sign(Random random) => (2 * random.Next(2)) - 1;

    private static Signal Pops(Signal ecg, double mv, double decayS, Random random) =>
        Added(ecg, AtRandom(20, random), 8 * decayS, () => Sign(random) * mv, ageS => Math.Exp(-ageS / decayS));

    private static Signal Drifting(Signal ecg, double mv, double hz) => ecg.Changed((timeS, level) => level + (mv * Math.Sin(Math.Tau * hz * timeS)));

    private static Signal Sum(Signal ecg, Signal noise) => ecg with { Values = [.. ecg.Values.Zip(noise.Values, (level, added) => level + added)] };
}
