using Edge.Firmware.Board;
using Edge.Simulator.Metering;

namespace Edge.Simulator.Board;

/// <summary>
/// Puts simulated delays and outages in front of a link that answers at once. An acknowledgement takes time to come back,
/// so an outage can swallow one whose message the broker already has.
/// </summary>
internal sealed class VirtualNetwork(BoxOptions options, Func<long> timeUs, BoardAccount account) : IBrokerLink
{
    private const long ConnectingUs = 1_500_000;
    private const long AcknowledgingUs = 150_000;

    private LinkState? _failure = LinkState.Off;
    private long _connectedAtUs;
    private long _acknowledgedAtUs;

    public LinkState State
    {
        get
        {
            account.Charge(BoardCall.ReadLinkState);
            return Current;
        }
    }

    public bool Acknowledged
    {
        get
        {
            account.Charge(BoardCall.ReadAcknowledgement);
            return Current == LinkState.Online && timeUs() >= _acknowledgedAtUs && options.Network!.Acknowledged;
        }
    }

    private LinkState Current
    {
        get
        {
            _failure ??= Outage();
            return timeUs() < _connectedAtUs ? LinkState.Connecting : _failure ?? options.Network!.State;
        }
    }

    public void Connect(string host, int port, string user, string password, string certificatePem, string clientId, string willTopic, string willMessage)
    {
        _connectedAtUs = timeUs() + ConnectingUs;
        _failure = Outage();
        if (_failure is null)
        {
            options.Network!.Connect(host, port, user, password, certificatePem, clientId, willTopic, willMessage);
        }
    }

    public bool Publish(string topic, byte[] payload, int count, Delivery delivery)
    {
        // The board layer copies the message, as the client sends it later.
        account.Charge(BoardCall.Publish, HeapSize.OfArray(count));
        if (delivery != Delivery.BestEffort)
        {
            _acknowledgedAtUs = timeUs() + AcknowledgingUs;
        }

        return Current == LinkState.Online && options.Network!.Publish(topic, payload, count, delivery);
    }

    private LinkState? Outage()
    {
        var now = timeUs();
        LinkState? cause = options.Network is null || options.WifiOutages.Any(outage => outage.Holds(now)) ? LinkState.NoWifi
            : options.BrokerOutages.Any(outage => outage.Holds(now)) ? LinkState.Unreachable
            : null;
        if (cause is not null)
        {
            (options.Network as MqttLink)?.Break();
        }

        return cause;
    }
}
