using System;
using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Symbolic;

/// <summary>
/// The RR series' power in the LF (0.04–0.15 Hz) and HF (0.15–0.4 Hz) bands. Its cubic spline is read at 1.25 Hz
/// and passes three sixth-order Butterworth filters in turn: above 0.04 Hz, above 0.15 Hz and below 0.4 Hz.
/// LF is what the second removes, and HF what the third leaves.
/// </summary>
/// <remarks>
/// The signal is ms in Q8, held within ±4,096 ms of the run's first interval; coefficients are Q20. A section's
/// state gains at most 2^9, so stays below 2^30. Powers are 64-bit sums of Q16 squares, with room for 2^19 samples.
/// </remarks>
internal sealed class RrBandPowers : Stage
{
    private const int SampleMs = 800;
    private const int FewestSamples = 120000 / SampleMs;
    private const int WidestSwing = 4096 << 3;
    private const int Filters = 3;
    private const int StatesPerFilter = 6;

    // A mean square of 0.25 ms² in both bands together, below which they hold only the rounding of beat times.
    private const int LeastPowerQ16 = 1 << 14;

    // a1 and a2 of each second-order section. The numerators are 1, −2, 1 for a high-pass and 1, 2, 1 for the low-pass.
    private static readonly int[] Poles =
    {
        -1722606, 709445,
        -1800627, 789070,
        -1953910, 945504,
        -920261, 213839,
        -1030127, 364554,
        -1298668, 732938,
        476481, 70504,
        544529, 230324,
        723492, 650642,
    };

    private static readonly int[] Gains = { 710475, 233429, 100167 };

    private readonly StreamingSpline _spline = new();
    private readonly int[] _states = new int[Filters * StatesPerFilter];

    // After each filter: the power of the window under way, and then that of the windows that were kept.
    private readonly long[] _powers = new long[2 * Filters];
    private long _runStartMs;
    private int _levelMs;
    private int _nextMs;
    private int _samples;
    private int _keptSamples;

    // The sample that has been read, and whether it still has to pass the filters.
    private int _signal;
    private bool _filtersNext;

    public void Reset()
    {
        DropWindow();
        ForgetKept();
        _filtersNext = false;
        Busy = false;
    }

    public void KeepWindow()
    {
        for (int filter = 0; filter < Filters; filter++)
        {
            _powers[Filters + filter] += _powers[filter];
            _powers[filter] = 0;
        }

        _keptSamples += _samples;
        _samples = 0;
    }

    /// <summary>Forgets all that has come since the last window was kept, and what the filters hold of it.</summary>
    public void DropWindow()
    {
        _spline.Restart();
        Array.Clear(_powers, 0, Filters);
        _samples = 0;
    }

    public void ForgetKept()
    {
        Array.Clear(_powers, Filters, Filters);
        _keptSamples = 0;
    }

    /// <summary>Adds an interval. The steps that follow take the samples that it makes known.</summary>
    public void Add(long endMs, int lengthMs, bool afterBreak)
    {
        if (afterBreak || _spline.Knots == 0)
        {
            _spline.Restart();
            Array.Clear(_states, 0, _states.Length);
            _runStartMs = endMs;
            _levelMs = lengthMs;
            _nextMs = 0;
        }

        _spline.Add((int)(endMs - _runStartMs), Held((lengthMs - _levelMs) << 3));
        Busy = _nextMs <= _spline.ReadyMs;
    }

    public override void Step(int budget)
    {
        if (_filtersNext)
        {
            Filter();
            _samples++;
            _nextMs += SampleMs;
            Busy = _nextMs <= _spline.ReadyMs;
        }
        else
        {
            _signal = Held(_spline.ValueAt(_nextMs)) << 5;
        }

        _filtersNext = !_filtersNext;
    }

    /// <summary>Writes LF/HF and HF in normalised units of the kept windows, unless they hold under two minutes of intervals, or a fixed rhythm.</summary>
    public void Write(SymbolicResult result)
    {
        if (_keptSamples < FewestSamples)
        {
            return;
        }

        long removed = _powers[Filters] - _powers[Filters + 1];
        long low = removed > 0 ? removed / _keptSamples : 0;
        long high = _powers[Filters + 2] / _keptSamples;
        if (low + high >= LeastPowerQ16 && high > low >> 20)
        {
            result.LfHfMilli = (int)IntMath.DivideRounded(1000 * low, high);
            result.HfCentiNu = (int)IntMath.DivideRounded(10000 * high, low + high);
        }
    }

    private static int Held(int value) => IntMath.Clamp(value, 1 - WidestSwing, WidestSwing - 1);

    private void Filter()
    {
        int[] states = _states;
        int[] poles = Poles;
        long signal = _signal;
        int at = 0;
        for (int filter = 0; filter < Filters; filter++)
        {
            long middle = filter < Filters - 1 ? -2 : 2;
            for (int end = at + StatesPerFilter; at < end; at += 2)
            {
                long last = states[at];
                long older = states[at + 1];
                signal -= ((poles[at] * last) + (poles[at + 1] * older)) >> 20;
                states[at] = (int)signal;
                states[at + 1] = (int)last;
                signal += (middle * last) + older;
            }

            signal = (signal * Gains[filter]) >> 20;
            _powers[filter] += signal * signal;
        }
    }
}
