using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Edge.Recordings.Messages;
using Kind = Edge.Recordings.Text.TableLayout.Kind;

namespace Edge.Recordings.Text;

/// <summary>Parses a table with a column for each channel, and perhaps one for the time.</summary>
internal sealed partial class DelimitedParser
{
    private const int NoColumn = -1;

    private readonly TableLayout _layout;
    private readonly TextContent _content;
    private readonly int _width;
    private readonly int _time;
    private readonly int[] _channels;
    private readonly char[] _marks;
    private long _emptyRows;

    private DelimitedParser(TableLayout layout, TextContent content)
    {
        _layout = layout;
        _content = content;
        _width = Math.Max(layout.Kinds.Length, layout.Headings.Length);
        var columns = Enumerable.Range(0, _width).ToArray();
        _time = columns.Where(i => KindOf(i) == Kind.Number && Heading(i).IsTime && Rises(i))
            .Concat(columns.Where(i => KindOf(i) == Kind.Clock))
            .Concat(columns.Where(i => KindOf(i) == Kind.Number && Heading(i).IsTime && Phrase.Words(Heading(i).Name).Length == 1))
            .Concat(columns.Take(1).Where(IsUnnamedTime))
            .FirstOrDefault(NoColumn);
        _channels = [.. columns.Where(i => i != _time && (KindOf(i) == Kind.Number || (KindOf(i) == Kind.Empty && (Heading(i).Name.Length > 0 || i < _width - 1 || _width == 1))))];
        content.SetColumns([.. _channels.Select(Heading)]);
        _marks = [.. columns.Select(i => i == _time || _channels.Contains(i) ? layout.MarkOf(i) : '.')];
        if (columns.FirstOrDefault(NamesTheSignalOfEachRow, NoColumn) is not NoColumn and var label)
        {
            throw content.Refusal($"column {label + 1} seems to name the signal of each row. Give each signal a column of its own.");
        }

        content.Warnings.AddRange(columns.Select(Doubt).OfType<string>().Select(Message (doubt) => $"{doubt}"));
    }

    public static void Parse(TextFile text, TextContent content)
    {
        var layout = new TableLayout(text.Path, text.Head);
        layout = layout.IsOneColumnOfDecimals ? new TableLayout(text.Path, text.Head, ';') : layout;
        for (var line = 0; line < layout.HeaderLines; line++)
        {
            text.ReadLine();
        }

        var parser = new DelimitedParser(layout, content);
        using var rows = new Rows(text.Path, text, layout.Delimiter, layout.HasQuotes, layout.HeaderLines);
        parser.ReadRows(rows);
        content.Format = "delimited text";
        content.RateHz = layout.Preamble.Select(StatedRate).FirstOrDefault(rate => rate is not null);
    }

    private static double? StatedRate(string line) =>
        RatePattern().Match(line) is { Success: true } match && NumberCell.Parse(match.Groups["rate"].Value, '.') * (match.Groups["kilo"].Success ? 1000 : 1) is var rate && Limits.AllowsRate(rate)
            ? rate
            : null;

    private Kind KindOf(int column) => _layout.Kinds.ElementAtOrDefault(column);

    private ColumnName Heading(int column) => _layout.Headings.ElementAtOrDefault(column) ?? new ColumnName("", "");

    /// <summary>True for the label of a table in long form, where each time has a row for each signal.</summary>
    private bool NamesTheSignalOfEachRow(int column)
    {
        var sameTime = _layout.Body.Zip(_layout.Body.Skip(1)).Where(pair => _time != NoColumn && pair.First[_time] == pair.Second[_time]);
        return KindOf(column) == Kind.Text && sameTime.Count(pair => pair.First[column] != pair.Second[column]) > Math.Max(2, _layout.Body.Length / 4)
            && _layout.BodyCells(column).Distinct().Count() < _layout.Body.Length / 4;
    }

    private string? Doubt(int column)
    {
        var cells = _layout.BodyCells(column);
        if (KindOf(column) == Kind.Text && cells.Where(cell => DecoratedNumberPattern().IsMatch(cell)).Distinct().ToArray() is [var example, _, _, ..])
        {
            return $"Column {column + 1} is not read, because cells such as {RecordingException.Quote(example)} are not plain numbers.";
        }

        var unusualMark = _layout.Delimiter == ';' ? '.' : ',';
        return KindOf(column) == Kind.Number && cells.FirstOrDefault(cell => cell.Contains(unusualMark)) is { } unclear && _layout.ProvenMark(column) is null
            ? $"In column {column + 1}, {RecordingException.Quote(unclear)} is read as {NumberCell.Parse(unclear, _marks[column])}. If that is wrong, export the file without grouped thousands."
            : null;
    }

    private double[] Steps(int column)
    {
        var mark = _layout.MarkOf(column);
        var values = _layout.BodyCells(column).Select(cell => NumberCell.Parse(cell, mark)).Where(double.IsFinite).ToArray();
        return [.. values.Zip(values.Skip(1), (earlier, later) => later - earlier)];
    }

    private bool Rises(int column) => Steps(column) is var steps && steps.Count(step => step > 0) > 10 * steps.Count(step => step < 0);

