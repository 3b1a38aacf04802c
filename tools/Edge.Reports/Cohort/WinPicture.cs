using Edge.Analysis;
using Edge.Analysis.Indices;
using Edge.Reports.Plots;
using ScottPlot;

namespace Edge.Reports.Cohort;

/// <summary>Figures 4 and 5 of Wu et al. 2014 for a cohort: the ROC curve, and each subject's WIN with its interval.</summary>
internal static class WinPicture
{
    public static PlotSheet Draw(IReadOnlyList<Subject> subjects, Comparison win, WinReference own)
    {
        var figure = new PlotSheet(1000, $"WIN by outcome: {own.Label}", $"AUC {win.AucText}. A hollow marker is a doubtful window.") { RightMargin = 24 };
        var row = figure.AddRow(420, [("Successes on the failures' side (share)", "Failures on their side (share)"), ("", win.Index.Label)]);
        DrawCurve(row[0], win, own);
        DrawSubjects(row[1], subjects, win, own);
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

    private static void DrawSubjects(Plot plot, IReadOnlyList<Subject> subjects, Comparison win, WinReference own)
    {
        (double X, IndexValue Win)[] points = [.. Group(failed: false, centre: 0), .. Group(failed: true, centre: 1)];
        plot.AddIntervals(points, own.Value, "Holds the best cut-off", width: 1);
        plot.AddByQuality(points, WinAxis.Level, PlotSheet.Blue, MarkerShape.FilledCircle, size: 7);
        plot.Add.HorizontalLine(WinAxis.Level(own.Value), 1.5f, PlotSheet.Orange).LegendText = "Best cut-off";
        plot.Add.HorizontalLine(WinAxis.Level(WinReference.Published.Value), 1.5f, PlotSheet.Ink, LinePattern.DenselyDashed).LegendText = "Published cut-off";

        plot.ShowDecades(points.Select(point => point.Win), WinReference.Published.Value);
        plot.Axes.Bottom.SetTicks([0, 1], [$"Success ({win.Successes.Length})", $"Failure ({win.Failures.Length})"]);
        plot.Axes.SetLimitsX(-0.5, 1.5);

        IEnumerable<(double, IndexValue)> Group(bool failed, int centre)
        {
            var wins = subjects.Where(subject => subject.Failed == failed).Select(subject => subject.Win).OfType<IndexValue>().OrderBy(given => given.Value).ToArray();
            return wins.Select((given, i) => (centre + 0.85 * ((i + 0.5) / wins.Length - 0.5), given));
        }
    }
}
