using MathNet.Numerics.Statistics;

namespace Edge.Research.Synchrosqueezing;

/// <summary>The samples of a window that are left out, which are NaN.</summary>
internal static class Gaps
{
    /// <summary>The signal with those samples set to the mean of the rest, or to 0 where there is none.</summary>
    public static ReadOnlySpan<double> Filled(ReadOnlySpan<double> signal)
    {
        if (!signal.Contains(double.NaN))
        {
            return signal;
        }

        var samples = signal.ToArray();
        var mean = samples.Where(sample => !double.IsNaN(sample)).DefaultIfEmpty().Mean();
        return Array.ConvertAll(samples, sample => double.IsNaN(sample) ? mean : sample);
    }

    /// <summary>For each whole second, the time to the nearest of them; infinite where there is none.</summary>
    public static double[] SecondsAway(ReadOnlySpan<double> signal, double rateHz, int windowSeconds)
    {
        List<double> times = [double.NegativeInfinity];
        for (var i = 0; i < Math.Min(signal.Length, Math.Round(windowSeconds * rateHz)); i++)
        {
            if (double.IsNaN(signal[i]))
            {
                times.Add(i / rateHz);
            }
        }

        times.Add(double.PositiveInfinity);
        var away = new double[windowSeconds];
        for (int second = 0, next = 1; second < windowSeconds; second++)
        {
            while (times[next] < second)
            {
                next++;
            }

            away[second] = Math.Min(second - times[next - 1], times[next] - second);
        }

        return away;
    }
}
