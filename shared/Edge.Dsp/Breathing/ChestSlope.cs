using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Breathing;

/// <summary>
/// Turns a signal that follows lung volume into one shaped like flow: its slope, after two low-pass poles near 1 Hz
/// that weaken the heartbeat. The states are Q8; the result is 16 × the change a sample, held within a sample's range.
/// </summary>
internal sealed class ChestSlope
{
    /// <summary>How far the poles delay a breath's start.</summary>
    public const int DelayFrames = 13;

    private bool _started;
    private int _first;
    private int _second;

    public void Reset() => _started = false;

    public int Push(int level)
    {
        if (!_started)
        {
            _started = true;
            _first = level << 8;
            _second = _first;
        }

        _first += ((level << 8) - _first) >> 3;
        int change = (_first - _second) >> 3;
        _second += change;
        return IntMath.Clamp(change >> 4, Sampling.Lowest, Sampling.Highest);
    }
}
