using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Edge.Analysis;
using Edge.Analysis.Indices;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Firmware.Configuration;

namespace Edge.Setup.Flashing;

/// <summary>What a box said before it was flashed.</summary>
internal sealed record RunningBox(HelloRecord Hello, StatusRecord? Status);

/// <summary>Puts together the settings file that a <see cref="FlashRequest"/> asks for.</summary>
internal static class WantedSettings
{
    private const int LargestStamp = 999_999_999;

    /// <summary>The request's flags, over its file, or else over the name and calibration of the box that is <paramref name="running"/>.</summary>
    public static Settings Of(FlashRequest request, RunningBox? running)
    {
        var settings = request.SettingsPath is { } path ? Load(path) : KeptFrom(running?.Hello);
        if (running is not null)
        {
            RefuseLosses(request, running, settings);
        }

        settings.Stamp = Random.Shared.Next(LargestStamp) + 1;
        settings.BoxName = request.BoxName ?? settings.BoxName;
        if (request.BrokerTls != request.BrokerCertificatePath is not null)
        {
            throw new UserException($"An mqtts:// broker and {FlashHints.Certificate} go together: the box trusts only the certificate that it is given.");
        }

        if (request.BrokerHost is not null)
        {
            settings.BrokerHost = request.BrokerHost == FlashRequest.NoBroker ? "" : request.BrokerHost;
            settings.BrokerPort = request.BrokerPort > 0 ? request.BrokerPort : settings.BrokerPort;
            settings.BrokerUser = request.BrokerUser ?? "";
            settings.BrokerPassword = request.BrokerPassword ?? "";
            settings.BrokerCertificate = request.BrokerCertificatePath is null ? "" : Certificate(request.BrokerCertificatePath);
        }

        return settings.Problem() is { } problem ? throw new UserException($"These settings will not do: {problem}.") : settings;
    }

    /// <summary>One line for the user. It holds no password.</summary>
    public static string Describe(Settings settings)
    {
        var broker = settings.BrokerHost.Length == 0
            ? "no broker"
            : $"broker {settings.BrokerHost}:{settings.BrokerPort} {(settings.BrokerCertificate.Length > 0 ? "with" : "without")} TLS";
        return $"box {settings.BoxName}, flow {(settings.IsCalibrated ? "calibrated" : "nominal")}, {broker}";
    }

    private static void RefuseLosses(FlashRequest request, RunningBox running, Settings settings)
    {
        if (request.BoxName is null && running.Hello is { Settings: "loaded", Box: var name } && name != settings.BoxName)
        {
            throw new UserException($"{request.SettingsPath} is for box {settings.BoxName}, and this is box {name}. To use it all the same, add {FlashHints.Box}.");
        }

        if (request.BrokerHost is null && running.Status is { Link: not (null or "off") })
        {
            throw new UserException($"The box reports to a broker, whose login cannot be read back. Give {FlashHints.Broker} again, or {FlashHints.Broker.SetTo(FlashRequest.NoBroker)}.");
        }
    }

    private static Settings KeptFrom(HelloRecord? hello)
    {
        var settings = new Settings { AdcMillivolts = hello?.AdcMillivolts };
        settings.BoxName = hello?.Box ?? settings.BoxName;
        if (hello is not null && FlowScale.Of(hello) == BreathingSignal.CalibratedFlow)
        {
            (settings.FlowIn, settings.FlowOut, settings.FlowZeroPpm) = (hello.FlowIn, hello.FlowOut, hello.FlowZeroPpm);
        }

        return settings;
    }

    private static Settings Load(string path)
    {
        var settings = SettingsFile.Read(File.ReadAllBytes(Existing(path)), out var problem);
        return problem is null ? settings : throw new UserException($"{path}: {problem}.");
    }

    // Written out afresh, so that a private key in the same file never reaches the box.
    private static string Certificate(string path)
    {
        var certificates = new X509Certificate2Collection();
        try
        {
            certificates.ImportFromPemFile(Existing(path));
        }
        catch (CryptographicException failure)
        {
            throw new UserException($"{path}: its certificate is damaged.", failure);
        }

        return certificates.Count == 1
            ? certificates[0].ExportCertificatePem() + "\n"
            : throw new UserException($"{path} must hold just one PEM certificate: the broker's own, or that of the authority that signed it.");
    }

    private static string Existing(string path) => File.Exists(path) ? path : throw new UserException($"{path}: there is no such file.");
}
