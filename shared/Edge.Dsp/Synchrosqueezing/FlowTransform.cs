using Edge.Dsp.Breathing;

namespace Edge.Dsp.Synchrosqueezing;

/// <summary>The box's flow transform: decimation, the integer SST and WIN.</summary>
internal sealed class FlowTransform : RhythmTransform
{
    private readonly Synchrosqueezer _sst;
    private readonly SstOptions _options = new() { Decimated = true };
    private readonly FlowDecimator _decimator = new();
    private readonly WinStatistics _statistics;
    private FlowResult _result;

    /// <summary>The workspace may serve others between one window's last step and the next window's start.</summary>
    public FlowTransform(Synchrosqueezer sst)
    {
        _sst = sst;
        _statistics = new WinStatistics(sst.RidgeBins, sst.AmplitudesQ8);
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
        _sst.Begin(_decimator.Closed, _options);
        Part = _sst;
        Busy = true;
    }

    public override void Step(int budget)
    {
        if (Part.Busy)
        {
            Part.Step(budget);
        }
        else if (Part == _sst)
        {
            _result.RateCentiBpm = _sst.RateCentiBpm;
            _result.WaveletDeltaMilli = ColumnSqueezer.WaveletDeltaMilli;
            _statistics.Begin(_result);
            Part = _statistics;
        }
        else
        {
            Busy = false;
        }
    }
}
