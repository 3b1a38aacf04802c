using Edge.Firmware.Board;
using Edge.Firmware.Configuration;
using Edge.Protocol;

namespace Edge.Firmware.Output;

/// <summary>Keeps the link to the broker up, with one acknowledged message in flight at a time. Times are counted in polls, ten a second.</summary>
internal sealed class Uplink
{
    private const int FirstWait = 10;
    private const int LongestWait = 600;

    // A TLS handshake stops the interpreter, and a refusal will not mend itself, so it is seldom tried again.
    private const int LongestWaitAfterRefusal = 9000;
    private const int PatienceToConnect = 600;

    // The MQTT client can lose an acknowledgement without any sign.
    private const int PatienceForAcknowledgement = 100;

    /// <summary>How the latest attempt ended; <see cref="LinkState.Connecting"/> only before the first has.</summary>
    public LinkState State;

    /// <summary>True while an index record may be published.</summary>
    public bool Ready;

    /// <summary>True from the acknowledgement of an index record until the transmitter has acted on it.</summary>
    public bool Delivered;

    private readonly IBrokerLink _link;
    private readonly Settings _settings;
    private Phase _phase;
    private int _pollsLeft;
    private int _nextWait = FirstWait;

    public Uplink(IBrokerLink link, Settings settings)
    {
        _link = link;
        _settings = settings;
        State = settings.BrokerHost.Length == 0 ? LinkState.Off : LinkState.Connecting;
    }

    private enum Phase
    {
        BackingOff,
        Connecting,
        Announcing,
        Idle,
        Publishing,
    }

    /// <summary>Moves the link on. Not to be called while <see cref="State"/> is off.</summary>
    public void Poll()
    {
        if (_phase == Phase.BackingOff)
        {
            _pollsLeft--;
            if (_pollsLeft <= 0)
            {
                Settings s = _settings;
                _link.Connect(s.BrokerHost, s.BrokerPort, s.BrokerUser, s.BrokerPassword, s.BrokerCertificate, "edge-" + s.BoxName, Topic("state"), "offline");
                Await(Phase.Connecting);
            }

            return;
        }

        LinkState state = _link.State;
        if (state != LinkState.Online && state != LinkState.Connecting && state != LinkState.Off)
        {
            BackOff(state);
        }
        else if (_phase != Phase.Idle && !Advance(state))
        {
            _pollsLeft--;
            if (_pollsLeft <= 0)
            {
                BackOff(LinkState.Unreachable);
            }
        }
    }

    /// <summary>Publishes a line without its line feed. If it is not taken, the link is made anew.</summary>
    public void PublishIndex(JsonLine line)
    {
        if (_link.Publish(Topic("records"), line.Bytes, line.Length - 1, Delivery.Acknowledged))
        {
            Await(Phase.Publishing);
        }
        else
        {
            Await(Phase.BackingOff);
            _pollsLeft = FirstWait;
        }
    }

    public void PublishLive(JsonLine line)
    {
        if (_phase == Phase.Idle || _phase == Phase.Publishing)
        {
            _link.Publish(Topic("live"), line.Bytes, line.Length - 1, Delivery.BestEffort);
        }
    }

    // True if what the phase waited for has happened.
    private bool Advance(LinkState state)
    {
        if (_phase == Phase.Connecting)
        {
            byte[] online = Ascii.BytesOf("online");
            if (state != LinkState.Online || !_link.Publish(Topic("state"), online, online.Length, Delivery.Retained))
            {
                return false;
            }

            Await(Phase.Announcing);
            return true;
        }

        if (!_link.Acknowledged)
        {
            return false;
        }

        // A broker that takes the connection and drops it at the first record has not earned a fresh start.
        if (_phase == Phase.Publishing)
        {
            Delivered = true;
            _nextWait = FirstWait;
        }

        _phase = Phase.Idle;
        State = LinkState.Online;
        Ready = true;
        return true;
    }

    private void BackOff(LinkState cause)
    {
        bool refused = cause == LinkState.LoginRefused || cause == LinkState.CertificateRefused;
        int longest = refused ? LongestWaitAfterRefusal : LongestWait;
        Await(Phase.BackingOff);
        State = cause;
        _pollsLeft = _nextWait < longest ? _nextWait : longest;
        _nextWait = _pollsLeft * (refused ? 8 : 2);
    }

    private void Await(Phase phase)
    {
        _phase = phase;
        _pollsLeft = phase == Phase.Connecting ? PatienceToConnect : PatienceForAcknowledgement;
        Ready = false;
    }

    private string Topic(string leaf) => "edge/" + _settings.BoxName + "/" + leaf;
}
