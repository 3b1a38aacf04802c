using Edge.Dsp.Breathing;

namespace Edge.Dsp;

// The pipeline's own work: what falls due after a sample of flow, at each half second, and at the end of the input.
public sealed partial class Pipeline
{
    private const int TickFrames = Sampling.FlowHz / 2;

    // A window's last beats come up to 3 s after its end.
    private const int BeatDelayFrames = 3 * Sampling.FlowHz;

    private long _nextTickFrame;
    private int _framesToTick;
    private bool _flowDue;
    private Tick _tick;
    private Ending _ending;

    // What the tick that comes each half second does next.
    private enum Tick
    {
        NotDue,
        Watch,
        Review,
        Alert,
        CloseWindow,
        CountWindow,
        BeginWindow,
        FinishAnalysis,
    }

    // What the end of the input does next.
    private enum Ending
    {
        NotYet,
        Beats,
        LastWindow,
        LastPart,
        Symbols,
        Done,
    }

    private void StepOwnWork(int budget)
    {
        if (_flowDue)
        {
            StepFlow(budget);
        }
        else if (_tick != Tick.NotDue)
        {
            StepTick(budget);
        }
        else
        {
            StepEnding(budget);
        }
    }

    private void StepFlow(int budget)
    {
        if (_flow.Busy)
        {
            _flow.Step(budget);
            _flowDue = _flow.Busy || _flow.Ledger.Completed != null;
            return;
        }

        Breath breath = _flow.Ledger.Completed;
        _flow.Ledger.Completed = null;
        _flowDue = false;
        _relay.OnBreath(breath);
    }

    private void StepTick(int budget)
    {
        switch (_tick)
        {
            case Tick.Watch:
                Watch(_nextTickFrame);
                break;
            case Tick.Review:
                _flow.Ledger.Review(_nextTickFrame);
                _tick = Tick.Alert;
                break;
            case Tick.Alert:
                AlertAndGoOn(_nextTickFrame);
                break;
            case Tick.CloseWindow:
                _window.Close((_nextTickFrame - Sampling.FramesPerWindow) * Sampling.FrameMs, _flow?.Ledger.CloseWindow(_nextTickFrame));
                _tick = Tick.CountWindow;
                break;
            case Tick.CountWindow when _window.Flow != null && _window.Flow.Busy:
                _window.Flow.Step(budget);
                break;
            case Tick.BeginWindow:
                EndTick();
                BeginClosedWindow();
                break;
            case Tick.FinishAnalysis when _window.Busy:
                _window.Step(budget - Stage.RouteCost);
                break;
            default:
                EndTick();
                break;
        }
    }

    // Most ticks have so little to do that one step holds it all.
    private void Watch(long frames)
    {
        if (_flow != null && (_flow.Ledger.Watch(frames) || _flow.Ledger.Event.Reason != Reason.None))
        {
            _tick = Tick.Review;
            return;
        }

        _flow?.Ledger.Review(frames);
        AlertAndGoOn(frames);
    }

    // Tells of events, and starts what is due at this place in the window.
    private void AlertAndGoOn(long frames)
    {
        _alerts.Update(_flow?.Ledger.Event, _beats?.LeadOff, frames * Sampling.FrameMs);
        switch ((int)(frames % Sampling.FramesPerWindow))
        {
            case 0:
                _tick = Tick.CloseWindow;
                break;
            case BeatDelayFrames:
                _tick = Tick.BeginWindow;
                break;
            case Sampling.FramesPerWindow - TickFrames:
                // This window's samples are about to overwrite the last one's, so a slow host must finish that first.
                _tick = Tick.FinishAnalysis;
                break;
            default:
                EndTick();
                break;
        }
    }

    private void EndTick()
    {
        _tick = Tick.NotDue;
        _nextTickFrame += TickFrames;
        _framesToTick = TickFrames;
    }

    private void BeginClosedWindow()
    {
        if (_window.IsClosed)
        {
            _window.Begin(_beats);
        }
    }

    private void StepEnding(int budget)
    {
        switch (_ending)
        {
            case Ending.Beats:
                _beats?.Finish();
                _ending = Ending.LastWindow;
                break;
            case Ending.LastWindow:
                BeginClosedWindow();
                _ending = Ending.LastPart;
                break;
            case Ending.LastPart or Ending.Symbols when _window.Busy:
                _window.Step(budget - Stage.RouteCost);
                break;
            case Ending.LastPart:
                _window.BeginPart(Frames * Sampling.FrameMs, _beats);
                _ending = Ending.Symbols;
                break;
            case Ending.Symbols:
                _ending = Ending.Done;
                break;
        }
    }
}
