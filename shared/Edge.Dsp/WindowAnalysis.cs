using Edge.Dsp.Breathing;
using Edge.Dsp.Heart;
using Edge.Dsp.HeartRhythm;
using Edge.Dsp.Symbolic;

namespace Edge.Dsp;

/// <summary>
/// The long work on a closed window. The heart and the flow share one SST workspace, so they take turns; the heart
/// goes first, because new beats are waiting for the room that its old ones take. The symbols come last, as they need the verdict on both signals.
/// </summary>
internal sealed class WindowAnalysis : Stage
{
    /// <summary>The short work that <see cref="Close"/> starts; null where there is no breathing signal.</summary>
    public readonly FlowWindow Flow;

    private readonly WindowResult _result = new();
    private readonly RhythmTransform _transform;
    private readonly HeartRhythmAnalyzer _heart;
    private readonly JointSymbolicDynamics _symbols;
    private readonly IPipelineListener _listener;
    private Phase _phase;

    // The phase's long work, or null.
    private Stage _stage;

    /// <summary><paramref name="heart"/> and <paramref name="symbols"/> are null where there is no ECG.</summary>
    public WindowAnalysis(BreathingSignal breathing, RhythmTransform transform, HeartRhythmAnalyzer heart, JointSymbolicDynamics symbols, IPipelineListener listener)
    {
        Flow = breathing == BreathingSignal.None ? null : new FlowWindow(breathing, _result.Flow);
        _transform = transform;
        _heart = heart;
        _symbols = symbols;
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
        Symbols,
        Window,
        Part,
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
            TakeEcgQuality(beats);
            _heart.Begin(_result.Ecg, _result.Edr);
            _symbols.Breaths.Close();
        }

        _stage = _heart?.Analysis;
        _phase = Phase.Heart;
        Busy = true;
    }

    /// <summary>Starts on what the input held after its last whole window, for the last symbols. The heart's analyzer must be stepped to its end first.</summary>
    public void BeginPart(long endMs, BeatDetector beats)
    {
        if (_heart == null)
        {
            return;
        }

        TakeEcgQuality(beats);
        _heart.BeginPart(_result.Ecg);
        _symbols.BeginLast(endMs, _result.Flow.MeanTotalMs, _result.Flow.TotalCvMilli);
        _stage = _symbols;
        _phase = Phase.Part;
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
            case Phase.Heart or Phase.Judged when _symbols != null:
                _symbols.Begin(_result.StartMs + (Sampling.WindowSeconds * 1000), breathingUsable: Flow != null && _result.Flow.Quality != Quality.Unusable);
                _stage = _symbols;
                _phase = Phase.Symbols;
                break;
            case Phase.Symbols:
                _phase = Phase.Window;
                PublishSymbols();
                break;
            case Phase.Part:
                Reset();
                PublishSymbols();
                break;
            default:
                Publish();
                break;
        }
    }

    private void TakeEcgQuality(BeatDetector beats)
    {
        beats.CloseWindow();
        _result.Ecg.Quality = beats.WindowQuality;
        _result.Ecg.Reason = beats.WindowReason;
    }

    // With no breathing signal only the final result is worth giving, for its RR figures.
    private void PublishSymbols()
    {
        if (_symbols.HasResult && (Flow != null || _symbols.Result.Final))
        {
            _listener.OnSymbols(_symbols.Result);
        }
    }

    private void Publish()
    {
        if (_heart != null)
        {
            EdrQuality.JudgeMirror(_result.Edr, _result.Ecg.HeartRateCentiBpm, Flow == null ? null : _result.Flow);
        }

        Reset();
        _listener.OnWindow(_result);
    }
}
