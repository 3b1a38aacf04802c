using Edge.Firmware.Board;

namespace Edge.Simulator.Board;

/// <summary>Time that passes only by counted cost, by slow calls to the board, by waiting and by stalls.</summary>
/// <param name="cost">Cost units spent so far.</param>
/// <param name="unitNs">The time of one.</param>
/// <param name="startUs">The time at power-on.</param>
/// <param name="stalls">What stops the loop.</param>
/// <param name="account">Where the clock's own calls are counted. They take no simulated time.</param>
internal sealed class VirtualClock(Func<long> cost, int unitNs, long startUs, IReadOnlyList<Stall> stalls, BoardAccount account) : IClock
{
    private readonly long[] _stallsDueUs = [.. stalls.Select(stall => startUs + (long)stall.Period.TotalMicroseconds)];
    private long _spentUs = startUs;
    private long _idleUs;
    private long _nextStallUs = stalls.Count == 0 ? long.MaxValue : startUs;

    /// <summary>Raised each time the firmware reads the clock or waits, which is where a pass of its loop ends.</summary>
    public event Action? Looked;

    /// <summary>The slot that the firmware waited for last.</summary>
    public long LastDueUs { get; private set; }

    /// <summary>The time, for the board's own use.</summary>
    public long TimeUs => _spentUs + (cost() * unitNs / 1000);

    public long IdleUs
    {
        get
        {
            account.Charge(BoardCall.ReadIdleTime);
            return _idleUs;
        }
    }

    public long NowUs() => Look(BoardCall.ReadClock, long.MinValue);

    public long WaitUntil(long dueUs) => Look(BoardCall.Wait, LastDueUs = dueUs);

    public void Spend(long microseconds) => _spentUs += microseconds;

    private long Look(BoardCall call, long dueUs)
    {
        account.Charge(call);
        Looked?.Invoke();
        var before = TimeUs;
        var now = before;
        _idleUs += dueUs > before ? dueUs - before : 0;
        while (_nextStallUs <= Math.Max(now, dueUs))
        {
            now = PassStall(now);
        }

        now = Math.Max(now, dueUs);
        _spentUs += now - before;
        return now;
    }

    // A stall that fell due during work holds that work up; one during a wait may end before the wait does.
    private long PassStall(long now)
    {
        var next = Array.IndexOf(_stallsDueUs, _nextStallUs);
        if (next >= 0)
        {
            now = Math.Max(now, _nextStallUs) + (long)stalls[next].Length.TotalMicroseconds;
            _stallsDueUs[next] += (long)stalls[next].Period.TotalMicroseconds;
        }

        _nextStallUs = _stallsDueUs.Min();
        return now;
    }
}
