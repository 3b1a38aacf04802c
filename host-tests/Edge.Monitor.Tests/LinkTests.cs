using Edge.Analysis;
using Edge.Analysis.Logs;
using Edge.Monitor.Links;
using Edge.Monitor.Views;
using MQTTnet;
using MQTTnet.Protocol;

namespace Edge.Monitor.Tests;

/// <summary>From a real pseudo-terminal or a real broker, through the station, into logs.</summary>
public sealed class LinkTests : IAsyncDisposable
{
    private readonly TempFolder _folder = new();
    private readonly CancellationTokenSource _stop = new();
    private Recorder? _recorder;
    private Task _listening = Task.CompletedTask;

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _listening;
        _recorder?.Dispose();
        _stop.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task EveryFaultOfASerialLineIsCountedAndSurvived()
    {
        var (box, rebooted) = (new ScriptedBox(), new ScriptedBox(boot: 2));
        Station station;
        using (var cable = new SerialCable(_folder.PathOf("tty")))
        {
            station = Listen(new SerialLink(cable.Port));
            var (hello, torn, damaged, sound) = (box.Hello(), box.Wave(0), box.Wave(1), box.Wave(2));
            cable.Send($"\u00ff\u0080\0rst:0x1\r\n{hello}\r\n{torn[..50]}\n{damaged.Replace("25", "26", StringComparison.Ordinal)}\n{sound}\n{sound}\n");
            cable.Send($"{rebooted.Hello()}\n");
            await Bench.UntilAsync(() => station.Find(1)?.Counts.Reboots == 1);
        }

        await Bench.UntilAsync(() => station.Find(1)!.Summary().Presence == Presence.Offline);
        Assert.NotEmpty(station.View().Alerts);

        using var putBack = new SerialCable(_folder.PathOf("tty"));
        putBack.Send(rebooted.Status(9) + "\n");
        await Bench.UntilAsync(() => station.Find(1)!.Counts.Records == 4);

        var expected = new LineCounts(Records: 4, Noise: 1, Torn: 1, BadChecksum: 1, Malformed: 0, Duplicates: 1, Lost: 2, Reboots: 1, Disconnections: 1);
        Assert.Equal(expected, station.Find(1)!.Counts);
        Assert.Equal(expected, LogFile.Open(_recorder!.Paths.Single()).Counts);
        Assert.Empty(station.View().Alerts);
    }

    [Fact]
    public async Task TwoHundredBoxesLoseNoRecordThroughABrokerRestart()
    {
        using var broker = new Mosquitto();
        var boxes = Enumerable.Range(0, 200).ToDictionary(i => $"bed-{i}", i => new ScriptedBox(boot: i));
        await PublishAsync(broker, boxes.Keys.Select(name => ($"edge/{name}/state", "online")));
        var station = Listen(new SubscriberLink(BrokerAddress.Parse($"{Mosquitto.Host}:{broker.Port}")));
        await Bench.UntilAsync(() => station.Boxes.Count() == 200);

        await PublishAsync(broker, Windows(0, 3));
        await Bench.UntilAsync(() => station.Boxes.All(box => box.Counts.Records == 3));
        broker.Stop();
        await Bench.UntilAsync(() => station.View().Boxes.All(box => box.Presence == Presence.Offline));
        broker.Start();
        await PublishAsync(broker, Windows(3, 2));
        await Bench.UntilAsync(() => station.Boxes.All(box => box.Counts.Records == 5));

        var logs = _recorder!.Paths.Select(LogFile.Open).ToList();
        Assert.Equal(boxes.Keys.Order(), logs.Select(log => log.Header!.Box).Order());
        Assert.All(logs, log => Assert.Equal((5, 0, 1), (log.Choose().Windows, log.Counts.Lost, log.Counts.Disconnections)));

        IEnumerable<(string, string)> Windows(int first, int count) =>
            Enumerable.Range(first, count).SelectMany(number => boxes.Select(box => ($"edge/{box.Key}/records", box.Value.Window(number))));
    }

    [Fact]
    public async Task ALoginAndATrustedCertificateAreBothNeeded()
    {
        using var broker = new Mosquitto("ward", "the right one", tls: true);
        var address = BrokerAddress.Parse($"mqtts://ward@{Mosquitto.Host}:{broker.Port}");
        var (trusted, other) = (_folder.Write("trusted.pem", broker.CertificatePem), _folder.Write("other.pem", Mosquitto.NewCertificate().CertificatePem));

        Assert.Contains("refused the user name or the password", await RefusalAsync(new SubscriberLink(address, "a wrong one", trusted)));
        Assert.Contains("certificate", await RefusalAsync(new SubscriberLink(address, "the right one", other)));
        Assert.Contains("certificate", await RefusalAsync(new SubscriberLink(address, "the right one")));

        var listener = new FirstReport();
        _listening = new SubscriberLink(address, "the right one", trusted).RunAsync(listener, _stop.Token).ContinueWith(_ => listener.OnLink("ended"), TaskScheduler.Default);
        Assert.Null(await listener.Problem.Task);
    }

    [Theory]
    [InlineData("mqtt://ward:secret@broker")]
    [InlineData("mqtt://ward:secret/x@broker")]
    [InlineData("http://secret")]
    public void AnAddressWithAPasswordOrOfAnotherKindIsRefusedWithoutBeingRepeated(string text) =>
        Assert.DoesNotContain("secret", Assert.Throws<UserException>(() => BrokerAddress.Parse(text)).Message);

    [Theory]
    [InlineData("broker", "mqtt://broker:1883", null)]
    [InlineData("mqtts://ward%401@broker", "mqtts://broker:8883", "ward@1")]
    [InlineData("[::1]:1900", "mqtt://[::1]:1900", null)]
    public void AnAddressHasDefaults(string text, string full, string? user) =>
        Assert.Equal((full, user), (BrokerAddress.Parse(text).ToString(), BrokerAddress.Parse(text).User));

    private static async Task PublishAsync(Mosquitto broker, IEnumerable<(string Topic, string Text)> messages)
    {
        using var client = new MqttClientFactory().CreateMqttClient();
        await client.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer(Mosquitto.Host, broker.Port).Build());
        foreach (var (topic, text) in messages)
        {
            await client.PublishStringAsync(topic, text, MqttQualityOfServiceLevel.AtLeastOnce, retain: topic.EndsWith("state", StringComparison.Ordinal));
        }
    }

    private async Task<string> RefusalAsync(SubscriberLink link)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(_stop.Token);
        limit.CancelAfter(TimeSpan.FromSeconds(30));
        return (await Assert.ThrowsAsync<UserException>(() => link.RunAsync(new FirstReport(), limit.Token))).Message;
    }

    private Station Listen(ILink link)
    {
        _recorder = new Recorder(_folder.PathOf("logs"), link.Source, null, TimeProvider.System);
        var station = new Station(link, _recorder, TimeProvider.System);
        _listening = station.RunAsync(_stop.Token);
        return station;
    }

    private sealed class FirstReport : ILinkListener
    {
        public TaskCompletionSource<string?> Problem { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public void OnEntry(string? box, LogEntryKind kind, string text) => Problem.TrySetResult("heard " + text);

        public void OnLink(string? problem) => Problem.TrySetResult(problem);
    }
}
