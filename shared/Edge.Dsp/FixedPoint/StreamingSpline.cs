namespace Edge.Dsp.FixedPoint;

/// <summary>
/// A natural cubic spline through unevenly spaced knots, read in time order a few knots behind the newest.
/// A knot's pull on the slopes falls to about 0.27 with each knot between, so four knots of delay stand for the whole series.
/// </summary>
/// <remarks>
/// Values are within ±32,767 and knots 1 to 262,143 ms apart. Slopes are per ms in Q12, at most three
/// times the steepest chord, so below 2^30. Products are taken in 64 bits. A reading may overshoot the knots' range.
/// </remarks>
internal sealed class StreamingSpline
{
    /// <summary>The latest time that can be read, or −1. Read all that is wanted up to it before the next <see cref="Add"/>.</summary>
    public int ReadyMs = -1;

    /// <summary>Knots since the last restart.</summary>
    public int Knots;

    private const int Delay = 4;
    private const int Wrap = 7;

    // Rings of the last eight knots. The elimination leaves slope = rest − pull × the next knot's slope, with a pull of at most 1/2.
    private readonly int[] _timesMs = new int[Wrap + 1];
    private readonly short[] _values = new short[Wrap + 1];
    private readonly int[] _restsQ12 = new int[Wrap + 1];
    private readonly short[] _pullsQ15 = new short[Wrap + 1];
    private int _chordQ12;
    private int _startMs;
    private int _lengthMs = -1;
    private int _constant;
    private long _linearQ12;
    private long _squareQ12;
    private long _cubeQ12;

    public void Restart()
    {
        ReadyMs = -1;
        Knots = 0;
        _startMs = 0;
        _lengthMs = -1;
    }

    /// <summary>Adds a knot, later than the last and not before time 0.</summary>
    public void Add(int timeMs, int value)
    {
        int knots = Knots++;
        _timesMs[knots & Wrap] = timeMs;
        _values[knots & Wrap] = (short)value;
        if (knots == 0)
        {
            return;
        }

        int last = (knots - 1) & Wrap;
        long after = timeMs - _timesMs[last];
        int chord = (int)(((value - _values[last]) << 12) / after);
        if (knots == 1)
        {
            _restsQ12[last] = 3 * chord / 2;
            _pullsQ15[last] = 1 << 14;
        }
        else
        {
            int earlier = (knots - 2) & Wrap;
            long before = _timesMs[last] - _timesMs[earlier];
            long pivotQ15 = ((before + after) << 16) - (after * _pullsQ15[earlier]);
            long rest = (3 * ((after * _chordQ12) + (before * chord))) - (after * _restsQ12[earlier]);
            _restsQ12[last] = (int)((rest << 15) / pivotQ15);
            _pullsQ15[last] = (short)((before << 30) / pivotQ15);
        }

        _chordQ12 = chord;
        if (knots > Delay)
        {
            ReadyMs = _timesMs[(knots - Delay) & Wrap];
        }
    }

    /// <summary>Ends the series, so that it can be read up to its last knot.</summary>
    public void Flush() => ReadyMs = Knots < 2 ? -1 : _timesMs[(Knots - 1) & Wrap];

    /// <summary>The value at a time from the first knot's to <see cref="ReadyMs"/>, and no earlier than the last one read.</summary>
    public int ValueAt(int timeMs)
    {
        if (timeMs - _startMs > _lengthMs)
        {
            EnterSegment(timeMs);
        }

        long shareQ15 = ((long)(timeMs - _startMs) << 15) / _lengthMs;
        long sum = _squareQ12 + ((_cubeQ12 * shareQ15) >> 15);
        sum = _linearQ12 + ((sum * shareQ15) >> 15);
        return _constant + (int)(((sum * shareQ15) + (1 << 26)) >> 27);
    }

    private void EnterSegment(int timeMs)
    {
        int end = Knots - 1;
        int start = (end - 1) & Wrap;
        long endSlope = (((3L * _chordQ12) - _restsQ12[start]) << 15) / ((2 << 15) - _pullsQ15[start]);
        long startSlope;
        while (true)
        {
            startSlope = _restsQ12[start] - ((_pullsQ15[start] * endSlope) >> 15);
            if (_timesMs[start] < timeMs || end == 1)
            {
                break;
            }

            endSlope = startSlope;
            end--;
            start = (end - 1) & Wrap;
        }

        _startMs = _timesMs[start];
        _lengthMs = _timesMs[end & Wrap] - _startMs;
        _constant = _values[start];
        long riseQ12 = (_values[end & Wrap] - _constant) << 12;
        _linearQ12 = startSlope * _lengthMs;
        _cubeQ12 = _linearQ12 + (endSlope * _lengthMs) - (2 * riseQ12);
        _squareQ12 = riseQ12 - _linearQ12 - _cubeQ12;
    }
}
