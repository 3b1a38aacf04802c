namespace Edge.Dsp.Symbolic;

/// <summary>
/// Adds each window's RR and T_Tot to the joint word counts of a span of 30 minutes, once both signals have been judged. An unusable
/// signal adds nothing. An interval belongs to the window of its end, and a word to that of the later interval that it needs.
/// </summary>
/// <remarks>It is stepped with a window's analysis. Meanwhile the next window's intervals go on into <see cref="Cardiac"/> and <see cref="Breaths"/>.</remarks>
internal sealed class JointSymbolicDynamics : Stage
{
    public const int SpanMs = 30 * 60 * 1000;

    /// <summary>Neither series can still give a sample from longer than this before a window's end: a breath takes up to 20 s, and a run of ectopic intervals 27 s.</summary>
    public const int LagSeconds = 30;

    public readonly CardiacSeries Cardiac = new();
    public readonly BreathLog Breaths = new();
    public readonly SymbolicResult Result = new();

    private const int ShortestSpanMs = 1000;

    private readonly WordTable _table;
    private readonly SymbolSeries _respiratory = new();
    private readonly IntervalStatistics _durations = new();
    private bool _breathingUsable;
    private Phase _phase;

    // Of the breath just judged, until a step of its own has added it.
    private int _durationMs;

    // The second to be counted next, and the last for now.
    private long _nextMs;
    private long _lastMs;

    public JointSymbolicDynamics()
    {
        _table = new WordTable(Result);
        Reset();
    }

    private enum Phase
    {
        Breaths,
        Words,
        Rr,
        Durations,
        Table,
    }

    /// <summary>False where the input ended with a span, or within a second of it.</summary>
    public bool HasResult => Result.EndMs - Result.StartMs >= ShortestSpanMs;

    /// <summary>Starts again at time 0.</summary>
    public void Reset()
    {
        Cardiac.Reset();
        Breaths.Reset();
        _table.Reset();
        _respiratory.Reset();
        _durations.Reset();
        _nextMs = 0;
        Result.StartMs = 0;
        Result.Final = false;
        Busy = false;
    }

    /// <summary>Starts on the next window, which <see cref="Cardiac"/> has had its verdict on, and <see cref="Breaths"/> has closed.</summary>
    public void Begin(long endMs, bool breathingUsable)
    {
        if (Result.Final)
        {
            Result.StartMs = Result.EndMs;
            _table.Reset();
            _durations.Reset();
        }

        Result.EndMs = endMs;
        Result.Final = endMs - Result.StartMs == SpanMs;
        _breathingUsable = breathingUsable;
        _durationMs = 0;
        _phase = Phase.Breaths;
        Busy = true;
    }

    /// <summary>Starts on the part of a window that the input ends with. The other two numbers are the last whole window's, of its breaths' durations.</summary>
    public void BeginLast(long endMs, int lastMeanMs, int lastCvMilli)
    {
        Breaths.Close();
        Begin(endMs, Breaths.IsBreathing(endMs, lastMeanMs, lastCvMilli));
        Result.Final = true;
    }

    public override void Step(int budget)
    {
        switch (_phase)
        {
            case Phase.Breaths when _durationMs > 0:
                _durations.Add(_durationMs);
                _durationMs = 0;
                break;
            case Phase.Breaths when _durationMs == 0:
                _durationMs = Breaths.JudgeNext(Result.EndMs, _breathingUsable);
                break;
            case Phase.Breaths:
                BeginWords();
                break;
            case Phase.Words when _nextMs <= _lastMs:
                Advance(_respiratory);
                break;
            case Phase.Words:
                Breaths.DropUnread();
                Cardiac.Summarize(Result);
                _phase = Phase.Rr;
                break;
            case Phase.Rr when Cardiac.Statistics.Busy:
                Cardiac.Statistics.Step(budget);
                break;
            case Phase.Rr:
                WriteRr();
                break;
            case Phase.Durations when _durations.Busy:
                _durations.Step(budget);
                break;
            case Phase.Durations:
                _table.Summarize();
                _phase = Phase.Table;
                break;
            case Phase.Table:
                _table.Step(budget);
                Busy = _table.Busy;
                break;
        }
    }

    // The seconds that either series has not reached wait for the next window. A rejected window's samples must all be taken now, to be dropped.
    private void BeginWords()
    {
        long reachedMs = Cardiac.AcceptedToMs < Breaths.AcceptedToMs ? Cardiac.AcceptedToMs : Breaths.AcceptedToMs;
        long overdueMs = Result.EndMs - (Cardiac.Rejected ? 1 : LagSeconds * 1000);
        _lastMs = reachedMs > overdueMs ? reachedMs : overdueMs;
        _phase = Phase.Words;
    }

    // Brings the respiratory series to the next second, and counts that if both series have it.
    private void Advance(SymbolSeries respiratory)
    {
        bool hasSample = respiratory.HasSample;
        if (!hasSample && Breaths.CanRead)
        {
            Breaths.Read(Result.EndMs, respiratory);
        }
        else if (hasSample && respiratory.NextMs < _nextMs)
        {
            respiratory.Sample();
        }
        else
        {
            int cardiac = Cardiac.Take(_nextMs);
            int sample = hasSample && respiratory.NextMs == _nextMs ? respiratory.Sample() : 0;
            if (cardiac != 0 && sample != 0)
            {
                _table.Count(cardiac, sample);
            }

            _nextMs += 1000;
        }
    }

    private void WriteRr()
    {
        Cardiac.Write(Result);
        if (Result.Final)
        {
            Cardiac.RestartSpan();
        }

        _durations.Summarize(Result.TTot);
        _phase = Phase.Durations;
    }
}
