using System;

namespace Edge.Dsp.Synchrosqueezing;

/// <summary>
/// The spectrum of the series reflected at both ends. That signal is even, so its spectrum is real:
/// X[m] = Σ x[n] cos(π m n / N), with the two end samples halved. The series is dealt into two or
/// four sequences at 1 Hz; each is transformed, turned by its delay and added in.
/// </summary>
/// <remarks>
/// The mean is removed and Σ|x| scaled to 500,000, whatever the input's size. The spectrum holds
/// X / 16, which therefore fits a short. Its error is below 0.1% of that bound.
/// </remarks>
internal sealed class CosineSpectrum : Stage
{
    /// <summary>The scale that was applied to the series.</summary>
    public long GainQ16;

    private const long NormalSpread = 500000;
    private const int Seconds = Synchrosqueezer.Columns;
    private const int DegreeCost = 120;
    private const int MeasureCost = 21;
    private const int DealCost = 28;
    private const int GatherCost = 165;

    private readonly Workspace _work;
    private readonly Dft360 _dft;
    private short[] _series;
    private int _samples;
    private Phase _phase;
    private int _index;
    private int _sum;

    // The series' mean, once it is known. Until then the lowest short, above which the mean is found as a mean distance.
    private int _level;
    private int _sequence;
    private int _offset;

    public CosineSpectrum(Workspace work, Dft360 dft)
    {
        _work = work;
        _dft = dft;
    }

    private enum Phase
    {
        Circle,
        Mean,
        Spread,
        Deal,
        Transform,
    }

    /// <summary>N: one less than the samples of the series.</summary>
    public int Intervals => _samples - 1;

    /// <summary>The series has 361 or 721 samples, or is the workspace's.</summary>
    public void Begin(short[] series)
    {
        _series = series;
        _samples = series == _work.Series ? (2 * Seconds) + 1 : series.Length;
        _sequence = 0;
        _level = short.MinValue;
        Array.Clear(_work.Spectrum, 0, _work.Spectrum.Length);
        _dft.Busy = false;
        Start(Phase.Circle);
        Busy = true;
    }

    public override void Step(int budget)
    {
        if (_dft.Busy)
        {
            _dft.Step(budget);
            return;
        }

        switch (_phase)
        {
            case Phase.Circle when _index <= 90:
                for (int to = Pause(_index, 91, budget, DegreeCost); _index < to; _index++)
                {
                    _dft.DrawCircle(_index);
                }

                break;
            case Phase.Circle:
                Start(Phase.Mean);
                break;
            case Phase.Mean or Phase.Spread when _index < _samples:
                SumDistances(budget);
                break;
            case Phase.Mean:
                _level += _sum / _samples;
                Start(Phase.Spread);
                break;
            case Phase.Spread:
                GainQ16 = (NormalSpread << 16) / (_sum + 1);
                Start(Phase.Deal);
                break;
            case Phase.Deal when _index < Seconds:
                Deal(budget);
                break;
            case Phase.Deal:
                BeginTransform();
                break;
            case Phase.Transform:
                Gather(budget);
                break;
        }
    }

    private void Start(Phase phase)
    {
        _phase = phase;
        _index = 0;
        _sum = 0;
    }

    private void SumDistances(int budget)
    {
        short[] series = _series;
        int level = _level;
        int sum = _sum;
        int to = Pause(_index, _samples, budget, MeasureCost);
        for (int n = _index; n < to; n++)
        {
            int distance = series[n] - level;
            sum += distance < 0 ? -distance : distance;
        }

        _sum = sum;
        _index = to;
    }

    private void Deal(int budget)
    {
        short[] series = _series;
        int[] terms = _work.Terms;
        int rate = _samples / Seconds;
        int to = Pause(_index, Seconds, budget, DealCost);
        for (int second = _index; second < to; second++)
        {
            terms[second] = (int)(((series[(second * rate) + _sequence] - _level) * GainQ16) >> 16);
        }

        _index = to;
    }

    // The first sequence holds the two end samples, which count half.
    private void BeginTransform()
    {
        int[] terms = _work.Terms;
        Array.Clear(terms, Seconds, terms.Length - Seconds);
        if (_sequence == 0)
        {
            terms[0] >>= 1;
            terms[Seconds] = (int)(((_series[Intervals] - _level) * GainQ16) >> 17);
        }

        _offset = 0;
        _dft.Begin(0, terms.Length);
        Start(Phase.Transform);
    }

    // Turned by the sequence's delay, F(u) serves term u. Terms 360 − u and 360 + u take it a quarter turn further for each quarter second.
    private void Gather(int budget)
    {
        short[] spectrum = _work.Spectrum;
        long[] circle = _work.Circle;
        int delay = _sequence * 720 / (_samples - 1);

        // At offset 0, the last three results mirror earlier ones.
        int results = _offset == 0 ? 5 : 8;
        int to = Pause(_index, results, budget, GatherCost);
        for (int s = _index; s < to; s++)
        {
            long value = _dft.Sums[s];
            long real = (int)value;
            long imaginary = value >> 32;
            int u = _offset + (Dft360.Spacing * s);
            if (u > 180)
            {
                u = 360 - u;
                imaginary = -imaginary;
            }

            // The turn is u × delay quarter degrees, and is interpolated on the circle to Q13.
            int degrees = (u * delay) >> 2;
            long turn = (circle[degrees] << 2) + ((circle[degrees + 1] - circle[degrees]) * ((u * delay) & 3));
            long cosine = (int)turn;
            long sine = (turn - cosine) >> 32;
            int along = (int)(((real * cosine) - (imaginary * sine) + (1 << 27)) >> 28);
            int mirrored = (delay & 1) == 0 ? along : (int)(((real * sine) + (imaginary * cosine) + (1 << 27)) >> 28);
            mirrored = delay < 2 ? mirrored : -mirrored;
            spectrum[u] += (short)along;
            if (u < 180)
            {
                spectrum[360 - u] += (short)mirrored;
            }

            if (u > 0 && u < Workspace.SpectrumTerms - 360)
            {
                spectrum[360 + u] += (short)((delay & 1) == 0 ? mirrored : -mirrored);
            }
        }

        _index = to;
        if (to == results)
        {
            NextOffset();
        }
    }

    private void NextOffset()
    {
        _index = 0;
        if (_offset < Dft360.LastOffset)
        {
            _offset++;
            _dft.Restart(_offset);
        }
        else
        {
            _sequence++;
            _phase = Phase.Deal;
            Busy = _sequence < _samples / Seconds;
        }
    }
}
