using Edge.Dsp.FixedPoint;
using Edge.Firmware.Board;
using Edge.Firmware.Layouts;
using Edge.Protocol;
using Edge.Protocol.Layouts;

namespace Edge.Firmware.Output;

/// <summary>Chooses the next record, writes it into the one line buffer, and hands the line to the serial port or the broker.</summary>
internal sealed class Transmitter
{
    // On a board too slow ever to catch up with its waves, other records get their turn after this many.
    private const int MostWavesRunning = 3;

    public readonly RecordWriter Writer;
    public readonly SerialPacer Serial;

    public bool HelloDue = true;
    public bool StatusDue;

    private readonly Session _session;
    private readonly RowQueue _live;
    private readonly Outbox _outbox;
    private readonly FrameBlocks _frames;
    private readonly Uplink _uplink;
    private readonly ISelfReport _self;
    private readonly RecordValues _values;
    private readonly RecordValues _envelope = new RecordValues(EnvelopeLayout.Instance);
    private Phase _phase;
    private Errand _errand;
    private int _wavesRunning;

    public Transmitter(ISerialLink serial, Uplink uplink, Session session, RowQueue live, Outbox outbox, FrameBlocks frames, ISelfReport self)
    {
        RecordLayout[] unkept = { WaveLayout.Instance, HelloLayout.Instance, StatusLayout.Instance, BeatLayout.Instance, BreathLayout.Instance };
        Writer = new RecordWriter(IntMath.Max(RecordWriter.LongestOf(unkept), RecordWriter.LongestOf(outbox.Layouts)));
        _values = new RecordValues(unkept);
        Serial = new SerialPacer(serial, Writer.Line);
        _uplink = uplink;
        _session = session;
        _live = live;
        _outbox = outbox;
        _frames = frames;
        _self = self;
    }

    private enum Phase
    {
        Choosing,
        Writing,
        WritingKept,
        Written,
    }

    // What is to be done with the line under way.
    private enum Errand
    {
        Show,
        ShowWave,
        ShowAndPublish,
        ShowKept,
        PublishKept,
    }

    /// <summary>Gives up an index record that is under way, to begin it again later, as the outbox is needed for a new one.</summary>
    public void ReleaseOutbox()
    {
        if (_errand == Errand.ShowKept || _errand == Errand.PublishKept)
        {
            _phase = Phase.Choosing;
        }

        _session.OutputDue = true;
    }

    /// <summary>Its <c>Busy</c> is <see cref="Session.OutputDue"/>. Not to be called while the serial port has a line, or the inbox is busy.</summary>
    public void Step(int budget)
    {
        switch (_phase)
        {
            case Phase.Choosing:
                Choose();
                break;
            case Phase.WritingKept:
                WriteKept(budget);
                break;
            case Phase.Writing:
                Writer.Step(budget);
                if (!Writer.Busy)
                {
                    EndWriting();
                }

                break;
            default:
                HandOver();
                break;
        }
    }

    // Waves come first, as each has only a second before its place is needed, and a long record may take most of that.
    private void Choose()
    {
        if (_uplink.Delivered)
        {
            _uplink.Delivered = false;
            if (_outbox.OldestInFlight)
            {
                _outbox.RemoveOldest();
            }
        }

        _wavesRunning = _frames.Unsent > 0 && _errand == Errand.ShowWave ? _wavesRunning + 1 : 0;
        if (_frames.Unsent > 0 && _wavesRunning < MostWavesRunning)
        {
            BeginWave();
        }
        else if (HelloDue)
        {
            HelloDue = false;
            _self.FillHello(_values.Cleared());
            BeginUnkept(HelloLayout.Instance);
        }
        else if (_outbox.Shown < _outbox.Length)
        {
            BeginKept(_outbox.Shown, Errand.ShowKept);
        }
        else if (StatusDue)
        {
            StatusDue = false;
            _self.FillStatus(_values.Cleared());
            BeginUnkept(StatusLayout.Instance);
        }
        else if (_live.Count > 0)
        {
            BeginUnkept(_live.Take(_values));
        }
        else if (_outbox.Shown > 0 && _uplink.Ready)
        {
            BeginKept(0, Errand.PublishKept);
        }
        else if (_frames.Unsent > 0)
        {
            BeginWave();
        }
        else
        {
            _session.OutputDue = false;
        }
    }

    private void BeginWave()
    {
        _frames.FillWave(_values.Cleared());
        BeginUnkept(WaveLayout.Instance);
        _errand = Errand.ShowWave;
    }

    private void BeginUnkept(RecordLayout layout)
    {
        _errand = layout.Route == Route.Live ? Errand.ShowAndPublish : Errand.Show;
        BeginWriting(layout, _values, _session.Boot, _session.Trial, _session.NextLiveSequence());
    }

    private void BeginKept(int entry, Errand errand)
    {
        _errand = errand;
        Outbox outbox = _outbox;
        outbox.BeginUnpacking(entry);
        BeginWriting(outbox.Layout, outbox.Values, outbox.Boot, outbox.Trial, outbox.Sequence);
        _phase = Phase.WritingKept;
    }

    // The outbox unpacks a part of the record, and the writer uses it up, in turn.
    private void WriteKept(int budget)
    {
        if (_outbox.Busy)
        {
            _outbox.Step(budget);
            return;
        }

        Writer.Step(budget);
        if (!Writer.Busy)
        {
            EndWriting();
        }
        else if (_outbox.Values.Count == 0)
        {
            _outbox.Resume();
        }
    }

    private void BeginWriting(RecordLayout layout, RecordValues values, int boot, int trial, int sequence)
    {
        _envelope.Count = 0;
        EnvelopeLayout.Fill(_envelope, boot, trial, sequence);
        Writer.Begin(layout, values, _envelope);
        _phase = Phase.Writing;
    }

    // To publish a line or to free its place in the outbox takes a step of its own.
    private void EndWriting()
    {
        _phase = Phase.Written;
        if (_errand == Errand.Show || _errand == Errand.ShowWave)
        {
            HandOver();
        }
    }

    private void HandOver()
    {
        _phase = Phase.Choosing;
        JsonLine line = Writer.Line;
        if (_errand != Errand.PublishKept)
        {
            Serial.Left = line.Length;
        }

        switch (_errand)
        {
            case Errand.ShowWave:
                _frames.Unsent--;
                break;
            case Errand.ShowAndPublish:
                _uplink.PublishLive(line);
                break;
            case Errand.ShowKept:
                _outbox.MarkShown();
                if (_uplink.State == LinkState.Off)
                {
                    _outbox.RemoveOldest();
                }

                break;

            // The link may have broken while the line was written.
            case Errand.PublishKept when _uplink.Ready:
                _outbox.OldestInFlight = true;
                _uplink.PublishIndex(line);
                break;
        }
    }
}
