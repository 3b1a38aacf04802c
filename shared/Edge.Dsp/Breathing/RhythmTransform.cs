namespace Edge.Dsp.Breathing;

/// <summary>Turns each window of flow into its rhythm: in integers on the box, or in float64 on the desktop.</summary>
internal abstract class RhythmTransform : Stage
{
    public abstract IFlowInput Input { get; }

    /// <summary>
    /// Starts on the window that closed last, to write the ridge's rate, its amplitude, the WIN figures and the wavelet's width.
    /// The ridge is found without the counted rate, so that each can check the other.
    /// </summary>
    public abstract void Begin(FlowResult result);
}
