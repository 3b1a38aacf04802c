using System;

namespace Edge.Dsp.Synchrosqueezing;

/// <summary>
/// The synchrosqueezing transform of one 180 s window, with its ridge and the amplitude along it
/// (Wu et al. 2014, appendix B), in integers and in resumable steps. One instance serves all signals in turn.
/// </summary>
/// <remarks>Results cover the inner columns, 10 to 169, and hold from the last <see cref="Step"/> to the next <see cref="Begin"/>.</remarks>
internal sealed class Synchrosqueezer : Stage
{
    /// <summary>A column each second.</summary>
    public const int Columns = Sampling.WindowSeconds;

    /// <summary>Columns at each end that reflection distorts.</summary>
    public const int EdgeColumns = 10;

    /// <summary>The columns that have results.</summary>
    public const int InnerColumns = Columns - (2 * EdgeColumns);

    /// <summary>The first column after those.</summary>
    public const int EndColumn = Columns - EdgeColumns;

    /// <summary>Bins in 1 Hz.</summary>
    public const int BinsPerHz = 256;

    /// <summary>SSTIF by column.</summary>
    public readonly short[] RidgeBins;

    /// <summary>SSTAM by column: the size of the sum of S within 30% of the ridge's frequency, in the series' counts, Q8.</summary>
    public readonly int[] AmplitudesQ8;

    /// <summary>60 × mean SSTIF.</summary>
    public int RateCentiBpm;

    /// <summary>In the coarse mode, Σ|S|² over the ridge's range, inside and outside those 30%. Only their ratio has a meaning.</summary>
    public long PowerOnRidge, PowerOffRidge;

    private const int CoarseStride = 5;

    // A tone shows in the voices from 1 / 1.3 to 1 / 0.7 of its frequency. A column takes those of all its paths.
    private const int KnotsBelow = 3;
    private const int KnotsAbove = 5;

    // Noise keeps paths alive everywhere, and could cost twice as much as breathing. So the columns' cost is reckoned
    // from their knots and bins: the beam narrows while they cost more than usual, and when the allowance
    // would run out, only paths near the best are kept.
    private const int Allowance = 2750000;
    private const int UsualColumnCost = 12000;
    private const int KnotCost = 450;
    private const int BinCost = 90;
    private const int ConfinedColumnCost = 11000;
    private const int ConfinedReach = 15;

    private const int LoopCost = 25;

    private readonly Workspace _work = new();
    private readonly CosineSpectrum _spectrum;
    private readonly SpectrumSurvey _survey;
    private readonly BandPlane _plane;
    private readonly RhythmGuide _guide;
    private readonly ColumnSqueezer _squeezer;
    private readonly RidgeSearch _search;
    private readonly RidgeTrail _trail;
    private byte[] _ceilingBins;
    private SstStage _stage;
    private Phase _phase = Phase.Idle;
    private int _column;
    private int _spent;
    private int _node;
    private long _amplitudeScaleQ16;

    public Synchrosqueezer()
    {
        Dft360 dft = new(_work.Terms, _work.Cells);
        _stage = _spectrum = new CosineSpectrum(_work, dft);
        _survey = new SpectrumSurvey(_work);
        _plane = new BandPlane(_work, dft);
        _guide = new RhythmGuide(_work);
        _squeezer = new ColumnSqueezer(_work);
        _search = new RidgeSearch(_work);
        _trail = new RidgeTrail(_work, _search);
        _stage.Done = true;
        RidgeBins = _work.Spectrum;
        AmplitudesQ8 = _work.Terms;
    }

    private enum Phase
    {
        Spectrum,
        Survey,
        Plane,
        Seed,
        Guide,
        Squeeze,
        Search,
        Trail,
        Trace,
        Idle,
    }

    /// <summary>
    /// Starts a transform, and drops any under way. The series runs from 0 to 180 s inclusive, at 2 or 4 Hz,
    /// with any size and offset. It is only read, and must not change until the transform is done.
    /// </summary>
    public void Begin(short[] series, SstOptions options)
    {
        if (series.Length != (2 * Columns) + 1 && series.Length != (4 * Columns) + 1)
        {
            throw new ArgumentException("A window has 361 or 721 samples.");
        }

        Workspace work = _work;
        work.LowBin = options.LowBin;
        work.HighBin = options.HighBin > options.LowBin ? options.HighBin : options.LowBin;
        work.Stride = options.Coarse ? CoarseStride : 1;
        work.Decimated = options.Decimated;

        // At 2 Hz, band 35 is the last centred below the Nyquist frequency.
        int highest = series.Length < 4 * Columns ? 35 : Workspace.Bands - 2;
        int low = work.BandOfHalfBin[work.LowBin >> 1] - 4;
        int high = work.BandOfHalfBin[work.HighBin >> 1] + 4;
        work.LowBand = low > 1 ? low : 1;
        work.HighBand = high < highest ? high : highest;
        _ceilingBins = options.CeilingBins;
        _spectrum.Begin(series);
        _stage = _spectrum;
        _phase = Phase.Spectrum;
        Busy = true;
    }

