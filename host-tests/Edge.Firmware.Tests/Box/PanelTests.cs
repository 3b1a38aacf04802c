using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Simulator.Board;
using Edge.Simulator.Patient;

namespace Edge.Firmware.Tests.Box;

public class PanelTests
{
    // A divider 2% off, which the settings do not know of.
    private static readonly BoxOptions OffZero = BoxRun.Changed(
        BoxRun.Unmetered with { FlowSensor = new() { ZeroOffset = 0.01 }, Presses = [new(5, 8)] },
        settings => settings.FlowZeroPpm = 0);

    [Fact]
    public void AShortPressEndsTheTrialWithoutLosingItsWindowAndStartsTheNextAtZero()
    {
        var run = BoxRun.Of(420, new BoxOptions { Presses = [new(184, 184.3)] });

        Assert.Equal([(0, 0.0), (1, 0.0)], run.All<WindowRecord>().Select(window => (window.Trial, window.StartS)));
        Assert.Equal([0, 1], run.All<JsdRecord>().Where(jsd => jsd.Final).Select(jsd => jsd.Trial));
        Assert.True(run.Events("trial") is [{ Trial: 1, TimeS: 0 }]);
        Assert.IsType<HelloRecord>(run.Records.First(entry => entry.Record.Trial == 1).Record);
        Assert.Equal(0, run.All<WaveRecord>().First(wave => wave.Trial == 1).Frame);
        Assert.Equal((0, 0), (run.LastStatus.Missed, run.LastStatus.Dropped));
        AssertUnbroken(run.Records.Select(entry => entry.Record).Where(record => record is IndexRecord).Select(record => record.Seq));
        AssertUnbroken(run.Records.Select(entry => entry.Record).Where(record => record is not IndexRecord).Select(record => record.Seq));
    }

    [Fact]
    public void ALongPressZeroesTheFlowAndStartsNoTrial()
    {
        var run = BoxRun.Of(Frames.Of(20, t => t is < 4 or > 14 ? 60 : 0), OffZero);

        var flow = run.Flow();
        Assert.InRange(flow[50..150].Average(sample => sample / 100.0), 64, 66);
        Assert.InRange(flow[800..900].Average(sample => sample / 100.0), 59.5, 60.5);
        Assert.InRange(run.Events("zeroed").Single().TimeS, 10.5, 11.5);
        Assert.InRange(run.All<HelloRecord>()[^1].FlowZeroPpm, 9300, 10_700);
        Assert.Empty(run.Events("trial"));
    }

    [Theory]
    [InlineData(30, 0)]
    [InlineData(1, 0)]
    [InlineData(0, 1)]
    [InlineData(0, 300)]
    public void ZeroingIsRefusedWhileGasMoves(double swingLpm, double steadyLpm)
    {
        var run = BoxRun.Of(Frames.Of(22, t => steadyLpm + (swingLpm * Math.Sin(Math.PI * t))), OffZero);

        Assert.Single(run.Events("zero refused"));
        Assert.Empty(run.Events("zeroed"));
        Assert.Equal(0, run.All<HelloRecord>()[^1].FlowZeroPpm);
    }

    [Fact]
    public void ALooseElectrodeIsReportedAtOnceAndMarkedUntilTheAmplifierHasSettled()
    {
        var scenario = Scenario.Steady with { Ecg = new() { LeadOff = [new(20, 25)] } };

        var run = BoxRun.Of(new SyntheticPatient(scenario, 30), new BoxOptions());

        var alerts = run.Records.Where(entry => entry.Record is EventRecord { Name: "lead off" }).ToArray();
        Assert.Equal([true, false], alerts.Select(entry => ((EventRecord)entry.Record).Active));
        Assert.InRange(alerts[0].AtS, 20, 21);
        Assert.InRange(((EventRecord)alerts[0].Record).TimeS, 20, 20.15);
        Assert.InRange(((EventRecord)alerts[1].Record).TimeS, 25.8, 26.15);
        Assert.All(run.Ecg()[5040..6450], sample => Assert.Equal(Sampling.LeadOff, sample));
        Assert.True(run.All<StatusRecord>()[22].Ecg is { Quality: Quality.Unusable, Reason: "lead off", RateBpm: null });
    }

    [Theory]
    [InlineData("apnoea", 0, 24, 40.5)]
    [InlineData("disconnection", 100, 24, 26)]
    public void LostBreathingIsReportedAsItIsNoticedAndDatedBack(string name, double lpm, double beganS, double noticedS)
    {
        var run = BoxRun.Of(Frames.Of(60, t => t < 24 ? 30 * Math.Sin(Math.PI * t / 2) : lpm + (0.6 * Math.Sin(8 * t))), new BoxOptions());

        var (record, _, atS) = run.Records.First(entry => entry.Record is EventRecord);
        Assert.Equal((name, true), (((EventRecord)record).Name, ((EventRecord)record).Active));
        Assert.Equal(beganS, ((EventRecord)record).TimeS, 0.6);
        Assert.Equal(noticedS, atS, 1.0);
        Assert.Equal(name, run.LastStatus.Flow!.Reason);
    }

    [Theory]
    [InlineData("good", 10, 0)]
    [InlineData("no ECG", 5, 2)]
    [InlineData("zeroing", 5, 10)]
    [InlineData("damaged", 2, 4)]
    public void TheLedShowsTheState(string state, int litTenths, int changes)
    {
        var options = BoxRun.Unmetered with { Presses = state == "zeroing" ? [new(17, 20)] : [] };
        var run = new BoxRun(new SyntheticPatient(Scenario.Steady, 30) { HasEcg = state != "no ECG" }, state == "damaged" ? options with { ReadSettings = () => [] } : options);
        var lit = new List<bool>();

        for (var tenth = 0; tenth <= 10; tenth++)
        {
            run.Box.RunUntil(20.06 + (tenth / 10.0), TestContext.Current.CancellationToken);
            lit.Add(run.Box.Board.Led);
        }

        // A stale self-test digest shows here too, as the double flash.
        Assert.Equal((litTenths, changes), (lit.Skip(1).Count(on => on), lit.Zip(lit.Skip(1)).Count(pair => pair.First != pair.Second)));
    }

    private static void AssertUnbroken(IEnumerable<int> numbers) => Assert.Equal(Enumerable.Range(0, numbers.Count()), numbers);
}
