using System.Text.RegularExpressions;

namespace Edge.Recordings.Text;

/// <summary>
/// Parses a LabChart text export: blocks of rows, each under lines such as "Interval=" and "ChannelTitle=".
/// Blocks are placed by their clock times, so the time between them is a gap.
/// </summary>
internal sealed partial class LabChartParser(TextContent content)
{
    // Where the pause between two blocks is unknown: long enough that no breath or beat is read across it.
    private const double UnknownPauseSeconds = 10;
    private const double SecondsInDay = 86_400;
    private const int RowsThatShowATime = 20;

    private readonly Dictionary<string, string[]> _header = [];
    private double[] _factors = [];
    private char _mark = '.';
    private double _interval;
    private double? _originDays;
    private double _blockStart;
    private double _blockFirstTime;
    private double _lastTime;
    private double _lastFirstCell;
    private long _rowInBlock;
    private int _clockLikeRows;
    private int _leadingCells;
    private int _blocks;
    private int _unplacedBlocks;

    /// <summary>The delimiter of a LabChart export, or null for any other file.</summary>
    public static char? Recognise(string head) =>
        head.Contains("ChannelTitle=", StringComparison.Ordinal) && TitlePattern().Match(head) is { Success: true } titles ? titles.Groups["delimiter"].Value[0] : null;

    public void Parse(TextFile text, char delimiter)
    {
        content.Format = "LabChart";
        content.TimeUnit = 1;
        using var rows = new Rows(text.Path, text, delimiter, hasQuotes: text.Head.Contains("\"ChannelTitle=", StringComparison.Ordinal) || (delimiter == ',' && text.Head.Contains('"')));
        var inHeader = false;
        while (rows.Next())
        {
            if (rows[0] is [.., '='])
            {
                inHeader = true;
                _header[rows[0].ToString()] = rows.ToArray()[1..];
                if (_header.Count > Limits.TextHeaderLines)
                {
                    throw new RecordingException(text.Path, rows.Line, $"a block's header has more than {Limits.TextHeaderLines:N0} lines.");
                }
            }
            else if ((inHeader || _blocks > 0) && !rows.IsBlank() && !TableLayout.IsComment(rows[0]))
            {
                if (inHeader)
                {
                    StartBlock(rows);
                    inHeader = false;
                }

                AddRow(rows);
            }
        }

        if (_unplacedBlocks > 0)
        {
            content.Warnings.Add($"The clock time of {Phrase.Count(_unplacedBlocks, "block")} is absent or too early; each follows the one before after a gap of {UnknownPauseSeconds} s.");
        }
    }

    /// <summary>A converted channel names its unit in UnitName; where that has *, the unit is the Range's.</summary>
    private string UnitOf(int channel) =>
        Field("UnitName=", channel) is { } unit and not "*" ? unit : Field("Range=", channel)?.Split(' ', 2).ElementAtOrDefault(1) ?? "";

    private string? Field(string key, int index) => _header.GetValueOrDefault(key)?.ElementAtOrDefault(index);

    private void StartBlock(Rows rows)
    {
        var cells = rows.ToArray().TakeWhile(cell => !cell.StartsWith('#')).Reverse().SkipWhile(cell => cell.Length == 0).Reverse().ToArray();
        var titles = (_header.GetValueOrDefault("ChannelTitle=") ?? []).Reverse().SkipWhile(title => title.Length == 0).Reverse().ToArray();
        var stated = (Field("Interval=", 0) ?? "").Split(' ', 2);
        _mark = NumberCell.MarkOf([.. cells, stated[0]]) ?? _mark;
        var interval = NumberCell.Parse(stated[0], _mark) * (stated.Length > 1 ? Units.Seconds(stated[1]) ?? double.NaN : 1);
        if (_blocks == 0)
        {
            content.SetColumns([.. titles.Select((title, i) => new ColumnName(title, UnitOf(i)))]);
            _interval = interval;
        }

        _leadingCells = Math.Max(0, cells.Length - titles.Length);
        var fault = !Limits.AllowsRate(1 / interval) ? "has no usable Interval= line"
            : interval != _interval ? "has another interval than the first; export it to a file of its own"
            : titles.Length == 0 ? "has no ChannelTitle= line"
            : !titles.SequenceEqual(content.Columns.Select(column => column.Name)) ? "has other channels than the first; export it to a file of its own"
            : _leadingCells > 1 && string.IsNullOrEmpty(Field("DateFormat=", 0)) ? "has more columns than a time and its titled channels"
            : null;
        if (fault is not null)
        {
            throw new RecordingException(content.Path, rows.Line, $"this block {fault}.");
        }

        _factors = [.. content.Columns.Select((column, i) => Units.Factor(UnitOf(i), column.Unit)
            ?? throw new RecordingException(content.Path, rows.Line, $"in this block {RecordingException.Quote(column.Name)} has another kind of unit; export it to a file of its own."))];
        _blockFirstTime = TimeCell(rows);
        PlaceBlock();
        _rowInBlock = 0;
        _blocks++;
        _header.Remove("ExcelDateTime=");

        // A block with no converted channel has no such line.
        _header.Remove("UnitName=");
    }

    /// <summary>ExcelDateTime is the start of the recorded block, in days; an exported selection may begin later in it.</summary>
    private void PlaceBlock()
    {
        var intoBlock = Field("TimeFormat=", 0) == "StartOfBlock" && double.IsFinite(_blockFirstTime) ? _blockFirstTime : 0;
        var days = NumberCell.Parse(Field("ExcelDateTime=", 0), _mark) + intoBlock / SecondsInDay;
        if (_blocks == 0 && days is > 1 and < 2e6)
        {
            (_originDays, content.Start) = (days, DateTime.FromOADate(days));
        }
        else if (_blocks > 0)
        {
            var start = (days - _originDays) * SecondsInDay;
            _unplacedBlocks += start > _lastTime ? 0 : 1;
            _blockStart = Math.Round((start > _lastTime ? start.Value : _lastTime + UnknownPauseSeconds) / _interval) * _interval;
        }
    }

    private double TimeCell(Rows rows) => _leadingCells == 1 ? NumberCell.Parse(rows[0], _mark) : double.NaN;

    private void AddRow(Rows rows)
    {
        var intoBlock = double.IsFinite(_blockFirstTime) ? TimeCell(rows) - _blockFirstTime : _rowInBlock++ * _interval;
        if (double.IsNaN(intoBlock))
        {
            content.NoteDamage(rows);
            return;
        }

        content.TakeValues(rows, _leadingCells, _mark);
        var values = content.Values;
        if (_leadingCells == 0 && _rowInBlock <= RowsThatShowATime)
        {
            RefuseTimeAsSignal(values[0], rows.Line);
        }

        for (var i = 0; i < values.Length; i++)
        {
            values[i] *= _factors[i];
        }

        content.AddRow(_lastTime = _blockStart + intoBlock, rows.Line);
    }

    /// <summary>Rows with a time and one channel too few look like rows with no time, and would shift every channel by one.</summary>
    private void RefuseTimeAsSignal(double firstCell, long line)
    {
        _clockLikeRows = _rowInBlock > 1 && Math.Abs(((firstCell - _lastFirstCell) / _interval) - 1) < 0.01 ? _clockLikeRows + 1 : 1;
        _lastFirstCell = firstCell;
        if (_clockLikeRows == RowsThatShowATime)
        {
            throw new RecordingException(content.Path, line, "this block has a time column, but fewer channels than titles.");
        }
    }

    [GeneratedRegex(@"ChannelTitle=[""' ]*(?<delimiter>[\t,;|])")]
    private static partial Regex TitlePattern();
}
