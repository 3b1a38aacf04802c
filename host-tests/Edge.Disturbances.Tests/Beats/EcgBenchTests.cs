using Edge.Disturbances.Tests.Bench;
using Edge.Dsp;

namespace Edge.Disturbances.Tests.Beats;

public class EcgBenchTests(ITestOutputHelper output)
{
    [Fact]
    public void FewDisturbedWindowsAreWrongAndGood()
    {
        var table = new BenchTable(EcgBench.Run(Route.File, Route.Box));

        output.WriteLine(table.Misleading());
        table.AssertFewMislead();
        table.AssertIsInTheManual();
    }
}
