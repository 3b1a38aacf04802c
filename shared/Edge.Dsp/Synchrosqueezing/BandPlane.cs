using System;

namespace Edge.Dsp.Synchrosqueezing;

/// <summary>
/// Splits the spectrum into overlapping triangular bands, which add up to the whole, and fills the
/// plane with each band's complex signal at each column. Every voice is a weighted sum of seven bands.
/// </summary>
/// <remarks>
/// Each band has its own scale, chosen so that the sum of its terms' sizes is at most 127 counts: it
/// cannot overflow its byte, and its rounding error is about 1% of its usual size. The low byte is the
/// real part + 128, the high byte the imaginary part. Half of the columns hold the conjugate, as that
/// is what the transform gives there; no frequency or amplitude depends on it.
/// </remarks>
internal sealed class BandPlane : SstStage
{
    // A band below 1/1000 of the survey's bound is left out.
    private const int Negligible = 32;
    private const long Bias = (128L << 22) + (1L << 21) + (1L << 53);
    private const int StoreCost = 265;

    private readonly Workspace _work;
    private readonly Dft360 _dft;
    private Part _part;
    private int _bound;
    private int _band;
    private int _first;
    private int _end;
    private int _term;
    private int _offset;

    // The sum of the weighted terms' sizes, and then the factor that scales them, Q30.
    private long _size;

    public BandPlane(Workspace work, Dft360 dft)
    {
        _work = work;
        _dft = dft;
    }

    private enum Part
    {
        Transform,
        Next,
        Weigh,
        Scale,
    }

    public void Begin(int bound)
    {
        _bound = bound;
        _band = _work.LowBand - 1;
        _part = Part.Next;
        Array.Clear(_work.Scales, 0, _work.Scales.Length);
        Done = false;
    }

    /// <inheritdoc/>
    public override int Work(int budget)
    {
        if (_part != Part.Transform)
        {
            return _part == Part.Next ? Next() : _part == Part.Weigh ? Weigh(budget) : Scale(budget);
        }

        Dft360 dft = _dft;
        int cost = 35;
        if (!dft.Done)
        {
            cost += dft.Work(budget - cost);
            if (!dft.Done || cost + StoreCost > budget)
            {
                return cost;
            }
        }

        // The last four results lie past 180 s, and so are the mirror images of columns before it.
        const int Row = Workspace.PlaneBands;
        const int Step = Dft360.Spacing * Row;
        short[] plane = _work.Plane;
        long[] sums = dft.Sums;
        int at = _band - _work.LowBand + (_offset * Row);
        int mirrored = at + ((Synchrosqueezer.Columns - (2 * _offset)) * Row);
        long v;
        plane[at] = (short)(((int)(v = sums[0] + Bias) >> 22) | ((int)(v >> 54) << 8));
        plane[at + Step] = (short)(((int)(v = sums[1] + Bias) >> 22) | ((int)(v >> 54) << 8));
        plane[at + (2 * Step)] = (short)(((int)(v = sums[2] + Bias) >> 22) | ((int)(v >> 54) << 8));
        plane[at + (3 * Step)] = (short)(((int)(v = sums[3] + Bias) >> 22) | ((int)(v >> 54) << 8));
        plane[mirrored] = (short)(((int)(v = sums[4] + Bias) >> 22) | ((int)(v >> 54) << 8));
        plane[mirrored - Step] = (short)(((int)(v = sums[5] + Bias) >> 22) | ((int)(v >> 54) << 8));
        plane[mirrored - (2 * Step)] = (short)(((int)(v = sums[6] + Bias) >> 22) | ((int)(v >> 54) << 8));
        plane[mirrored - (3 * Step)] = (short)(((int)(v = sums[7] + Bias) >> 22) | ((int)(v >> 54) << 8));
        if ((_offset += _work.Stride) > Dft360.LastOffset)
        {
            _part = Part.Next;
        }
        else
        {
            dft.Restart(_offset);
        }

        return cost + StoreCost;
    }

    private int Next()
    {
        if (++_band > _work.HighBand)
        {
            Done = true;
            return 50;
        }

        _term = _work.TermAbove(_band - 1);
        _first = _term & ~7;
        _end = _work.TermAbove(_band + 1);
        _size = 0;
        _part = Part.Weigh;
        Array.Clear(_work.Terms, 0, _work.Terms.Length);
        return 160;
    }

    private int Weigh(int budget)
    {
        const int CallCost = 230;
        const int TermCost = 55;
        short[] spectrum = _work.Spectrum;
        int[] terms = _work.Terms;

        // Frequencies here are in 1/2048 of a term.
        int below = 45 * _work.CentresQ6[_band - 1];
        int centre = 45 * _work.CentresQ6[_band];
        int above = 45 * _work.CentresQ6[_band + 1];
        int first = _first;
        long size = _size;
        int from = _term;
        int to = _term = Pause(from, _end, (budget - CallCost) / TermCost);
        for (int m = from; m < to; m++)
        {
            int at = m << 11;
            int term = spectrum[m] * (at < centre ? ((at - below) << 12) / (centre - below) : ((above - at) << 12) / (above - centre));
            terms[m - first] = term;
            size += term < 0 ? -term : term;
        }

        _size = size;
        if (to == _end)
        {
            long gain = _work.GainQ12(_band);
            int peak = (int)(((size * gain) >> 9) / _bound);
            int scale = (peak / 127) + 1;
            _work.Scales[_band] = (short)(peak < Negligible ? 0 : scale);
            _size = (gain << 32) / ((long)_bound * scale);
            _term = 0;
            _part = peak < Negligible ? Part.Next : Part.Scale;
        }

        return CallCost + ((to - from) * TermCost);
    }

    // Brings the terms to counts of the band's byte, Q11.
    private int Scale(int budget)
    {
        const int CallCost = 140;
        const int TermCost = 20;
        int[] terms = _work.Terms;
        long factor = _size;
        int count = _end - _first;
        int from = _term;
        int to = _term = Pause(from, count, (budget - CallCost) / TermCost);
        for (int i = from; i < to; i++)
        {
            terms[i] = (int)((terms[i] * factor) >> 30);
        }

        if (to == count)
        {
            _offset = 0;
            _dft.Begin(_first, count);
            _part = Part.Transform;
        }

        return CallCost + ((to - from) * TermCost);
    }
}
