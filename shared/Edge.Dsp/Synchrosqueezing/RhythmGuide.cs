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
    private int _lastBand;
    private long _best;

    // The power of the band before, and of the two before.
    private long _one, _two;

    public RhythmGuide(Workspace work) => _work = work;

    /// <summary>Forgets the last window.</summary>
    public void Reset() => _lastBand = -1;

    /// <summary>Starts a look ahead of a column.</summary>
    public void Begin(int column)
    {
        _band = _work.LowBand;
        _bestBand = _band;
        _at = (IntMath.Min(column + ColumnsAhead, Synchrosqueezer.Columns) * Workspace.PlaneBands) - _band;
        _best = 0;
        _one = 0;
        _two = 0;
        Busy = true;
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

    // The tilt settles near ties downwards, so a rhythm may lie as high as the next band.
    private void Conclude()
    {
        int last = _lastBand < 0 ? _bestBand : _lastBand;
        LowBin = _work.CentresQ6[IntMath.Min(_bestBand, last)] >> 6;
        HighBin = _work.CentresQ6[IntMath.Max(_bestBand, last) + 1] >> 6;
        _lastBand = _bestBand;
        int bin = _work.CentresQ6[_bestBand] >> 6;
        int look = (_at + _work.LowBand) / Workspace.PlaneBands / Period;
        _work.Strays[Workspace.StraysAt + look] = (short)(bin < _work.FreeLowBin || bin > _work.FreeHighBin ? bin : 0);
        Busy = false;
    }
}
