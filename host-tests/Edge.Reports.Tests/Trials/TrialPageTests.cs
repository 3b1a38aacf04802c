using Edge.Analysis;
using Edge.Analysis.Input;
using Edge.Reports.Trials;
using Microsoft.Playwright;

namespace Edge.Reports.Tests.Trials;

public sealed class TrialPageTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private readonly TrialFiles _files = new();
    private readonly List<string> _faults = [];

    public void Dispose() => _files.Dispose();

    [Fact]
    public async Task ALogBecomesOnePageThatFitsBothScreensAndKeepsTextAsText()
    {
        var trial = _files.WithWaveforms(540, gapFromS: 200, gapToS: 300);
        var html = TrialPage.Write(trial, WinReference.Published with { Label = TrialFiles.Name });

        foreach (var (name, size) in new[] { ("laptop", Chromium.Laptop), ("tablet", Chromium.Tablet) })
        {
            var page = await OpenAsync(html, size);
            await Chromium.ScreenshotAsync(page, $"report-{name}");

            Assert.Equal($"Trial report: {TrialFiles.Name}", await page.Locator("h1").InnerTextAsync());
            Assert.Contains("<script>alert(1)</script>", await page.Locator("body").InnerTextAsync(), StringComparison.Ordinal);
            Assert.Equal(0, await page.Locator("script, [onerror], link, [href], [src]:not([src^='data:'])").CountAsync());
            Assert.Equal(
                ["Quality", "Trends", "Signals", "Synchrosqueezing transform (SST)", "Joint symbolic dynamics", "Each window", "What the indices mean", "Settings and versions"],
                await page.Locator("h2").AllInnerTextsAsync());
            Assert.Equal(5, await page.EvaluateAsync<int>("[...document.images].filter(image => image.naturalWidth > 0).length"));
            Assert.False(await Chromium.ScrollsSidewaysAsync(page));

            var rows = page.Locator("details", new() { HasText = "Robust WIN" }).Locator("tbody tr");
            Assert.StartsWith($"0:00\t{trial.Windows[0].Flow!.Win:F1}\t", await rows.Nth(0).InnerTextAsync(), StringComparison.Ordinal);
            Assert.Matches(@"^3:00(\t–)+\tunusable \(gaps\)$", await rows.Nth(1).InnerTextAsync());
        }

        Assert.Empty(_faults);
    }

    [Fact]
    public async Task APrintedPageHasItsFoldedTablesOpen()
    {
        var html = TrialPage.Write(_files.ResultsOnly(), WinReference.Published).Replace("<details open>", "<details>", StringComparison.Ordinal);
        var page = await OpenAsync(html, Chromium.Laptop);
        const string shown = "document.querySelector('details td').checkVisibility()";
        Assert.False(await page.EvaluateAsync<bool>(shown));

        await page.EmulateMediaAsync(new() { Media = Media.Print });

        Assert.True(await page.EvaluateAsync<bool>(shown));
        Assert.Equal("%PDF"u8.ToArray(), (await page.PdfAsync())[..4]);
    }

    [Fact]
    public void ALogWithNoWaveformsHasItsTrendsAndSaysWhatIsAbsent()
    {
        var html = TrialPage.Write(_files.ResultsOnly(), WinReference.Published);

        Assert.All(["<h2>Trends</h2>", "<td>120.5</td>", "holds no waveforms", "on the box"], text => Assert.Contains(text, html, StringComparison.Ordinal));
        Assert.DoesNotContain("<img src=x", html, StringComparison.Ordinal);
    }

    [Fact]
    public void AnIntervalThatHoldsTheReferenceSaysSo()
    {
        var html = TrialPage.Write(_files.ResultsOnly(), WinReference.Published);

        Assert.All(
            ["holds the reference in 1 of 2 windows", "<td>120.5</td><td>60.2 to 241.0 *</td>", "<td>300.0</td><td>150.0 to 600.0</td>"],
            text => Assert.Contains(text, html, StringComparison.Ordinal));
        Assert.DoesNotMatch(@"holds the reference in|\*</td>", TrialPage.Write(_files.ResultsOnly(), WinReference.Published with { Value = 60 }));
    }

    [Fact]
    public void AWinOfTheFirstReleaseIsSaidToHaveNoInterval()
    {
        var box = new ScriptedBox();
        var window = box.Index(new { type = "window", startS = 0, endS = 180, flow = new { quality = "good", scale = "calibrated", win = 42 } });

        var html = TrialPage.Write(_files.Open(_files.Folder.Write("capture.txt", $"{box.Hello()}\n{window}\n")), WinReference.Published);

        Assert.All(["no interval with 1 of its 1 values", "<td>42.0</td><td>–</td>"], text => Assert.Contains(text, html, StringComparison.Ordinal));
    }

    [Fact]
    public void ABoxThatIsNotCalibratedGetsNoWinAndNoReferenceLine()
    {
        var html = TrialPage.Write(_files.WithWaveforms(180, "nominal"), WinReference.Published);

        Assert.All(["There is no WIN", "Tidal volume, nominal, mL"], text => Assert.Contains(text, html, StringComparison.Ordinal));
        Assert.DoesNotContain("Wu et al.", html, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0, "breathing in the size of the heartbeats")]
    [InlineData(100, "There is no picture")]
    public void AnEcgAloneShowsTheBreathingInItOrSaysWhyNot(int gapToS, string expected) =>
        Assert.Contains(expected, TrialPage.Write(_files.WithWaveforms(180, "none", 60, gapToS), WinReference.Published), StringComparison.Ordinal);

    [Fact]
    public void AShortTrialHasItsSignalsButNoIndexAndNoWindowToChoose()
    {
        var trial = _files.WithWaveforms(20);

        var html = TrialPage.Write(trial, WinReference.Published);

        Assert.All(["no whole 3-minute window", "The whole trial"], text => Assert.Contains(text, html, StringComparison.Ordinal));
        Assert.Contains("no whole window holds 5 s", Assert.Throws<UserException>(() => TrialPage.Write(trial, WinReference.Published, 5)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void ARealRecordingHasTheChosenWindowAndThePapersMeansBesideItsOwn()
    {
        var trial = _files.Open(Needs.Data("theatre/theatre1.hea"), new InputOptions());

        var html = TrialPage.Write(trial, WinReference.Published, detailS: 400);

        Assert.Contains("Breathing, 360 to 540 s", html, StringComparison.Ordinal);
        Assert.Contains($"Mean RR, ms</th><td>{trial.Symbols[0].Rr!.MeanMs:F0}</td><td>701 &#177; 122</td>", html, StringComparison.Ordinal);
    }

    private Task<IPage> OpenAsync(string html, ViewportSize size) => chromium.OpenAsync(new Uri(_files.Folder.Write("report.html", html)), size, _faults);
}
