using Edge.Analysis;
using Edge.Analysis.Input;
using Edge.Analysis.Records;
using Edge.Reports.Cohort;
using Edge.Simulator.Patient;

namespace Edge.Cli.Tests;

public sealed class CohortTests(SmallCohort cohort) : IClassFixture<SmallCohort>, IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void TheExampleGivesALabelledReportAndACutOffThatLoads()
    {
        var table = _folder.Write("t.csv", File.ReadAllText(cohort.Table) + "lost.edf,failure\n");
        var result = Command.Edge("cohort", table, "--recordings", cohort.Folder, "--out", _folder.PathOf("c.html"));

        Assert.Equal(0, result.ExitCode);
        Assert.Contains("11 of 13 subjects, 7 with success and 4 with failure", result.Output, StringComparison.Ordinal);
        Assert.Contains("synthetic02: left out. Its first window is unusable", result.Error, StringComparison.Ordinal);
        var page = File.ReadAllText(_folder.PathOf("c.html"));
        Assert.All(
            ["<h1>Cohort: SYNTHETIC", "lost.edf: there is no such file", "c010 r111", "Chosen inside the cross-validation"],
            text => Assert.Contains(text, page, StringComparison.Ordinal));
        Assert.DoesNotContain(cohort.Folder, page, StringComparison.Ordinal);
        Assert.StartsWith("SYNTHETIC", WinReference.Load(_folder.PathOf("c.reference.json")).Label, StringComparison.Ordinal);
    }

    [Fact]
    public void ASubjectsWinIsThatOfAnalyzeFromTheTrialsStart()
    {
        using var input = AnalysisInput.Open(cohort.Recording(2), new InputOptions());
        var second = input.Records(new AnalysisOptions()).Select(line => line.Record).OfType<WindowRecord>().ElementAt(1).Flow!;

        var subjects = Read(new Subject("synthetic02", false, StartS: 180), new Subject("synthetic03", true, StartS: 600));

        Assert.Equal(second.Win!.Value, subjects[0].Window!.Flow!.Win!.Value, 0.02 * second.Win.Value);
        Assert.Equal("The trial lasts 120 s, under the 180 s of a window.", subjects[1].LeftOut);
    }

    [Fact]
    public void ACoughCountsAsDoubtfulUnlessOnlyGoodWindowsAreWanted()
    {
        var coughing = new SyntheticBreathing { CoughsS = [60, 62, 120] };
        _folder.Write("cough.csv", "time (s),flow (L/min)\n" + string.Join('\n', Enumerable.Range(0, 9100).Select(i => $"{i / 50.0},{coughing.FlowLpm(i / 50.0):F2}")));

        Assert.Null(LeftOut(goodOnly: false));
        Assert.StartsWith("Its first window is doubtful", LeftOut(goodOnly: true), StringComparison.Ordinal);

        string? LeftOut(bool goodOnly) => new CohortReader(_folder.Root, new InputOptions(), goodOnly, Flags.For).Analyze([new Subject("cough", false, 0)], () => { })[0].LeftOut;
    }

    [Fact]
    public void OneRecordingUnderTwoNamesIsRefused() =>
        Assert.Throws<UserException>(() => Read(new Subject("synthetic01", false, 0), new Subject("./synthetic01.hea", true, 0)));

    [Fact]
    public void NeitherACutOffNorATableIsReplacedUnasked()
    {
        var reference = _folder.Write("c.reference.json", "mine");
        var table = _folder.Write("t.csv", "mine");

        Assert.Equal(1, Command.Edge("cohort", cohort.Table, "--out", _folder.PathOf("c.html")).ExitCode);
        Assert.Equal(1, Command.Edge("cohort", table, "--example", "--force", "--out", _folder.PathOf("d.html")).ExitCode);
        Assert.Equal(["mine", "mine"], [File.ReadAllText(reference), File.ReadAllText(table)]);
        Assert.Equal(2, Directory.GetFiles(_folder.Root).Length);
    }

    private Subject[] Read(params Subject[] subjects) => new CohortReader(cohort.Folder, new InputOptions(), goodOnly: false, Flags.For).Analyze(subjects, () => { });
}
