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
internal sealed class CosineSpectrum : SstStage
{
    /// <summary>The scale that was applied to the series.</summary>
    public long GainQ16;

    private const long NormalSpread = 500000;
    private const int CallCost = 90;

    private readonly Workspace _work;
    private readonly Dft360 _dft;
    private short[] _series;
    private Part _part;
    private int _index;
    private int _sum;
    private int _mean;
    private int _sequence;
    private int _offset;

    public CosineSpectrum(Workspace work, Dft360 dft)
    {
        _work = work;
        _dft = dft;
    }

    private enum Part
    {
        Circle,
        Mean,
        Spread,
        Deal,
        Transform,
    }

    /// <summary>N: one less than the samples of the series.</summary>
    public int Intervals => _series.Length - 1;

    /// <summary>The series has 361 or 721 samples.</summary>
    public void Begin(short[] series)
    {
        _series = series;
        _sequence = 0;
        Array.Clear(_work.Spectrum, 0, _work.Spectrum.Length);
        Start(Part.Circle);
        Done = false;
    }

    /// <inheritdoc/>
    public override int Work(int budget)
    {
        switch (_part)
        {
            case Part.Circle:
                _dft.DrawCircle(_index);
                if (++_index > 90)
                {
                    Start(Part.Mean);
                }

                return 165;
            case Part.Mean:
            case Part.Spread:
                return Measure(budget);
            case Part.Deal:
                return Deal(budget);
            case Part.Transform when !_dft.Done:
                return _dft.Work(budget - 30) + 30;
            default:
                return Gather(budget);
        }
    }

    private void Start(Part part)
    {
        _part = part;
        _index = 0;
        _sum = 0;
    }

    private int Measure(int budget)
    {
        const int SampleCost = 24;
        short[] series = _series;
        bool spread = _part == Part.Spread;
        int mean = spread ? _mean : short.MinValue;
        int sum = _sum;
        int from = _index;
        int to = _index = Pause(from, series.Length, (budget - CallCost - 50) / SampleCost);
        for (int n = from; n < to; n++)
        {
            int distance = series[n] - mean;
            sum += distance < 0 ? -distance : distance;
        }

        _sum = sum;
        if (to == series.Length)
        {
            // The mean is found as the mean distance above the lowest short.
            _mean = spread ? mean : mean + (sum / to);
            GainQ16 = (NormalSpread << 16) / (sum + 1);
            Start(spread ? Part.Deal : Part.Spread);
        }

        return CallCost + 50 + ((to - from) * SampleCost);
    }

    private int Deal(int budget)
    {
        const int SampleCost = 26;
        const int Seconds = Synchrosqueezer.Columns;
        short[] series = _series;
        int[] terms = _work.Terms;
        int rate = series.Length / Seconds;
        int sequence = _sequence;
        int mean = _mean;
        long gain = GainQ16;
        int from = _index;
        int to = _index = Pause(from, Seconds, (budget - CallCost - 130) / SampleCost);
        for (int second = from; second < to; second++)
        {
            terms[second] = (int)(((series[(second * rate) + sequence] - mean) * gain) >> 16);
        }

        if (to == Seconds)
        {
            Array.Clear(terms, Seconds, terms.Length - Seconds);
            if (sequence == 0)
            {
                terms[0] >>= 1;
                terms[Seconds] = (int)(((series[Seconds * rate] - mean) * gain) >> 17);
            }

            _offset = 0;
            _dft.Begin(0, terms.Length);
            Start(Part.Transform);
        }

        return CallCost + 130 + ((to - from) * SampleCost);
    }

    // Turned by the sequence's delay, F(u) serves term u. Terms 360 − u and 360 + u take it a quarter turn further for each quarter second.
    private int Gather(int budget)
    {
        const int ResultCost = 165;
        short[] spectrum = _work.Spectrum;
        long[] circle = _work.Cells;
        int delay = _sequence * 720 / (_series.Length - 1);
        int offset = _offset;
        int end = offset == 0 ? 5 : 8;
        int from = _index;
        int to = _index = Pause(from, end, (budget - CallCost - 70) / ResultCost);
        for (int s = from; s < to; s++)
        {
            long value = _dft.Sums[s];
            long real = (int)value;
            long imaginary = value >> 32;
            int u = offset + (Dft360.Spacing * s);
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

        if (to == end)
        {
            NextOffset();
        }

        return CallCost + 70 + ((to - from) * ResultCost);
    }

    private void NextOffset()
    {
        _index = 0;
        if (_offset < Dft360.LastOffset)
        {
            _dft.Restart(++_offset);
        }
        else
        {
            _part = Part.Deal;
            Done = ++_sequence == _series.Length / Synchrosqueezer.Columns;
        }
    }
}
