using Edge.Dsp;
using Edge.Research.Synchrosqueezing;
using ScottPlot;

namespace Edge.Reports.Plots;

/// <summary>A window's signal, its synchrosqueezed plane with the ridge, SSTAM, and the ratio whose variance is WIN.</summary>
internal static class SstPicture
{
    public static PlotSheet Draw(BreathingWindow window, bool perMinute = false)
    {
        var perHz = perMinute ? 60 : 1;
        var (rhythm, plane) = window.Transform();
        var usable = window.Quality != Quality.Unusable;
        var figure = new PlotSheet(1000, window.Heading(rhythm));

        var signal = figure.AddRow(180, "", window.AxisLabel);
        signal.AddSpans(window.LeftOut.Where(span => span.ToS > window.StartS && span.FromS < window.EndS), PlotSheet.Orange);
        signal.AddCurve(window.Levels(), window.StartS, 1.0 / Sampling.FlowHz, PlotSheet.Ink).LineWidth = 0.8f;

        var squeezed = figure.AddRow(360, usable ? "" : "Time (s)", perMinute ? "Rate (breaths/min)" : "Frequency (Hz)");
        squeezed.AddPlane(plane, window.StartS, Sst.HighHz, rangeDb: 40, perHz);
        squeezed.Axes.SetLimitsX(window.StartS, window.EndS);
        if (usable)
        {
            signal.AddCurve(rhythm.Amplitude, window.StartS, 1, PlotSheet.Orange, "SSTAM");
            squeezed.AddCurve(rhythm.FrequencyHz.Select(hz => hz * perHz), window.StartS, 1, PlotSheet.Orange, "Ridge (SSTIF)");
            DrawRatio(figure.AddRow(180, "Time (s)", $"SSTAM / SSTIF\n({window.Unit} per Hz)"), window, rhythm);
        }

        signal.ShowTimes(window.StartS, window.EndS);
        return figure;
    }

    private static void DrawRatio(Plot plot, BreathingWindow window, Rhythm rhythm)
    {
        var unused = rhythm.IsUsed.Index().Where(second => !second.Item).Select(second => second.Index);
        var runs = unused.Index().GroupBy(second => second.Item - second.Index, second => window.StartS + second.Item);
        plot.AddSpans(runs.Select(run => (run.First(), run.Last() + 1)), PlotSheet.Grey, "Left out of the indices");
        plot.AddCurve(rhythm.Amplitude.Zip(rhythm.FrequencyHz, (amplitude, hz) => amplitude / hz), window.StartS, 1, PlotSheet.Blue);
        plot.ShowTimes(window.StartS, window.EndS);
    }
}
