using System;
using Edge.Dsp.Heart;

namespace Edge.Dsp.HeartRhythm;

/// <summary>
/// Beats on their way into the RR series. Each waits for the next, whose interval helps to judge it. Those of a new window also
/// wait for the verdict on the last, so that no window's sums hold another's beats.
/// </summary>
/// <remarks>An entry holds, from its lowest bit, two flags, the interval that the beat ends in 20 bits, and its time.</remarks>
internal sealed class BeatQueue
{
    public int Count;

    // The verdict comes 3 s after a window's end, and beats are at least 200 ms apart.
    private const int Capacity = 18;

    private const int NormalFlag = 1;
    private const int PacedFlag = 2;
    private const int IntervalShift = 2;
    private const int LongestMs = (1 << 20) - 1;
    private const int TimeShift = 22;

    private readonly long[] _entries = new long[Capacity];
    private int _oldest;
    private long _lastMs = -1;

    /// <summary>The oldest beat's time.</summary>
    public long TimeMs => _entries[_oldest] >> TimeShift;

    public bool Normal => (_entries[_oldest] & NormalFlag) != 0;

    public bool Paced => (_entries[_oldest] & PacedFlag) != 0;

    /// <summary>The time from the beat before to the oldest, or 0 where the signal was unreadable between them.</summary>
    public int IntervalMs => (int)(_entries[_oldest] >> IntervalShift) & LongestMs;

    /// <summary>The same from the oldest beat to the next, and 0 too where that has not come.</summary>
    public int NextIntervalMs => Count < 2 ? 0 : (int)(_entries[(_oldest + 1) % Capacity] >> IntervalShift) & LongestMs;

    public void Reset()
    {
        Count = 0;
        _lastMs = -1;
    }

    /// <summary>Returns the beat's interval, as <see cref="IntervalMs"/> will give it.</summary>
    public int Add(Beat beat)
    {
        if (Count == Capacity)
        {
            throw new InvalidOperationException("Beats came long after the end of a window that was not begun.");
        }

        long sinceMs = beat.TimeMs - _lastMs;
        int intervalMs = beat.AfterGap || _lastMs < 0 || sinceMs <= 0 || sinceMs > LongestMs ? 0 : (int)sinceMs;
        _entries[(_oldest + Count) % Capacity] = (beat.TimeMs << TimeShift) + (intervalMs << IntervalShift) + (beat.Paced ? PacedFlag : 0) + (beat.Normal ? NormalFlag : 0);
        _lastMs = beat.TimeMs;
        Count++;
        return intervalMs;
    }

    public void RemoveOldest()
    {
        _oldest = (_oldest + 1) % Capacity;
        Count--;
    }
}
