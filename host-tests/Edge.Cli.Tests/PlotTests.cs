using Edge.Analysis;
using Edge.Analysis.Input;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Reports;
using Edge.Reports.Plots;
using Edge.Research.Reflection;
using Edge.Research.Synchrosqueezing;

namespace Edge.Cli.Tests;

public sealed class PlotTests(SmallCohort cohort) : IClassFixture<SmallCohort>, IDisposable
{
    private static readonly ReflectionPicture Cubic = new(Interpolation.Cubic, Remedy.None, StftMethod.Synchrosqueezed, 1);

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("sst --start 200 --window 60 --delta 0.25", "p.png", "PNG", "0.25, penalty")]
    [InlineData("shape --plain-ridge", "p.png", "PNG", "0.02, plain ridge")]
    [InlineData("reflection --series ihr --interpolation pchip --remedy lowpass", "p.SVG", "Heart rate (/min)", "PCHIP, low-passed")]
    [InlineData("symbols --overlap 0 --grid 2", "p.svg", "Share of all words", "at 2 Hz with overlap 0")]
    public void APictureIsWrittenAndItsHeadingPrinted(string arguments, string name, string inFile, string printed)
    {
        var result = Command.Edge(["plot", .. arguments.Split(' '), cohort.Recording(1), "--out", _folder.PathOf(name)]);
        Assert.Equal((0, ""), (result.ExitCode, result.Error));
        Assert.Contains(inFile, File.ReadAllText(_folder.PathOf(name)), StringComparison.Ordinal);
        Assert.Contains(printed, result.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("reflection --out p.png", 2, "either a FILE or --test-signal")]
    [InlineData("reflection --test-signal 1 --method 7 --out p.png", 2, "--method takes plain|")]
    [InlineData("reflection --test-signal 1 --window 60 --out p.png", 2, "--window needs a FILE")]
    [InlineData("sst a.csv --delta 0,3 --out p.png", 2, "--delta takes a number")]
    [InlineData("sst a.csv --out p.jpg", 1, "must end in .png or .svg")]
    public void WrongFlagsAreNamed(string arguments, int exitCode, string cause)
    {
        var result = Command.Edge(["plot", .. arguments.Split(' ')]);
        Assert.Equal(exitCode, result.ExitCode);
        Assert.Contains(cause, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void TheWordsAreThoseThatTheBoxCounts()
    {
        var excerpt = Read(2, 720);
        var box = excerpt.Analyze().OfType<JsdRecord>().Single(symbols => symbols.Final);
        var counts = ExcerptPictures.JointSeries(excerpt, gridHz: 1).Series.CountWords();
        Assert.Equal(box.Counts, Enumerable.Range(0, 8).Select(c => Enumerable.Range(0, 8).Select(r => counts[c, r]).ToArray()));
    }

    [Fact]
    public void AFaultAtTheEndOfALongWindowWithholdsItsNumbers()
    {
        var excerpt = Read(1, 300);
        excerpt.Flow.AsSpan(200 * Sampling.FlowHz).Fill(Sampling.Missing);
        var settings = new SstSettings { WindowSeconds = 300 };

        using var figure = ExcerptPictures.Sst(excerpt, settings);
        Assert.EndsWith("no numbers", figure.Heading[1], StringComparison.Ordinal);
        Assert.Throws<UserException>(() => ExcerptPictures.Shape(excerpt, settings));
    }

    [Fact]
    public void APictureLeavesOutWhatTheAnalysisDoes()
    {
        var excerpt = Read(1, 180);
        excerpt.Flow.AsSpan(80 * Sampling.FlowHz, 8 * Sampling.FlowHz).Fill(2000);
        var analysed = excerpt.Analyze(new AnalysisOptions { Exact = new SstSettings() }).OfType<WindowRecord>().Single().Flow!;

        using var figure = ExcerptPictures.Sst(excerpt, new SstSettings());

        Assert.InRange(analysed.UsedS!.Value, 130, 152);
        Assert.EndsWith($"on {analysed.UsedS} s", figure.Heading[2], StringComparison.Ordinal);
        Assert.Contains($"CV {analysed.WinCv:F3}", figure.Heading[1], StringComparison.Ordinal);
    }

    [Fact]
    public void AnExcerptTooShortToJudgeGivesNoNumbers()
    {
        using var figure = ExcerptPictures.Sst(Read(1, 100), new SstSettings { WindowSeconds = 60 });
        Assert.EndsWith("too short to judge): no numbers", figure.Heading[1], StringComparison.Ordinal);
    }

    [Fact]
    public void NoSplineIsDrawnAcrossLostBeats()
    {
        var excerpt = Read(1, 180);
        excerpt.Ecg.AsSpan(90 * Sampling.EcgHz, 6 * Sampling.EcgHz).Fill(Sampling.LeadOff);
        var failure = Assert.Throws<UserException>(() => ExcerptPictures.Reflection(excerpt, 180, HeartSeries.Edr, Cubic));
        Assert.Contains("no beats can be read from", failure.Message, StringComparison.Ordinal);
    }

    private FrameExcerpt Read(int subject, int seconds) => FrameExcerpt.Read(cohort.Recording(subject), new InputOptions(), 0, seconds);
}
