using System.Text;
using System.Text.RegularExpressions;
using Edge.IO;
using ScottPlot;
using SkiaSharp;

namespace Edge.Reports.Plots;

/// <summary>Plots in rows under a few lines of heading, with equal margins so that their axes line up. Sizes are in CSS pixels.</summary>
internal sealed partial class PlotSheet(int width, params string[] heading) : IDisposable
{
    public static readonly Color Ink = Color.FromHex("#1f2933");
    public static readonly Color Blue = Color.FromHex("#1565c0");
    public static readonly Color Orange = Color.FromHex("#d95f02");
    public static readonly Color Grey = Color.FromHex("#9aa5b1");

    private const int LineHeight = 21;
    private const int LeftMargin = 76;
    private const int PngScale = 2;

    private readonly List<(Plot Plot, PixelRect Place)> _panels = [];

    public int Width => width;

    public int Height { get; private set; } = LineHeight * heading.Length + 8;

    /// <summary>What the picture shows, in words.</summary>
    public IReadOnlyList<string> Heading => heading;

    /// <summary>Room at the right of each plot, which a colour bar needs.</summary>
    public int RightMargin { get; init; } = 96;

    /// <summary>Refuses a path that <see cref="Save"/> would.</summary>
    public static void CheckPath(string path, bool force)
    {
        OutputFile.CheckEnding(path, "a picture", ".png", ".svg");
        OutputFile.Check(path, force);
    }

    public Plot AddRow(int height, string xLabel, string yLabel) => AddRow(height, [(xLabel, yLabel)])[0];

    public Plot[] AddRow(int height, (string X, string Y)[] labels)
    {
        var plots = Array.ConvertAll(labels, label => NewPlot(label.X, label.Y));
        var each = (float)width / plots.Length;
        _panels.AddRange(plots.Select((plot, i) => (plot, new PixelRect(i * each, (i + 1) * each, Height + height, Height))));
        Height += height;
        return plots;
    }

    public byte[] ToPng()
    {
        using var surface = SKSurface.Create(new SKImageInfo(PngScale * width, PngScale * Height));
        surface.Canvas.Scale(PngScale);
        Draw(surface.Canvas);
        using var image = surface.Snapshot();
        using var data = image.Encode();
        return data.ToArray();
    }

    public string ToSvg()
    {
        using var stream = new MemoryStream();
        using (var canvas = SKSvgCanvas.Create(new SKRect(0, 0, width, Height), stream))
        {
            Draw(canvas);
        }

        // A viewer may lack the typeface, and with its letter spacing another one's digits would cover a decimal point.
        // It would also blur the cells of a heat map.
        return LetterPositions().Replace(Encoding.UTF8.GetString(stream.ToArray()), "$1\"")
            .Replace($"font-family=\"{PlotFont.Family}\"", $"font-family=\"{PlotFont.Family}, Arial, sans-serif\"", StringComparison.Ordinal)
            .Replace("<svg ", $"<svg viewBox=\"0 0 {width} {Height}\" style=\"image-rendering:pixelated\" ", StringComparison.Ordinal);
    }

    /// <summary>Writes SVG or PNG, by the path's ending.</summary>
    public void Save(string path, bool force) =>
        OutputFile.Write(path, path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase) ? Encoding.UTF8.GetBytes(ToSvg()) : ToPng(), force);

    public void Dispose() => _panels.ForEach(panel => panel.Plot.Dispose());

    [GeneratedRegex("(<text [^>]* x=\"[^,\"]*),[^\"]*\"")]
    private static partial Regex LetterPositions();

    private Plot NewPlot(string xLabel, string yLabel)
    {
        var plot = PlotFont.NewPlot();
        plot.XLabel(xLabel, 13);
        plot.YLabel(yLabel, 13);
        plot.Axes.Color(Ink);
        plot.Axes.Bottom.TickGenerator = new ScottPlot.TickGenerators.NumericAutomatic { LabelFormatter = value => $"{value:0.###}", MinimumTickSpacing = 50 };
        plot.Legend.Orientation = Orientation.Horizontal;
        plot.Legend.Alignment = Alignment.UpperRight;
        plot.Legend.ShadowColor = Colors.Transparent;
        plot.Legend.OutlineColor = Grey;

        // The room at the right is for a viewer that shows an SVG in a wider typeface.
        plot.Legend.Padding = new PixelPadding(6, 18, 2, 2);
        plot.Legend.Margin = new PixelPadding(4);
        plot.Layout.Fixed(new PixelPadding(LeftMargin, RightMargin, xLabel.Length == 0 ? 26 : 50, 8));
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        return plot;
    }

    private void Draw(SKCanvas canvas)
    {
        using var paint = new SKPaint { Color = SKColors.White, IsAntialias = true };
        canvas.DrawRect(0, 0, width, Height, paint);
        _panels.ForEach(panel => panel.Plot.Render(canvas, panel.Place));

        paint.Color = Ink.ToSKColor();
        for (var line = 0; line < heading.Length; line++)
        {
            using var font = new SKFont(Fonts.GetTypeface(PlotFont.Family, bold: false, italic: false), line == 0 ? 16 : 13) { Subpixel = true };
            var text = string.Concat(heading[line].Select(c => char.IsControl(c) ? ' ' : c));
            font.Size *= Math.Min(1, (width - LeftMargin - 10) / font.MeasureText(text));
            canvas.DrawText(text, LeftMargin, LineHeight * (line + 1), font, paint);
        }
    }
}
