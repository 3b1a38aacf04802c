using Edge.Dsp.Breathing;
using Edge.Dsp.Heart;
using Edge.Dsp.Symbolic;

namespace Edge.Dsp;

/// <summary>Takes the pipeline's results. Each object is reused, and holds its values only during the call.</summary>
public interface IPipelineListener
{
    /// <summary>A heartbeat, up to 3 s after it happened.</summary>
    void OnBeat(Beat beat);

    /// <summary>A breath, once the next has begun.</summary>
    void OnBreath(Breath breath);

    /// <summary>An event, such as lead off or a disconnection, has begun or ended. The time is when it did so, which can be half a minute ago.</summary>
    void OnAlert(Reason reason, bool active, long timeMs);

    /// <summary>A whole window.</summary>
    void OnWindow(WindowResult window);

    /// <summary>Joint symbolic dynamics: so far with each window, and final after 30 minutes or at the end of the input.</summary>
    void OnSymbols(SymbolicResult symbols);
}