    /// <summary>A first column that always rises by about the same step, and does not just count the rows.</summary>
    private bool IsUnnamedTime(int column) =>
        _width > 1 && KindOf(column) == Kind.Number && !Heading(column).IsCounter && (Heading(column).Unit.Length == 0 || Units.Seconds(Heading(column).Unit) is not null)
        && Steps(column).Order().ToArray() is [> 0, _, ..] steps && steps[steps.Length / 2] != 1 && steps[steps.Length * 9 / 10] < 2 * steps[steps.Length / 10];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRows(Rows rows)
    {
        var timeIsClock = _time != NoColumn && KindOf(_time) == Kind.Clock;
        long emptyRowsPending = 0;
        while (rows.Next())
        {
            var time = _time == NoColumn ? 0 : timeIsClock ? ClockTime(rows[_time]) : NumberCell.Parse(rows[_time], _marks[_time]);
            int numbers = 0, faults = 0;
            var values = _content.Values;
            for (var i = 0; i < _channels.Length; i++)
            {
                faults += _content.TakeValue(i, rows[_channels[i]], _marks[_channels[i]]) || KindOf(_channels[i]) == Kind.Empty ? 0 : 1;
                numbers += double.IsNaN(values[i]) ? 0 : 1;
            }

            if (numbers < _channels.Length || double.IsNaN(time) || rows.Count > _width)
            {
                // A single column's empty cell is written as two quotation marks.
                if (rows.IsBlank() && rows.Text is not "\"\"")
                {
                    emptyRowsPending += _content.Table.Rows > 0 ? 1 : 0;
                    continue;
                }

                if (!KeepsImperfectRow(rows, time, numbers, faults))
                {
                    continue;
                }
            }

            (_emptyRows, emptyRowsPending) = (_emptyRows + emptyRowsPending, 0);
            AddRow(time, rows.Line, timeIsClock);
        }

        if (_time == NoColumn && _emptyRows > 0)
        {
            _content.Warnings.Add($"Passed over {Phrase.Count(_emptyRows, "empty row")}. If they stand for lost samples, later times are early.");
        }
    }

    private bool KeepsImperfectRow(Rows rows, double time, int numbers, int faults)
    {
        if (TableLayout.IsComment(rows[0]) && (faults == 0 || numbers == 0 || double.IsNaN(time)))
        {
            return false;
        }

        // A row that was cut off inside its time.
        if (_time != NoColumn && numbers == 0 && rows.Count == _time + 1 && rows.Count < _layout.Kinds.Length)
        {
            _content.NoteDamage(rows);
            return false;
        }

        // Numbers beyond the last column: two rows have run together, and no cell can be trusted.
        var overflows = rows.Count > _width && !double.IsNaN(NumberCell.Parse(rows[rows.Count - 1], '.'));
        if (overflows)
        {
            _content.Values.Fill(double.NaN);
        }

        if (faults > 0 || overflows || double.IsNaN(time))
        {
            _content.NoteDamage(rows);
        }

        // Without times a damaged row keeps its place, but a repeated header or a remark has none.
        return _time == NoColumn ? numbers > 0 || faults == 0 || (_width == 1 && !rows[0].StartsWith(Heading(0).Name)) : !double.IsNaN(time) && !overflows;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddRow(double time, long line, bool timeIsClock)
    {
        if (_time == NoColumn)
        {
            _content.AddRow();
            return;
        }

        if (!_content.HasTimes && !timeIsClock)
        {
            ReadTimeUnit(time);
        }

        _content.AddRow(time, line);
    }

    private double ClockTime(ReadOnlySpan<char> cell)
    {
        var clock = ClockCell.Parse(cell);
        if (!_content.HasTimes && clock is { } first)
        {
            (_content.Start, _content.TimeUnit, _content.TimeCycle) = (first.Moment, 1, first.Cycle);
        }

        return clock?.Seconds ?? double.NaN;
    }

    /// <summary>Takes the unit from the heading, or from the size of a Unix time between 2001 and 2096.</summary>
    private void ReadTimeUnit(double first)
    {
        var step = Steps(_time).DefaultIfEmpty().Average();
        _content.TimeUnit = Units.Seconds(Heading(_time).Unit);
        foreach (var unit in (double[])[1, 1e-3, 1e-6, 1e-9])
        {
            // A microsecond counter also passes 10^9, but not in steps below 1.
            if (first * unit is >= 1e9 and < 4e9 && step * unit < 1 && (_content.TimeUnit ?? unit) == unit)
            {
                (_content.TimeUnit, _content.Start) = (unit, DateTime.UnixEpoch.AddMilliseconds(Math.Round(first * unit * 1000)));
            }
        }

        // A spreadsheet counts days from the end of 1899.
        if (_content.TimeUnit is null && first is > 25_000 and < 80_000 && step is > 0 and < 1e-5)
        {
            (_content.TimeUnit, _content.Start) = (86_400, DateTime.FromOADate(first));
        }
    }

    [GeneratedRegex(@"^(\([0-9.,]+\)|-?[0-9.,]+[^0-9.,]+)$")]
    private static partial Regex DecoratedNumberPattern();

    [GeneratedRegex(@"\b(sampl\w*[ _]?(rate|freq)\w*|fs)\W*(hz\W*)?(?<rate>[0-9]+(\.[0-9]+)?)\s*(?<kilo>k(?=hz))?(hz|[,;\s""]*$)", RegexOptions.IgnoreCase)]
    private static partial Regex RatePattern();
}
