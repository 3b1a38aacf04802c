namespace Edge.Research.Synchrosqueezing;

/// <summary>
/// The wavelet synchrosqueezing transform and the weaning index of Wu et al. 2014, in float64: 32 voices an octave,
/// a column each second, bins of 1/256 Hz, and a ridge between 4 and 60 breaths a minute. Safe to call from many threads.
/// </summary>
public static class Sst
{
    internal const double BinHz = 1.0 / 256;
    internal const double LowHz = 0.0625;
    internal const double HighHz = 1;

    /// <summary>Finds the rhythm in the window that starts at the signal's first sample.</summary>
    /// <param name="signal">At least one window of samples. One that is NaN is left out, with a breath on either side. WIN expects flow in L/min.</param>
    /// <param name="rateHz">Samples a second; any rate from 2 Hz up.</param>
    /// <param name="settings">The defaults where null.</param>
    public static Rhythm Analyze(ReadOnlySpan<double> signal, double rateHz, SstSettings? settings = null)
    {
        using var squeezed = new SqueezedWindow(signal, rateHz, settings ?? new SstSettings());
        using var ridge = squeezed.FindRidge();
        return squeezed.Follow(ridge);
    }

    /// <summary>As <see cref="Analyze"/>, and also gives the plane for a picture, which takes about 0.5 MB for 3 minutes.</summary>
    public static (Rhythm Rhythm, TimeFrequencyPlane Plane) AnalyzeWithPlane(ReadOnlySpan<double> signal, double rateHz, SstSettings? settings = null)
    {
        using var squeezed = new SqueezedWindow(signal, rateHz, settings ?? new SstSettings());
        using var ridge = squeezed.FindRidge();
        return (squeezed.Follow(ridge), squeezed.Magnitudes());
    }

    internal static ReadOnlySpan<double> Window(ReadOnlySpan<double> signal, double rateHz, SstSettings settings)
    {
        Guard.Within(rateHz, 2 * HighHz, 100_000);
        var length = (int)Math.Round(settings.WindowSeconds * rateHz);
        signal = Gaps.Filled(signal[..Math.Min(length, signal.Length)]);
        Guard.Finite(signal, length);
        return signal;
    }
}
