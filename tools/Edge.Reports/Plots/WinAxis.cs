using Edge.Analysis.Indices;
using ScottPlot;

namespace Edge.Reports.Plots;

/// <summary>WIN spans orders of magnitude and its interval is a factor each way, so it is drawn on a logarithmic axis.</summary>
internal static class WinAxis
{
    // The box's WIN has three decimals.
    private const double LeastWin = 0.001;

    // In decades: keeps a marker off the frame.
    private const double Clearance = 0.05;

    public static double Level(double win) => Math.Log10(Math.Max(win, LeastWin));

    /// <summary>Fits the axis to whole decades around these values, their intervals and the lines, with room above for a legend.</summary>
    public static void ShowDecades(this Plot plot, IEnumerable<IndexValue> wins, params double[] lines)
    {
        var levels = wins.SelectMany(win => new[] { win.Value, win.Interval?.Low, win.Interval?.High }).OfType<double>().Concat(lines).Select(Level).ToArray();
        var (lowest, highest) = ((int)Math.Floor(levels.Min() - Clearance), (int)Math.Ceiling(levels.Max() + Clearance));
        double[] decades = [.. Enumerable.Range(lowest, highest - lowest + 1).Select(power => (double)power)];
        plot.Axes.Left.SetTicks(decades, Array.ConvertAll(decades, power => $"{Math.Pow(10, power):0.####}"));
        plot.Axes.SetLimitsY(lowest, highest + 0.15 * (highest - lowest));
    }

    /// <summary>A bar for each interval. One that holds the cut-off is grey, and the legend calls it <paramref name="holding"/>.</summary>
    public static void AddIntervals(this Plot plot, IEnumerable<(double X, IndexValue Win)> wins, double cutOff, string holding, float width)
    {
        foreach (var kind in wins.Where(point => point.Win.Interval is not null).GroupBy(point => point.Win.Interval!.Holds(cutOff)).OrderBy(kind => kind.Key))
        {
            // One line draws them all, as it breaks at NaN.
            Coordinates[] ends =
            [
                .. kind.SelectMany(point => new Coordinates[] { new(point.X, Level(point.Win.Interval!.Low)), new(point.X, Level(point.Win.Interval.High)), Coordinates.NaN }),
            ];
            var bars = plot.Add.ScatterLine(ends, kind.Key ? PlotSheet.Grey : PlotSheet.Blue);
            (bars.LineWidth, bars.LegendText) = (width, kind.Key ? holding : ConfidenceInterval.Name);
        }
    }
}
