using System.Runtime.CompilerServices;
using Edge.Recordings.Messages;

namespace Edge.Recordings.Text;

/// <summary>What a parser finds in a text file. Column 0 of its table is the time since the first row; the channels follow.</summary>
internal sealed class TextContent(string path) : IDisposable
{
    private const double CounterCycle = 4_294_967_296;

    private SampleTable? _table;
    private double[] _row = [];
    private double _origin;
    private double _latest;
    private double _previous;

    public string Path => path;

    public string Format { get; set; } = "";

    public DateTime? Start { get; set; }

    public IReadOnlyList<ColumnName> Columns { get; private set; } = [];

    public SampleTable Table => _table ?? throw new RecordingException(path, "it holds no rows of numbers.");

    /// <summary>The next row's values, one for each of <see cref="Columns"/>.</summary>
    public Span<double> Values => _row.AsSpan(1);

    /// <summary>The rate that the file states, for rows without times.</summary>
    public double? RateHz { get; set; }

    public bool HasTimes { get; private set; }

    /// <summary>Seconds in a unit of the times, where it is known.</summary>
    public double? TimeUnit { get; set; }

    /// <summary>The time at which the clock returns to zero; a logger's is a 32-bit counter.</summary>
    public double TimeCycle { get; set; } = CounterCycle;

    public (double Size, long Line) LargestStepBack { get; private set; }

    public (double Size, long Line) LargestStepForward { get; private set; }

    public long StepsBack { get; private set; }

    public long DamagedLines { get; private set; }

    public (long Line, string Quote) FirstDamage { get; private set; }

    public List<Message> Warnings { get; } = [];

    public void SetColumns(IReadOnlyList<ColumnName> columns)
    {
        Columns = columns.Count <= Limits.Channels ? columns : throw new RecordingException(path, $"it has more than {Limits.Channels} columns of numbers.");
        _row = new double[columns.Count + 1];
        _table = new SampleTable(_row.Length);
    }

    public void AddRow() => Table.Add(_row);

    /// <summary>Adds <see cref="Values"/> at a time. Stored times never fall: a row that steps back gets the latest time so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRow(double time, long line)
    {
        if (!HasTimes)
        {
            (HasTimes, _origin) = (true, time);
        }

        if (_latest - (time - _origin) is var fall && fall > TimeCycle / 2 && fall <= TimeCycle)
        {
            _origin -= TimeCycle;
        }

        time -= _origin;
        StepsBack += time < _previous ? 1 : 0;
        LargestStepBack = _latest - time > LargestStepBack.Size ? (_latest - time, line) : LargestStepBack;
        LargestStepForward = time - _latest > LargestStepForward.Size ? (time - _latest, line) : LargestStepForward;
        _previous = time;
        _row[0] = _latest = Math.Max(_latest, time);
        AddRow();
    }

    /// <summary>Fills <see cref="Values"/> from consecutive cells, and notes the line if one is neither a number nor missing.</summary>
    public void TakeValues(Rows rows, int firstCell, char mark)
    {
        var damaged = rows.Count < firstCell + Values.Length;
        for (var i = 0; i < Values.Length; i++)
        {
            damaged |= !TakeValue(i, rows[firstCell + i], mark);
        }

        if (damaged)
        {
            NoteDamage(rows);
        }
    }

    /// <summary>Sets one of <see cref="Values"/>, and returns false if the cell is neither a number nor missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TakeValue(int index, ReadOnlySpan<char> cell, char mark) =>
        !double.IsNaN(_row[index + 1] = NumberCell.Parse(cell, mark)) || cell.IsEmpty || NumberCell.IsMissingWord(cell);

    public void NoteDamage(Rows rows) => FirstDamage = DamagedLines++ == 0 ? (rows.Line, RecordingException.Quote(rows.Text)) : FirstDamage;

    /// <summary>A refusal that carries the warnings so far, since one of them may be the reason.</summary>
    public RecordingException Refusal(Message cause) => new(path, Message.Join([cause, .. Warnings.Take(2)]));

    public void Dispose() => _table?.Dispose();
}
