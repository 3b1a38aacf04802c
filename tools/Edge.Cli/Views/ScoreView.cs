using System.Globalization;
using Edge.Analysis.Scoring;
using Edge.Recordings.Messages;

namespace Edge.Cli.Views;

/// <summary>A score as plain columns, which stay one line a recording however narrow the terminal is.</summary>
internal static class ScoreView
{
    public static string Table(ScoreSheet sheet)
    {
        string[][] lines =
        [
            ["Record", .. sheet.Total.Figures.Select(figure => figure.Heading)],
            .. sheet.Rows.Append(sheet.Total).Select(row => (string[])[SafeText.Printable(row.Name), .. row.Figures.Select(Cell)]),
        ];
        int[] widths = [.. lines[0].Select((_, column) => lines.Max(line => line[column].Length))];
        return string.Join(Environment.NewLine, lines.Select(line =>
            string.Join("  ", line.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column])))));
    }

    private static string Cell(Figure figure) => figure.Text ?? figure.Value?.ToString($"F{figure.Decimals}", CultureInfo.InvariantCulture) ?? "-";
}
