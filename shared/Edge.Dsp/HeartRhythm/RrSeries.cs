namespace Edge.Dsp.HeartRhythm;

/// <summary>
/// Turns beats into the RR series. An interval that is not normal keeps its end time, and takes
/// its length from the straight line between the normal intervals on either side.
/// </summary>
internal sealed class RrSeries
{
    public readonly IntervalJudge Judge = new();

    /// <summary>What the interval of the beat just added is.</summary>
    public IntervalKind Kind;

    /// <summary>Its length if it is normal, otherwise 0.</summary>
    public int NormalMs;

    /// <summary>More of the series is known. Ectopic intervals are held until a normal one follows.</summary>
    public bool HasNext;

    /// <summary>The end of the interval that <see cref="Next"/> gave.</summary>
    public long EndMs;

    /// <summary>Its length.</summary>
    public int LengthMs;

    /// <summary>It does not follow on from the interval before.</summary>
    public bool AfterBreak;

    // A longer run of intervals that are not normal is a break in the series.
    private const int LongestRun = 8;

    // The ends of the intervals not yet given, from that of the last normal one.
    private readonly int[] _heldEndsMs = new int[LongestRun + 1];
    private int _held;
    private int _given;
    private long _anchorMs;
    private int _anchorLengthMs;

    /// <summary>Forgets the beats so far, so that the series starts anew after a break.</summary>
    public void Reset()
    {
        Judge.Reset();
        _held = 0;
        _given = 0;
        _anchorLengthMs = 0;
        HasNext = false;
    }

    /// <summary>Takes in the oldest of these beats, and leaves it there. Call <see cref="Next"/> while <see cref="HasNext"/> before adding another.</summary>
    public void Add(BeatQueue beats)
    {
        long timeMs = beats.TimeMs;
        int intervalMs = beats.IntervalMs;
        bool continues = intervalMs != 0 && intervalMs <= IntervalJudge.LongestMs;
        Kind = Judge.Judge(intervalMs, beats.NextIntervalMs, beats.Normal);
        NormalMs = Kind == IntervalKind.Normal ? intervalMs : 0;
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
}
