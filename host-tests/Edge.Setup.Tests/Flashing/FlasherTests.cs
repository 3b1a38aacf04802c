using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using Edge.Analysis;
using Edge.Firmware.Board;
using Edge.Firmware.Configuration;
using Edge.Setup.Flashing;

namespace Edge.Setup.Tests.Flashing;

public sealed class FlasherTests : IDisposable
{
    private const string WifiPassword = "wi\"fi \\ secret";
    private const string BrokerPassword = "broker secret";
    private readonly FakeBoard _board = new();

    private FlashRequest Bare => new() { Image = _board.Image };

    private FlashRequest Full => Bare with
    {
        BoxName = "bed-4",
        WifiName = "Ward \"B\"",
        WifiPassword = WifiPassword,
        BrokerHost = "broker.test",
        BrokerPort = 1883,
        BrokerUser = "ward",
        BrokerPassword = BrokerPassword,
    };

    public void Dispose() => _board.Dispose();

    [Fact]
    public void ANewBoardGetsTheRuntimeTheSettingsTheWifiAndLastTheApplication()
    {
        Assert.Equal("Box bed-4 runs firmware 0.1.0 on esp32-s3. It passed its self-test. Its flow is nominal.", Flash(Full));
        Assert.Equal(
            ["--nanodevice --devicedetails", "--platform esp32", "--update --target", "--nanodevice --devicedetails", "--filedeployment", "--networkdeployment", "--nanodevice --deploy"],
            _board.Calls.Select(call => string.Join(' ', call.Split(' ').Take(2).Where(word => !word.StartsWith('/')))));
        Assert.Equal($"ESP32_S3_OCTAL {FlashRequest.PinnedRuntime}\n", _board.Text("runtime"));
        Assert.Equal(File.ReadAllBytes(_board.Image), File.ReadAllBytes(_board.Folder.PathOf("application")));
        Assert.Equal(@"I:\edge.settings", (string?)JsonNode.Parse(_board.Text("files.json"))!["Files"]![0]!["DestinationFilePath"]);
        Assert.Equal(("broker.test", "ward", BrokerPassword), (_board.Settings.BrokerHost, _board.Settings.BrokerUser, _board.Settings.BrokerPassword));
        var wifi = JsonNode.Parse(_board.Text("wifi.json"))!["WirelessClient"]!;
        Assert.Equal(("Ward \"B\"", WifiPassword, "AutoConnect"), ((string?)wifi["Ssid"], (string?)wifi["Password"], (string?)wifi["ConfigurationOption"]));
    }

    [Fact]
    public void PasswordsReachNoArgumentOutputOrEnvironmentAndTheirFilesArePrivateAndRemoved()
    {
        Environment.SetEnvironmentVariable(FlashRequest.WifiPasswordVariable, WifiPassword);
        var listing = _board.FlasherFor(Full).DryRun();
        _board.Sabotage("--networkdeployment", $"echo 'Error near {BrokerPassword}'");
        var failure = Refusal(Full);
        Assert.Contains("Error near ***", failure);
        Assert.DoesNotContain("secret", string.Join('\n', [.. listing, .. _board.Reports, .. _board.Calls, _board.Text("environment"), failure, Full.ToString()]));
        var folder = _board.Text("job-folder").TrimEnd();
        Assert.StartsWith("drwx------", folder);
        Assert.False(Directory.Exists(folder[folder.IndexOf('/', StringComparison.Ordinal)..]));
    }

    [Fact]
    public void ADryRunListsTheStepsAndTouchesNothing()
    {
        var listing = _board.FlasherFor(Full with { Target = "ESP32_REV0" }).DryRun();
        Assert.Contains($"nanoff --update --target ESP32_REV0 --fwversion {FlashRequest.PinnedRuntime} --verbosity minimal --serialport {_board.Port} --suppressnanoffversioncheck", listing);
        Assert.Equal(5, listing.Count(line => line.StartsWith("nanoff ", StringComparison.Ordinal)));
        Assert.Empty(_board.Calls);
        Assert.Empty(_board.Reports);
    }

    [Fact]
    public void ADryRunSaysAllThatIsMissing()
    {
        var reports = new List<string>();
        var flasher = new Flasher(new FlashRequest { Image = _board.Folder.PathOf("absent.bin") }, line => reports.Add(line.ToString()), CancellationToken.None) { NanoffPath = null, ListPorts = () => [] };
        Assert.Contains(flasher.DryRun(), line => line.Contains("--serialport PORT", StringComparison.Ordinal));
        Assert.Collection(reports, line => Assert.Contains("Build firmware/Edge.Esp32", line), line => Assert.Contains("dotnet tool install", line), line => Assert.Contains("Plug", line));
    }

