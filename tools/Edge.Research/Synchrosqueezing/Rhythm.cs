using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Edge.Research.Synchrosqueezing;

/// <summary>
/// The strongest oscillation in a window. Curves have one value a second from the window's start; the indices leave
/// out 10 s at each end and every second within one breath of a missing sample. They are NaN where under 2 s are left.
/// Nothing here judges the signal: noise has a ridge too.
/// </summary>
public sealed class Rhythm
{
    internal const int EdgeSeconds = 10;

    // Scales a median absolute deviation to the SD of a normal distribution.
    private const double MadToSd = 1.4826;
    private const int BlockSeconds = 20;

    internal Rhythm(SstSettings settings, double[] frequencyHz, Complex[] mode, double[] secondsToGap)
    {
        var amplitude = Array.ConvertAll(mode, Complex.Abs);
        Settings = settings;
        FrequencyHz = frequencyHz;
        Amplitude = amplitude;
        PhaseCycles = Unwrap(mode, frequencyHz);

        var breathSeconds = 1 / frequencyHz.Median();
        IsUsed = [.. secondsToGap.Select((distance, second) => second >= EdgeSeconds && second < mode.Length - EdgeSeconds && distance > breathSeconds)];
        var used = Enumerable.Range(0, mode.Length).Where(second => IsUsed[second]).ToArray();
        UsedSeconds = used.Length;
        used = used.Length < 2 ? [] : used;

        var ratio = Array.ConvertAll(used, second => amplitude[second] / frequencyHz[second]);
        var median = ratio.Median();
        RateBpm = 60 * used.Select(second => frequencyHz[second]).Mean();
        MeanAmplitude = used.Select(second => amplitude[second]).Mean();
        Win = ratio.Variance();
        WinRobust = Math.Pow(MadToSd * ratio.Select(value => Math.Abs(value - median)).Median(), 2);
        WinCv = Math.Sqrt(Win) / ratio.Mean();

        var factor = IntervalFactor(used, ratio, mode.Length);
        (WinLow, WinHigh) = (Win / factor, Win * factor);
    }

    /// <summary>The settings that gave this result.</summary>
    public SstSettings Settings { get; }

    /// <summary>SSTIF: the ridge's frequency.</summary>
    public IReadOnlyList<double> FrequencyHz { get; }

    /// <summary>SSTAM: the fundamental's amplitude, in the signal's unit.</summary>
    public IReadOnlyList<double> Amplitude { get; }

    /// <summary>The unwrapped phase φ, such that the fundamental is SSTAM × cos 2πφ.</summary>
    public IReadOnlyList<double> PhaseCycles { get; }

    /// <summary>60 × mean SSTIF.</summary>
    public double RateBpm { get; }

    /// <summary>Mean SSTAM.</summary>
    public double MeanAmplitude { get; }

    /// <summary>The sample variance of SSTAM / SSTIF; in (L/min/Hz)² for flow in L/min.</summary>
    public double Win { get; }

    /// <summary>The lower end of WIN's 90% interval, which covers sampling error only. NaN where the seconds used lie in one block of 20 s.</summary>
    public double WinLow { get; }

    /// <summary>The upper end of that interval.</summary>
    public double WinHigh { get; }

    /// <summary>The seconds that the indices rest on.</summary>
    public int UsedSeconds { get; }

    /// <summary>(1.4826 × the median absolute deviation of that ratio)², which a cough hardly moves.</summary>
    public double WinRobust { get; }

    /// <summary>SD / mean of that ratio, which has no unit. NaN for a flat signal.</summary>
    public double WinCv { get; }

    /// <summary>For each second, whether the indices rest on it.</summary>
    internal IReadOnlyList<bool> IsUsed { get; }

    /// <summary>A jackknife of the variance's logarithm, over the blocks that have a second in use.</summary>
    private static double IntervalFactor(int[] seconds, double[] ratio, int windowSeconds)
    {
        var blocks = Array.ConvertAll(seconds, second => (second - EdgeSeconds) / BlockSeconds);
        var logs = blocks.Distinct().Select(block => Math.Log(ratio.Where((_, i) => blocks[i] != block).Variance() + double.Epsilon)).ToArray();
        var degreesOfFreedom = (windowSeconds - 2 * EdgeSeconds - 1) / BlockSeconds;
        return logs.Length < 2
            ? double.NaN
            : Math.Exp(StudentT.InvCDF(0, 1, degreesOfFreedom, 0.95) * Math.Sqrt((logs.Length - 1) * logs.PopulationVariance()));
    }

    /// <summary>A second can hold a whole cycle, so each step takes the number of turns that the ridge predicts.</summary>
    private static double[] Unwrap(Complex[] mode, double[] frequencyHz)
    {
        var cycles = Array.ConvertAll(mode, value => value.Phase / Math.Tau);
        for (var i = 1; i < cycles.Length; i++)
        {
            var predicted = cycles[i - 1] + (frequencyHz[i - 1] + frequencyHz[i]) / 2;
            cycles[i] += Math.Round(predicted - cycles[i]);
        }

        return cycles;
    }
}
