using System.Runtime.CompilerServices;

namespace Edge.Analysis.Input;

/// <summary>A stretch of a signal in a few figures, of the <paramref name="Samples"/> that are not missing.</summary>
internal readonly record struct SignalBlock(int Samples, double Low, double High, double Mean, double ShareAboveMean)
{
    public double Swing => High - Low;

    /// <summary>Null where every sample is missing, which NaN marks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SignalBlock? Of(ReadOnlySpan<double> samples)
    {
        double low = double.MaxValue, high = double.MinValue, sum = 0;
        var present = 0;
        foreach (var sample in samples)
        {
            if (double.IsFinite(sample))
            {
                low = double.MinNative(low, sample);
                high = double.MaxNative(high, sample);
                sum += sample;
                present++;
            }
        }

        return present > 0 ? new(present, low, high, sum / present, (double)CountAbove(samples, sum / present) / present) : null;
    }

    /// <summary>The measure of the block that has so many others above it.</summary>
    public static double Ranked(List<SignalBlock> blocks, Func<SignalBlock, double> measure, int above)
    {
        var values = blocks.Select(measure).ToArray();
        Array.Sort(values);
        return values[^(above + 1)];
    }

    /// <summary>The median of a measure; of two in the middle, the lower.</summary>
    public static double Typical(List<SignalBlock> blocks, Func<SignalBlock, double> measure) => Ranked(blocks, measure, blocks.Count / 2);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CountAbove(ReadOnlySpan<double> samples, double level)
    {
        var count = 0;
        foreach (var sample in samples)
        {
            count += sample > level ? 1 : 0;
        }

        return count;
    }
}
