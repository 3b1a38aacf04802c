using Edge.Firmware.Board;

namespace Edge.Firmware.Output;

/// <summary>Ties the parts of output together, for those who have something to send.</summary>
internal sealed class Outlet
{
    public readonly Session Session;
    public readonly Inbox Inbox;
    public readonly Transmitter Transmitter;
    public readonly FrameBlocks Frames = new FrameBlocks();

    private readonly Outbox _outbox;
    private readonly Uplink _uplink;

    public Outlet(ISerialLink serial, Session session, Inbox inbox, Outbox outbox, Uplink uplink, ISelfReport self)
    {
        Session = session;
        Inbox = inbox;
        Transmitter = new Transmitter(serial, uplink, session, inbox.Live, outbox, Frames, self);
        _outbox = outbox;
        _uplink = uplink;
    }

    /// <summary>True while the broker is, or may soon be, reachable and index records wait for it.</summary>
    public bool IsDelivering => _outbox.Length > 0 && (_uplink.State == LinkState.Online || _uplink.State == LinkState.Connecting);

    public void SendHello()
    {
        Transmitter.HelloDue = true;
        Session.OutputDue = true;
    }

    public void SendStatus()
    {
        Transmitter.StatusDue = true;
        Session.OutputDue = true;
    }

    /// <summary>Sends the frames of the block that was being filled, which are the latest that the session has counted, unless waves are being shed.</summary>
    public void SendWave(bool shedding)
    {
        bool shed = shedding && Frames.Unsent == 0;
        if (!Frames.Close(Session.Frames) || shed)
        {
            Frames.Unsent -= shed ? 1 : 0;
            Session.DropLive();
        }

        Session.OutputDue = true;
    }

    /// <summary>Moves the link to the broker on, and reports a change in its state.</summary>
    public void PollBroker()
    {
        Uplink uplink = _uplink;
        LinkState before = uplink.State;
        if (before == LinkState.Off)
        {
            return;
        }

        uplink.Poll();
        if (uplink.State != before)
        {
            Inbox.Notify(Notice.Link, uplink.State);
            SendHello();
        }

        if (_outbox.Shown > 0 && uplink.Ready)
        {
            Session.OutputDue = true;
        }
    }
}
