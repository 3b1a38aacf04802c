using Edge.Research.Symbolic;
using ScottPlot;

namespace Edge.Reports.Plots;

/// <summary>The 8 × 8 map of cardiac against respiratory words, with each word's own sum beside its name.</summary>
internal static class SymbolMap
{
    private const int Size = WordCounts.Words;
    private const int RowHeight = 470;
    private const int PanelWidth = 620;

    // σ above 2 is the paper's mark of more than chance; the shades run on a little further.
    private const double DarkestSigma = 8;

    private static readonly int[] Words = [.. Enumerable.Range(0, Size)];

    /// <summary>The shares of counts with a row for each cardiac word, as in a <c>jsd</c> record. There must be some words.</summary>
    public static PlotSheet Draw(string[] heading, int[][] counts)
    {
        var figure = new PlotSheet(PanelWidth, heading);
        DrawShares(figure.AddRow(RowHeight, "Respiratory word, and its share", "Cardiac word, and its share"), (c, r) => counts[c][r]);
        return figure;
    }

    /// <summary>The shares, and beside them how far each lies from its surrogates.</summary>
    public static PlotSheet Draw(string[] heading, WordCounts counts, SurrogateTest test)
    {
        var figure = new PlotSheet(2 * PanelWidth, heading);
        var row = figure.AddRow(
            RowHeight,
            [("Respiratory word, and its share", "Cardiac word, and its share"), ("Respiratory word, and its σ against shuffles", "Cardiac word, and its σ against shuffles")]);
        DrawShares(row[0], (c, r) => counts[c, r]);
        DrawCells(row[1], test.JointSigma, DarkestSigma, "σ against uncoupled series of equal spectra");
        NameWords(row[1], word => "σ " + Text(test.CardiacSigma(word)), word => "σ " + Text(test.RespiratorySigma(word)));
        return figure;
    }

    private static void DrawShares(Plot plot, Func<int, int, int> count)
    {
        var total = Words.Sum(c => Words.Sum(r => count(c, r)));
        DrawCells(plot, Percent, Words.Max(c => Words.Max(r => Percent(c, r))), "Share of all words (%)");
        NameWords(plot, c => Text(Words.Sum(r => Percent(c, r))) + "%", r => Text(Words.Sum(c => Percent(c, r))) + "%");

        double Percent(int cardiac, int respiratory) => 100.0 * count(cardiac, respiratory) / total;
    }

    private static void DrawCells(Plot plot, Func<int, int, double> value, double darkest, string unit)
    {
        var cells = new double[Size, Size];
        var pairs = Words.SelectMany(c => Words.Select(r => (c, r))).ToArray();
        foreach (var (c, r) in pairs)
        {
            cells[c, r] = value(c, r);
        }

        plot.AddShades(cells, new CoordinateRect(-0.5, Size - 0.5, -0.5, Size - 0.5), 0, darkest, unit);
        foreach (var (c, r) in pairs)
        {
            var label = plot.Add.Text(Text(cells[c, r]), r, Size - 1 - c);
            label.LabelAlignment = Alignment.MiddleCenter;
            label.LabelFontSize = 12;
            label.LabelFontColor = cells[c, r] > darkest / 2 ? Colors.White : PlotSheet.Ink;
        }
    }

    private static void NameWords(Plot plot, Func<int, string> cardiacNote, Func<int, string> respiratoryNote)
    {
        plot.Axes.Left.SetTicks([.. Words.Select(word => Size - 1.0 - word)], [.. Words.Select(word => $"{word:B3}\n{cardiacNote(word)}")]);
        plot.Axes.Bottom.SetTicks([.. Words.Select(word => (double)word)], [.. Words.Select(word => $"{word:B3}\n{respiratoryNote(word)}")]);
        plot.Layout.Fixed(new PixelPadding(84, 96, 66, 8));
    }

    private static string Text(double value) => double.IsNaN(value) ? "none" : $"{value:F1}";
}