    [Fact]
    public void TheRightRuntimeAndUnmentionedSettingsAreLeftAlone()
    {
        Flash(Full);
        var (calls, stamp) = (_board.Calls.Length, _board.Settings.Stamp);
        Assert.StartsWith("Box bed-4", Flash(Bare));
        Assert.Equal((calls + 2, stamp), (_board.Calls.Length, _board.Settings.Stamp));
    }

    [Theory]
    [InlineData("ESP32_REV3", "ESP32_REV0")]
    [InlineData("ESP32_PSRAM_REV3", "ESP32_PSRAM_REV3")]
    [InlineData("ESP32_PSRAM_XTAL26_REV0", "ESP32_PSRAM_XTAL26_REV0")]
    public void AnOldRuntimeIsReplacedByTheFastestImageForTheChip(string chip, string target)
    {
        _board.Folder.Write("chip", chip);
        _board.Folder.Write("runtime", $"{chip} 1.12.4.1\n");
        Flash(Bare);
        Assert.Equal($"{target} {FlashRequest.PinnedRuntime}\n", _board.Text("runtime"));
    }

    [Fact]
    public void AChipWithoutPinsIsNotWrittenTo()
    {
        _board.Folder.Write("chip", "ESP32_C3");
        Assert.Contains("ESP32_C3 is not", Refusal(Bare));
        Assert.False(_board.Has("runtime"));
    }

    [Fact]
    public void AnImageThatTheRuntimeWouldNotLoadIsNotDeployed()
    {
        File.WriteAllBytes(_board.Image, [.. FakeBoard.Assembly(null, 1), .. FakeBoard.Assembly("System.Net", 0x6DFA71D6), .. FakeBoard.Assembly("Edge.Esp32", 0)]);
        Assert.Contains("the image's mscorlib, System.Net, so", Refusal(Bare));
        Assert.False(_board.Has("application"));
    }

    [Theory]
    [InlineData("--filedeployment", "echo 'Error deploying content file a to b'; exit 0", "Write the settings: nanoff failed (Error deploying content file")]
    [InlineData("--filedeployment", "exit 0", "without the new settings")]
    [InlineData("--update", "fail 9005", "name another with FlashRequest.Runtime")]
    [InlineData("--update", "exit 0", "does not answer")]
    [InlineData("--identifyfirmware", "fail 4005 'Failed to open specified COM port.'", "close whatever else")]
    [InlineData("--identifyfirmware", "exit 0", "Name it with FlashRequest.Target")]
    [InlineData("--deploy", "echo Aborted >&2; exit 134", "nanoff failed (Aborted)")]
    public void EachFailureOfNanoffIsNoticedAndExplained(string job, string commands, string expected)
    {
        _board.Sabotage(job, commands);
        Assert.Contains(expected, Refusal(Full));
    }

    [Fact]
    public void ABoardThatStaysSilentIsAFailure()
    {
        _board.Sabotage("--deploy", "exit 0");
        Assert.Contains("no hello came", Assert.Throws<UserException>(_board.FlasherFor(Bare, helloSeconds: 0.2).Flash).Message);
    }

    [Fact]
    public void AFailedSelfTestIsAFailure()
    {
        _board.PassesSelfTest = false;
        Assert.Contains("failed its self-test", Refusal(Bare));
    }

    [Fact]
    public void NewSettingsKeepTheBoxsNameAndCalibration()
    {
        Flash(Bare with { SettingsPath = Calibration("bed-7") });
        Assert.EndsWith("Its flow is calibrated.", Flash(Full with { BoxName = null }));
        var kept = _board.Settings;
        Assert.Equal(("bed-7", -900, "broker.test"), (kept.BoxName, kept.FlowZeroPpm, kept.BrokerHost));
        Assert.Equal([100, 50, 200, 60], [.. kept.FlowIn, .. kept.FlowOut]);
        Assert.Equal(AdcCurve.Nominal(PinProfile.Esp32), kept.AdcMillivolts);
    }

    [Fact]
    public void ABrokerIsNeverDroppedNorAnotherBoxsCalibrationUsedUnasked()
    {
        Flash(Full);
        Assert.Contains("FlashRequest.BrokerHost = none", Refusal(Bare with { SettingsPath = Calibration("bed-4") }));
        Assert.Contains("is for box bed-7, and this is box bed-4", Refusal(Full with { BoxName = null, SettingsPath = Calibration("bed-7") }));
        Assert.False(_board.Settings.IsCalibrated);
        Flash(Bare with { SettingsPath = Calibration("bed-4"), BrokerHost = FlashRequest.NoBroker });
        Assert.Equal(("", true), (_board.Settings.BrokerHost, _board.Settings.IsCalibrated));
    }

