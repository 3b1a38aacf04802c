using Edge.Analysis;
using Edge.Analysis.Indices;
using Edge.Analysis.Logs;
using Edge.Analysis.Records;
using Edge.Monitor.Dashboard;
using Edge.Monitor.Links;
using Edge.Simulator.Patient;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Edge.Monitor.Tests.Browser;

public sealed class DashboardPageTests(Chromium chromium) : IClassFixture<Chromium>, IAsyncDisposable
{
    private const string Hostile = "<img src=x onerror=alert(1)>=1+1 ../";

    private readonly List<string> _faults = [];
    private DashboardServer? _server;
    private IPage _page = null!;

    // The tests wait for conditions, never for time; this only bounds a failure on a busy machine.
    static DashboardPageTests() => SetDefaultExpectTimeout(90_000);

    public async ValueTask DisposeAsync()
    {
        await (_page?.CloseAsync() ?? Task.CompletedTask);
        await (_server?.DisposeAsync() ?? ValueTask.CompletedTask);
    }

    [Fact]
    public async Task TheBedsideViewShowsTheBoxsNumbersAndEveryPicture()
    {
        var bench = new Bench { Origin = Origin.Demo };
        bench.Hear(SimulatedLines.Of(Scenario.Named("ectopy")!, 600));

        await OpenAsync(bench, Chromium.Laptop);

        foreach (var (key, reading) in bench.Box.Summary.Readings)
        {
            var index = Catalogue.Window(key);
            var tile = _page.Locator($"#bedside [data-reading={key}]");
            await Expect(tile.Locator(".explanation")).ToHaveTextAsync(index.Explanation);
            var shown = double.Parse(await tile.Locator(".value").InnerTextAsync(), System.Globalization.CultureInfo.InvariantCulture);
            Assert.Equal(reading.Value!.Value, shown, tolerance: 0.51 * Math.Pow(10, -index.Decimals));
        }

        await Expect(_page.Locator("#presence")).ToContainTextAsync("Simulated");
        await Expect(_page.Locator("#check")).ToHaveTextAsync("✓ Box and desktop agree");
        await Expect(_page.Locator("#reference")).ToContainTextAsync(WinReference.Published.Caveat);
        await Expect(_page.Locator("tbody tr")).ToHaveCountAsync(3);
        await CheckBothSizesAsync("bedside");
        foreach (var canvas in new[] { "ecg", "flow", "rhythm", "trend", "words" })
        {
            Assert.True(await ColouredPixelsAsync(canvas) > 100, $"Nothing is drawn in {canvas}.");
        }

        Assert.Empty(_faults);
    }

    [Fact]
    public async Task ADoubtfulNumberCarriesItsReasonAndAnUnusableWindowHasNone()
    {
        var tooSlow = new SyntheticBreathing { RateBpm = 7, DisconnectionsS = SyntheticBreathing.Unbroken(fromS: 20, toS: 120) };
        var lines = SimulatedLines.Of(Scenario.Steady with { Breathing = tooSlow }, 400);
        var second = lines.FindLastIndex(line => WireLine.Parse(line).Record is WindowRecord);
        var bench = new Bench();
        bench.Hear(lines[..second]);

        await OpenAsync(bench, Chromium.Laptop);
        var win = _page.Locator("#bedside [data-reading=win]");
        await Expect(win.Locator(".remark")).ToHaveTextAsync("✕ Disconnection");
        await Expect(win.Locator(".value")).ToHaveTextAsync("—");

        bench.Hear(lines[second..]);
        await Expect(win.Locator(".remark")).ToHaveTextAsync($"△ {bench.Box.Summary.Readings["win"].Remark}");
        await Expect(_page.Locator("tbody td:nth-child(2)")).ToContainTextAsync(["△ ", "—"]);
        await CheckBothSizesAsync("bad-quality");
        Assert.Empty(_faults);
    }

    [Fact]
    public async Task WinHasItsIntervalInTheTileTheTableAndTheTrend()
    {
        var (bench, box) = (new Bench(), new ScriptedBox());
        bench.HearFrom("bed-4", box.Hello(), box.Window(0, 30), box.Window(1, 400, "doubtful", "artefact"), box.Window(2, 250), box.Window(3, 60), box.Status(730));

        await OpenAsync(bench, Chromium.Laptop);

        await Expect(_page.Locator("#bedside [data-reading=win] .interval")).ToHaveTextAsync("90%: 30.0 to 120.0 holds the reference");
        await Expect(_page.Locator("tbody td:nth-child(2) small")).ToHaveTextAsync(["30.0 to 120.0, holds the reference", "125.0 to 500.0", "200.0 to 800.0", "15.0 to 60.0"]);
        await CheckBothSizesAsync("intervals");
        var withBars = await TallestStrokeAsync("trend");

        // The same values again, from a box that gives no intervals.
        box.Trial = 1;
        int[] wins = [30, 400, 250, 60];
        var bare = wins.Select((win, i) =>
            box.Index(new { type = "window", startS = 180 * i, endS = 180 * (i + 1), flow = new { quality = "good", scale = "calibrated", win } }));
        bench.HearFrom("bed-4", [.. bare, box.Status(730)]);
        await Expect(_page.Locator("tbody td:nth-child(2)")).ToHaveTextAsync(["60.0", "250.0", "400.0", "30.0"]);
        Assert.InRange(await TallestStrokeAsync("trend"), 1, withBars / 2);
        Assert.Empty(_faults);
    }

