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
    /// <summary>The short work that <see cref="Close"/> starts; null where there is no breathing signal.</summary>
    public readonly FlowWindow Flow;

    private readonly WindowResult _result = new();
    private readonly RhythmTransform _transform;
    private readonly HeartRhythmAnalyzer _heart;
    private readonly IPipelineListener _listener;
    private Phase _phase;

    // The phase's long work, or null.
    private Stage _stage;

    /// <summary><paramref name="heart"/> is null where there is no ECG.</summary>
    public WindowAnalysis(BreathingSignal breathing, RhythmTransform transform, HeartRhythmAnalyzer heart, IPipelineListener listener)
    {
        Flow = breathing == BreathingSignal.None ? null : new FlowWindow(breathing, _result.Flow);
        _transform = transform;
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
        Judged,
    }

    /// <summary>A window has been closed, and waits for <see cref="Begin"/>.</summary>
    public bool IsClosed => _phase == Phase.Closed;

    public void Reset()
    {
        _phase = Phase.Idle;
        Busy = false;
    }

    /// <summary>Takes the window that has just ended. <paramref name="tally"/> is null where there is no breathing signal.</summary>
    public void Close(long startMs, FlowTally tally)
    {
        _result.StartMs = startMs;
        _phase = Phase.Closed;
        Flow?.Begin(tally);
    }

    /// <summary>Starts on the closed window, once its beats are all in. The heart's analyzer must be stepped to its end first.</summary>
    public void Begin(BeatDetector beats)
    {
        if (_heart != null)
        {
            beats.CloseWindow();
            _heart.Begin(_result.StartMs, beats.WindowQuality, beats.WindowReason, _result.Ecg, _result.Edr);
        }

        _stage = _heart?.Analysis;
        _phase = Phase.Heart;
        Busy = true;
    }

    public override void Step(int budget)
    {
        if (_stage != null && _stage.Busy)
        {
            _stage.Step(budget);
            return;
        }

        switch (_phase)
        {
            case Phase.Heart when Flow != null && _result.Flow.Quality != Quality.Unusable:
                _transform.Begin(_result.Flow, Flow.LeftOut);
                _stage = _transform.Part;
                _phase = Phase.Flow;
                break;
            case Phase.Flow when _transform.Busy:
                _transform.Step(budget);
                _stage = _transform.Part;
                break;
            case Phase.Flow:
                Flow.Judge();
                _phase = Phase.Judged;
                break;
            default:
                Publish();
                break;
        }
    }

    private void Publish()
    {
        if (_heart != null && Flow != null)
        {
            EdrQuality.JudgeAgainst(_result.Edr, _result.Flow);
        }

        Reset();
        _listener.OnWindow(_result);
    }
}
