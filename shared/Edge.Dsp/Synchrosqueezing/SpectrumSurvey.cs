using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Synchrosqueezing;

/// <summary>Reads from the spectrum what must be known before the first column: the scale, the ridge's floor, and which bands to keep.</summary>
/// <remarks>Terms are below 2^15 and their squares sum to below 2^38, so all sums fit with room to spare.</remarks>
internal sealed class SpectrumSurvey : SstStage
{
    /// <summary>Σ|X|, with the droop undone, and at least 1. No band or voice can exceed it. Later stages scale it to 2^15.</summary>
    public int Bound;

    /// <summary>An estimate of 1% of the mean column sum of |S|, in the unit of S.</summary>
    public long Floor;

    // The plane reaches 1.4 octaves above the strongest rhythm, and as far below it as there is room.
    // It moves up to hold a second rhythm of at least half that strength, but keeps those 1.4 octaves below the first.
    private const int BandsBesideRhythm = 11;
    private const int BandsOfRhythm = 7;
    private const int HalfStrengthQ16 = 2 << 16;

    // The strongest rhythm is judged on amplitude / f^0.4, because the ridge prefers a fundamental
    // to a harmonic of the same size. This is that slope in log2 of power, Q16, for each band.
    private const int TiltQ16 = 6554;

    // A knot adds 16 × 512 × its amplitude to a column's sum. Over real flow, the mean amplitude is 0.84 of the level found here.
    private const int FloorPerLevel = 16 * 512 * 84 / 10000;

    private const int CallCost = 150;
    private const int TermCost = 30;

    private readonly Workspace _work;
    private int _band;
    private int _term;
    private int _sum;
    private long _energy;
    private bool _judging;
    private int _bestScore;
    private int _bestBand;
    private int _topBand;

    public SpectrumSurvey(Workspace work) => _work = work;

    public void Begin()
    {
        _band = _work.LowBand - 1;
        _term = _work.TermAbove(_band);
        Bound = 1;
        Floor = _energy = _sum = 0;
        _bestScore = int.MinValue;
        _bestBand = _work.LowBand;
        _judging = Done = false;
        System.Array.Clear(_work.Terms, 0, _work.Terms.Length);
    }

    /// <inheritdoc/>
    public override int Work(int budget) => _judging ? Judge() : Measure(budget);

    // Leaves in Terms[band + 2] the energy, over 2^10, from this band's centre to the next.
    private int Measure(int budget)
    {
        short[] spectrum = _work.Spectrum;
        int from = _term;
        int end = _work.TermAbove(_band + 1);
        if (from == end)
        {
            long gain = _work.GainQ12(_band + 1);
            Bound += (int)((_sum * gain) >> 12);
            _work.Terms[_band + 2] = (int)((((_energy * gain) >> 12) * gain) >> 22);
            _energy = _sum = 0;
            if (++_band > _work.HighBand)
            {
                _band = _work.BandOfHalfBin[_work.LowBin >> 1] + 1;
                _judging = true;
            }

            return 220;
        }

        int to = _term = Pause(from, end, (budget - CallCost) / TermCost);
        int sum = _sum;
        long energy = _energy;
        for (int m = from; m < to; m++)
        {
            int term = spectrum[m];
            sum += term < 0 ? -term : term;
            energy += term * term;
        }

        _sum = sum;
        _energy = energy;
        return CallCost + ((to - from) * TermCost);
    }

    // A voice's power is close to that of the four spaces around its centre. Each band takes two slices.
    private int Judge()
    {
        Workspace work = _work;
        int[] energies = work.Terms;
        int band = _band;
        if (_energy == 0)
        {
            _energy = 1L + energies[band] + energies[band + 1] + energies[band + 2] + energies[band + 3];
            Floor += IntMath.Sqrt(_energy << 10);
            return Slice;
        }

        int score = IntMath.Log2Q16(_energy) - (band * TiltQ16);
        _energy = 0;
        _topBand = score + HalfStrengthQ16 > _bestScore ? band : _topBand;
        if (score > _bestScore)
        {
            _bestScore = score;
            _bestBand = band;
        }

        if (++_band > work.BandOfHalfBin[work.HighBin >> 1])
        {
            Floor = ((Floor * FloorPerLevel) << 15) / Bound;
            int high = _topBand + BandsOfRhythm > _bestBand + BandsBesideRhythm ? _topBand + BandsOfRhythm : _bestBand + BandsBesideRhythm;
            int low = high - Workspace.PlaneBands + 1;
            low = low < _bestBand - BandsBesideRhythm ? low : _bestBand - BandsBesideRhythm;
            int highestLow = work.HighBand - Workspace.PlaneBands + 1;
            low = low < highestLow ? low : highestLow;
            work.LowBand = low > work.LowBand ? low : work.LowBand;
            work.HighBand = work.LowBand < highestLow ? work.LowBand + Workspace.PlaneBands - 1 : work.HighBand;
            Done = true;
        }

        return Slice;
    }
}
