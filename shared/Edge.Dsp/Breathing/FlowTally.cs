namespace Edge.Dsp.Breathing;

/// <summary>What one window's samples and breaths add up to: all that its indices and its quality need, beside the SST.</summary>
internal sealed class FlowTally
{
    /// <summary>The breaths that are not left out.</summary>
    public readonly BreathSums Breaths = new();

    public readonly LeakTrend LeakTrend = new();

    public WindowSpans LeftOut = new();

    /// <summary>Why the longest of those spans is left out, or none.</summary>
    public Reason LeftOutReason;

    /// <summary>Missing frames in runs short enough to bridge.</summary>
    public int BridgedFrames;

    /// <summary>The flow stood at zero for as long as an apnoea, and may have been one.</summary>
    public bool StoodAtRest;

    /// <summary>Air began to go astray, and went on for too long to be suction.</summary>
    public bool LeakBegan;

    private int _longestLeftOutFrames;

    public void Clear()
    {
        Breaths.Clear();
        LeakTrend.Clear();
        LeftOut.Clear();
        LeftOutReason = Reason.None;
        BridgedFrames = 0;
        StoodAtRest = false;
        LeakBegan = false;
        _longestLeftOutFrames = 0;
    }

    /// <summary>Leaves out a span, in frames from the window's start. It may be given again as it grows.</summary>
    public void LeaveOut(Reason reason, int from, int to)
    {
        LeftOut.Add(from, to);
        StoodAtRest |= reason == Reason.Apnoea && to - from >= FlowQuality.ApnoeaFrames;
        if (to > from && to - from >= _longestLeftOutFrames)
        {
            _longestLeftOutFrames = to - from;
            LeftOutReason = reason;
        }
    }
}
