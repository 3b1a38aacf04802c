using Edge.Dsp;
using Edge.Research.Synchrosqueezing;

namespace Edge.Reports.Plots;

/// <summary>A usable window taken apart: reconstruction, trend, phase and wave shape.</summary>
internal static class ShapePicture
{
    private const double StepS = 1.0 / Sampling.FlowHz;
    private const int ShapePoints = 200;

    public static PlotSheet Draw(BreathingWindow window)
    {
        var rhythm = window.Transform().Rhythm;
        var parts = new Decomposition(window.Filled(), Sampling.FlowHz, rhythm);
        var figure = new PlotSheet(1000, window.Heading(rhythm)) { RightMargin = 24 };

        var model = figure.AddRow(240, "", window.AxisLabel);
        model.AddCurve(window.Levels(), window.StartS, StepS, PlotSheet.Grey, "Signal");
        model.AddCurve(parts.Reconstruction, window.StartS, StepS, PlotSheet.Blue, "Reconstruction").LineWidth = 0.8f;
        model.ShowTimes(window.StartS, window.EndS);

        var components = figure.AddRow(200, "Time (s)", window.AxisLabel);
        components.AddCurve(parts.Fundamental, window.StartS, StepS, PlotSheet.Blue, "Fundamental").LineWidth = 0.8f;
        components.AddCurve(parts.Trend, window.StartS, StepS, PlotSheet.Orange, "Trend").LineWidth = 2;
        components.ShowTimes(window.StartS, window.EndS);

        var row = figure.AddRow(280, [("Time (s)", "Lead on a steady rate (cycles)"), ("Phase (cycles)", $"Mean breath ({window.Unit})")]);
        var phase = rhythm.PhaseCycles;
        var steadyHz = (phase[^1] - phase[0]) / (phase.Count - 1);
        row[0].AddCurve(phase.Select((cycles, second) => cycles - phase[0] - steadyHz * second), window.StartS, 1, PlotSheet.Blue);
        row[0].ShowTimes(window.StartS, window.EndS);

        // A cosine rises through zero a quarter of a cycle before its peak, so flow starts near inspiration.
        var shape = Enumerable.Range(0, ShapePoints + 1).Select(i => rhythm.MeanAmplitude * parts.WaveShape((double)i / ShapePoints - 0.25));
        row[1].AddCurve(shape, -0.25, 1.0 / ShapePoints, PlotSheet.Blue).LineWidth = 2;
        row[1].ShowTimes(-0.25, 0.75);
        return figure;
    }
}
