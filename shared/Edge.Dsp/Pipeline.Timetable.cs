namespace Edge.Dsp;

// The pipeline's own work: what falls due as a breath begins, at each half second, and at the end of the input.
public sealed partial class Pipeline
{
    private const int TickFrames = Sampling.FlowHz / 2;

    // A window's last beats come up to 3 s after its end.
    private const int BeatDelayFrames = 3 * Sampling.FlowHz;

    private long _nextTickFrame;
    private int _framesToTick;
    private BreathWork _breath;
    private Tick _tick;
    private Ending _ending;

    // What a breath that begins needs next.
    private enum BreathWork
    {
        None,
        Begin,
        Book,
    }

    // What the tick that comes each half second does next.
    private enum Tick
    {
        NotDue,
        Watch,
        CloseWindow,
        CountWindow,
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
        if (_breath != BreathWork.None)
        {
            StepBreath(budget);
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

    private void StepBreath(int budget)
    {
        if (_breath == BreathWork.Begin)
        {
            _flow.BeginBreath(Frames - 1);
            _breath = BreathWork.Book;
        }
        else if (_flow.Ledger.Busy)
        {
            _flow.Ledger.Step(budget);
        }
        else
        {
            _breath = BreathWork.None;
            _relay.OnBreath(_flow.Ledger.Completed);
        }
    }

    private void StepTick(int budget)
    {
        switch (_tick)
        {
            case Tick.Watch:
                Watch(_nextTickFrame);
                break;
            case Tick.CloseWindow:
                _window.Close((_nextTickFrame - Sampling.FramesPerWindow) * Sampling.FrameMs, _flow?.Ledger.CloseWindow(_nextTickFrame));
                _tick = Tick.CountWindow;
                break;
            case Tick.CountWindow when _window.Flow != null && _window.Flow.Busy:
                _window.Flow.Step(budget);
                break;
            case Tick.FinishAnalysis when _window.Busy:
                _window.Step(budget - Stage.RouteCost);
                break;
            default:
                EndTick();
                break;
        }
    }

    // Brings the live state up to date, and starts what is due at this place in the window.
    private void Watch(long frames)
    {
        _flow?.Ledger.Watch(frames);
        _alerts.Update(_flow?.Ledger.Event, _beats?.LeadOff, frames * Sampling.FrameMs);
        switch ((int)(frames % Sampling.FramesPerWindow))
        {
            case 0:
                _tick = Tick.CloseWindow;
                break;
            case BeatDelayFrames:
                EndTick();
                BeginClosedWindow();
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
