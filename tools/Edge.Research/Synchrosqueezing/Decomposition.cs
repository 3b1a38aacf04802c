using MathNet.Numerics.Interpolation;
using MathNet.Numerics.LinearAlgebra;

namespace Edge.Research.Synchrosqueezing;

/// <summary>
/// A window taken apart by the model of Wu et al. 2014, signal = A(t) s(φ(t)) + trend + noise, where A is SSTAM, φ the
/// phase and s the wave shape. Each series has one value for each sample of the window.
/// </summary>
public sealed class Decomposition
{
    private const int MostHarmonics = 12;

    // The cosine and sine weight of each harmonic in turn.
    private readonly Vector<double> _shape;

    /// <summary>Takes apart the signal that <paramref name="rhythm"/> was found in.</summary>
    /// <param name="signal">As given to <see cref="Sst.Analyze"/>.</param>
    /// <param name="rateHz">Samples a second.</param>
    /// <param name="rhythm">Its result.</param>
    /// <param name="trendBelowHz">The paper's ξ₁: the trend holds nothing faster. By default (1 − Δ) × the lowest SSTIF.</param>
    public Decomposition(ReadOnlySpan<double> signal, double rateHz, Rhythm rhythm, double? trendBelowHz = null)
    {
        signal = Sst.Window(signal, rateHz, rhythm.Settings);
        var edgeHz = Guard.Positive(trendBelowHz ?? (1 - rhythm.Settings.Delta) * rhythm.FrequencyHz.Min(), nameof(trendBelowHz));
        var trend = LowPass.Apply(signal, rateHz, edgeHz / 2, edgeHz);
        var amplitude = AtSamples(rhythm.Amplitude, signal.Length, rateHz);
        var phase = AtSamples(rhythm.PhaseCycles, signal.Length, rateHz);
        var harmonics = Math.Clamp((int)(rateHz / 2 / rhythm.FrequencyHz.Max()), 1, MostHarmonics);
        var detrended = signal.ToArray().Zip(trend, (value, slow) => value - slow).ToArray();
        var used = Enumerable.Range(0, signal.Length).Where(i => rhythm.IsUsed[(int)(i / rateHz)]).ToArray();
        _shape = used.Length > 0
            ? FitShape(detrended, amplitude, phase, harmonics, used)
            : throw new ArgumentException("Every second of the window is left out.", nameof(rhythm));

        Trend = trend;
        Fundamental = [.. amplitude.Zip(phase, (a, cycles) => a * Math.Cos(Math.Tau * cycles))];
        Reconstruction = [.. trend.Select((slow, i) => slow + amplitude[i] * WaveShape(phase[i]))];
    }

    /// <summary>What is slower than the rhythm, the mean included.</summary>
    public IReadOnlyList<double> Trend { get; }

    /// <summary>A(t) cos 2πφ(t): the real part of equation 13.</summary>
    public IReadOnlyList<double> Fundamental { get; }

    /// <summary>A(t) s(φ(t)) + trend: the signal as the model has it.</summary>
    public IReadOnlyList<double> Reconstruction { get; }

    /// <summary>The mean breath s, as a multiple of SSTAM. Its period is 1, and its fundamental peaks at 0.</summary>
    public double WaveShape(double phaseCycles)
    {
        var sum = 0.0;
        for (var term = 0; term < _shape.Count; term++)
        {
            sum += _shape[term] * Harmonic(term, phaseCycles);
        }

        return sum;
    }

    private static double Harmonic(int term, double phaseCycles)
    {
        var angle = Math.Tau * (term / 2 + 1) * phaseCycles;
        return term % 2 == 0 ? Math.Cos(angle) : Math.Sin(angle);
    }

    private static double[] AtSamples(IReadOnlyList<double> perSecond, int count, double rateHz)
    {
        var curve = CubicSpline.InterpolatePchipSorted([.. perSecond.Select((_, second) => (double)second)], [.. perSecond]);
        return [.. Enumerable.Range(0, count).Select(i => curve.Interpolate(i / rateHz))];
    }

    /// <summary>Least squares of the signal on A(t) × each harmonic of φ(t), over the samples of the seconds in use.</summary>
    private static Vector<double> FitShape(double[] signal, double[] amplitude, double[] phase, int harmonics, int[] used)
    {
        var basis = Matrix<double>.Build.Dense(
            used.Length,
            2 * harmonics,
            (row, term) => amplitude[used[row]] * Harmonic(term, phase[used[row]]));
        var target = Vector<double>.Build.Dense(used.Length, row => signal[used[row]]);
        return basis.TransposeThisAndMultiply(basis).PseudoInverse() * basis.TransposeThisAndMultiply(target);
    }
}
