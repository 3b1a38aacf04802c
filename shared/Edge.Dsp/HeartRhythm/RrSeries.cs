namespace Edge.Dsp.HeartRhythm;

/// <summary>
/// Turns beats into the RR series. An interval is ectopic where either of its beats is, or where it lies far
/// outside the local spread, which also catches missed and false beats. It keeps its end time, and takes
/// its length from the straight line between the normal intervals on either side.
/// </summary>
/// <remarks>The local mean and deviation are ms in Q4, of intervals up to 3,000 ms.</remarks>
internal sealed class RrSeries
{
    /// <summary>The time from the beat before to the one just added, or 0 where the signal was unreadable between them.</summary>
    public int MeasuredMs;

    /// <summary>The same if that is a normal interval, otherwise 0.</summary>
    public int NormalMs;

    /// <summary>More of the series is known. Ectopic intervals are held until a normal one follows.</summary>
    public bool HasNext;

    /// <summary>The end of the interval that <see cref="Next"/> gave.</summary>
    public long EndMs;

    /// <summary>Its length.</summary>
    public int LengthMs;

    /// <summary>It does not follow on from the interval before.</summary>
    public bool AfterBreak;

    // A longer pause, or a longer run of ectopic intervals, is a break in the series.
    private const int LongestMs = 3000;
    private const int LongestRun = 8;

    // An interval is normal within a fifth of the local mean, or within four mean absolute deviations.
    private const int ToleratedShare = 5;
    private const int ToleratedDeviations = 4;

    // The ends of the intervals not yet given, from that of the last normal one.
    private readonly int[] _heldEndsMs = new int[LongestRun + 1];
    private int _held;
    private int _given;
    private long _anchorMs;
    private int _anchorLengthMs;
    private long _lastBeatMs = -1;
    private bool _lastNormal;
    private int _meanQ4;
    private int _deviationQ4;

    public void Reset()
    {
        _lastBeatMs = -1;
        _held = 0;
        _given = 0;
        _anchorLengthMs = 0;
        _meanQ4 = 0;
        NormalMs = 0;
        HasNext = false;
    }

    /// <summary>Takes a beat. Call <see cref="Next"/> while <see cref="HasNext"/> before adding another.</summary>
    public void Add(long timeMs, bool normal, bool afterGap)
    {
        long sinceMs = timeMs - _lastBeatMs;
        MeasuredMs = afterGap || _lastBeatMs < 0 || sinceMs <= 0 || sinceMs > int.MaxValue ? 0 : (int)sinceMs;
        bool continues = MeasuredMs != 0 && MeasuredMs <= LongestMs;
        NormalMs = continues && normal && _lastNormal && IsUsual(MeasuredMs << 4) ? MeasuredMs : 0;
        _lastBeatMs = timeMs;
        _lastNormal = normal;
        if (!continues || (NormalMs == 0 && _held == LongestRun))
        {
            _anchorLengthMs = 0;
        }

        if (_anchorLengthMs == 0)
        {
            _held = 0;
            _anchorMs = timeMs;
        }

        if (_anchorLengthMs != 0 || NormalMs != 0)
        {
            _heldEndsMs[_held++] = (int)(timeMs - _anchorMs);
        }

        HasNext = NormalMs != 0;
    }

    /// <summary>Moves to the next interval of the series.</summary>
    public void Next()
    {
        int endMs = _heldEndsMs[_given++];
        EndMs = _anchorMs + endMs;
        AfterBreak = _anchorLengthMs == 0;
        if (_given < _held)
        {
            int spanMs = _heldEndsMs[_held - 1];
            LengthMs = ((_anchorLengthMs * (spanMs - endMs)) + (NormalMs * endMs) + (spanMs >> 1)) / spanMs;
        }
        else
        {
            LengthMs = NormalMs;
            _anchorLengthMs = NormalMs;
            _anchorMs = EndMs;
            _held = 0;
            _given = 0;
            HasNext = false;
        }
    }

    // An outlier moves the mean and the deviation only as far as the limit, so a lasting change is learnt in a few beats.
    private bool IsUsual(int lengthQ4)
    {
        if (_meanQ4 == 0)
        {
            _meanQ4 = lengthQ4;
            _deviationQ4 = lengthQ4 >> 3;
        }

        int limit = ToleratedDeviations * _deviationQ4;
        limit = limit > _meanQ4 / ToleratedShare ? limit : _meanQ4 / ToleratedShare;
        int distance = lengthQ4 > _meanQ4 ? lengthQ4 - _meanQ4 : _meanQ4 - lengthQ4;
        int move = distance < limit ? distance : limit;
        _meanQ4 += (lengthQ4 > _meanQ4 ? move : -move) / 8;
        _deviationQ4 += (move - _deviationQ4) >> 4;
        return distance <= limit;
    }
}
