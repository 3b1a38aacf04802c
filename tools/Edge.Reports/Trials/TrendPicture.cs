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
        var figure = new PlotSheet(1000, "Each 3 minutes", "Filled: good. Hollow: doubtful. Grey band: unusable, so no number.") { RightMargin = 24 };
        foreach (var row in rows)
        {
            var label = row.Length > 1 ? "Breathing rate, /min" : row[0].LabelFor(trial.Windows);
            var plot = row == rows[^1] ? figure.AddRow(184, "Time (min)", label) : figure.AddRow(160, "", label);
            ShadeUnusable(plot, trial.Windows, row[0]);
            AddIndex(plot, trial.Windows, row[0], PlotSheet.Blue, MarkerShape.FilledCircle, named: row.Length > 1);
            if (row is [_, var second])
            {
                AddIndex(plot, trial.Windows, second, PlotSheet.Orange, MarkerShape.FilledDiamond, named: true);
            }

            var highest = trial.Windows.SelectMany(window => row.Select(index => index.In(window)?.Value)).Max() ?? 0;
            if (row[0] == Catalogue.Win)
            {
                plot.Add.HorizontalLine(reference.Value, 1.5f, PlotSheet.Ink, LinePattern.DenselyDashed).LegendText = $"Reference {reference.Value:F1}, not a verdict";
                highest = Math.Max(highest, reference.Value);
            }

            // From zero, so that a small change looks small; with room above for the legend.
            var top = highest > 0 ? highest * 1.4 : 1;
            plot.Axes.SetLimits(0, Math.Max(trial.Seconds, trial.Windows[^1].EndS) / 60, -0.05 * top, top);
        }

        return figure;
    }

    private static void ShadeUnusable(Plot plot, IEnumerable<WindowRecord> windows, WindowIndex index)
    {
        foreach (var window in windows.Where(window => index.Part.Of(window)?.Quality == Quality.Unusable))
        {
            plot.Add.HorizontalSpan(window.StartS / 60, window.EndS / 60, PlotSheet.Grey.WithAlpha(0.3)).LineStyle.Width = 0;
        }
    }

    private static void AddIndex(Plot plot, IReadOnlyList<WindowRecord> windows, WindowIndex index, Color color, MarkerShape shape, bool named)
    {
        var size = windows.Count > RoomyWindows ? 5 : 10;
        AddPoints(Quality.Good, shape).LegendText = named ? index.Name : "";
        AddPoints(Quality.Doubtful, shape == MarkerShape.FilledCircle ? MarkerShape.OpenCircle : MarkerShape.OpenDiamond).MarkerLineWidth = 1.5f;

        ScottPlot.Plottables.Scatter AddPoints(Quality quality, MarkerShape marker)
        {
            var chosen = windows.Where(window => index.In(window) is { Value: not null } given && given.Quality == quality);
            var points = plot.Add.ScatterPoints(chosen.Select(window => new Coordinates((window.StartS + window.EndS) / 120, index.In(window)!.Value!.Value)).ToArray(), color);
            (points.MarkerShape, points.MarkerSize) = (marker, size);
            return points;
        }
    }
}
