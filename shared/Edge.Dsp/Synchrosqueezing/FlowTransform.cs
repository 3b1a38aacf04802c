using Edge.Dsp.Breathing;

namespace Edge.Dsp.Synchrosqueezing;

/// <summary>The box's flow transform: decimation, the integer SST and WIN.</summary>
internal sealed class FlowTransform : RhythmTransform
{
    private readonly Synchrosqueezer _sst;
    private readonly SstOptions _options = new() { Decimated = true };
    private readonly FlowDecimator _decimator = new();
    private readonly SpanFiller _filler = new();
    private readonly UsedColumns _used;
    private readonly WinInterval _interval;
    private readonly WinStatistics _statistics;
    private readonly RivalSearch _rivals;
    private FlowResult _result;
    private WindowSpans _leftOut;

    /// <summary>The workspace may serve others between one window's last step and the next window's start.</summary>
    public FlowTransform(Synchrosqueezer sst)
    {
        _sst = sst;
        _used = new UsedColumns(sst.RidgeBins);
        _interval = new WinInterval(sst.Work.Moments);
        _statistics = new WinStatistics(sst.RidgeBins, sst.AmplitudesQ8, _interval);
        _rivals = new RivalSearch(sst.Work, _interval);
    }

    public override IFlowInput Input => _decimator;

    /// <summary>Starts a new trial: drops the window that is filling and any work under way.</summary>
    public void Reset()
    {
        _decimator.Reset();
        Busy = false;
    }

    public override void Begin(FlowResult result, WindowSpans leftOut)
    {
        _result = result;
        _leftOut = leftOut;
        _options.CountedCentiBpm = result.CountedRateCentiBpm;
        result.WithholdRhythm();
        result.WaveletDeltaMilli = ColumnSqueezer.WaveletDeltaMilli;
        _filler.Begin(_decimator.Closed, leftOut);
        Part = _filler;
        Busy = true;
    }

    public override void Step(int budget)
    {
        if (Part.Busy)
        {
            Part.Step(budget);
        }
        else if (Part == _filler)
        {
            _sst.Begin(_decimator.Closed, _options);
            Part = _sst;
        }
        else if (Part == _sst)
        {
            _used.Begin(_leftOut);
            Part = _used;
        }
        else if (Part == _used)
        {
            _statistics.Begin(_result);
            Part = _statistics;
        }
        else if (Part == _statistics)
        {
            _interval.Begin(_result);
            Part = _interval;
        }
        else if (Part == _interval)
        {
            _rivals.Begin();
            Part = _rivals;
        }
        else
        {
            _result.HasRivalRidge = _sst.Work.HasRival;
            Busy = false;
        }
    }
}
