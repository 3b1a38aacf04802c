using Edge.Dsp;

namespace Edge.Firmware.Acquisition;

/// <summary>Fills the slots that a stall has passed over: with the straight line between the reads either side, or with no value if those are too far apart.</summary>
internal sealed class StallFiller
{
    /// <summary>Bridges one thread slice of 20 ms, with the step that it interrupted and the sample period before that.</summary>
    private const int LongestBridgeUs = 32000;

    /// <summary>Stands for a flow reading that was not taken. It makes any sum of five readings negative.</summary>
    private const int NoFlowReading = -Sampling.EcgPerFrame * Lineariser.NoReading;

    /// <summary>The readings of the slot that was filled last.</summary>
    public int Flow;
    public int Ecg;

    /// <summary>Slots that had no read of their own, bridged or not.</summary>
    public long Missed;

    private long _spanUs;
    private int _flow;
    private int _ecg;
    private int _flowFall;
    private int _ecgFall;

    /// <summary>Takes the read that ended a stall, the time since the read before, and the readings of both. It fills the first slot.</summary>
    public void Begin(long lateUs, long spanUs, int flowBefore, int flow, int ecgBefore, int ecg)
    {
        _spanUs = spanUs;
        _flow = flow;
        _ecg = ecg;
        _flowFall = flowBefore - flow;
        _ecgFall = ecgBefore - ecg;
        Missed += lateUs / Sampler.PeriodUs;
        Fill(lateUs);
    }

    /// <summary>Fills the slot that lies <paramref name="lateUs"/> before that read.</summary>
    public void Fill(long lateUs)
    {
        bool bridged = _spanUs <= LongestBridgeUs;
        Flow = bridged ? _flow + (int)(_flowFall * lateUs / _spanUs) : NoFlowReading;
        Ecg = bridged ? _ecg + (int)(_ecgFall * lateUs / _spanUs) : Lineariser.NoReading;
    }
}
