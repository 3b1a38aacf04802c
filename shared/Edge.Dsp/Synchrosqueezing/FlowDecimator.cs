namespace Edge.Dsp.Synchrosqueezing;

/// <summary>
/// Takes flow from 50 Hz to 4 Hz through a cubic B-spline, one window at a time, as if the window were
/// reflected at both ends. The response is sinc⁴(f / 4 Hz), so what folds onto 0.5 Hz is 68 dB down.
/// </summary>
/// <remarks>
/// Each sample adds to the four outputs around it, which are held two to a long to halve the work on it.
/// The weights of an output sum to exactly 2^15, so a sum stays below 2^30 and no level can overflow its short.
/// Sample n counts as lying at (n + ½) / 50 s, which puts both mirrors half-way between samples.
/// </remarks>
internal sealed class FlowDecimator : Breathing.IFlowInput
{
    public const int OutputHz = 4;

    /// <summary>The window that closed last, from 0 to 180 s inclusive.</summary>
    public short[] Closed = new short[Intervals + 1];

    private const int Intervals = OutputHz * Sampling.WindowSeconds;

    // Time within an output interval is counted in 1/100 s.
    private const int Ticks = 25;
    private const int TicksPerSample = 2;
    private const int Half = 1 << 14;

    // For a sample this far past an output: that output's weight × 2^32 + the weight of the one before.
    private readonly long[] _weights = new long[Ticks + 1];
    private short[] _filling = new short[Intervals + 1];
    private int _interval;
    private int _tick;

    // The two outputs before the sample and the two after it, the nearer of each pair in the high half.
    private long _before;
    private long _after;

    public FlowDecimator()
    {
        const long Cube = Ticks * Ticks * Ticks;
        const long Whole = 3 * Cube * Ticks;
        for (long tick = 0; tick <= Ticks; tick++)
        {
            long far = (Ticks - tick) * (Ticks - tick) * (Ticks - tick);
            long near = (4 * Cube) + (3 * tick * tick * (tick - (2 * Ticks)));
            _weights[(int)tick] = ((((near << 15) + (Whole / 2)) / Whole) << 32) + (((far << 15) + (Whole / 2)) / Whole);
        }

        // Outputs lie an odd or an even number of ticks from all their samples. The nearest weight of each kind takes up the rounding.
        long odd = 0, even = 0;
        for (int tick = 0; tick < Ticks; tick++)
        {
            odd += (tick & 1) == 0 ? (int)_weights[tick] : _weights[tick] >> 32;
            even += (tick & 1) == 0 ? _weights[tick] >> 32 : (int)_weights[tick];
        }

        _weights[1] += (Half - odd) << 32;
        _weights[0] += ((2 * (Half - even)) + (_weights[0] >> 32)) << 32;
        Reset();
    }

    /// <summary>Starts a window afresh.</summary>
    public void Reset()
    {
        _before = 0;
        _after = 0;
        _interval = 0;
        _tick = 1;
    }

    /// <summary>Takes one level. The 9,000th closes the window.</summary>
    public void Push(int flow)
    {
        int tick = _tick;
        _before += flow * _weights[tick];
        _after += flow * _weights[Ticks - tick];
        _tick = tick + TicksPerSample;
        if (tick >= Ticks - TicksPerSample)
        {
            EndInterval();
        }
    }

    private void EndInterval()
    {
        int complete = (int)_before;
        int next = (int)((_before - complete) >> 32);
        int far = (int)_after;
        int near = (int)((_after - far) >> 32);

        // The mirror at each end adds the output beyond it to the one before it, and doubles the one on it.
        if (_interval == 0)
        {
            near += complete;
        }
        else
        {
            _filling[_interval - 1] = (short)(((_interval == 1 ? 2 * complete : complete) + Half) >> 15);
        }

        _before = next + ((long)near << 32);
        _after = (long)far << 32;
        _tick -= Ticks;
        _interval++;
        if (_interval == Intervals)
        {
            short[] full = _filling;
            full[Intervals - 1] = (short)((next + far + Half) >> 15);
            full[Intervals] = (short)(((2 * near) + Half) >> 15);
            _filling = Closed;
            Closed = full;
            Reset();
        }
    }
}
