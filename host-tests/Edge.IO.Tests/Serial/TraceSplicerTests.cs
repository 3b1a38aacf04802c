using Edge.IO.Serial;

namespace Edge.IO.Tests.Serial;

public sealed class TraceSplicerTests
{
    private const string Record = """{"type":"status","boot":1,"trial":0,"seq":7,"sum":"0badf00d"}""";

    // As the runtime words it.
    private const string Trace = "    ++++ Exception System.Net.Sockets.SocketException - CLR_E_FAIL (4) ++++\r\n    ++++ Message: \r\n    ++++ Edge.Esp32.BrokerSession::Open [IP: 0004] ++++\r\n";

    [Fact]
    public void ARecordIsWholeWhereverTracesCutIt()
    {
        for (var second = 0; second <= Record.Length; second++)
        {
            var lines = Spliced(Record.Insert(second, Trace).Insert(second / 2, Trace) + "\n" + Record + "\n");
            Assert.Equal([Record, Record], lines.Where(line => !line.StartsWith("    ++++ ", StringComparison.Ordinal)));
            Assert.Equal(8, lines.Count);
        }
    }

    [Fact]
    public void APieceThatIsNeverFinishedStaysATornLine() =>
        Assert.Equal([Record[..20], "Edge restarts after Exception"], Spliced(Record[..20] + Trace + "\nEdge restarts after Exception\n")[^2..]);

    [Fact]
    public void ASerialPortsReaderSplices()
    {
        using var folder = new TempFolder();
        using var cable = new SerialCable(folder.PathOf("port"));
        using var reader = SerialLineReader.Open(cable.Port, 115_200);
        cable.Send(Record.Insert(20, Trace) + "\n");
        Assert.Equal(Record, Enumerable.Range(0, 4).Select(_ => reader.ReadLine(TimeSpan.FromSeconds(30), TestContext.Current.CancellationToken)).ToList()[^1]);
    }

    private static List<string> Spliced(string text)
    {
        List<string> lines = [];
        Array.ForEach(text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries), new TraceSplicer(lines.Add).Take);
        return lines;
    }
}
