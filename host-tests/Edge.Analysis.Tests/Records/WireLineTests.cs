using Edge.Analysis.Records;

namespace Edge.Analysis.Tests.Records;

public class WireLineTests
{
    private const string Plain = """{"type":"beat","timeS":12.345,"normal":true}""";

    // The manual's example, whose checksum came from zlib.
    private static readonly string Example = File.ReadLines(Repository.PathOf("docs/protocol.md")).First(line => line.StartsWith('{'));

    [Fact]
    public void TheManualsExampleIsARecord()
    {
        Assert.Equal(new BeatRecord { TimeS = 12.345, Normal = true, Boot = 7, Seq = 41 }, WireLine.Parse(Example + "\r").Record);
        Assert.Equal(Example, WireLine.Seal(Plain, 7, 0, 41));
        Assert.Equal(Plain, WireLine.Unseal(Example));
    }

    [Fact]
    public void ARecordAfterATornOneIsKept() => Assert.Equal(Example, WireLine.Parse(Example[..30] + "rst:0x1" + Example).Json);

    [Fact]
    public void FaultsAreToldApart()
    {
        Assert.Equal(LineKind.Noise, WireLine.Parse("rst:0x1 (POWERON),boot:0x8").Kind);
        Assert.Equal(LineKind.Torn, WireLine.Parse(Example[..40]).Kind);
        Assert.Equal(LineKind.Torn, WireLine.Parse(Example[5..]).Kind);
        Assert.Equal(LineKind.BadChecksum, WireLine.Parse(Example.Replace("12.345", "12.346")).Kind);
        Assert.IsType<UnknownRecord>(WireLine.Parse(WireLine.Seal("""{"type":"later"}""", 1, 0, 0)).Record);
    }

    [Theory]
    [InlineData("""{"type":"beat","timeS":"soon"}""")]
    [InlineData("""{"type":"event","name":null}""")]
    [InlineData("""{"type":"jsd","counts":[[1]]}""")]
    [InlineData("""{"type":"wave","frame":0,"flow":"0","ecg":"0"}""")]
    [InlineData("""{"type":"wave","frame":0,"flow":"]","ecg":""}""")]
    [InlineData("""{"type":"window","flow":{"win":1}}""")]
    public void WrongFieldsAreMalformed(string json) => Assert.Equal(LineKind.Malformed, WireLine.Parse(WireLine.Seal(json, 1, 0, 0)).Kind);

    [Fact]
    public void NoChangedCharacterGivesAnotherRecord()
    {
        var random = new Random(3);
        var original = WireLine.Parse(Example).Record;
        for (var round = 0; round < 5000; round++)
        {
            var line = Example.ToCharArray();
            line[random.Next(line.Length)] = (char)random.Next(256);

            Assert.Equal(original, WireLine.Parse(new string(line)).Record ?? original);
        }
    }
}
