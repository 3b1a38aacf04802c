using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Heart;

/// <summary>Cuts pulses out of the ECG's history, so that a beat beside or under one can still be found, and remembers where.</summary>
internal sealed class PulseCutter : Stage
{
    // A pulse that spans more than two samples has been filtered, and rings for two more. Only so many samples can be remembered.
    private const int WidestUnfiltered = 3;
    private const int RingingSamples = 2;
    private const int Remembered = 63;

    private const int SmoothedPerStep = 9;

    private readonly EcgHistory _history;

    // Bit n is set if raw sample n was replaced, as the history stood at this time.
    private long _cuts;
    private long _cutsMs;

    // The samples on either side of the pulse, and the next whose smooth sample is stale; 0 until the raw ones are replaced.
    private int _before;
    private int _after;
    private int _stale;

    public PulseCutter(EcgHistory history) => _history = history;

    public void Reset()
    {
        _cuts = 0;
        _cutsMs = 0;
    }

    /// <summary>Moves the record of cuts on with the history. Call it before all else at each new time.</summary>
    public void Age(long nowMs)
    {
        long samples = (nowMs - _cutsMs) * Sampling.EcgHz / 1000;
        _cuts = samples < Remembered ? _cuts >> (int)samples : 0;
        _cutsMs = nowMs;
    }

    /// <summary>One bit for each raw sample within reach of this one, set if it was replaced.</summary>
    public long CutsAround(int at, int reach) => (_cuts >> (at - reach)) & ((2L << (2 * reach)) - 1);

    public void Begin(Corner pulse)
    {
        int quietBend = pulse.QuietBend;
        _before = pulse.End(-1, quietBend);
        _after = pulse.End(1, quietBend);
        _after = _after - _before > WidestUnfiltered ? IntMath.Min(_after + RingingSamples, Remembered) : _after;
        _stale = 0;
        Busy = true;
    }

    public override void Step(int budget)
    {
        if (_stale == 0)
        {
            Replace();
            _stale = _before + 1;
            return;
        }

        int end = IntMath.Min(_stale + SmoothedPerStep, _after + EcgHistory.FilterLength - 1);
        _history.Refilter(_stale, end);
        _stale = end;
        Busy = end < _after + EcgHistory.FilterLength - 1;
    }

    private void Replace()
    {
        short[] raw = _history.Samples;
        int before = _before;
        int length = _after - before;
        _cuts |= ((1L << (length - 1)) - 1) << (before + 1);
        if (length == 2)
        {
            raw[before + 1] = (short)EcgHistory.Interpolate(raw, before + 1);
            return;
        }

        // The ends of a long line are means of two, as hum on one sample would tilt it.
        int from = length > WidestUnfiltered ? (raw[before] + raw[before - 1]) / 2 : raw[before];
        int to = length > WidestUnfiltered ? (raw[_after] + raw[_after + 1]) / 2 : raw[_after];
        for (int i = 1; i < length; i++)
        {
            raw[before + i] = (short)(from + ((to - from) * i / length));
        }
    }
}
