using Edge.Analysis.Input;
using Edge.Dsp.Breathing;
using Edge.Dsp.Synchrosqueezing;
using Edge.Firmware;
using Edge.Simulator.Budget;
using Edge.Simulator.Metering;
using static Edge.Dsp.Tests.Synchrosqueezing.SstRun;

namespace Edge.Dsp.Tests.Synchrosqueezing;

public class SstCostTests(ITestOutputHelper output)
{
    private const int Limit = 7_000_000;

    private readonly MeteredBuild _device = new(profile: true);

    [Fact]
    public void RealBreathingStaysWithinTheLimit()
    {
        var costs = Directory.GetFiles(Needs.Data("ventilator"), "vent*.csv").Order().Select(path =>
        {
            using var frames = RecordingFrames.Open(path, new InputOptions());
            return WindowMeter.Dearest(_device, frames, withEcg: false);
        }).ToArray();

        output.WriteLine($"Each patient's dearest window: {string.Join(", ", costs)}");
        var stages = _device.Profile()
            .Where(entry => entry.Method.StartsWith(typeof(Synchrosqueezer).Namespace!, StringComparison.Ordinal))
            .AggregateBy(entry => entry.Method.Split('.')[3], 0.0, (sum, entry) => sum + entry.Cost)
            .Where(stage => stage.Key != nameof(FlowDecimator))
            .ToArray();
        output.WriteLine(string.Join(", ", stages.Select(stage => $"{stage.Key} {stage.Value / stages.Sum(all => all.Value):P0}")));
        Assert.Equal(10, costs.Length);
        Assert.All(costs, cost => Assert.InRange(cost, 2_000_000, Limit));
    }

    [Fact]
    public void NoSignalTakesAWindowPastTheLimit()
    {
        var dearest = Enumerable.Range(0, 42).Max(seed => Meter(Hostile(seed), Scheduler.MostBudget));

        output.WriteLine($"Dearest window: {dearest}");

        // The pipeline's calls add under 4% on top.
        Assert.InRange(dearest, 3_000_000, Limit * 100L / 104);
    }

    [Fact]
    public void TheWorkspaceIsSmall()
    {
        var bytes = _device.BytesOf(NewTransform(), typeof(Synchrosqueezer).Namespace!);

        output.WriteLine($"{bytes} bytes");
        Assert.InRange(bytes, 10_000, 22 * 1024);
    }

    private object NewTransform() => _device.New<FlowTransform>((object)_device.New<Synchrosqueezer>());

    private long Meter(short[] flow, int budget)
    {
        dynamic transform = NewTransform();
        var push = ((object)transform.Input).GetType().GetMethod(nameof(IFlowInput.Push))!.CreateDelegate<Action<int>>((object)transform.Input);
        Array.ForEach(flow, level => push(level));
        var start = _device.Cost;
        transform.Begin(_device.New<FlowResult>(), _device.New<WindowSpans>());
        while ((bool)transform.Busy)
        {
            transform.Step(budget);
        }

        return _device.Cost - start;
    }
}
