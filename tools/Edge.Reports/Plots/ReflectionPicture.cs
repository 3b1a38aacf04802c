using Edge.Research.Reflection;
using ScottPlot;

namespace Edge.Reports.Plots;

/// <summary>What is done about the mirror image, besides the choice of interpolation.</summary>
internal enum Remedy
{
    None,
    Mask,
    LowPass,
}

/// <summary>A series sampled once a beat, and its plane with the instantaneous Nyquist frequency drawn in.</summary>
internal sealed record ReflectionPicture(Interpolation Interpolation, Remedy Remedy, StftMethod Method, int Tapers)
{
    /// <summary>The rate at which the paper resamples series of heartbeats.</summary>
    private const double HeartSeriesHz = 8;

    private const int MostColumns = 800;

    public PlotSheet Draw(string[] heading, string label, BeatSeries series)
    {
        var seconds = series.EndSeconds - series.StartSeconds;
        var highestHz = 2 * Enumerable.Range(0, (int)seconds).Average(second => series.NyquistHz(series.StartSeconds + second));
        var settings = new StftSettings { ColumnSeconds = Math.Max(0.5, seconds / MostColumns), HighestHz = highestHz };
        return Draw(heading, label, series, HeartSeriesHz, settings, rangeDb: 30);
    }

    public PlotSheet DrawTestSignal(int number) => Draw(
        [$"Test signal {number} of Lin, Flandrin and Wu (synthetic)"],
        "Signal (no unit)",
        (number == 1 ? TestSignal.Harmonic : TestSignal.Modulated).Sample(),
        TestSignal.RateHz,
        TestSignal.Settings,
        rangeDb: 60);

    private PlotSheet Draw(string[] heading, string label, BeatSeries series, double rateHz, StftSettings settings, double rangeDb)
    {
        var samples = Remedy == Remedy.LowPass ? series.ResampleLowPassed(rateHz, Interpolation) : series.Resample(rateHz, Interpolation);
        var plane = Stft.Transform(samples, rateHz, settings with { Method = Method, Tapers = Tapers });
        var figure = new PlotSheet(1000, [.. heading, Describe(settings)]);

        var signal = figure.AddRow(170, "", label);
        signal.AddCurve(samples, series.StartSeconds, 1 / rateHz, PlotSheet.Ink).LineWidth = 0.8f;
        signal.ShowTimes(series.StartSeconds, series.EndSeconds);

        var picture = figure.AddRow(460, "Time (s)", "Frequency (Hz)");
        picture.AddPlane(Remedy == Remedy.Mask ? series.MaskAboveNyquist(plane) : plane, series.StartSeconds, settings.HighestHz, rangeDb);
        var nyquistHz = Enumerable.Range(0, plane.Columns).Select(column => series.NyquistHz(series.StartSeconds + column * plane.ColumnSeconds));
        picture.AddCurve(nyquistHz, series.StartSeconds, plane.ColumnSeconds, PlotSheet.Orange, "Instantaneous Nyquist frequency").LinePattern = LinePattern.DenselyDashed;
        picture.Axes.SetLimitsX(series.StartSeconds, series.EndSeconds);
        return figure;
    }

    private string Describe(StftSettings settings)
    {
        var interpolation = Interpolation switch
        {
            Interpolation.Cubic => "cubic spline",
            Interpolation.Pchip => "PCHIP",
            Interpolation.Spline8 => "spline of order 8",
            _ => "spline of order 12",
        };
        var remedy = Remedy switch
        {
            Remedy.Mask => "masked above the Nyquist frequency",
            Remedy.LowPass => "low-passed at the median Nyquist frequency",
            _ => "no remedy",
        };
        return $"{Method} STFT, {Tapers} {(Tapers == 1 ? "taper" : "tapers")} of {settings.TaperSeconds} s, {interpolation}, {remedy}";
    }
}
