using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Edge.Recordings.Text;

/// <summary>
/// Parses the waveform output of a Puritan Bennett 840 ventilator: rows of flow and pressure, each breath between
/// "BS, S:number," and "BE". Capture programs add a time on a line of its own or before every row. Those are the
/// computer's times of arrival, so the rows are taken end to end at the ventilator's own rate.
/// </summary>
internal static partial class Pb840Parser
{
    private const double RateHz = 50;
    private const int BreathNumbers = 65_536;

    /// <summary>The delimiter of a PB-840 file, or null for any other.</summary>
    public static char? Recognise(string head) =>
        head.Contains("BS", StringComparison.Ordinal) && BreathStartPattern().Match(head) is { Success: true } start ? start.Groups["delimiter"].Value[0]
        : head.AsSpan().TrimStart() is [_, _, _, _, '-', ..] text && OpeningPattern().IsMatch(text) ? ','
        : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Parse(TextFile text, char delimiter, double? rateHz, TextContent content)
    {
        content.Format = "PB-840";
        content.RateHz = rateHz ?? RateHz;
        content.SetColumns([new ColumnName("Flow", "L/min"), new ColumnName("Pressure", "cmH2O")]);
        var breaths = new BreathCounter();
        using var rows = new Rows(text.Path, text, delimiter, hasQuotes: false);
        while (rows.Next())
        {
            var values = content.Values;
            var first = 0;
            if (double.IsNaN(values[0] = NumberCell.Parse(rows[0], '.')) || (rows.Count > 2 && values[0] > 1e9))
            {
                var stamp = ClockCell.Parse(rows[0]);
                content.Start ??= stamp?.Moment?.AddSeconds(-Math.Min(content.Table.Rows / content.RateHz.Value, 1e7));
                first = stamp is null && double.IsNaN(values[0]) ? 0 : 1;
                values[0] = NumberCell.Parse(rows[first], '.');
            }

            values[1] = NumberCell.Parse(rows[first + 1], '.');
            if (double.IsFinite(values[0] + values[1]) && rows[first + 2].IsEmpty)
            {
                content.AddRow();
            }
            else if (rows[first] is "BS")
            {
                breaths.Note(rows[first + 1], rows.Line);
            }
            else if (rows[first] is not "BE" && !(rows[first].IsEmpty && rows[first + 1].IsEmpty) && !TableLayout.IsComment(rows[0]))
            {
                content.NoteDamage(rows);
            }
        }

        if (content.RateHz != RateHz)
        {
            content.Warnings.Add($"A PB-840 writes {RateHz} rows a second; {RecordingHints.Rate.SetTo(rateHz)} is used instead.");
        }

        if (breaths.Jumps > 0)
        {
            content.Warnings.Add($"The ventilator's breath number jumps {Phrase.Count(breaths.Jumps, "time")}, first at line {breaths.FirstJumpLine}. The rows on both sides are joined.");
        }
    }

    [GeneratedRegex(@"BS[""\s]*?(?<delimiter>[,;\t|])[""\s]*S:\s*[0-9]")]
    private static partial Regex BreathStartPattern();

    [GeneratedRegex(@"\A[0-9]{4}(-[0-9]{2}){5}\.[0-9]+\s*\n(.*\n)?-?[0-9]+\.[0-9]{2}, -?[0-9]+\.[0-9]{2}\s")]
    private static partial Regex OpeningPattern();

    /// <summary>A breath number that does not follow the last shows that the capture missed something.</summary>
    private sealed class BreathCounter
    {
        private int? _last;

        public int Jumps { get; private set; }

        public long FirstJumpLine { get; private set; }

        public void Note(ReadOnlySpan<char> cell, long line)
        {
            int? number = cell.StartsWith("S:") && int.TryParse(cell[2..], out var parsed) ? parsed : null;
            if (number is not null && _last is not null && number != (_last + 1L) % BreathNumbers)
            {
                FirstJumpLine = Jumps++ == 0 ? line : FirstJumpLine;
            }

            _last = number;
        }
    }
}
