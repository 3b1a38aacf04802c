namespace Edge.Dsp.Symbolic;

/// <summary>One of the two series on its way into the word table and into its own statistics. It is busy until an interval is wholly taken in.</summary>
internal sealed class IntervalStream : Stage
{
    /// <summary>No interval has come since the start or the last break.</summary>
    public bool Broken;

    /// <summary>The series has nothing more for the present span, and its summary is being written. It is not stepped meanwhile.</summary>
    public bool Closing;

    /// <summary>The summary is written; what comes now belongs to the next span.</summary>
    public bool Closed;

    public readonly SymbolSeries Series = new();
    public readonly IntervalStatistics Statistics = new();

    private readonly WordTable _table;
    private readonly RrBandPowers _bands;
    private readonly IntervalSummary _summary;
    private long _spanEndMs;
    private bool _afterBreak;
    private Phase _phase;

    /// <summary>Only the cardiac series has <paramref name="bands"/>.</summary>
    public IntervalStream(WordTable table, RrBandPowers bands, IntervalSummary summary)
    {
        _table = table;
        _bands = bands;
        _summary = summary;
    }

    private enum Phase
    {
        Samples,
        Knot,
        Bands,
    }

    public void Reset()
    {
        Statistics.Reset();
        Series.EndMs = 0;
        Broken = true;
        Busy = false;
        Closing = false;
    }

    /// <summary>Opens the next span.</summary>
    public void Open(long spanEndMs)
    {
        _spanEndMs = spanEndMs;
        Closed = false;
    }

    public void Add(long endMs, int lengthMs)
    {
        if (Busy)
        {
            throw new System.InvalidOperationException("An interval came before the last one was taken in.");
        }

        long spacingMs = endMs - Series.EndMs;
        if (spacingMs <= 0 || lengthMs <= 0 || lengthMs > SymbolSeries.LongestMs)
        {
            Broken = true;
            return;
        }

        _afterBreak = Broken || spacingMs > SymbolSeries.LongestMs;
        Series.Add(endMs, lengthMs, _afterBreak);
        Broken = false;
        _phase = Phase.Samples;
        Busy = true;
    }

    /// <summary>Starts <see cref="Statistics"/> on the series' summary.</summary>
    public void Summarize() => Statistics.Summarize(_summary);

    /// <summary>Starts closing, unless that is done or under way.</summary>
    public void Close()
    {
        if (!Closed && !Closing)
        {
            Closing = true;
            Summarize();
        }
    }

    /// <summary>Ends closing, once the summary is written.</summary>
    public void EndClosing(SymbolicResult result)
    {
        Statistics.Reset();
        _bands?.Write(result);
        _bands?.Reset();
        Closing = false;
        Closed = true;
    }

    public override void Step(int budget)
    {
        SymbolSeries series = Series;
        switch (_phase)
        {
            case Phase.Samples when series.NextMs <= series.EndMs && (series.NextMs <= _spanEndMs || Closed):
                _table.Take(series, cardiac: _bands != null);
                break;
            case Phase.Samples when series.EndMs > _spanEndMs && !Closed:
                Close();
                break;
            case Phase.Samples:
                Statistics.Add(series.LengthMs);
                Busy = _bands != null;
                _phase = Phase.Knot;
                break;
            case Phase.Knot:
                _bands.Add(series.EndMs, series.LengthMs, _afterBreak);
                Busy = _bands.Busy;
                _phase = Phase.Bands;
                break;
            case Phase.Bands:
                _bands.Step(budget);
                Busy = _bands.Busy;
                break;
        }
    }
}
