using Edge.Analysis;
using Edge.IO.Serial;

namespace Edge.IO.Tests.Serial;

public sealed class SerialTests : IDisposable
{
    private const string Record = """{"type":"status","boot":1,"trial":0,"seq":7,"sum":"0badf00d"}""";
    private static readonly TimeSpan Long = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Short = TimeSpan.FromSeconds(1);
    private readonly TempFolder _folder = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void OnlyUsbPortsAreCandidates() => Assert.Equal(
        ["/dev/cu.usbmodem101", "/dev/ttyACM0", "/dev/ttyUSB1", "COM7"],
        UsbPorts.Among(["/dev/ttyS0", "/dev/ttyUSB1", "/dev/ttyACM0", "/dev/tty.usbmodem101", "/dev/cu.usbmodem101", "/dev/cu.Bluetooth-Incoming-Port", "COM7"]));

    [Fact]
    public void LinesEndInAnyWayAndMayComeInPieces()
    {
        using var cable = new SerialCable(_folder.PathOf("port"));
        using var reader = SerialLineReader.Open(cable.Port, 115_200);
        cable.Send("one\r\ntwo\rthr");
        Assert.Equal("one", reader.ReadLine(Long, Cancellation));
        Assert.Equal("two", reader.ReadLine(Long, Cancellation));
        Assert.Null(reader.ReadLine(TimeSpan.FromMilliseconds(50), Cancellation));
        cable.Send("ee\n");
        Assert.Equal("three", reader.ReadLine(Long, Cancellation));
    }

    [Fact]
    public void EndlessNoiseIsCutIntoBoundedLines()
    {
        using var cable = new SerialCable(_folder.PathOf("port"));
        using var reader = SerialLineReader.Open(cable.Port, 115_200);
        cable.Send(new string('\xff', SerialLineReader.LongestLine + 5) + "\n");
        Assert.Equal(SerialLineReader.LongestLine, reader.ReadLine(Long, Cancellation)!.Length);
        Assert.Equal(5, reader.ReadLine(Long, Cancellation)!.Length);
    }

    [Fact]
    public void APulledCableIsAnErrorOnceTheLineThatItCutIsRead()
    {
        using var cable = new SerialCable(_folder.PathOf("port"));
        using var reader = SerialLineReader.Open(cable.Port, 115_200);
        cable.Send("whole\ncut sh");
        Assert.Equal("whole", reader.ReadLine(Long, Cancellation));

        cable.Dispose();

        Assert.Equal("cut sh", reader.ReadLine(Long, Cancellation));
        Assert.Contains("has gone", Assert.Throws<IOException>(() => reader.ReadLine(Long, Cancellation)).Message);
    }

    [Fact]
    public void TheBoxIsFoundAmongOtherPortsAndNoLineIsLost()
    {
        using var other = new SerialCable(_folder.PathOf("other"));
        using var box = new SerialCable(_folder.PathOf("box"));
        other.Send("$GPGGA,,,\n");
        box.Send($"rst:0x1 (POWERON)\n{Record}\n");
        using var reader = BoxFinder.FindAmong([other.Port, _folder.PathOf("absent"), box.Port], Short, Cancellation);
        Assert.Equal(box.Port, reader.Port);
        Assert.Equal("rst:0x1 (POWERON)", reader.ReadLine(Long, Cancellation));
        Assert.Equal(Record, reader.ReadLine(Long, Cancellation));
    }

    [Fact]
    public async Task TheSlowerRateIsTriedWhenTheFasterGivesNoRecord()
    {
        if (!Environment.IsPrivilegedProcess)
        {
            Assert.Skip("Only root may ask the rate of a port that is open elsewhere.");
        }

        using var box = new SerialCable(_folder.PathOf("box"));
        var search = Task.Run(() => BoxFinder.Find(box.Port, Long, Cancellation), Cancellation);
        while (!search.IsCompleted)
        {
            var speed = Command.Run("stty", [OperatingSystem.IsMacOS() ? "-f" : "-F", box.Port, "speed"]);
            box.Send(speed.Output.Trim() == "115200" ? Record + "\n" : "\xfe\x80\n");
            await Task.WhenAny(search, Task.Delay(200, Cancellation));
        }

        using var reader = await search;
        Assert.Equal(115_200, reader.Baud);
    }

    [Fact]
    public void TwoBoxesAreNeverGuessedBetween()
    {
        using var first = new SerialCable(_folder.PathOf("first"));
        using var second = new SerialCable(_folder.PathOf("second"));
        first.Send(Record + "\n");
        second.Send(Record + "\n");
        var failure = Assert.Throws<UserException>(() => BoxFinder.FindAmong([first.Port, second.Port], Long, Cancellation));
        Assert.Contains(second.Port, failure.Message);
    }

    [Fact]
    public void EachFailureNamesItsCause()
    {
        using var silent = new SerialCable(_folder.PathOf("silent"));
        Assert.Contains("No USB serial port", Failure());
        Assert.Contains("no such port", Failure(_folder.PathOf("absent")));
        Assert.Contains("not a serial port", Failure(_folder.Write("plain.txt", "")));
        Assert.Contains("No box was heard", Failure(silent.Port));

        static string Failure(params string[] ports) =>
            Assert.Throws<IOException>(() => BoxFinder.FindAmong(ports, TimeSpan.FromMilliseconds(100), Cancellation)).Message;
    }
}
