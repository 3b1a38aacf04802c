using Edge.Analysis;
using Edge.Reports.Plots;
using ScottPlot;

namespace Edge.Reports.Cohort;

/// <summary>Figures 4 and 5 of Wu et al. 2014 for a cohort: the ROC curve, and each subject's WIN.</summary>
internal static class WinPicture
{
    // The box's WIN has three decimals, and the axis is logarithmic.
    private const double LeastWin = 0.001;

    public static PlotSheet Draw(Comparison win, WinReference own)
    {
        var figure = new PlotSheet(1000, $"WIN by outcome: {own.Label}", $"AUC {win.AucText}") { RightMargin = 24 };
        var row = figure.AddRow(420, [("Successes on the failures' side (share)", "Failures on their side (share)"), ("", win.Index.Label)]);
        DrawCurve(row[0], win, own);
        DrawSubjects(row[1], win, own);
        return figure;
    }

    private static void DrawCurve(Plot plot, Comparison win, WinReference own)
    {
        plot.Add.Line(0, 0, 1, 1).Color = PlotSheet.Grey;
        plot.Add.ScatterLine(win.Roc.Points.Select(point => At(point.CutOff)).ToArray(), PlotSheet.Blue).LineWidth = 2;
        plot.Add.Marker(At(own.Value), MarkerShape.FilledCircle, 11, PlotSheet.Orange).LegendText = "Best cut-off";
        plot.Legend.Alignment = Alignment.LowerRight;
        plot.Axes.SetLimits(-0.02, 1.02, -0.02, 1.02);

        Coordinates At(double cutOff)
        {
            var (failures, successes) = win.Parted(cutOff, win.FailureSide);
            return new Coordinates(1 - successes, failures);
        }
    }

    private static void DrawSubjects(Plot plot, Comparison win, WinReference own)
    {
        AddGroup(win.Successes, 0);
        AddGroup(win.Failures, 1);
        plot.Add.HorizontalLine(Level(own.Value), 1.5f, PlotSheet.Orange).LegendText = "Best cut-off";
        plot.Add.HorizontalLine(Level(WinReference.Published.Value), 1.5f, PlotSheet.Grey, LinePattern.DenselyDashed).LegendText = "Published cut-off";

        var levels = win.Successes.Concat(win.Failures).Append(WinReference.Published.Value).Select(Level).ToArray();
        var (lowest, highest) = ((int)Math.Floor(levels.Min() - 0.05), (int)Math.Ceiling(levels.Max() + 0.05));
        double[] decades = [.. Enumerable.Range(lowest, highest - lowest + 1).Select(power => (double)power)];
        plot.Axes.Left.SetTicks(decades, Array.ConvertAll(decades, power => $"{Math.Pow(10, power):0.####}"));
        plot.Axes.Bottom.SetTicks([0, 1], [$"Success ({win.Successes.Length})", $"Failure ({win.Failures.Length})"]);
        plot.Axes.SetLimits(-0.5, 1.5, lowest, highest + 0.1 * (highest - lowest));

        void AddGroup(double[] values, int centre) =>
            plot.Add.ScatterPoints(values.Select((value, i) => new Coordinates(centre + 0.6 * ((i + 0.5) / values.Length - 0.5), Level(value))).ToArray(), PlotSheet.Blue).MarkerSize = 7;
    }

    private static double Level(double win) => Math.Log10(Math.Max(win, LeastWin));
}
