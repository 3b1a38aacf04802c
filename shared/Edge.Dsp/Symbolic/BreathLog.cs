using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Symbolic;

/// <summary>
/// Holds breaths until their window has been judged, which may be as late as the end of the next. A breath belongs to the window that it ends in.
/// Each is then judged, and after that read, in order.
/// </summary>
/// <remarks>
/// An entry is the frame at which a breath ends, in 15 bits: they repeat after 655 s. The entry before gives its start.
/// A negative entry is only a start, after a break.
/// </remarks>
internal sealed class BreathLog
{
    public const int NoMore = -1;

    /// <summary>The end of the last breath that was accepted.</summary>
    public long AcceptedToMs;

    private const int WindowMs = Sampling.WindowSeconds * 1000;
    private const int FrameMask = 0x7FFF;
    private const int StartFlag = ~FrameMask;

    // A window with more breaths, which is over 61 a minute, is unusable. A few judged ones may wait for the heart's samples.
    private const int MostInAWindow = 184;
    private const int MostUnread = 8;
    private const int Capacity = 2 * (MostInAWindow + MostUnread);

    // Noise that passes for breaths varies by more than this share of their mean duration.
    private const int RegularCvMilli = 300;
    private const int FewestRegular = 8;
    private const int ShortestMeanMs = WindowMs / MostInAWindow;

    // How far a part may be from the window before it, and still be the same breathing.
    private const int LikeMeanPercent = 25;
    private const int LikeCvMilli = 100;

    private readonly short[] _entries = new short[Capacity];

    // Places in the ring, in this order.
    private int _read;
    private int _judged;
    private int _closed;
    private int _written;

    private long _lastEndMs;
    private bool _lastUsable;

    // Of the window that the newest breath ends in.
    private int _windowEntries;
    private int _breaths;
    private int _frames;
    private int _frameSquares;

    public bool CanRead => _read != _judged;

    public void Reset()
    {
        _read = 0;
        _judged = 0;
        _closed = 0;
        _written = 0;
        _lastEndMs = -WindowMs;
        _lastUsable = false;
        AcceptedToMs = 0;
    }

    /// <summary>Takes a breath of whole frames, and of at most 20 s. It comes after a break unless it starts where the last one ended.</summary>
    public void Add(long startMs, int lengthMs)
    {
        long endMs = startMs + lengthMs;
        if (WindowOf(endMs) != WindowOf(_lastEndMs))
        {
            _windowEntries = 0;
            _breaths = 0;
            _frames = 0;
            _frameSquares = 0;
        }

        if (_windowEntries >= MostInAWindow)
        {
            return;
        }

        if (startMs != _lastEndMs)
        {
            Write(startMs, StartFlag);
        }

        Write(endMs, 0);
        _lastEndMs = endMs;
        int frames = lengthMs / Sampling.FrameMs;
        _breaths++;
        _frames += frames;
        _frameSquares += frames * frames;
    }

    /// <summary>Breaths that come after this wait for the next verdict, so that no result depends on how long this one takes.</summary>
    public void Close() => _closed = _written;

    /// <summary>
    /// The verdict on a part of a window, which has no SST to judge it by. Its breaths must be regular, or like those of a usable window
    /// before it, which had this mean duration and this SD over the mean.
    /// </summary>
    public bool IsBreathing(long endMs, int lastMeanMs, int lastCvMilli)
    {
        if (_lastEndMs < 0 || WindowOf(endMs) != WindowOf(_lastEndMs))
        {
            return _lastUsable;
        }

        int meanMs = _frames * Sampling.FrameMs / _breaths;
        int cvMilli = IntMath.Sqrt(1000000 * (((long)_frameSquares * _breaths) - ((long)_frames * _frames))) / _frames;
        bool regular = _breaths >= FewestRegular && meanMs > ShortestMeanMs && cvMilli <= RegularCvMilli;
        return regular || (_lastUsable && 100 * IntMath.Abs(meanMs - lastMeanMs) <= LikeMeanPercent * lastMeanMs
            && cvMilli <= IntMath.Max(RegularCvMilli, lastCvMilli + LikeCvMilli));
    }

    /// <summary>Judges the next entry of the window that ends at this time. Returns the length of a breath that counts, otherwise 0, or <see cref="NoMore"/>.</summary>
    public int JudgeNext(long endMs, bool usable)
    {
        int place = _judged;
        long timeMs = TimeOf(place, endMs);
        if (place == _closed || timeMs > endMs)
        {
            _lastUsable = usable;
            return NoMore;
        }

        // A breath that came too late for its own window's verdict still gets it.
        _judged = After(place);
        if (_entries[place] < 0 || !(WindowOf(timeMs) == WindowOf(endMs) ? usable : _lastUsable))
        {
            _entries[place] |= StartFlag;
            return 0;
        }

        AcceptedToMs = timeMs;
        return LengthMs(place);
    }

    /// <summary>Reads the next entry, which lies within 5 minutes of <paramref name="nearMs"/>. If it is a breath, that goes into the series.</summary>
    public void Read(long nearMs, SymbolSeries series)
    {
        if (_entries[_read] >= 0)
        {
            series.Add(TimeOf(_read, nearMs), LengthMs(_read), afterBreak: _entries[Before(_read)] < 0);
        }

        _read = After(_read);
    }

    /// <summary>Makes room for the next windows. Breaths are dropped, with a break, only where the heart's samples lag by many.</summary>
    public void DropUnread()
    {
        if ((_judged - _read + Capacity) % Capacity > MostUnread)
        {
            _read = (_judged - MostUnread + Capacity) % Capacity;
            _entries[_read] |= StartFlag;
        }
    }

    // A time at a window's very end belongs to it.
    private static long WindowOf(long timeMs) => (timeMs + WindowMs - 1) / WindowMs;

    private static int After(int place) => (place + 1) % Capacity;

    private static int Before(int place) => (place + Capacity - 1) % Capacity;

    private void Write(long timeMs, int flag)
    {
        _entries[_written] = (short)(((int)(timeMs / Sampling.FrameMs) & FrameMask) | flag);
        _written = After(_written);
        _windowEntries++;
    }

    private int LengthMs(int place) => ((_entries[place] - _entries[Before(place)]) & FrameMask) * Sampling.FrameMs;

    private long TimeOf(int place, long nearMs)
    {
        long earliestFrame = (nearMs / Sampling.FrameMs) - (FrameMask / 2);
        return (earliestFrame + ((_entries[place] - earliestFrame) & FrameMask)) * Sampling.FrameMs;
    }
}
