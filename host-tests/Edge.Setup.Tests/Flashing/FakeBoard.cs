using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using Edge.Analysis.Records;
using Edge.Firmware.Configuration;
using Edge.Setup.Flashing;

namespace Edge.Setup.Tests.Flashing;

/// <summary>A board behind a fake nanoff and a pseudo-terminal. It speaks once it holds an application, and falls silent while nanoff works on it.</summary>
internal sealed class FakeBoard : IDisposable
{
    public const uint MscorlibChecksum = 0x1549C856;
    public const uint SystemNetChecksum = 0x8EFB9944;

    private readonly SerialCable _cable;
    private readonly CancellationTokenSource _off = new();
    private readonly Task _speaking;

    public FakeBoard(string chip = "ESP32_S3_OCTAL")
    {
        _cable = new SerialCable(Folder.PathOf("port"));
        File.Copy(Repository.PathOf("host-tests/Edge.Setup.Tests/Flashing/fake-nanoff.sh"), Folder.PathOf("nanoff"));
        Command.Run("chmod", ["+x", Folder.PathOf("nanoff")]);
        Folder.Write("chip", chip);
        Folder.Write("calls", "");
        File.WriteAllBytes(Image, [.. Assembly(null, MscorlibChecksum), .. Assembly("System.Net", SystemNetChecksum), .. Assembly("Edge.Esp32", 0)]);
        _speaking = Task.Factory.StartNew(Speak, TaskCreationOptions.LongRunning);
    }

    public TempFolder Folder { get; } = new();

    public string Port => _cable.Port;

    public string Image => Folder.PathOf("Edge.Esp32.bin");

    public bool PassesSelfTest { get; set; } = true;

    /// <summary>As after a flash that broke off: the application is there, but says nothing until it is deployed again.</summary>
    public bool IsHushed { get; set; }

    public ConcurrentQueue<string> Reports { get; } = new();

    public string[] Calls => File.ReadAllLines(Folder.PathOf("calls"));

    public Settings Settings => Has("settings") ? SettingsFile.Read(File.ReadAllBytes(Folder.PathOf("settings")), out _) : new Settings();

    /// <summary>A .pe file's header and name, padded as in an image. With no name it has one of the interpreter's built-in strings.</summary>
    public static byte[] Assembly(string? name, uint checksum)
    {
        const int Header = 124;
        var size = Header + 1 + (name?.Length ?? 0) + 1;
        var bytes = new byte[(size + 3) & ~3];
        "NFMRK1"u8.CopyTo(bytes);
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(20), checksum);
        BinaryPrimitives.WriteUInt16LittleEndian(bytes.AsSpan(36), (ushort)(name is null ? 0xFCD2 : 1));
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(84), Header);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(100), size);
        Encoding.ASCII.GetBytes(name ?? "").CopyTo(bytes, Header + 1);
        return bytes;
    }

    public bool Has(string part) => File.Exists(Folder.PathOf(part));

    public string Text(string part) => File.ReadAllText(Folder.PathOf(part));

    /// <summary>Makes one of nanoff's jobs run these shell commands first.</summary>
    public void Sabotage(string job, string commands) => Folder.Write("fail" + job, commands);

    public Flasher FlasherFor(FlashRequest request, double helloSeconds = 60) => new(request, line => Reports.Enqueue(line.ToString()), TestContext.Current.CancellationToken)
    {
        NanoffPath = Folder.PathOf("nanoff"),
        ListPorts = () => [Port],
        ListenPatience = TimeSpan.FromSeconds(Has("application") && !IsHushed ? 30 : 0.1),
        HelloPatience = TimeSpan.FromSeconds(helloSeconds),
        RetryPause = TimeSpan.Zero,
    };

    public void Dispose()
    {
        _off.Cancel();
        _speaking.Wait();
        _off.Dispose();
        _cable.Dispose();
        Folder.Dispose();
    }

    // The port keeps what nobody has read, as a real one does not. So the box speaks only while Edge waits for it.
    private void Speak()
    {
        for (var spokenFor = 0; !_off.Token.WaitHandle.WaitOne(10);)
        {
            var (count, latest) = Reports.ToArray() is [.., { } last] all ? (all.Length, last.Split(' ')[0]) : (0, "");
            if (count > spokenFor && (latest == "Wait" || (latest == "Listen" && !IsHushed)) && Has("application"))
            {
                spokenFor = count;
                var settings = Settings;
                _cable.Send("\xe0\x80rst:0xc (SW_CPU_RESET)\r\n" + Line(Hello(settings)) + Line(new { type = "status", link = settings.BrokerHost == "" ? "off" : "online" }));
            }
        }

        static string Line(object record) => WireLine.Seal(JsonSerializer.Serialize(record), 1, 0, 0) + "\n";
    }

    private object Hello(Settings settings) => new
    {
        type = "hello",
        firmware = "0.1.0",
        box = settings.BoxName,
        board = "esp32-s3",
        settings = Has("settings") ? "loaded" : "default",
        stamp = settings.Stamp,
        flow = settings.IsCalibrated ? "calibrated" : "nominal",
        flowIn = settings.FlowIn ?? FlowTable.Nominal(),
        flowOut = settings.FlowOut ?? FlowTable.Nominal(),
        adcMillivolts = settings.AdcMillivolts,
        flowZeroPpm = settings.FlowZeroPpm,
        selfTest = new { passed = PassesSelfTest },
    };
}
