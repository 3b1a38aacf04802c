using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Edge.Analysis;
using Edge.Analysis.Logs;
using Edge.IO.Serial;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Protocol;

namespace Edge.Monitor.Links;

/// <summary>Every box on a broker. The broker keeps the session, and so the index records, while the monitor reconnects.</summary>
/// <param name="address">The broker.</param>
/// <param name="password">For the address's user.</param>
/// <param name="certificatePath">A PEM file to trust in place of the system's authorities.</param>
internal sealed class SubscriberLink(BrokerAddress address, string? password = null, string? certificatePath = null) : ILink
{
    private const uint SessionSeconds = 3600;
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly Lock _oneAtATime = new();

    public string Source => address.ToString();

    public Origin Origin => Origin.Live;

    public async Task RunAsync(ILinkListener listener, CancellationToken cancellation)
    {
        var options = Options();
        using var client = new MqttClientFactory().CreateMqttClient();

        // The broker gets its acknowledgement when this returns, by which time the line is in the log.
        client.ApplicationMessageReceivedAsync += received =>
        {
            Deliver(received.ApplicationMessage, listener);
            return Task.CompletedTask;
        };

        if (await ConnectAsync(client, options, cancellation) is { } refusal)
        {
            throw new UserException(refusal);
        }

        try
        {
            Report(listener, null);
            while (true)
            {
                await Task.Delay(RetryAfter, cancellation);
                if (!client.IsConnected)
                {
                    Report(listener, $"The connection to {address} is lost.");
                    if (await ConnectAsync(client, options, cancellation) is null)
                    {
                        Report(listener, null);
                    }
                }
            }
        }
        finally
        {
            await LeaveAsync(client);
        }
    }

    private static async Task LeaveAsync(IMqttClient client)
    {
        try
        {
            using var limit = new CancellationTokenSource(RetryAfter);
            await client.DisconnectAsync(new MqttClientDisconnectOptions { SessionExpiryInterval = 1 }, limit.Token);
        }
        catch (Exception failure) when (failure is MqttCommunicationException or OperationCanceledException)
        {
            // The session then ends by itself.
        }
    }

    private MqttClientOptions Options()
    {
        var builder = new MqttClientOptionsBuilder()
            .WithTcpServer(address.Host, address.Port)
            .WithClientId("edge-monitor-" + RandomNumberGenerator.GetHexString(10, lowercase: true))
            .WithCleanStart(false)
            .WithSessionExpiryInterval(SessionSeconds)
            .WithReceiveMaximum(ushort.MaxValue)
            .WithMaximumPacketSize(SerialLineReader.LongestLine)
            .WithKeepAlivePeriod(Patience)
            .WithTimeout(Patience);
        if (address.User is not null)
        {
            builder.WithCredentials(address.User, password);
        }

        if (certificatePath is not null && !address.Tls)
        {
            throw new UserException("A certificate is of use only with an address that begins mqtts://.");
        }

        if (address.Tls)
        {
            var trusted = certificatePath is null ? null : Certificates(certificatePath);
            builder.WithTlsOptions(tls => tls.UseTls().WithTrustChain(trusted).WithRevocationMode(X509RevocationMode.NoCheck));
        }

        return builder.Build();
    }

    private static X509Certificate2Collection Certificates(string path)
    {
        var trusted = new X509Certificate2Collection();
        try
        {
            trusted.ImportFromPemFile(path);
        }
        catch (CryptographicException failure)
        {
            throw new UserException($"{path}: the certificate is damaged.", failure);
        }

        return trusted.Count > 0 ? trusted : throw new UserException($"{path}: there is no PEM certificate in it.");
    }

    /// <summary>Connects and subscribes, or says why it could not.</summary>
    private async Task<string?> ConnectAsync(IMqttClient client, MqttClientOptions options, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(Patience);
        string problem;
        try
        {
            var answer = (await client.ConnectAsync(options, limit.Token)).ResultCode;
            if (answer != MqttClientConnectResultCode.Success)
            {
                return answer is MqttClientConnectResultCode.NotAuthorized or MqttClientConnectResultCode.BadUserNameOrPassword
                    ? $"{address} refused the user name or the password."
                    : $"{address} refused the connection ({answer}).";
            }

            var granted = await client.SubscribeAsync("edge/+/+", MqttQualityOfServiceLevel.AtLeastOnce, limit.Token);
            if (granted.Items.Single().ResultCode <= MqttClientSubscribeResultCode.GrantedQoS2)
            {
                return null;
            }

            problem = $"{address} does not let this user read the topics under edge/.";
        }
        catch (Exception failure) when (failure is MqttCommunicationException or OperationCanceledException or InvalidOperationException)
        {
            cancellation.ThrowIfCancellationRequested();
            problem = $"Cannot connect to {address}: {(limit.IsCancellationRequested ? "it does not answer." : failure.GetBaseException().Message)}";
        }

        await LeaveAsync(client);
        return problem;
    }

    private void Report(ILinkListener listener, string? problem)
    {
        lock (_oneAtATime)
        {
            listener.OnLink(problem);
        }
    }

    private void Deliver(MqttApplicationMessage message, ILinkListener listener)
    {
        var text = Encoding.UTF8.GetString(message.Payload).TrimEnd('\r', '\n');
        if (text == "" || message.Topic.Split('/') is not [_, { Length: > 0 } box, var leaf and ("state" or "records" or "live")])
        {
            return;
        }

        var kind = leaf != "state" ? LogEntryKind.Received : text == "online" ? LogEntryKind.Connected : LogEntryKind.Disconnected;
        lock (_oneAtATime)
        {
            listener.OnEntry(box, kind, text);
        }
    }
}