    [Fact]
    public async Task LeadOffThenSilenceThenALostMonitorAreEachSaidInWordsAndTakeTheNumbersAway()
    {
        var bench = new Bench();
        bench.Hear(SimulatedLines.Of(Scenario.Named("lead-off")!, 224));

        await OpenAsync(bench, Chromium.Laptop);
        await Expect(_page.Locator("#alerts")).ToHaveTextAsync("✕ ECG: lead off");
        await Expect(_page.Locator(".ecg .value")).ToHaveTextAsync("—");
        await Expect(_page.Locator(".flow .value")).Not.ToHaveTextAsync("—");
        await CheckBothSizesAsync("lead-off");

        bench.Time.Advance(TimeSpan.FromSeconds(4));
        await Expect(_page.Locator("#presence")).ToHaveTextAsync("✕ Silent");
        await Expect(_page.Locator("#bedside .value")).ToHaveTextAsync(Enumerable.Repeat("—", Catalogue.Live.Count + Catalogue.WindowsIn(Outputs.Bedside).Length));
        await Expect(_page.Locator("#flow-cover")).ToContainTextAsync("not live");
        await CheckBothSizesAsync("silent");
        Assert.Empty(_faults);

        await _server!.DisposeAsync();
        _server = null;
        await Expect(_page.Locator("#unreachable")).ToBeVisibleAsync();
        await Expect(_page.Locator("#bedside")).ToBeHiddenAsync();
    }

    [Fact]
    public async Task SeveralBoxesOpenOnTheWardWhereNamesAndNotesStayText()
    {
        var bench = new Bench(note: Hostile);
        foreach (var (number, name) in new[] { "bed-10", "bed-2", "bed-3", "bed-4", Hostile }.Index())
        {
            var box = new ScriptedBox();
            var window = name == "bed-3" ? box.Window(2, 512.3, "doubtful", "artefact") : box.Window(2, 60 + (45.5 * number));
            bench.HearFrom(name, box.Hello(name), window, box.Status(600 + number, name == "bed-4" ? "lead off" : null));
        }

        bench.Station.OnEntry("bed-10", LogEntryKind.Disconnected, "offline");

        await OpenAsync(bench, Chromium.Tablet, new DashboardAccess("0", allowRemote: true));
        await Expect(_page.Locator(".card h2")).ToHaveTextAsync([Hostile, "bed-2", "bed-3", "bed-4", "bed-10"]);
        await Expect(_page.Locator(".card [data-reading=win] .value")).ToHaveTextAsync(["242.0", "105.5", "512.3", "196.5", "—"]);
        await Expect(_page.Locator(".card [data-reading=win] .ends").First).ToHaveTextAsync("90%: 121.0 to 484.0");
        await Expect(_page.Locator(".card.attention .status")).ToHaveTextAsync(["✕ ECG: lead off", "✕ No data since 09:30:00"]);
        await Expect(_page.Locator("#census")).ToHaveTextAsync("✕ 2 with a signal or link fault: bed-4, bed-10");
        await CheckBothSizesAsync("ward");
        Assert.DoesNotContain("token", _page.Url);

        await _page.Locator(".card").First.ClickAsync();
        await Expect(_page.Locator("#title")).ToHaveTextAsync(Hostile);
        await Expect(_page.Locator("#note")).ToHaveTextAsync(Hostile);
        await Expect(_page.Locator("img[src=x]")).ToHaveCountAsync(0);
        await CheckBothSizesAsync("broker-box");

        await _page.Locator("#to-ward").ClickAsync();
        await Expect(_page.Locator("#ward")).ToBeVisibleAsync();
        Assert.Empty(_faults);
    }

    private async Task OpenAsync(Bench bench, ViewportSize size, DashboardAccess? access = null)
    {
        _server = await DashboardServer.StartAsync(bench.Station, access ?? new DashboardAccess("0"));
        _page = await chromium.OpenAsync(_server.Address, size, _faults);
    }

    /// <summary>The page must fit the width of each, and leaves a picture of each.</summary>
    private async Task CheckBothSizesAsync(string name)
    {
        foreach (var (device, size) in new[] { ("tablet", Chromium.Tablet), ("laptop", Chromium.Laptop) })
        {
            await _page.SetViewportSizeAsync(size.Width, size.Height);
            await _page.WaitForFunctionAsync("() => [...document.querySelectorAll('canvas')].every(c => c.clientWidth === 0 || c.width === c.clientWidth)");
            await Chromium.ScreenshotAsync(_page, $"{name}-{device}");
            Assert.False(await Chromium.ScrollsSidewaysAsync(_page));
        }
    }

    /// <summary>The most pixels in the flow's blue that one column of the canvas has.</summary>
    private Task<int> TallestStrokeAsync(string canvas) => _page.Locator("#" + canvas).EvaluateAsync<int>("""
        canvas => {
          const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
          copy.drawImage(canvas, 0, 0);
          const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
          const columns = new Array(canvas.width).fill(0);
          for (let i = 0; i < data.length; i += 4) {
            columns[(i / 4) % canvas.width] += data[i + 3] > 200 && data[i + 2] - data[i] > 80 ? 1 : 0;
          }
          return Math.max(...columns);
        }
        """);

    /// <summary>Axes and labels are grey, so these belong to the data.</summary>
    private Task<int> ColouredPixelsAsync(string canvas) => _page.Locator("#" + canvas).EvaluateAsync<int>("""
        canvas => {
          const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
          return data.filter((red, i) => i % 4 === 0 && data[i + 3] > 200 && data[i + 1] - red > 50).length;
        }
        """);
}
