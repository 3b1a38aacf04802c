using System.Text.Json.Nodes;
using Edge.Analysis.Records;
using Edge.Monitor.Views;
using Edge.Simulator.Board;
using Edge.Simulator.Patient;

namespace Edge.Monitor.Tests;

public sealed class RecomputationTests
{
    private static readonly List<string> TwoWindows = SimulatedLines.Of(Scenario.Variable, 400);

    private readonly Bench _bench = new();

    private IEnumerable<CheckOutcome> Outcomes => _bench.Box.Windows.Select(window => window.Check.Outcome);

    [Fact]
    public void TheDesktopGetsTheBoxsNumbersFromItsWaveforms()
    {
        _bench.Hear(TwoWindows);

        Assert.Equal([CheckOutcome.Agrees, CheckOutcome.Agrees], Outcomes);
        Assert.All(_bench.Box.Windows, window => Assert.NotNull(window.Readings["win"].Value));
    }

    [Fact]
    public void ATrialBegunWithTheButtonIsCheckedThoughTheBootWasMissed()
    {
        _bench.Hear(SimulatedLines.Of(Scenario.Variable, 270, new Period(50, 50.3)).Skip(40));

        Assert.Equal([CheckOutcome.Agrees], Outcomes);
    }

    [Theory]
    [InlineData("flow", "win")]
    [InlineData("ecg", "sdnnMs")]
    [InlineData("edr", "rateBpm")]
    public void ADifferenceInALastDigitIsAnAlert(string section, string field)
    {
        _bench.Hear(TwoWindows.Select(line => WithFirstWindow(line, json => json[section]![field] = (double)json[section]![field]! + 0.001)));

        Assert.Equal([CheckOutcome.Differs, CheckOutcome.Agrees], Outcomes);
        Assert.Contains("Box and desktop differ", _bench.Box.Summary.Alerts);
    }

    [Fact]
    public void ABoxOfTheFirstReleaseIsNotCheckedAndRaisesNoAlert()
    {
        _bench.Hear(TwoWindows.Select(line => WithFirstWindow(line, json => json["flow"]!.AsObject().Remove("winLow"))));

        Assert.Equal("Not checked: the box's firmware is older", _bench.Box.Windows[0].Check.Text);
        Assert.Empty(_bench.Box.Summary.Alerts);
    }

    [Fact]
    public void AWindowWithALostWaveIsNotChecked()
    {
        _bench.Hear(TwoWindows.Where(line => WireLine.Parse(line).Record is not WaveRecord { Frame: 12_000 }));

        Assert.Equal(["Box and desktop agree", "Not checked: waveforms were lost at 4:00"], _bench.Box.Windows.Select(window => window.Check.Text));
    }

    [Fact]
    public void AWindowThatEndsWithTheWaveformsIsNotChecked()
    {
        _bench.Hear(TwoWindows.Where(line => WireLine.Parse(line).Record is not WaveRecord { Frame: >= 18_000 }));

        Assert.Equal("Not checked: the waveforms end too soon", _bench.Box.Windows[^1].Check.Text);
    }

    [Fact]
    public void AWindowThatBeganBeforeTheMonitorIsNotChecked()
    {
        _bench.Hear(TwoWindows.SkipWhile(line => WireLine.Parse(line).Record is not WaveRecord { Frame: 12_000 }));

        Assert.Equal("Not checked: the monitor joined after the trial began", _bench.Box.Windows.Single().Check.Text);
    }

    [Fact]
    public void WithoutWaveformsNothingIsChecked()
    {
        _bench.HearFrom("bed-4", TwoWindows.Where(line => WireLine.Parse(line).Record is IndexRecord));

        Assert.Equal([CheckOutcome.Unchecked, CheckOutcome.Unchecked], Outcomes);
    }

    [Fact]
    public void ThePicturesRidgeLiesOnTheBreathingRateAndBreaksAtAGap()
    {
        var scenario = Scenario.Named("rapid-shallow")!;
        _bench.Hear(SimulatedLines.Of(scenario, 100).Where(line => WireLine.Parse(line).Record is not WaveRecord { Frame: 3500 }));

        var picture = _bench.Station.Boxes.Single().Rhythm()!;

        var rows = picture.Levels.Length / picture.RidgeBpm.Length;
        var brightest = Enumerable.Range(0, rows).MaxBy(row => picture.Levels[(30 * rows) + row]);
        Assert.Equal(scenario.Breathing.RateBpm, picture.RidgeBpm[30]!.Value, tolerance: 1.5);
        Assert.Equal(picture.RidgeBpm[30]!.Value, picture.LowestBpm + (brightest * picture.StepBpm), tolerance: 0.5);
        Assert.Null(picture.RidgeBpm[70]);
    }

    private static string WithFirstWindow(string line, Action<JsonNode> change)
    {
        if (WireLine.Parse(line).Record is not WindowRecord { StartS: 0 } window)
        {
            return line;
        }

        var json = JsonNode.Parse(WireLine.Unseal(line.TrimEnd()))!;
        change(json);
        return WireLine.Seal(json.ToJsonString(), window.Boot, window.Trial, window.Seq);
    }
}
