using Edge.Analysis.Indices;
using Edge.Dsp;
using Edge.Research;
using ScottPlot;
using ScottPlot.Plottables;

namespace Edge.Reports.Plots;

/// <summary>The marks that several pictures share.</summary>
internal static class Drawing
{
    // The reflection paper clips its pictures here, so that a few strong cells do not wash out the rest.
    private const double BrightestQuantile = 0.998;

    private static readonly IColormap Shades =
        new ScottPlot.Colormaps.CustomInterpolated([Colors.White, Color.FromHex("#9ecae1"), PlotSheet.Blue, Color.FromHex("#081d45")]);

    /// <summary>Evenly spaced values against time. The line breaks at NaN.</summary>
    public static Scatter AddCurve(this Plot plot, IEnumerable<double> values, double startS, double stepS, Color color, string legend = "")
    {
        var line = plot.Add.ScatterLine(values.Select((value, i) => new Coordinates(startS + i * stepS, value)).ToArray(), color);
        line.LineWidth = 1.2f;
        line.LegendText = legend;
        return line;
    }

    /// <summary>A filled marker for each good number and a hollow one for each doubtful, at the height that <paramref name="level"/> gives. Returns the good ones.</summary>
    public static Scatter AddByQuality(this Plot plot, (double X, IndexValue Given)[] points, Func<double, double> level, Color color, MarkerShape shape, int size)
    {
        // White keeps a bar from showing through a hollow marker.
        Add(Quality.Doubtful, shape, Colors.White);
        Add(Quality.Doubtful, shape == MarkerShape.FilledCircle ? MarkerShape.OpenCircle : MarkerShape.OpenDiamond, color).MarkerLineWidth = 1.5f;
        return Add(Quality.Good, shape, color);

        Scatter Add(Quality quality, MarkerShape marker, Color ink)
        {
            var chosen = points.Where(point => point.Given.Quality == quality).Select(point => new Coordinates(point.X, level(point.Given.Value!.Value)));
            var markers = plot.Add.ScatterPoints(chosen.ToArray(), ink);
            (markers.MarkerShape, markers.MarkerSize) = (marker, size);
            return markers;
        }
    }

    /// <summary>Tints the plot's whole height over each span. The horizontal axis counts in units of so many seconds.</summary>
    public static void AddSpans(this Plot plot, IEnumerable<(double FromS, double ToS)> spans, Color color, string legend = "", double unitS = 1)
    {
        foreach (var (order, (fromS, toS)) in spans.Index())
        {
            var tint = plot.Add.HorizontalSpan(fromS / unitS, toS / unitS, color.WithAlpha(0.25));

            // The outline keeps a span of under a pixel in sight.
            (tint.LineStyle.Width, tint.LineStyle.Color, tint.LegendText) = (0.5f, tint.FillStyle.Color, order == 0 ? legend : "");
        }
    }

    /// <summary>Fits the vertical axis to what is drawn, with room for a legend where there is one, and sets the time axis.</summary>
    public static void ShowTimes(this Plot plot, double startS, double endS)
    {
        plot.Axes.Margins(0, 0, 0.05, plot.Legend.GetItems().Length > 0 ? 0.3 : 0.05);
        plot.Axes.SetLimitsX(startS, endS);
    }

    /// <summary>Cells as [row, column], row 0 at the top, with a colour bar from white at <paramref name="lowest"/>.</summary>
    public static void AddShades(this Plot plot, double[,] cells, CoordinateRect extent, double lowest, double highest, string unit)
    {
        var map = plot.Add.Heatmap(cells);
        map.Rectangle = extent;
        map.Colormap = Shades;
        map.ManualRange = new ScottPlot.Range(lowest, highest);
        var bar = plot.Add.ColorBar(map);
        bar.Label = unit;
        bar.LabelStyle.FontSize = 13;
        bar.Width = 14;
        plot.HideGrid();
        plot.Axes.SetLimits(extent);
    }

    /// <summary>A plane up to a frequency, in decibels below its strongest cells. The axis shows 1 Hz as <paramref name="perHz"/>.</summary>
    public static void AddPlane(this Plot plot, TimeFrequencyPlane plane, double startS, double highestHz, double rangeDb, double perHz = 1)
    {
        var bins = Math.Min(plane.Bins, (int)(highestHz / plane.BinHz) + 1);
        var magnitudes = Enumerable.Range(0, plane.Columns).SelectMany(column => Enumerable.Range(0, bins).Select(bin => plane[column, bin]));
        var brightest = MathNet.Numerics.Statistics.Statistics.Quantile(magnitudes, BrightestQuantile);
        var decibels = new double[bins, plane.Columns];
        for (var column = 0; column < plane.Columns; column++)
        {
            for (var bin = 0; bin < bins; bin++)
            {
                var level = plane[column, bin] > 0 ? 20 * Math.Log10(plane[column, bin] / brightest) : -rangeDb;
                decibels[bins - 1 - bin, column] = Math.Clamp(level, -rangeDb, 0);
            }
        }

        var left = startS - plane.ColumnSeconds / 2;
        var extent = new CoordinateRect(left, left + plane.Columns * plane.ColumnSeconds, -0.5 * plane.BinHz * perHz, (bins - 0.5) * plane.BinHz * perHz);
        plot.AddShades(decibels, extent, -rangeDb, 0, "Magnitude (dB)");
    }
}
