using System.Text;
using System.Text.RegularExpressions;
using Edge.Analysis.Indices;
using Edge.Analysis.Records;
using Edge.Dsp;

namespace Edge.Analysis.Tests.Indices;

public sealed partial class CatalogueTests
{
    private static readonly IndexEntry[] Entries = [.. Catalogue.Windows, .. Catalogue.HalfHours];

    [Fact]
    public void EveryNumberOfAWindowHasExactlyOneEntry()
    {
        var numbered = NumberedRecord.Window("calibrated");
        var window = numbered.Read<WindowRecord>();

        var read = Catalogue.Windows.Select(index => numbered.Fields.GetValueOrDefault(index.In(window)?.Value ?? 0)).OfType<string>();

        Assert.Contains("edr.regularity", numbered.Fields.Values);
        Assert.Equal(numbered.Fields.Values.Order(), read.Order());
    }

    [Fact]
    public void EveryNumberOfAHalfHourHasExactlyOneEntry()
    {
        var numbered = NumberedRecord.HalfHour();
        var jsd = numbered.Read<JsdRecord>();

        var read = Catalogue.HalfHours.Select(index => numbered.Fields.GetValueOrDefault(index.In(jsd) ?? 0)).OfType<string>();

        Assert.Contains("tTot.iqrMs", numbered.Fields.Values);
        Assert.Equal(numbered.Fields.Values.Order(), read.Order());
    }

    [Fact]
    public void NoTwoEntriesShareAKeyACodeOrALabel()
    {
        Term[] terms = [.. Entries, Catalogue.SstPicture, Catalogue.WordMap, .. WordIndices.Counts.Select(word => word.Term)];

        Assert.Distinct(terms.Select(term => term.Key));
        Assert.Distinct(terms.Select(term => term.OwnCode));
        Assert.Distinct(terms.Select(term => term.Label));
    }

    [Fact]
    public void TheManualHasARowForEachEntry()
    {
        var firstCells = File.ReadLines(Repository.PathOf("docs/indices.md")).Where(line => line.StartsWith("| `", StringComparison.Ordinal)).Select(line => line.Split('|')[1]);

        // The words are listed by example, with any digits.
        var listed = firstCells.SelectMany(cell => cell.Split('`')).Select(WithoutDigits).ToHashSet();

        Assert.All(Entries, index => Assert.True(listed.Contains(WithoutDigits(index.Key)), $"docs/indices.md has no row for `{index.Key}`."));
    }

    [Theory]
    [InlineData("calibrated", Quality.Good, Quality.Good)]
    [InlineData("nominal", null, Quality.Doubtful)]
    [InlineData("unitless", null, null)]
    [InlineData("a later word", null, Quality.Doubtful)]
    [InlineData(null, null, Quality.Doubtful)]
    public void TheScaleDecidesWinAndTheVolumesWhateverTheRecordHolds(string? scale, Quality? win, Quality? volumes)
    {
        var window = NumberedRecord.Window(scale).Read<WindowRecord>();

        Check(win, "win", "winRobust", "winLow", "winHigh");
        Check(volumes, "sstamLpm", "tidalVolume", "tidalCv", "peakFlowLpm", "minuteVentilation", "rsbi", "rsbiCv");
        Check(Quality.Good, "winCv", "sstRate", "breathRate", "tTotS", "heartRate", "edrRate", "usedS", "leakShare");

        void Check(Quality? expected, params string[] keys) => Assert.All(keys, key => Assert.Equal(expected, Catalogue.Window(key).In(window)?.Quality));
    }

    [Theory]
    [InlineData("doubtful", true, "nominal, gaps")]
    [InlineData("unusable", false, "gaps")]
    public void ANominalVolumeKeepsItsSignalsFault(string quality, bool hasNumber, string reason)
    {
        var given = Catalogue.Window("tidalVolume").In(NumberedRecord.Window("nominal", quality, "gaps").Read<WindowRecord>())!;

        Assert.Equal((Enum.Parse<Quality>(quality, ignoreCase: true), hasNumber, reason), (given.Quality, given.Value is not null, given.Reason));
    }

    [Theory]
    [InlineData("""{"quality":"good","win":40,"winLow":20,"winHigh":80}""", "20.0 to 80.0")]
    [InlineData("""{"quality":"good","win":40}""", "–")]
    [InlineData("""{"quality":"good","win":40,"winLow":80,"winHigh":20}""", "–")]
    [InlineData("""{"quality":"good","winLow":20,"winHigh":80}""", "–")]
    [InlineData("""{"quality":"unusable","win":40,"winLow":20,"winHigh":80}""", "–")]
    public void WinHasAnIntervalOnlyWithItsNumberAndBothEnds(string flow, string expected)
    {
        var window = Window($$""" "flow":{{flow[..^1]}},"scale":"calibrated"} """);

        Assert.Equal(expected, Catalogue.Win.TextOfInterval(Catalogue.Win.In(window)!.Interval));
    }

    [Fact]
    public void ChestMovementHasItsTimeUsedAndNoLeakShare()
    {
        var window = Window(""" "resp":{"quality":"good","usedS":150} """);

        Assert.Equal(150, Catalogue.Window("usedS").In(window)!.Value);
        Assert.False(Catalogue.Window("leakShare").AppliesTo(window));
    }

    private static WindowRecord Window(string section) => (WindowRecord)RecordJson.Parse(Encoding.UTF8.GetBytes($$"""{"type":"window",{{section}}}"""));

    private static string WithoutDigits(string key) => Digit().Replace(key, "#");

    [GeneratedRegex(@"\d")]
    private static partial Regex Digit();
}