    public override void Step(int budget)
    {
        budget -= 2 * LoopCost;
        do
        {
            SstStage stage = _stage;
            if (!stage.Done)
            {
                budget -= stage.Work(budget) + LoopCost;
            }
            else if (_phase != Phase.Idle)
            {
                budget -= Advance();
            }
            else
            {
                Busy = false;
                return;
            }
        }
        while (budget >= SstStage.Slice);
    }

    // Starts the next stage, and returns what that cost.
    private int Advance()
    {
        switch (_phase++)
        {
            case Phase.Spectrum:
                _survey.Begin();
                _stage = _survey;
                return 130;
            case Phase.Survey:
                _plane.Begin(_survey.Bound);
                _stage = _plane;
                return 110;
            case Phase.Plane:
                _search.Reset(_survey.Floor);
                _trail.Reset();
                _guide.Reset();
                _column = _spent = 0;
                return 150;
            case Phase.Seed when _search.Seed():
                _phase = Phase.Seed;
                return 90;
            case Phase.Seed:
                BeginColumn();
                return 280;
            case Phase.Guide:
                BeginSqueezing();
                return 250;
            case Phase.Squeeze:
                if (_ceilingBins != null)
                {
                    int masked = _ceilingBins[_column] + 1;
                    Array.Clear(_work.Cells, masked, Workspace.Bins - masked);
                }

                _search.Begin(_guide, _spent > (_column + 10) * UsualColumnCost);
                _stage = _search;
                return 160;
            case Phase.Search:
                bool confined = _spent + ((Columns - _column) * ConfinedColumnCost / _work.Stride) > Allowance;
                _trail.Begin(_column, _column + _work.Stride >= Columns ? 0 : confined ? ConfinedReach : BinsPerHz);
                _stage = _trail;
                return 200;
            case Phase.Trail when _column + _work.Stride < Columns:
                _column += _work.Stride;
                BeginColumn();
                return 280;
            case Phase.Trail:
                BeginTrace();
                return 130;
            default:
                Trace();
                return 170;
        }
    }

    private void BeginColumn()
    {
        if (_work.Stride == 1 && _column % RhythmGuide.Period == 0)
        {
            _guide.Begin(_column);
            _stage = _guide;
            _phase = Phase.Guide;
        }
        else
        {
            BeginSqueezing();
        }
    }

    private void BeginSqueezing()
    {
        // The coarse mode takes every knot, as it measures the power of the whole range.
        int beyond = _work.Stride > 1 ? Workspace.Bands : 0;
        int low = _search.Paths[RidgeSearch.Bins];
        int high = _search.Paths[RidgeSearch.Bins + _search.Count - 1];
        _squeezer.Begin(_column, _work.BandOfHalfBin[low >> 1] - KnotsBelow - beyond, _work.BandOfHalfBin[high >> 1] + KnotsAbove + beyond);
        _spent += (_squeezer.Knots * KnotCost) + ((high - low) * BinCost);
        _stage = _squeezer;
        _phase = Phase.Squeeze;
    }

    // Undoes every scale on the way: the series' gain, the spectrum's 2 / N and 1 / 16, the survey's bound and the squeezer's gain.
    private void BeginTrace()
    {
        long perCount = ((long)_survey.Bound << 30) / ((long)ColumnSqueezer.Gain * _spectrum.Intervals);
        _amplitudeScaleQ16 = (perCount << 16) / _spectrum.GainQ16;
        _node = _trail.LastColumnAt;
        _column = Columns - 1;
        PowerOnRidge = RateCentiBpm = 0;
    }

    // Follows the trail back by one second. In the coarse mode a node stands for five.
    private void Trace()
    {
        short[] plane = _work.Plane;
        int link = plane[_node];
        int column = _column--;
        bool computed = column % _work.Stride == 0;
        if (column < EndColumn)
        {
            RateCentiBpm += RidgeBins[column] = (short)((link & 0xFF) + 1);
            AmplitudesQ8[column] = (int)((plane[_node + 1] * _amplitudeScaleQ16) >> 16);
            PowerOnRidge += computed && _work.Stride > 1 ? (plane[_node + 2] << 16) | (plane[_node + 3] & 0xFFFF) : 0;
        }

        _node -= computed ? (link >> 8) * _trail.NodeSize : 0;
        if (column > EdgeColumns)
        {
            _phase = Phase.Trace;
        }
        else
        {
            RateCentiBpm = ((RateCentiBpm * 6000) + (InnerColumns * BinsPerHz / 2)) / (InnerColumns * BinsPerHz);
            PowerOffRidge = _trail.Power - PowerOnRidge;
        }
    }
}
