using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Edge.Disturbances.Tests.Bench;

/// <summary>What a lead can carry when there is no heart behind it.</summary>
internal static class Noise
{
    private const int Hz = LabelledEcg.Hz;

    /// <summary>The noise record of the MIT-BIH Noise Stress Test Database, 30 minutes long.</summary>
    public static Signal ElectrodeMotion => field ??= Signal.Read(Needs.Data("nstdb/em"), Hz);

    /// <summary>Gaussian noise after a first-order low-pass filter. Far above the sampling rate, that leaves it white.</summary>
    public static Signal Below(double cornerHz, double rmsMv, int seconds, Random random)
    {
        var (follow, level) = (1 - Math.Exp(-Math.Tau * cornerHz / Hz), 0.0);
        var values = Normal.Samples(random, 0, 1).Take(seconds * Hz).Select(value => level += follow * (value - level)).ToArray();
        var gain = rmsMv / values.RootMeanSquare();
        return new Signal(Array.ConvertAll(values, value => gain * value), Hz);
    }
}
