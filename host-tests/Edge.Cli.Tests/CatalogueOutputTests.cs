using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Edge.Analysis.Indices;
using Edge.Analysis.Records;
using Edge.Analysis.Tables;

namespace Edge.Cli.Tests;

/// <summary>One log of a box's own results, in which each field has its own number, goes through every command.</summary>
public sealed class CatalogueOutputTests : IDisposable
{
    private const string FirstColumns =
        "start [s],end [s],breathing signal,breathing quality,breathing reason,SST rate [1/min],WIN [(L/min/Hz)^2],robust WIN [(L/min/Hz)^2],WIN CV,"
        + "wavelet delta,SSTAM [L/min],breaths,counted rate [1/min],T_Tot [s],T_Tot CV,T_I [s],tidal volume [mL],tidal volume CV,peak flow [L/min],"
        + "minute ventilation [L/min],RSBI [1/min/L],RSBI CV,ECG quality,ECG reason,heart rate [1/min],beats,ectopic share,SDNN [ms],RMSSD [ms],"
        + "RR IQR [ms],NRR,EDR quality,EDR reason,EDR rate [1/min],EDR regularity";

    // A new column follows these, and joins them once it is released.
    private const string LastColumns = "volume quality,heart rhythm,variability reason,WIN low [(L/min/Hz)^2],WIN high [(L/min/Hz)^2],time used [s],leak share";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void TheTablesKeepTheirColumnsInOrder()
    {
        var log = WriteLog(NumberedRecord.Window("calibrated"));

        Run("analyze", log, "--out", _folder.PathOf("analyze.csv"));
        Run("export", log, "--windows", _folder.PathOf("export.csv"));

        Assert.StartsWith($"file,{FirstColumns},transform,warnings,{LastColumns}", File.ReadAllText(_folder.PathOf("analyze.csv")), StringComparison.Ordinal);
        Assert.StartsWith($"{FirstColumns},file,box,note,warnings,{LastColumns}", File.ReadAllText(_folder.PathOf("export.csv")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("calibrated", "good")]
    [InlineData("nominal", "doubtful")]
    [InlineData("unitless", null)]
    public void EveryOutputGivesEachOfItsIndicesTheSameNumberAndQuality(string scale, string? volumeQuality)
    {
        var (log, calibrated) = (WriteLog(NumberedRecord.Window(scale)), NumberedRecord.Window("calibrated").Read<WindowRecord>());
        Run("export", log, "--windows", _folder.PathOf("windows.csv"), "--fhir", _folder.PathOf("bundle.json"));
        (Outputs Output, Func<WindowIndex, double, string?> QualityOf)[] outputs =
        [
            (Outputs.None, Csv(_folder.PathOf("windows.csv"))),
            (Outputs.Fhir, Fhir(_folder.PathOf("bundle.json"))),
            (Outputs.Terminal, Printed(Run("analyze", log))),
            (Outputs.Bedside, Printed(Run("monitor", log, "--speed", "0", "--no-dashboard"))),
            (Outputs.Report, Report(ReportOf(log))),
        ];

        var (low, high) = Catalogue.Win.Ends!.Value;
        foreach (var index in Catalogue.Windows.Except([low, high]))
        {
            var expected = index.Needs switch { ScaleNeed.Litres => volumeQuality, ScaleNeed.Calibration when scale != "calibrated" => null, _ => "good" };
            Assert.All(outputs, output => Assert.Equal(
                (index.Key, output.Output, index.ShownIn.HasFlag(output.Output) ? expected : null),
                (index.Key, output.Output, output.QualityOf(index, index.In(calibrated)!.Value!.Value))));
        }
    }

    [Theory]
    [InlineData("calibrated", true)]
    [InlineData("nominal", false)]
    public void EveryOutputGivesWinsIntervalWithWinAndNeverWithout(string scale, bool shown)
    {
        var numbered = NumberedRecord.Window(scale);
        var (log, flow) = (WriteLog(numbered), numbered.Read<WindowRecord>().Flow!);
        Run("export", log, "--windows", _folder.PathOf("windows.csv"), "--fhir", _folder.PathOf("bundle.json"));

        string[] texts = [Run("analyze", log), Run("monitor", log, "--speed", "0", "--no-dashboard"), ReportOf(log)];
        var components = Observations(_folder.PathOf("bundle.json")).GetValueOrDefault("win")?["component"]!.AsArray()
            .Select(part => ((string)part!["code"]!["coding"]![0]!["code"]!, (double?)part["valueQuantity"]!["value"]));

        Assert.All(texts, text => Assert.Equal(shown, text.Contains($"{flow.WinLow:F1} to {flow.WinHigh:F1}", StringComparison.Ordinal)));
        Assert.Equal(shown, File.ReadAllText(_folder.PathOf("windows.csv")).Contains($",{flow.WinLow},{flow.WinHigh},", StringComparison.Ordinal));
        Assert.Equal(shown ? [("winLow", flow.WinLow), ("winHigh", flow.WinHigh)] : null, components);
    }

    [Theory]
    [InlineData("irregular", "irregular", "irregular, so no variability")]
    [InlineData(null, "ectopic beats", "no variability: ectopic beats")]
    [InlineData("paced", "noisy", "paced; no variability: noisy")]
    public void EveryOutputOfTheVariabilitySaysWhyItIsWithheld(string? rhythm, string reason, string remark)
    {
        var numbered = NumberedRecord.Window("calibrated");
        var ecg = numbered.Json["ecg"]!;
        (ecg["rhythm"], ecg["variabilityReason"], ecg["sdnnMs"]) = (rhythm, reason, null);
        var log = WriteLog(numbered);
        Run("export", log, "--windows", _folder.PathOf("windows.csv"), "--fhir", _folder.PathOf("bundle.json"));

        string[] texts = [Run("analyze", log), ReportOf(log), Observations(_folder.PathOf("bundle.json"))["sdnn"]["note"]!.ToJsonString()];

        Assert.All(texts, text => Assert.Contains(remark, text, StringComparison.Ordinal));
        Assert.Contains($",{rhythm},{reason},", File.ReadAllText(_folder.PathOf("windows.csv")), StringComparison.Ordinal);
    }

    [Fact]
    public void EventsAreListedWhenTheyHappenedWithTheirLengths()
    {
        var box = new ScriptedBox();
        string[] lines =
        [
            box.Hello(), box.Status(200), box.Alert(70, "lead off", true), box.Alert(60, "saturation", true), box.Alert(88, "saturation", false), box.Window(0), "",
        ];
        var log = _folder.Write("capture.txt", string.Join('\n', lines));

        var (printed, report) = (Run("analyze", log, "--events"), ReportOf(log));

        Assert.Matches(@"60.000 s  saturation\s+70.000 s  lead off, until the end\s+88.000 s  saturation ended, after 28.0 s", printed);
        Assert.Matches("1:00</th><td>1:28</td><td>28.0</td><td>Breathing: sensor over range.*\n.*1:10</th><td>the end</td><td>at least 130.0</td><td>ECG: lead off", report);
    }

    [Fact]
    public void EveryOutputGivesItsIndicesOfTheHalfHour()
    {
        var numbered = NumberedRecord.HalfHour();
        var (log, jsd) = (WriteLog(NumberedRecord.Window("calibrated", "unusable"), numbered), numbered.Read<JsdRecord>());
        Run("export", log, "--fhir", _folder.PathOf("bundle.json"));

        var (printed, report, observations) = (Run("analyze", log), ReportOf(log), Observations(_folder.PathOf("bundle.json")));

        Assert.All(Catalogue.HalfHoursIn(Outputs.Terminal), index => Assert.Matches($@" {index.Text(index.In(jsd))}\b", printed));
        Assert.All(Catalogue.HalfHoursIn(Outputs.Report), index => Assert.Contains($"<th scope=\"row\">{index.Name}", report, StringComparison.Ordinal));
        Assert.All(Catalogue.HalfHoursIn(Outputs.Fhir), index => Assert.Equal((decimal?)index.In(jsd), (decimal)observations[index.OwnCode]["valueQuantity"]!["value"]!));
    }

    // Each of the next four gives the quality with which an output shows a number, or null if it does not show it.
    private static Func<WindowIndex, double, string?> Csv(string path)
    {
        var lines = File.ReadAllLines(path).Select(line => Regex.Replace(line, "\"[^\"]*\"", "").Split(',')).ToArray();
        var cells = lines[0].Zip(lines[1]).ToDictionary();
        return (index, number) => cells[WindowColumns.Header(index)] != $"{number}" ? null : cells[$"{(index.Needs == ScaleNeed.Litres ? "volume" : index.Part.Name)} quality"];
    }

    private static Func<WindowIndex, double, string?> Fhir(string path) => (index, number) =>
        Observations(path).GetValueOrDefault(index.OwnCode) is { } observation && (decimal?)observation["valueQuantity"]?["value"] == (decimal)number
            ? (string?)observation["meta"]!["tag"]![0]!["code"]
            : null;

    private static Func<WindowIndex, double, string?> Printed(string text) => (index, number) =>
        Regex.Match(text, $@" {index.Text(number)}(\.0+)?(?<doubt>\?)?[ ,.]") is { Success: true } found ? found.Groups["doubt"].Success ? "doubtful" : "good" : null;

    private static Func<WindowIndex, double, string?> Report(string html) => (index, number) =>
        Regex.Match(html, $@"<td>{index.Text(number)}</td>(<td>[^<]*</td>)*<td>(?<last>\w+)[^<]*</td></tr>") is { Success: true } row
            ? index.Needs == ScaleNeed.Litres ? row.Groups["last"].Value : Regex.Match(row.Value, "<td>([a-z]+)").Groups[1].Value
            : null;

    private static Dictionary<string, JsonNode> Observations(string path) =>
        JsonNode.Parse(File.ReadAllText(path))!["entry"]!.AsArray().Select(entry => entry!["resource"]!)
            .Where(resource => (string?)resource["resourceType"] == "Observation")
            .ToDictionary(observation => (string)observation["code"]!["coding"]!.AsArray()[^1]!["code"]!);

    private static string Run(params string[] arguments)
    {
        var result = Command.Edge(arguments);
        Assert.True(result.ExitCode == 0, result.Error);
        return result.Output;
    }

    private string ReportOf(string log)
    {
        Run("report", log, "--out", _folder.PathOf("report.html"));
        return WebUtility.HtmlDecode(File.ReadAllText(_folder.PathOf("report.html")));
    }

    private string WriteLog(params NumberedRecord[] records)
    {
        var box = new ScriptedBox();
        return _folder.Write("capture.txt", string.Join('\n', [box.Hello(), box.Status(0), .. records.Select(record => box.Index(record.Json)), ""]));
    }
}
