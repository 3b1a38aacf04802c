using Edge.Analysis;
using Edge.Research.Synchrosqueezing;

namespace Edge.Cli.Tests;

/// <summary>The public library, held against the tool.</summary>
public sealed class RecordSourceTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly ScriptedBox _box = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EverySettingDoesWhatItsFlagDoes()
    {
        var path = Flow("a,b", seconds: 200);
        var settings = new AnalysisSettings
        {
            Flow = "b",
            Ecg = "none",
            RateHz = 50,
            FlowUnit = "L/min",
            ReverseFlow = true,
            Events = true,
            Exact = new SstSettings { WindowSeconds = 120 },
        };
        var tool = Command.Edge(["analyze", path, .. "--flow b --ecg none --rate 50 --flow-unit L/min --reverse-flow --events --exact --window 120 --json".Split(' ')]);

        using var records = RecordSource.Analyze(path, settings, Cancellation);

        Assert.Equal(tool.Lines, records.Select(record => record.Json));
        Assert.Contains(tool.Lines, line => line.Contains("\"win\":", StringComparison.Ordinal));
        Assert.Equal($"edge: {Assert.Single(records.Warnings)}", tool.Error.Trim());
    }

    [Fact]
    public void TheProgramIsToldOfItsSettingAndTheToolOfItsFlag()
    {
        var path = Flow("Flow", seconds: 200);
        using var records = RecordSource.Analyze(path, new AnalysisSettings { RateHz = 50 }, Cancellation);

        Assert.EndsWith("with AnalysisSettings.RateHz.", Refusal(() => RecordSource.Analyze(path, null, Cancellation)));
        Assert.EndsWith("with --rate HZ.", Command.Edge("analyze", path).Error.Trim());
        Assert.Contains("State it with AnalysisSettings.FlowUnit = L/min", Assert.Single(records.Warnings));
        Assert.Contains("State it with --flow-unit L/min", Command.Edge("analyze", path, "--rate", "50").Error);
    }

    [Fact]
    public void BadInputIsOneKindOfFailure()
    {
        var (flow, log) = (Flow("Flow (L/min)", seconds: 1), Capture(_box.Hello(), _box.Window(0)));
        (string Cause, Func<RecordSource> Open)[] cases =
        [
            ("no such file", () => RecordSource.Analyze(_folder.PathOf("absent.csv"), null, Cancellation)),
            ("no such file", () => RecordSource.Open("", null, Cancellation)),
            ("a rate of NaN Hz", () => RecordSource.Analyze(flow, new() { RateHz = double.NaN }, Cancellation)),
            ("'psi' is not a unit of flow", () => RecordSource.Analyze(flow, new() { RateHz = 50, FlowUnit = "psi" }, Cancellation)),
            ("at most 180 s", () => RecordSource.Analyze(flow, new() { RateHz = 50, Exact = new() { WindowSeconds = 200 } }, Cancellation)),
            ("AnalysisSettings.Trial is for a box's log", () => RecordSource.Analyze(flow, new() { Trial = 1 }, Cancellation)),
            ("AnalysisSettings.Exact needs waveforms", () => RecordSource.Analyze(log, new() { Exact = new() }, Cancellation)),
            ("fixed channels", () => RecordSource.Analyze(log, new() { Flow = "1" }, Cancellation)),
            ("there is no trial 2", () => RecordSource.Open(log, 2, Cancellation)),
            ("this file is empty", () => RecordSource.Open(_folder.Write("empty.jsonl", "\n"), null, Cancellation)),
            ("RecordSource.Analyze reads recordings", () => RecordSource.Open(flow, null, Cancellation)),
        ];

        Assert.All(cases, bad => Assert.Contains(bad.Cause, Refusal(bad.Open)));
    }

    [Fact]
    public void SavedRecordsWhoseFirstLineIsDamagedGiveTheRest()
    {
        const string Beat = """{"type":"beat","timeS":1.5,"normal":true}""";

        using var records = RecordSource.Open(_folder.Write("records.jsonl", $"{Beat[9..]}\n  \n{Beat}\n"), null, Cancellation);

        Assert.Equal([Beat], records.Select(record => record.Json));
        Assert.Equal(["Skipped 1 damaged line."], records.Warnings);
    }

    [Fact]
    public void ADamagedLogGivesItsSoundRecordsOnceAndSaysWhatItSkipped()
    {
        string[] windows = [.. Enumerable.Range(0, 4).Select(number => _box.Window(number))];
        var path = Capture(_box.Hello(), windows[0], windows[0], windows[1].Replace("120.5", "920.5", StringComparison.Ordinal), windows[2][..40], windows[3]);
        const string Skipped = "Skipped or missing in the whole log: lost records 2, duplicates 1, torn lines 1, bad checksums 1.";

        using var stored = RecordSource.Open(path, null, Cancellation);
        using var analysed = RecordSource.Analyze(path, null, Cancellation);

        Assert.Equal([("hello", null), ("window", 0), ("window", 540)], stored.Select(record => (record.Type, record.Number("startS"))));
        Assert.Equal([Skipped], stored.Warnings);
        Assert.Equal(Command.Edge("analyze", path, "--json").Lines, analysed.Select(record => record.Json));
        Assert.Equal(["No waveforms were recorded, so these are the box's own results.", "2 of the box's records did not arrive.", Skipped], analysed.Warnings);
    }

    [Fact]
    public void ALogsTrialsAreCountedAndNeverMixed()
    {
        string[] first = [_box.Hello(), _box.Window(0, win: 11)];
        _box.Trial++;
        var path = Capture([.. first, _box.Window(0, win: 22), _box.Window(1, win: 33)]);

        using var longest = RecordSource.Open(path, null, Cancellation);
        using var chosen = RecordSource.Analyze(path, new() { Trial = 1 }, Cancellation);

        Assert.Equal((2, 2), (longest.Trials, chosen.Trials));
        Assert.Equal([22, 33], longest.Select(record => record.Number("flow.win")));
        Assert.Equal([11], chosen.Select(record => record.Number("flow.win")));
        Assert.EndsWith("choose with the parameter 'trial'.", Assert.Single(longest.Warnings));
    }

    [Fact]
    public void TheToolsOwnOutputIsReadBack()
    {
        var lines = Command.Edge("analyze", Flow("Flow (L/min)", seconds: 200), "--rate", "50", "--json", "--events").Lines;

        using var records = RecordSource.Open(Capture([.. lines, lines[^1][..30]]), null, Cancellation);

        Assert.Equal(lines, records.Select(record => record.Json));
        Assert.Equal(["Skipped 1 damaged line."], records.Warnings);
    }

    [Fact]
    public void RecordsComeAsTheyAreTakenUntilThatIsCancelled()
    {
        using var stop = new CancellationTokenSource();
        var (path, settings) = (Flow("Flow (L/min)", seconds: 600), new AnalysisSettings { RateHz = 50 });
        using var records = RecordSource.Analyze(path, settings, stop.Token);
        using var taken = records.GetEnumerator();

        Assert.True(taken.MoveNext());
        stop.Cancel();

        Assert.Throws<OperationCanceledException>(() => taken.MoveNext());
        Assert.Throws<OperationCanceledException>(() => RecordSource.Analyze(path, settings, stop.Token));
        Assert.Throws<OperationCanceledException>(() => RecordSource.Open(Capture(_box.Hello()), null, stop.Token));
    }

    [Fact]
    public void ASecondPassFailsRatherThanGiveNothing()
    {
        using var records = RecordSource.Analyze(Flow("Flow (L/min)", seconds: 200), new() { RateHz = 50 }, Cancellation);
        var closed = RecordSource.Open(Capture(_box.Hello()), null, Cancellation);
        closed.Dispose();

        Assert.Equal("window", records.First().Type);
        Assert.Throws<InvalidOperationException>(() => records.ToList());
        Assert.Throws<ObjectDisposedException>(() => closed.ToList());
    }

    private static string Refusal(Func<RecordSource> open) => Assert.Throws<AnalysisException>(() =>
    {
        using var records = open();
        return records.ToList();
    }).Message;

    private string Capture(params string[] lines) => _folder.Write("capture.txt", string.Join('\n', lines));

    /// <summary>Rows at 50 Hz with no times: 15 breaths a minute, a little larger in each further column.</summary>
    private string Flow(string headings, int seconds)
    {
        var rows = Enumerable.Range(0, 50 * seconds).Select(i => string.Join(',', headings.Split(',').Select((_, column) => $"{(30 + 5 * column) * double.SinPi(i / 100.0):F2}")));
        return _folder.Write("flow.csv", $"{headings}\n{string.Join('\n', rows)}");
    }
}
