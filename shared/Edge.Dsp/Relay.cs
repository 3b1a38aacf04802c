using Edge.Dsp.Breathing;
using Edge.Dsp.Heart;
using Edge.Dsp.HeartRhythm;
using Edge.Dsp.Symbolic;

namespace Edge.Dsp;

/// <summary>Hands beats and breaths to the stages that build on them, and to the pipeline's listener.</summary>
internal sealed class Relay : IBeatListener
{
    private readonly HeartRhythmAnalyzer _heart;
    private readonly BreathLog _breaths;
    private readonly IPipelineListener _listener;

    /// <summary><paramref name="heart"/> and <paramref name="breaths"/> are null where there is no ECG.</summary>
    public Relay(HeartRhythmAnalyzer heart, BreathLog breaths, IPipelineListener listener)
    {
        _heart = heart;
        _breaths = breaths;
        _listener = listener;
    }

    public void OnBeat(Beat beat)
    {
        _heart.Add(beat);
        _listener.OnBeat(beat);
    }

    public void OnBreath(Breath breath)
    {
        if (!breath.InDoubt && breath.TotalMs <= FlowQuality.ApnoeaFrames * Sampling.FrameMs)
        {
            _breaths?.Add(breath.TimeMs, breath.TotalMs);
        }

        _listener.OnBreath(breath);
    }
}
