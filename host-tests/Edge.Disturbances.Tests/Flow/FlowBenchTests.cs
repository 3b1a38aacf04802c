using Edge.Analysis.Records;
using Edge.Disturbances.Tests.Bench;
using Edge.Dsp;

namespace Edge.Disturbances.Tests.Flow;

public class FlowBenchTests(ITestOutputHelper output)
{
    [Fact]
    public void FewDisturbedWindowsAreWrongAndGood()
    {
        var table = new BenchTable(FlowBench.Run(FlowExcerpt.All, FlowDisturbance.All, Route.File, Route.Box));

        output.WriteLine(table.Misleading());
        table.AssertFewMislead();
        table.AssertIsInTheManual();
    }

    [Theory]
    [InlineData(Route.File, 0.72)]
    [InlineData(Route.Box, 0.7)]
    public void MostUndisturbedWindowsAreGood(Route route, double leastShare)
    {
        var windows = Needs.VentilatorRecordings().SelectMany(path => Player.PlayFlow(Signal.Read(path, FlowExcerpt.Hz), route).OfType<WindowRecord>()).ToList();

        output.WriteLine(string.Join(", ", windows.CountBy(window => window.Flow!.Reason ?? "good")));
        Assert.Equal(137, windows.Count);
        Assert.InRange(windows.Average(window => window.Flow!.Quality == Quality.Good ? 1.0 : 0), leastShare, 1);
    }
}