    [Fact]
    public void NoBrokerAlsoOverrulesTheSettingsFile()
    {
        var path = _board.Folder.PathOf("old.settings");
        File.WriteAllBytes(path, SettingsFile.Write(new Settings { BrokerHost = "broker.test", BrokerUser = "ward", BrokerPassword = "sesame" }));
        Flash(Bare with { SettingsPath = path, BrokerHost = FlashRequest.NoBroker });
        Assert.Equal(("", ""), (_board.Settings.BrokerHost, _board.Settings.BrokerPassword));
    }

    [Fact]
    public void AMistypedPortIsSuspected() => Assert.Contains("Check the port's name", Refusal(Bare with { Port = _board.Folder.PathOf("absent") }));

    [Fact]
    public void ASilentBoxKeepsItsSettingsUnlessAllAreGiven()
    {
        Flash(Full with { SettingsPath = Calibration("bed-4") });
        _board.IsHushed = true;
        Assert.Contains("is silent", Refusal(Full));
        Assert.True(_board.Settings.IsCalibrated);
        Assert.StartsWith("Box bed-4", Flash(Full with { SettingsPath = Calibration("bed-4") }));
    }

    [Fact]
    public void OnlyTheCertificateOfAPemFileGoesToTheBox()
    {
        using var key = ECDsa.Create();
        var request = new CertificateRequest("CN=broker.test", key, HashAlgorithmName.SHA256);
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UnixEpoch, DateTimeOffset.UtcNow);
        var path = _board.Folder.Write("both.pem", $"{key.ExportPkcs8PrivateKeyPem()}\n{certificate.ExportCertificatePem()}".ReplaceLineEndings("\r\n"));
        Flash(Full with { BrokerTls = true, BrokerCertificatePath = path });
        Assert.Equal(certificate.ExportCertificatePem() + "\n", _board.Settings.BrokerCertificate);
    }

    [Fact]
    public void BadInputIsRefusedBeforeTheBoardIsTouched()
    {
        var text = _board.Folder.Write("text", "not what it should be");
        var image = File.ReadAllBytes(_board.Image);
        File.WriteAllBytes(_board.Folder.PathOf("cut"), image[..^9]);
        File.WriteAllBytes(_board.Folder.PathOf("alone"), FakeBoard.Assembly("Edge.Esp32", 0));
        (FlashRequest Request, string Expected)[] cases =
        [
            (Full with { BoxName = "../bed" }, "box must be"),
            (Full with { WifiName = "Intensivstation Süd" }, "Wi-Fi name"),
            (Full with { WifiName = new string('x', 32) }, "Wi-Fi name"),
            (Full with { WifiPassword = "short" }, "8 to 63"),
            (Full with { BrokerTls = true }, "go together"),
            (Bare with { BrokerCertificatePath = text }, "go together"),
            (Full with { BrokerTls = true, BrokerCertificatePath = text }, "just one PEM certificate"),
            (Bare with { SettingsPath = text }, "not a settings file"),
            (Bare with { SettingsPath = text + "-absent" }, "no such file"),
            (Bare with { Target = "--masserase" }, "is not a runtime"),
            (Bare with { Runtime = "1.17" }, "four numbers"),
            (Bare with { Image = text }, "not a whole"),
            (Bare with { Image = _board.Folder.PathOf("cut") }, "not a whole"),
            (Bare with { Image = _board.Folder.PathOf("alone") }, "not the .pe file"),
        ];
        Assert.All(cases, bad => Assert.Contains(bad.Expected, Refusal(bad.Request)));
        var several = new Flasher(Bare, _ => { }, CancellationToken.None) { NanoffPath = text, ListPorts = () => ["first", "second"] };
        Assert.Contains("first, second", Assert.Throws<UserException>(several.Flash).Message);
        Assert.Empty(_board.Calls);
    }

    private string Calibration(string box)
    {
        var path = _board.Folder.PathOf(box);
        File.WriteAllBytes(path, SettingsFile.Write(new Settings { BoxName = box, AdcMillivolts = AdcCurve.Nominal(PinProfile.Esp32), FlowZeroPpm = -900, FlowIn = [100, 50], FlowOut = [200, 60] }));
        return path;
    }

    private string Flash(FlashRequest request) => _board.FlasherFor(request).Flash();

    private string Refusal(FlashRequest request) => Assert.Throws<UserException>(() => Flash(request)).Message;
}
