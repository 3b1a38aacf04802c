using Edge.Dsp;
using Edge.Dsp.Breathing;
using Edge.Dsp.Heart;
using Edge.Dsp.Symbolic;
using Edge.Firmware.Board;
using Edge.Firmware.Layouts;
using Edge.Protocol;
using Edge.Protocol.Layouts;

namespace Edge.Firmware.Output;

/// <summary>
/// Takes results as they arise, at little cost to the step that made them. Beats and breaths wait in <see cref="Live"/>.
/// Index records get their sequence number and move on to the outbox in later steps. While it is busy the pipeline
/// must not step, as that would overwrite its result.
/// </summary>
internal sealed class Inbox : Stage, IPipelineListener
{
    public readonly RowQueue Live = new RowQueue(8, BeatLayout.Instance, BreathLayout.Instance);

    private readonly Session _session;
    private readonly Outbox _outbox;
    private readonly RowQueue _events = new RowQueue(4, AlertLayout.Instance, NoticeLayout.Instance);
    private WindowResult _window;
    private SymbolicResult _symbols;
    private Phase _phase;
    private int _part;

    public Inbox(Session session, Outbox outbox)
    {
        _session = session;
        _outbox = outbox;
    }

    private enum Phase
    {
        Choosing,
        Filling,
        Packing,
    }

    public void OnBeat(Beat beat)
    {
        BeatLayout.Fill(Live.Next, beat);
        AddLive(BeatLayout.Instance);
    }

    public void OnBreath(Breath breath)
    {
        BreathLayout.Fill(Live.Next, breath);
        AddLive(BreathLayout.Instance);
    }

    public void OnAlert(Reason reason, bool active, long timeMs)
    {
        AlertLayout.Fill(_events.Next, reason, active, timeMs);
        AddEvent(AlertLayout.Instance);
    }

    public void OnWindow(WindowResult window)
    {
        _window = window;
        Busy = true;
    }

    public void OnSymbols(SymbolicResult symbols)
    {
        _symbols = symbols;
        Busy = true;
    }

    /// <summary>Reports an event of the box's own. <paramref name="link"/> matters only for <see cref="Notice.Link"/>.</summary>
    public void Notify(Notice notice, LinkState link)
    {
        NoticeLayout.Fill(_events.Next, notice, link, _session.Frames * Sampling.FrameMs);
        AddEvent(NoticeLayout.Instance);
    }

    /// <summary>Does one piece of the move to the outbox. It overwrites the outbox's values.</summary>
    public override void Step(int budget)
    {
        switch (_phase)
        {
            case Phase.Choosing:
                Choose();
                break;
            case Phase.Filling:
                FillPart();
                break;
            default:
                Pack(budget);
                break;
        }
    }

    private void Choose()
    {
        RecordValues values = _outbox.Values.Cleared();
        values.Continues = _window != null || _symbols != null;
        RecordLayout layout = _window != null ? WindowLayout.Instance : _symbols != null ? SymbolsLayout.Instance : _events.Take(values);
        _outbox.BeginPacking(layout, _session.Boot, _session.Trial, _session.NextIndexSequence());
        _part = 0;
        _phase = values.Continues ? Phase.Filling : Phase.Packing;
    }

    private void FillPart()
    {
        RecordValues values = _outbox.Values;
        if (_outbox.Layout == WindowLayout.Instance)
        {
            WindowLayout.FillPart(values, _part++, _window);
            values.Continues = _part < WindowLayout.Parts;
            _window = values.Continues ? _window : null;
        }
        else
        {
            SymbolsLayout.FillPart(values, _part++, _symbols);
            values.Continues = _part < SymbolsLayout.Parts;
            _symbols = values.Continues ? _symbols : null;
        }

        _outbox.Resume();
        _phase = Phase.Packing;
    }

    private void Pack(int budget)
    {
        _outbox.Step(budget);
        if (!_outbox.Busy)
        {
            _phase = _outbox.Values.Continues ? Phase.Filling : Phase.Choosing;
            Busy = _window != null || _symbols != null || _events.Count > 0;
        }
    }

    private void AddLive(RecordLayout layout)
    {
        if (!Live.Add(layout))
        {
            _session.DropLive();
        }

        _session.OutputDue = true;
    }

    private void AddEvent(RecordLayout layout)
    {
        if (!_events.Add(layout))
        {
            _session.NextIndexSequence();
            _session.Dropped++;
        }

        Busy = true;
    }
}
