using Edge.Dsp.Breathing;
using Edge.Dsp.Heart;
using Edge.Dsp.HeartRhythm;

namespace Edge.Dsp;

/// <summary>
/// The long work on a closed window. The heart and the flow share one SST workspace, so they take turns; the heart
/// goes first, because new beats are waiting for the room that its old ones take.
/// </summary>
internal sealed class WindowAnalysis : Stage
{
    /// <summary>The short work that <see cref="Close"/> starts.</summary>
    public readonly FlowCount Count;

    private readonly WindowResult _result = new();
    private readonly FlowWindow _flow;
    private readonly HeartRhythmAnalyzer _heart;
    private readonly IPipelineListener _listener;
    private Phase _phase;

    /// <summary><paramref name="heart"/> is null where there is no ECG.</summary>
    public WindowAnalysis(BreathingSignal breathing, RhythmTransform transform, HeartRhythmAnalyzer heart, IPipelineListener listener)
    {
        Count = new FlowCount(_result.Flow);
        _flow = breathing == BreathingSignal.None ? null : new FlowWindow(breathing, transform, Count, _result.Flow);
        _heart = heart;
        _listener = listener;
        _result.Breathing = breathing;
        _result.HasEcg = heart != null;
    }

    private enum Phase
    {
        Idle,
        Closed,
        Heart,
        Flow,
    }

    /// <summary>A window has been closed, and waits for <see cref="Begin"/>.</summary>
    public bool IsClosed => _phase == Phase.Closed;

    public void Reset()
    {
        _phase = Phase.Idle;
        Count.Busy = false;
        Busy = false;
    }

    /// <summary>Takes the window that has just ended. <paramref name="tally"/> is null where there is no breathing signal.</summary>
    public void Close(long startMs, FlowTally tally)
    {
        _result.StartMs = startMs;
        _phase = Phase.Closed;
        if (tally != null)
        {
            Count.Begin(tally);
        }
    }

    /// <summary>Starts on the closed window, once its beats are all in. The heart's analyzer must be stepped to its end first.</summary>
    public void Begin(BeatDetector beats)
    {
        if (_heart != null)
        {
            beats.CloseWindow();
            _heart.Begin(_result.StartMs, beats.WindowQuality, beats.WindowReason, _result.Ecg, _result.Edr);
        }

        _phase = Phase.Heart;
        Busy = true;
    }

    public override void Step(int budget)
    {
        switch (_phase)
        {
            case Phase.Heart when _heart != null && _heart.Analysis.Busy:
                _heart.Analysis.Step(budget - 50);
                break;
            case Phase.Heart:
                _flow?.Begin();
                _phase = Phase.Flow;
                break;
            case Phase.Flow when _flow != null && _flow.Busy:
                _flow.Step(budget);
                break;
            case Phase.Flow:
                Publish();
                break;
        }
    }

    private void Publish()
    {
        if (_heart != null && _flow != null)
        {
            EdrQuality.JudgeAgainst(_result.Edr, _result.Flow);
        }

        Reset();
        _listener.OnWindow(_result);
    }
}
