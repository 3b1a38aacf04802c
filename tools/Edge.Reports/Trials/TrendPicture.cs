using Edge.Analysis;
using Edge.Analysis.Indices;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Reports.Plots;
using ScottPlot;

namespace Edge.Reports.Trials;

/// <summary>Each window's indices over the trial. Shape, not colour, tells their quality.</summary>
internal static class TrendPicture
{
    // With more windows than this, markers of the usual size would merge.
    private const int RoomyWindows = 80;

    public static PlotSheet Draw(TrialResults trial, WinReference reference)
    {
        WindowIndex[][] wanted =
        [
            [Catalogue.WinOrItsCv(trial.Windows)],
            [Catalogue.Window("sstRate"), Catalogue.Window("edrRate")],
            [Catalogue.Window("rsbi")],
            [Catalogue.Window("heartRate")],
        ];
        var rows = wanted.Select(row => row.Where(index => trial.Windows.Any(index.AppliesTo)).ToArray()).Where(row => row.Length > 0).ToArray();
        var figure = new PlotSheet(1000, "Each 3 minutes", "Filled: good. Hollow: doubtful. Grey band: unusable, so no number. Orange band: seconds left out.") { RightMargin = 24 };
        foreach (var row in rows)
        {
            var label = row.Length > 1 ? "Breathing rate, /min" : row[0].LabelFor(trial.Windows);
            var height = row[0] == Catalogue.Win ? 240 : 160;
            var plot = row == rows[^1] ? figure.AddRow(height + 24, "Time (min)", label) : figure.AddRow(height, "", label);
            var unusable = trial.Windows.Where(window => row[0].Part.Of(window)?.Quality == Quality.Unusable);
            plot.AddSpans(unusable.Select(window => (window.StartS, window.EndS)), PlotSheet.Grey, unitS: 60);
            plot.AddSpans(trial.LeftOut(row[0].Part), PlotSheet.Orange, unitS: 60);
            if (row[0] == Catalogue.Win)
            {
                DrawWin(plot, trial.Windows, reference);
            }
            else
            {
                DrawFromZero(plot, trial.Windows, row);
            }

            plot.Axes.SetLimitsX(0, Math.Max(trial.Seconds, trial.Windows[^1].EndS) / 60);
        }

        return figure;
    }

    private static void DrawWin(Plot plot, IReadOnlyList<WindowRecord> windows, WinReference reference)
    {
        var wins = Points(windows, Catalogue.Win);
        plot.AddIntervals(wins, reference.Value, "Interval that holds the reference", windows.Count > RoomyWindows ? 1 : 2.5f);
        plot.AddByQuality(wins, WinAxis.Level, PlotSheet.Blue, MarkerShape.FilledCircle, MarkerSize(windows));
        plot.Add.HorizontalLine(WinAxis.Level(reference.Value), 1.5f, PlotSheet.Ink, LinePattern.DenselyDashed).LegendText = $"Reference {reference.Value:F1}, not a verdict";
        plot.ShowDecades(wins.Select(point => point.Given), reference.Value);
    }

    /// <summary>From zero, so that a small change looks small; with room above for the legend.</summary>
    private static void DrawFromZero(Plot plot, IReadOnlyList<WindowRecord> windows, WindowIndex[] row)
    {
        foreach (var (order, index) in row.Index())
        {
            var (color, shape) = order == 0 ? (PlotSheet.Blue, MarkerShape.FilledCircle) : (PlotSheet.Orange, MarkerShape.FilledDiamond);
            plot.AddByQuality(Points(windows, index), value => value, color, shape, MarkerSize(windows)).LegendText = row.Length > 1 ? index.Name : "";
        }

        var highest = windows.SelectMany(window => row.Select(index => index.In(window)?.Value)).Max() ?? 0;
        var top = highest > 0 ? highest * 1.4 : 1;
        plot.Axes.SetLimitsY(-0.05 * top, top);
    }

    private static int MarkerSize(IReadOnlyList<WindowRecord> windows) => windows.Count > RoomyWindows ? 5 : 10;

    /// <summary>Each window's number, at the minute of its middle.</summary>
    private static (double X, IndexValue Given)[] Points(IEnumerable<WindowRecord> windows, WindowIndex index) =>
        [.. from window in windows let given = index.In(window) where given?.Value is not null select ((window.StartS + window.EndS) / 120, given)];
}
