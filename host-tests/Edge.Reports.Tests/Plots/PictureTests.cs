using System.Xml.Linq;
using Edge.Dsp;
using Edge.Reports.Plots;
using Edge.Research.Reflection;
using SkiaSharp;

namespace Edge.Reports.Tests.Plots;

public class PictureTests
{
    /// <summary>15 breaths a minute of 30 L/min, from 360 s on.</summary>
    private static readonly BreathingWindow Window = new(
        "bed <3> & co",
        360,
        [.. Enumerable.Range(0, Sampling.FramesPerWindow).Select(i => (short)(3000 * Math.Sin(Math.Tau * i / 200)))],
        BreathingSignal.CalibratedFlow,
        Quality.Good,
        null);

    [Fact]
    public void TheSstPictureHasAxesInRealUnitsAndKeepsTextAsText()
    {
        using var figure = SstPicture.Draw(Window);
        var texts = Texts(figure);
        Assert.Contains("bed <3> & co, 360 to 540 s", texts);
        Assert.All(["Time (s)", "Frequency (Hz)", "Flow (L/min)", "Ridge (SSTIF)", "500"], text => Assert.Contains(text, texts));
        Assert.StartsWith("Signal good: 15.0 breaths/min", figure.Heading[1], StringComparison.Ordinal);
    }

    [Fact]
    public void ThePlaneIsDarkAtTheBreathingFrequency()
    {
        using var figure = SstPicture.Draw(Window with { Quality = Quality.Unusable });
        using var bitmap = SKBitmap.Decode(figure.ToPng());

        // The plane is the last row: 302 units for 0 to 1 Hz, above a margin of 50, at two pixels a unit.
        var darkest = Enumerable.Range(2, 296).MinBy(up => bitmap.GetPixel(1000, 2 * (figure.Height - 50 - up)).Red);
        Assert.Equal(0.25, darkest / 302.0, 0.01);
    }

    [Fact]
    public void AnUnusableWindowHasNoRidgeAndNoNumbers()
    {
        using var figure = SstPicture.Draw(Window with { Quality = Quality.Unusable, Reason = "gaps", Frames = [.. Window.Frames.Select(_ => Sampling.Missing)] });
        var texts = Texts(figure);
        Assert.Contains("Signal unusable (gaps): no numbers", texts);
        Assert.DoesNotContain(texts, text => text.Contains("SST", StringComparison.Ordinal) || text.Contains("WIN", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(BreathingSignal.NominalFlow)]
    [InlineData(BreathingSignal.UnitlessFlow)]
    [InlineData(BreathingSignal.ChestMovement)]
    public void OnlyCalibratedFlowGetsAWin(BreathingSignal signal)
    {
        using var figure = ShapePicture.Draw(Window with { Signal = signal });
        Assert.EndsWith("no WIN without calibrated flow", figure.Heading[1], StringComparison.Ordinal);
        Assert.DoesNotContain(Texts(figure), text => text.Contains("(L/min", StringComparison.Ordinal));
    }

    [Fact]
    public void TheSymbolMapHasCardiacRowsFromTheTop()
    {
        var counts = Enumerable.Range(0, 8).Select(_ => new int[8]).ToArray();
        (counts[1][6], counts[7][0]) = (30, 10);
        using var figure = SymbolMap.Draw(["Words"], counts);
        using var bitmap = SKBitmap.Decode(figure.ToPng());

        Assert.All(["75.0", "75.0%", "25.0%"], text => Assert.Contains(text, Texts(figure)));
        Assert.InRange(Corner(1, 6).Red, 0, 40);
        Assert.Equal(SKColors.White, Corner(6, 1));

        // Cells are 55 by 49.5 units, from (84, 37).
        SKColor Corner(int row, int column) => bitmap.GetPixel(2 * (84 + 55 * column + 8), (int)(2 * (37 + 49.5 * row + 8)));
    }

    [Fact]
    public void TheReflectionPictureNamesItsChoices()
    {
        using var figure = new ReflectionPicture(Interpolation.Spline8, Remedy.Mask, StftMethod.Reassigned, 2).DrawTestSignal(2);
        Assert.Contains("Reassigned STFT, 2 tapers of 6 s, spline of order 8, masked above the Nyquist frequency", Texts(figure));
    }

    [Fact]
    public void TheTypefaceComesWithTheTool()
    {
        using var plot = PlotFont.NewPlot();
        var typeface = ScottPlot.Fonts.GetTypeface(plot.Axes.Bottom.TickLabelStyle.FontName, bold: false, italic: false);
        Assert.Equal(PlotFont.Family, typeface.FamilyName);
        Assert.True(typeface.ContainsGlyphs("0123456789Δσ²µ"));
    }

    private static string[] Texts(PlotSheet figure) =>
        [.. XDocument.Parse(figure.ToSvg()).Descendants().Where(element => element.Name.LocalName == "text").Select(element => element.Value.Trim())];
}
