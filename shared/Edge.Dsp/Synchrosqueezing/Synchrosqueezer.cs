using System;
using Edge.Dsp.FixedPoint;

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

    private const int CoarseStride = 5;

    // A tone shows in the voices from 1 / 1.3 to 1 / 0.7 of its frequency. A column takes those of all its paths.
    private const int KnotsBelow = 3;
    private const int KnotsAbove = 5;

    // The bands beyond each end of the ridge's range that bear on it. At 2 Hz, band 35 is the last centred below the Nyquist frequency.
    private const int MarginBands = 4;
    private const int HighestBandAt2Hz = 35;

    // Noise keeps paths alive everywhere, and could cost twice as much as breathing. So each column counts as an effort, by its
    // knots and bins: the beam narrows while the effort is above the usual, and when the allowance would run out, only
    // paths near the best are kept. These numbers decide which paths survive, and so results: they do not follow the meter.
    private const int AllowedEffort = 2750000;
    private const int UsualColumnEffort = 12000;
    private const int HeadStartColumns = 10;
    private const int KnotEffort = 450;
    private const int BinEffort = 90;
    private const int ConfinedColumnEffort = 11000;
    private const int ConfinedReachBins = 15;

    private readonly Workspace _work = new();
    private readonly CosineSpectrum _spectrum;
    private readonly SpectrumSurvey _survey;
    private readonly BandPlane _plane;
    private readonly RhythmGuide _guide;
    private readonly ColumnSqueezer _squeezer;
    private readonly RidgeSearch _search;
    private readonly RidgeTrail _trail;
    private readonly RidgeTrace _trace;
    private byte[] _ceilingBins;
    private Stage _stage;
    private int _column;
    private int _effort;
    private Phase _phase;

    public Synchrosqueezer()
    {
        Dft360 dft = new(_work.Terms, _work.Circle);
        _spectrum = new CosineSpectrum(_work, dft);
        _survey = new SpectrumSurvey(_work);
        _plane = new BandPlane(_work, dft);
        _guide = new RhythmGuide(_work);
        _squeezer = new ColumnSqueezer(_work);
        _search = new RidgeSearch(_work);
        _trail = new RidgeTrail(_work, _search);
        _trace = new RidgeTrace(_work);
    }

    // Squeeze to Trail are taken for each column.
    private enum Phase
    {
        Spectrum,
        Survey,
        Plane,
        Guide,
        Seed,
        Squeeze,
        Search,
        Trail,
        Trace,
    }

    /// <summary>Memory that is free between transforms. Its first 361 samples may be the next one's series, which that overwrites.</summary>
    public short[] Series => _work.Series;

    /// <summary>SSTIF by column.</summary>
    public short[] RidgeBins => _work.RidgeBins;

    /// <summary>SSTAM by column: the size of the sum of S within 30% of the ridge's frequency, in the series' counts, Q8.</summary>
    public int[] AmplitudesQ8 => _work.AmplitudesQ8;

    /// <summary>For the stages that go on from the ridge.</summary>
    public Workspace Work => _work;

    /// <summary>60 × mean SSTIF.</summary>
    public int RateCentiBpm => MeanRateCentiBpm(_trace.BinSum, InnerColumns);

    /// <summary>In the coarse mode, Σ|S|² inside those 30%. Only its ratio to <see cref="PowerOffRidge"/> has a meaning.</summary>
    public long PowerOnRidge => _trace.Power;

    /// <summary>The same over the rest of the ridge's range.</summary>
    public long PowerOffRidge => _trail.Power - _trace.Power;

    /// <summary>The mean rate of columns whose bins have this sum.</summary>
    public static int MeanRateCentiBpm(int binSum, int columns) => (int)IntMath.DivideRounded(binSum * 6000, columns * BinsPerHz);

    /// <summary>
    /// Starts a transform, and drops any under way. The series runs from 0 to 180 s inclusive, at 2 or 4 Hz,
    /// with any size and offset. It is only read, and must not change until the transform is done.
    /// </summary>
    public void Begin(short[] series, SstOptions options)
    {
        if (series != _work.Series && series.Length != (2 * Columns) + 1 && series.Length != (4 * Columns) + 1)
        {
            throw new ArgumentException("A window has 361 or 721 samples.");
        }

        Workspace work = _work;
        work.LowBin = options.LowBin;
        work.HighBin = IntMath.Max(options.HighBin, options.LowBin);
        int countedQ4 = options.Coarse ? 0 : IntMath.Max(options.CountedCentiBpm, 0) * (16 * BinsPerHz) / 6000;
        work.FreeLowBin = (countedQ4 * RidgeRules.FreeLowPercent / 1600) + 1;
        work.FreeHighBin = countedQ4 == 0 ? BinsPerHz : countedQ4 * RidgeRules.FreeHighPercent / 1600;
        work.Stride = options.Coarse ? CoarseStride : 1;
        work.Decimated = options.Decimated;
        _ceilingBins = options.CeilingBins;
        _spectrum.Begin(series);
        Enter(Phase.Spectrum, _spectrum);
        Busy = true;
    }

    public override void Step(int budget)
    {
        if (_stage.Busy)
        {
            _stage.Step(budget);
        }
        else
        {
            BeginNextStage();
        }
    }

    private void Enter(Phase phase, Stage stage)
    {
        _phase = phase;
        _stage = stage;
    }

    private void BeginNextStage()
    {
        switch (_phase)
        {
            case Phase.Spectrum:
                BeginSurvey();
                break;
            case Phase.Survey:
                _plane.Begin(_survey.Bound);
                Enter(Phase.Plane, _plane);
                break;
            case Phase.Plane when _work.Stride == 1:
                _guide.Begin();
                Enter(Phase.Guide, _guide);
                break;
            case Phase.Plane or Phase.Guide:
                BeginRidge();
                break;
            case Phase.Seed:
                BeginColumn(0);
                break;
            case Phase.Squeeze:
                BeginSearch();
                break;
            case Phase.Search:
                _trail.BeginColumn(_column, KeptReachBins());
                Enter(Phase.Trail, _trail);
                break;
            case Phase.Trail when _column + _work.Stride < Columns:
                BeginColumn(_column + _work.Stride);
                break;
            case Phase.Trail:
                _work.AmplitudeScaleQ16 = AmplitudeScaleQ16();
                _trace.Begin(_search.BestBin);
                Enter(Phase.Trace, _trace);
                break;
            case Phase.Trace:
                Busy = false;
                break;
        }
    }

    private void BeginSurvey()
    {
        Workspace work = _work;
        int highestBand = _spectrum.Intervals < 4 * Columns ? HighestBandAt2Hz : Workspace.Bands - 2;
        work.LowBand = IntMath.Max(work.BandAt(work.LowBin) - MarginBands, 1);
        work.HighBand = IntMath.Min(work.BandAt(work.HighBin) + MarginBands, highestBand);
        _survey.Begin();
        Enter(Phase.Survey, _survey);
    }

    private void BeginRidge()
    {
        _effort = 0;
        _work.HasRival = false;
        _trail.BeginWindow();
        _search.BeginWindow(_survey.Floor);
        Enter(Phase.Seed, _search);
    }

    private void BeginColumn(int column)
    {
        _column = column;
        int low = _work.Paths[PathList.Bins];
        int high = _work.Paths[PathList.Bins + _work.LivingCount - 1];
        if (_work.Stride == 1)
        {
            _squeezer.Begin(_column, _work.BandAt(low) - KnotsBelow, _work.BandAt(high) + KnotsAbove);
        }
        else
        {
            // The coarse mode takes every knot, as it measures the power of the whole range.
            _squeezer.Begin(_column, 0, Workspace.Bands);
        }

        _effort += (_squeezer.Knots * KnotEffort) + ((high - low) * BinEffort);
        Enter(Phase.Squeeze, _squeezer);
    }

    private void BeginSearch()
    {
        if (_ceilingBins != null)
        {
            int masked = _ceilingBins[_column] + 1;
            Array.Clear(_work.Cells, masked, Workspace.Bins - masked);
        }

        if (_work.Stride == 1 && _column % RhythmGuide.Period == 0)
        {
            _guide.LookFrom(_column);
        }

        _search.BeginColumn(_guide, thrifty: _effort > (_column + HeadStartColumns) * UsualColumnEffort, last: _column == Columns - 1);
        Enter(Phase.Search, _search);
    }

    // How far from the best path others may survive this column. After the last one, the coarse mode has use for the best alone.
    private int KeptReachBins()
    {
        if (_column + _work.Stride >= Columns)
        {
            return _work.Stride == 1 ? BinsPerHz : 0;
        }

        bool confined = _effort + ((Columns - _column) * ConfinedColumnEffort / _work.Stride) > AllowedEffort;
        return confined ? ConfinedReachBins : BinsPerHz;
    }

    // Undoes every scale on the way: the series' gain, the spectrum's 2 / N and 1 / 16, the survey's bound and the squeezer's gain.
    private long AmplitudeScaleQ16()
    {
        long perCount = ((long)_survey.Bound << 30) / ((long)ColumnSqueezer.Gain * _spectrum.Intervals);
        return (perCount << 16) / _spectrum.GainQ16;
    }
}
