using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Synchrosqueezing;

/// <summary>
/// Looks ahead in the plane for the strongest rhythm. When the rate jumps, the path that crosses to the
/// new rate is far behind for a while, and a beam alone would drop it and ride the new rhythm's harmonic.
/// So the search spares every path between the best one and this guide.
/// </summary>
/// <remarks>A band's power is below 2^32, and the tilt raises it by less than 2^5.</remarks>
internal sealed class RhythmGuide : Stage
{
    /// <summary>Columns from one look to the next.</summary>
    public const int Period = 5;

    /// <summary>How far ahead it looks.</summary>
    public const int ColumnsAhead = 12;

    /// <summary>The span of the rhythms found in the last two looks.</summary>
    public int LowBin, HighBin;

    private const int BandCost = 66;

    private readonly Workspace _work;
    private int _at;
    private int _band;
    private int _bestBand;
    private int _column;
    private int _slowSeconds;
    private long _best;

    // The power of the band before, and of the two before.
    private long _one, _two;

    public RhythmGuide(Workspace work) => _work = work;

    /// <summary>Starts on all the looks, once the plane is full. Where the strongest rhythm is seldom slow, they lift the toll on slow ridges.</summary>
    public void Begin()
    {
        _slowSeconds = 0;
        BeginLook(0);
    }

    /// <summary>Sets the span for a column. The tilt settles near ties downwards, so a rhythm may lie as high as the next band.</summary>
    public void LookFrom(int column)
    {
        int at = Workspace.LooksAt + (column / Period);
        int band = _work.Looks[at];
        int last = column == 0 ? band : _work.Looks[at - 1];
        LowBin = _work.CentresQ6[IntMath.Min(band, last)] >> 6;
        HighBin = _work.CentresQ6[IntMath.Max(band, last) + 1] >> 6;
    }

    public override void Step(int budget)
    {
        Workspace work = _work;
        if (_band > work.HighBand)
        {
            Conclude();
            return;
        }

        long best = _best, one = _one, two = _two;
        int to = Pause(_band, work.HighBand + 1, budget, BandCost);
        for (int band = _band; band < to; band++)
        {
            int stored = work.Plane[_at + band];
            int real = (stored & 0xFF) - 128;
            long scale = work.Scales[band];
            long power = scale * scale * ((real * real) + ((stored >> 8) * (stored >> 8)));

            // A rhythm spreads over three bands. One an octave higher must be 1.6 times as large, as the ridge prefers a fundamental.
            best += best >> 3;
            if (two + power > best)
            {
                best = two + power;
                _bestBand = band - 1;
            }

            two = one + power;
            one = power;
        }

        _best = best;
        _one = one;
        _two = two;
        _band = to;
    }

    private void BeginLook(int column)
    {
        _column = column;
        _band = _work.LowBand;
        _bestBand = _band;
        _at = (IntMath.Min(column + ColumnsAhead, Synchrosqueezer.Columns) * Workspace.PlaneBands) - _band;
        _best = 0;
        _one = 0;
        _two = 0;
        Busy = true;
    }

    private void Conclude()
    {
        _work.Looks[Workspace.LooksAt + (_column / Period)] = (short)_bestBand;
        _slowSeconds += _work.CentresQ6[_bestBand] >> 6 < _work.FreeLowBin ? Period : 0;
        if (_column + Period < Synchrosqueezer.Columns)
        {
            BeginLook(_column + Period);
            return;
        }

        _work.FreeLowBin = _slowSeconds < RidgeRules.TolledSlowSeconds ? 0 : _work.FreeLowBin;
        Busy = false;
    }
}
