using Edge.Analysis.Records;
using Edge.Simulator;
using Edge.Simulator.Board;
using Edge.Simulator.Budget;
using Edge.Simulator.Metering;
using Edge.Simulator.Patient;

namespace Edge.Firmware.Tests.Box;

public class BudgetTests(ITestOutputHelper output)
{
    [Fact]
    public void WithEverythingOnEachFigureIsWithinItsLimit()
    {
        var measured = BudgetMeter.Measure();

        output.WriteLine(string.Join('\n', measured.Lines));
        Assert.Multiple(
            () => Assert.InRange(measured.FlowSstCost, 100_000, 7_000_000),
            () => Assert.InRange(measured.WindowCost, measured.FlowSstCost + 100_000, 14_000_000),
            () => Assert.InRange(measured.WorstPassCost, 1000, 1700),
            () => Assert.InRange(measured.SstBytes, 4096, 32 * 1024),
            () => Assert.InRange(measured.AppBytes, measured.SstBytes + 4096, 56 * 1024));

        // The loop is still over its limit, as the manual says. Until it is within it, it must not grow unnoticed.
        Assert.InRange(measured.Loop!.Cost, measured.SampleCost, 1160);
        Assert.Equal(["loopCost"], measured.Lines.Where(line => line.IsOverLimit).Select(line => line.Key));
    }

    [Fact]
    public void TheLongRunsOutageOverflowsTheOutbox()
    {
        var options = BudgetMeter.EverythingOn with { UnitNs = 0, BrokerOutages = [BudgetMeter.Outage] };

        var run = BoxRun.Of(new SyntheticPatient(Scenario.Irregular, BudgetMeter.Outage.ToS), options);

        Assert.InRange(run.LastStatus.Dropped, 1, 20);
    }

    [Theory]
    [InlineData(1700, "")]
    [InlineData(1701, "worstPassCost")]
    public void OnlyAFigureAboveItsLimitIsOver(long worstPassCost, string over)
    {
        var figures = new BudgetFigures(null, 0, long.MaxValue, 0, 0, worstPassCost, 0, 0, 0);

        Assert.Equal(over, string.Concat(figures.Lines.Where(line => line.IsOverLimit).Select(line => line.Key)));
    }

    [Fact]
    public void TheLoopsCostIsAllThatTheFirmwareAndTheBoardLayerExecuteInAWindow()
    {
        const int Samples = 180 * 250;
        var build = new MeteredBuild();
        var box = new SimulatedBox(new SyntheticPatient(Scenario.Steady, 360), BudgetMeter.EverythingOn, _ => { }, build);
        box.RunUntil(180, TestContext.Current.CancellationToken);
        var before = build.Cost + box.Board.Account.Cost;
        box.RunUntil(360, TestContext.Current.CancellationToken);

        var meter = new LoopMeter(new MeteredBuild(profile: true), new SyntheticPatient(Scenario.Steady, 360), BudgetMeter.EverythingOn);

        Assert.Equal(build.Cost + box.Board.Account.Cost - before, meter.Loop!.WindowCostByPart.Values.Sum());
        Assert.InRange(meter.Loop.WindowCostByPart[BoardCall.ReadAdc.Part], 2 * 69 * Samples, 2.5 * 69 * Samples);
        Assert.InRange(meter.Loop.WindowCostByPart[BoardCall.ReadClock.Part], BoardCall.Wait.Cost * Samples, long.MaxValue);

        // Each byte for the console becomes a character of two bytes, and then a byte of a string.
        Assert.InRange(meter.AllocatedBytesPerSecond, 3 * 1000, 8 * 1000);
    }

    [Fact]
    public void ADayLeavesMemoryAsItWasAndEveryWindowIsGiven()
    {
        var windows = new List<WindowRecord>();
        var status = "";
        var box = new SimulatedBox(new SyntheticPatient(Scenario.Variable, 86_410), BudgetMeter.EverythingOn with { UnitNs = 0 }, line =>
        {
            status = line.StartsWith("{\"type\":\"status\"", StringComparison.Ordinal) ? line : status;
            if (line.StartsWith("{\"type\":\"window\"", StringComparison.Ordinal))
            {
                windows.Add((WindowRecord)WireLine.Parse(line).Record!);
            }
        });
        var statics = new[] { typeof(Application), typeof(Dsp.Pipeline), typeof(Protocol.RecordWriter) }
            .SelectMany(type => type.Assembly.GetTypes()).Where(type => type.FullName!.StartsWith("Edge.", StringComparison.Ordinal)).ToArray();

        var bytes = new List<int>();
        for (var hour = 1; hour <= 24; hour++)
        {
            box.RunUntil((3600 * hour) + 8.3, TestContext.Current.CancellationToken);
            bytes.Add(HeapSize.Of(box.Application, statics));
        }

        output.WriteLine($"Bytes after each hour: {string.Join(' ', bytes)}");
        Assert.InRange(bytes.Max(), 1, 56 * 1024);

        // The words of the record that is being written come and go.
        Assert.InRange(bytes.Max() - bytes.Min(), 0, 96);
        Assert.Equal(Enumerable.Range(0, 480).Select(window => 180.0 * window), windows.Select(window => window.StartS));
        Assert.All(windows, window => Assert.Equal(Scenario.Variable.Breathing.RateBpm, window.Flow!.RateBpm!.Value, 1.5));
        Assert.True(WireLine.Parse(status).Record is StatusRecord { TimeS: > 86_400, Missed: 0, Dropped: 0 }, status);
    }
}
