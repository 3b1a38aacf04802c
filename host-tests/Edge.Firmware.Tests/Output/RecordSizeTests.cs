using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Firmware.Board;
using Edge.Firmware.Output;
using Edge.Firmware.Tests.Box;
using Edge.Protocol;
using Edge.Protocol.Layouts;

namespace Edge.Firmware.Tests.Output;

/// <summary>The sizes that follow from the field tables, against the records themselves.</summary>
public class RecordSizeTests
{
    [Fact]
    public void TheLongestRecordsFitWhatTheirTablesAllowAndNearlyFillIt()
    {
        short[] Swings(int count) => [.. Enumerable.Range(0, count).Select(i => i % 2 == 0 ? short.MinValue : short.MaxValue)];
        var wave = new RecordValues(WaveLayout.Instance);
        WaveLayout.Fill(wave, 1L << 33, Swings(WaveLayout.Frames), Swings(WaveLayout.Frames * Sampling.EcgPerFrame), 0, WaveLayout.Frames);
        (RecordLayout Layout, RecordValues Values)[] records =
            [(WindowLayout.Instance, LongRecords.Window()), (SymbolsLayout.Instance, LongRecords.Symbols(each: 28)), (AlertLayout.Instance, LongRecords.Alert()), (WaveLayout.Instance, wave)];

        Assert.All(records, record =>
        {
            var writer = new RecordWriter(record.Layout.MostCharacters);
            writer.Begin(record.Layout, record.Values, null);
            writer.Step(Pipeline.Unlimited);
            Assert.InRange(writer.Line.Length - "}\n".Length, 0.7 * record.Layout.MostCharacters, record.Layout.MostCharacters);
        });
    }

    [Fact]
    public void TheLongestHelloFitsWhatItsTableAllows()
    {
        int[] table = [.. Enumerable.Range(1, 12).SelectMany(point => new[] { 40_000 + point, 20_000 + point })];
        var options = BoxRun.Changed(BoxRun.Unmetered, settings => (settings.BoxName, settings.FlowIn, settings.FlowOut, settings.Stamp) = (new string('b', 32), table, table, 999_999_999));

        var hello = WireLine.Unseal(BoxRun.Of(1, options).Lines[0]);

        Assert.Contains("40012,20012", hello);
        Assert.InRange(hello.Length, 600, Layouts.HelloLayout.Instance.MostCharacters - 100 - Application.LongestFaultName);
    }

    [Fact]
    public void NoWordIsLongerThanTheLineAllowsFor()
    {
        string?[] words = [.. Enum.GetValues<Quality>().Select(Words.Of), .. Enum.GetValues<Reason>().Select(Words.Of), .. Enum.GetValues<BreathingSignal>().Select(Words.Of)];
        string[] boxWords = [.. Enum.GetValues<Notice>().Select(BoxWords.Of), .. Enum.GetValues<LinkState>().Select(BoxWords.Of)];

        Assert.InRange(words.Max(word => word?.Length ?? 0), 1, Words.Longest);
        Assert.InRange(boxWords.Max(word => word.Length), 1, BoxWords.Longest);
    }

    [Fact]
    public void TheOutboxTakesEveryRecordWhoseRouteLeadsThroughIt()
    {
        var kept = new[] { typeof(RecordLayout), typeof(Outbox) }.SelectMany(type => type.Assembly.GetTypes())
            .Where(type => type.IsSubclassOf(typeof(RecordLayout)) && !type.IsAbstract)
            .Select(type => (RecordLayout)type.GetField(nameof(WindowLayout.Instance))!.GetValue(null)!)
            .Where(layout => layout.Route is Route.Index or Route.Event);

        Assert.Equal(kept.ToHashSet(), new Outbox().Layouts.ToHashSet());
    }
}
