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
internal sealed class BandPlane : Stage
{
    // A band below 1/1000 of the survey's bound is left out.
    private const int Negligible = 32;

    // Adds 128 to the real part, and half a count to both, of a packed result in Q22.
    private const long Bias = (128L << 22) + (1L << 21) + (1L << 53);
    private const int WeighCost = 51;
    private const int ScaleCost = 20;

    private readonly Workspace _work;
    private readonly Dft360 _dft;
    private Phase _phase;
    private int _bound;
    private int _band;
    private int _first;
    private int _end;
    private int _term;
    private int _offset;

    // The sum of the weighted terms' sizes.
    private long _size;
    private long _factorQ30;

    public BandPlane(Workspace work, Dft360 dft)
    {
        _work = work;
        _dft = dft;
    }

    private enum Phase
    {
        Next,
        Weigh,
        Size,
        Scale,
        Transform,
    }

    public void Begin(int bound)
    {
        _bound = bound;
        _band = _work.LowBand - 1;
        _phase = Phase.Next;
        Array.Clear(_work.Scales, 0, _work.Scales.Length);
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
            case Phase.Next:
                BeginNextBand();
                break;
            case Phase.Weigh:
                Weigh(budget);
                break;
            case Phase.Size:
                ChooseScale();
                break;
            case Phase.Scale:
                Scale(budget);
                break;
            case Phase.Transform:
                Store();
                break;
        }
    }

    private void BeginNextBand()
    {
        _band++;
        if (_band > _work.HighBand)
        {
            Busy = false;
            return;
        }

        _term = _work.TermAbove(_band - 1);
        _first = _term & ~7;
        _end = _work.TermAbove(_band + 1);
        _size = 0;
        _phase = Phase.Weigh;
        Array.Clear(_work.Terms, 0, _work.Terms.Length);
    }

    private void Weigh(int budget)
    {
        short[] spectrum = _work.Spectrum;
        int[] terms = _work.Terms;

        // Frequencies here are in 1/2048 of a term.
        int below = 45 * _work.CentresQ6[_band - 1];
        int centre = 45 * _work.CentresQ6[_band];
        int above = 45 * _work.CentresQ6[_band + 1];
        int to = Pause(_term, _end, budget, WeighCost);
        for (int m = _term; m < to; m++)
        {
            int at = m << 11;
            int weightQ12 = at < centre ? ((at - below) << 12) / (centre - below) : ((above - at) << 12) / (above - centre);
            int term = spectrum[m] * weightQ12;
            terms[m - _first] = term;
            _size += term < 0 ? -term : term;
        }

        _term = to;
        if (to == _end)
        {
            _phase = Phase.Size;
        }
    }

    private void ChooseScale()
    {
        long gainQ12 = _work.GainQ12(_band);
        int peak = (int)(((_size * gainQ12) >> 9) / _bound);
        if (peak < Negligible)
        {
            _phase = Phase.Next;
            return;
        }

        int scale = (peak / sbyte.MaxValue) + 1;
        _work.Scales[_band] = (short)scale;
        _factorQ30 = (gainQ12 << 32) / ((long)_bound * scale);
        _term = _first;
        _phase = Phase.Scale;
    }

    // Brings the terms to counts of the band's byte, Q11.
    private void Scale(int budget)
    {
        int[] terms = _work.Terms;
        int from = _term - _first;
        _term = Pause(_term, _end, budget, ScaleCost);
        int to = _term - _first;
        for (int i = from; i < to; i++)
        {
            terms[i] = (int)((terms[i] * _factorQ30) >> 30);
        }

        if (_term == _end)
        {
            _offset = 0;
            _dft.Begin(_first, _end - _first);
            _phase = Phase.Transform;
        }
    }

    // Writes the transform's eight results. The last four lie past 180 s, and so are the mirror images of columns before it.
    private void Store()
    {
        const int Spacing = Dft360.Spacing * Workspace.PlaneBands;
        short[] plane = _work.Plane;
        long[] sums = _dft.Sums;
        int at = _band - _work.LowBand + (_offset * Workspace.PlaneBands);
        int mirrored = at + ((Synchrosqueezer.Columns - (2 * _offset)) * Workspace.PlaneBands);
        for (int s = 0; s < 4; s++, at += Spacing)
        {
            long sum = sums[s] + Bias;
            plane[at] = (short)(((int)sum >> 22) | ((int)(sum >> 54) << 8));
        }

        for (int s = 4; s < 8; s++, mirrored -= Spacing)
        {
            long sum = sums[s] + Bias;
            plane[mirrored] = (short)(((int)sum >> 22) | ((int)(sum >> 54) << 8));
        }

        _offset += _work.Stride;
        if (_offset > Dft360.LastOffset)
        {
            BeginNextBand();
        }
        else
        {
            _dft.Restart(_offset);
        }
    }
}
