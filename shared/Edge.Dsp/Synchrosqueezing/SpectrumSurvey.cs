using System;
using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Synchrosqueezing;

/// <summary>Reads from the spectrum what must be known before the first column: the scale, the ridge's floor, and which bands to keep.</summary>
/// <remarks>Terms are below 2^15 and their squares sum to below 2^38, so all sums fit with room to spare.</remarks>
internal sealed class SpectrumSurvey : Stage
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

    private const int TermCost = 30;

    private readonly Workspace _work;
    private int _band;
    private int _term;

    // Σ|X| and ΣX² from the band's centre to the next one's.
    private int _sum;
    private long _energy;
    private Phase _phase;
    private int _bestScore;
    private int _bestBand;
    private int _topBand;

    public SpectrumSurvey(Workspace work) => _work = work;

    private enum Phase
    {
        Measure,
        CloseSpace,
        Score,
        PlacePlane,
    }

    public void Begin()
    {
        int[] energies = _work.Energies;
        Array.Clear(energies, 0, energies.Length);
        _band = _work.LowBand - 1;
        _term = _work.TermAbove(_band);
        Bound = 1;
        Floor = 0;
        _energy = 0;
        _sum = 0;
        _bestScore = int.MinValue;
        _bestBand = _work.LowBand;
        _phase = Phase.Measure;
        Busy = true;
    }

    public override void Step(int budget)
    {
        switch (_phase)
        {
            case Phase.Measure:
                Measure(budget);
                break;
            case Phase.CloseSpace:
                CloseSpace();
                break;
            case Phase.Score:
                Score();
                break;
            case Phase.PlacePlane:
                Floor = ((Floor * FloorPerLevel) << 15) / Bound;
                PlacePlane(_work);
                Busy = false;
                break;
        }
    }

    private void Measure(int budget)
    {
        short[] spectrum = _work.Spectrum;
        int end = _work.TermAbove(_band + 1);
        int to = Pause(_term, end, budget, TermCost);
        for (int m = _term; m < to; m++)
        {
            int term = spectrum[m];
            _sum += term < 0 ? -term : term;
            _energy += term * term;
        }

        _term = to;
        if (to == end)
        {
            _phase = Phase.CloseSpace;
        }
    }

    private void CloseSpace()
    {
        long gainQ12 = _work.GainQ12(_band + 1);
        Bound += (int)((_sum * gainQ12) >> 12);
        _work.Energies[_band + 2] = (int)((((_energy * gainQ12) >> 12) * gainQ12) >> 22);
        _energy = 0;
        _sum = 0;
        _band++;
        _phase = Phase.Measure;
        if (_band > _work.HighBand)
        {
            _band = _work.BandAt(_work.LowBin) + 1;
            _phase = Phase.Score;
        }
    }

    // A voice's power is close to that of the four spaces around its centre.
    private void Score()
    {
        int[] energies = _work.Energies;
        long energy = 1L + energies[_band] + energies[_band + 1] + energies[_band + 2] + energies[_band + 3];
        Floor += IntMath.Sqrt(energy << 10);
        int score = IntMath.Log2Q16(energy) - (_band * TiltQ16);
        if (score + HalfStrengthQ16 > _bestScore)
        {
            _topBand = _band;
        }

        if (score > _bestScore)
        {
            _bestScore = score;
            _bestBand = _band;
        }

        _band++;
        _phase = _band > _work.BandAt(_work.HighBin) ? Phase.PlacePlane : Phase.Score;
    }

    private void PlacePlane(Workspace work)
    {
        int wantedHigh = IntMath.Max(_topBand + BandsOfRhythm, _bestBand + BandsBesideRhythm);
        int wantedLow = IntMath.Min(wantedHigh - Workspace.PlaneBands + 1, _bestBand - BandsBesideRhythm);
        int highestLow = work.HighBand - Workspace.PlaneBands + 1;
        work.LowBand = IntMath.Max(IntMath.Min(wantedLow, highestLow), work.LowBand);
        work.HighBand = IntMath.Min(work.LowBand + Workspace.PlaneBands - 1, work.HighBand);
    }
}
