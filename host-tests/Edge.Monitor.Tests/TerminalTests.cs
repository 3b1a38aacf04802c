using Edge.Monitor.Terminal;
using Spectre.Console;

namespace Edge.Monitor.Tests;

public sealed class TerminalTests
{
    private const string Hostile = "[red]x[/\u001b[2J";

    private readonly Bench _bench = new();
    private readonly ScriptedBox _box = new();

    [Fact]
    public void OneBoxIsShownWithItsNumbersItsDoubtsAndItsNameAsText()
    {
        _bench.Hear(_box.Hello(Hostile), _box.Wave(0), _box.Window(0, win: 500, "doubtful", "artefact"), _box.Status(200, ecgFault: "lead off"));

        var screen = Screen(height: 24);

        Assert.StartsWith("[red]x[/ [2J   live   trial 3:20", screen);
        Assert.Contains("! ECG: lead off", screen);
        Assert.Matches(@"Heart rate +-- +/min +Lead off", screen);
        Assert.Matches(@"WIN +500\.0\? +\S+ +Artefact; 90% interval 250\.0 to 1000\.0", screen);
    }

    [Fact]
    public void AWardThatDoesNotFitShowsItsFaultsFirst()
    {
        for (var i = 0; i < 30; i++)
        {
            _bench.HearFrom($"bed-{i}", _box.Status(5));
        }

        _bench.HearFrom("z" + Hostile, _box.Status(5, ecgFault: "lead off"));

        var screen = Screen(height: 12);

        Assert.Matches(@"z\[red\]x\[/ \[2J .* ! ECG: lead off", screen);
        Assert.Contains("27 more", screen);
    }

    [Fact]
    public void LongNamesAndAlertsDoNotPushTheWardOffANarrowScreen()
    {
        for (var i = 0; i < 30; i++)
        {
            _bench.HearFrom($"{i} of a ward with very long names", _box.Window(0, win: 98765.4, "doubtful"), _box.Status(200, ecgFault: "a reason that goes on and on"));
        }

        var screen = Screen(height: 24, width: 80);

        Assert.InRange(screen.Count(c => c == '\n'), 16, 24);
        Assert.Matches(@"98765\.4\? +49382\.7 to 197530\.8", screen);
    }

    [Fact]
    public void APipeGetsALineForEachWindow()
    {
        using var output = new StringWriter();
        _ = new LinePrinter(_bench.Station, output, TextWriter.Null);

        _bench.HearFrom(Hostile, _box.Window(1));

        Assert.StartsWith("[red]x[/ [2J  3:00-6:00  WIN 120.5 (90% interval 60.2 to 241.0), Robust WIN 120.5, RSBI 41,", output.ToString());
    }

    private string Screen(int height, int width = 100)
    {
        using var output = new StringWriter();
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Ansi = AnsiSupport.No, Out = new AnsiConsoleOutput(output), Enrichment = new() { UseDefaultEnrichers = false } });
        console.Profile.Width = width;
        console.Write(LiveScreen.Render(_bench.Station, width, height));
        return output.ToString();
    }
}
