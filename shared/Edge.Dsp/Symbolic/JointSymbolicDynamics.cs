namespace Edge.Dsp.Symbolic;

/// <summary>
/// Streams RR and T_Tot into joint word counts, in spans of 30 minutes. A word belongs to the span of its
/// last sample, and an interval to that of its end. Either series may run up to a minute ahead of the other, or stop.
/// </summary>
/// <remarks>
/// The calls that give input only take note of it. Step it to its end before giving
/// another of the same kind, and look at <see cref="ResultReady"/> after every step.
/// </remarks>
internal sealed class JointSymbolicDynamics : Stage
{
    public const int SpanMs = 30 * 60 * 1000;

    /// <summary><see cref="Result"/> is complete. The caller clears this, and reads the result before the next step.</summary>
    public bool ResultReady;

    public readonly SymbolicResult Result = new();

    // How long after a span's end one series waits for the other to pass it too.
    private const int PatienceMs = 45000;
    private const int ShortestSpanMs = 1000;
    private const long Nothing = -1;

    private readonly RrBandPowers _bands = new();
    private readonly WordTable _table;
    private readonly IntervalStream _cardiac;
    private readonly IntervalStream _respiratory;
    private long _spanStartMs;
    private long _spanEndMs;
    private long _reportMs;
    private long _finishMs;
    private Writing _writing;

    public JointSymbolicDynamics()
    {
        _table = new WordTable(Result);
        _cardiac = new IntervalStream(_table, _bands, Result.Rr);
        _respiratory = new IntervalStream(_table, null, Result.TTot);
        Reset();
    }

    private enum Writing
    {
        Idle,
        Result,
        NextSpan,
    }

    /// <summary>Starts again at time 0.</summary>
    public void Reset()
    {
        _bands.Reset();
        _table.Reset();
        _cardiac.Reset();
        _respiratory.Reset();
        OpenSpan(0);
        _reportMs = Nothing;
        _finishMs = Nothing;
        _writing = Writing.Idle;
        Busy = false;
        ResultReady = false;
    }

    public void AddCardiac(long endMs, int lengthMs)
    {
        _cardiac.Add(endMs, lengthMs);
        Busy |= _cardiac.Busy;
    }

    public void AddRespiratory(long endMs, int lengthMs)
    {
        _respiratory.Add(endMs, lengthMs);
        Busy |= _respiratory.Busy;
    }

    /// <summary>No word will span the time from the last RR interval to the next.</summary>
    public void BreakCardiac() => _cardiac.Broken = true;

    /// <summary>No word will span the time from the last breath to the next.</summary>
    public void BreakRespiratory() => _respiratory.Broken = true;

    /// <summary>
    /// Asks for the running result, from all that has arrived. Where the window ends a span, the final
    /// result takes its place, and comes once both series have passed that time or stopped.
    /// </summary>
    public void Report(long windowEndMs)
    {
        _reportMs = windowEndMs;
        Busy = true;
    }

    /// <summary>Asks for the final result at the end of the input.</summary>
    public void Finish(long endMs)
    {
        _finishMs = endMs;
        Busy = true;
    }

    public override void Step(int budget)
    {
        IntervalStream cardiac = _cardiac;
        IntervalStream respiratory = _respiratory;
        if (_writing != Writing.Idle)
        {
            ContinueResult(budget);
        }
        else if (cardiac.Closing || respiratory.Closing)
        {
            ContinueClosing(cardiac.Closing ? cardiac : respiratory, budget);
        }
        else if (cardiac.Closed && respiratory.Closed)
        {
            BeginResult(_spanEndMs, final: true);
        }
        else if (cardiac.Busy || respiratory.Busy)
        {
            IntervalStream stream = cardiac.Busy ? cardiac : respiratory;
            if (stream.Closed && stream.Series.EndMs > _spanEndMs + PatienceMs)
            {
                CloseSpan();
            }
            else
            {
                stream.Step(budget);
            }
        }
        else if (_reportMs != Nothing)
        {
            AnswerReport();
        }
        else
        {
            AnswerFinish();
        }

        Busy = cardiac.Busy || respiratory.Busy || _writing != Writing.Idle || _reportMs != Nothing || _finishMs != Nothing
            || cardiac.Closing || respiratory.Closing || (cardiac.Closed && respiratory.Closed);
    }

    private static void CloseIfStopped(IntervalStream stream)
    {
        if (stream.Broken)
        {
            stream.Close();
        }
    }

    private void OpenSpan(long startMs)
    {
        _spanStartMs = startMs;
        _spanEndMs = startMs + SpanMs;
        _cardiac.Open(_spanEndMs);
        _respiratory.Open(_spanEndMs);
    }

    private void AnswerReport()
    {
        if (_reportMs > _spanEndMs)
        {
            CloseSpan();
            return;
        }

        if (_reportMs == _spanEndMs)
        {
            CloseIfStopped(_cardiac);
            CloseIfStopped(_respiratory);
        }
        else if (_reportMs > _spanStartMs)
        {
            BeginResult(_reportMs, final: false);
        }

        _reportMs = Nothing;
    }

    private void AnswerFinish()
    {
        if (_finishMs - _spanStartMs < ShortestSpanMs)
        {
            _finishMs = Nothing;
            return;
        }

        _spanEndMs = _finishMs < _spanEndMs ? _finishMs : _spanEndMs;
        CloseSpan();
    }

    private void CloseSpan()
    {
        _cardiac.Close();
        _respiratory.Close();
    }

    private void ContinueClosing(IntervalStream stream, int budget)
    {
        if (stream.Statistics.Busy)
        {
            stream.Statistics.Step(budget);
        }
        else
        {
            stream.EndClosing(Result);
        }
    }

    // A final result has its summaries and band powers already, from the closing of each series.
    private void BeginResult(long endMs, bool final)
    {
        Result.StartMs = _spanStartMs;
        Result.EndMs = endMs;
        Result.Final = final;
        if (!final)
        {
            Result.LfHfMilli = Numbers.None;
            Result.HfCentiNu = Numbers.None;
            _cardiac.Summarize();
            _respiratory.Summarize();
        }

        _table.Summarize();
        _writing = Writing.Result;
    }

    private void ContinueResult(int budget)
    {
        if (_writing == Writing.NextSpan)
        {
            _table.RestartCounts();
            OpenSpan(_spanEndMs);
            _writing = Writing.Idle;
        }
        else if (_cardiac.Statistics.Busy)
        {
            _cardiac.Statistics.Step(budget);
        }
        else if (_respiratory.Statistics.Busy)
        {
            _respiratory.Statistics.Step(budget);
        }
        else if (_table.Busy)
        {
            _table.Step(budget);
        }
        else
        {
            ResultReady = true;
            _writing = Result.Final ? Writing.NextSpan : Writing.Idle;
        }
    }
}
