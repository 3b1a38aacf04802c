using Edge.Dsp;
using Edge.Simulator;
using Edge.Simulator.Board;
using Edge.Simulator.Budget;
using Edge.Simulator.Metering;
using Edge.Simulator.Patient;

namespace Edge.Firmware.Tests.Box;

/// <summary>The costs that the loop plans with, against the meter.</summary>
public class LoopCostTests(ITestOutputHelper output)
{
    [Fact]
    public void ChoosingAStepCostsWhatTheSchedulerAllowsForIt()
    {
        var build = new MeteredBuild(profile: true);
        var box = new SimulatedBox(new SyntheticPatient(Scenario.Steady, 200), BudgetMeter.EverythingOn, _ => { }, build);
        box.RunUntil(185, TestContext.Current.CancellationToken);
        var (scheduler, analysis) = (build.CounterOf($"{typeof(Scheduler)}."), build.CounterOf($"{typeof(WindowAnalysis)}."));
        var last = (Scheduler: scheduler(), Analysis: analysis());
        List<long> choices = [];
        box.Board.Clock.Looked += () =>
        {
            if (analysis() > last.Analysis)
            {
                choices.Add(scheduler() - last.Scheduler + BoardCall.ReadClock.Cost);
            }

            last = (scheduler(), analysis());
        };

        box.RunUntil(195, TestContext.Current.CancellationToken);

        output.WriteLine($"choice {choices.Average():F0}, at most {choices.Max()}");
        Assert.InRange(choices.Average(), 0.8 * Scheduler.ChoiceCost, 1.1 * Scheduler.ChoiceCost);
    }

    [Fact]
    public void TheMostExpensiveWindowTakesWhatASlowBoardPlansFor()
    {
        var spent = new[] { Scenario.Irregular, Scenario.Named("distress")! }.Max(scenario =>
        {
            var box = new SimulatedBox(new SyntheticPatient(scenario, 720), BudgetMeter.EverythingOn with { UnitNs = 4000 }, _ => { });
            box.RunUntil(0);
            dynamic workload = ((dynamic)BoxRun.Find(box, "_loop", "_housekeeping")).Workload;
            var most = 0;
            for (var second = 1; box.RunUntil(second); second++)
            {
                most = Math.Max(most, (int)workload.Spent);
            }

            return most;
        });

        output.WriteLine($"spent {spent}");
        Assert.InRange(spent, 0.85 * Workload.LongestWindowCost, Workload.LongestWindowCost);
    }

    [Fact]
    public void SheddingWavesSavesWhatASlowBoardPlansFor()
    {
        static long CostOfTenSeconds(bool shedding)
        {
            var build = new MeteredBuild();
            var box = new SimulatedBox(new SyntheticPatient(Scenario.Steady, 30), BudgetMeter.EverythingOn with { UnitNs = 4000 }, _ => { }, build);
            box.RunUntil(10);
            dynamic workload = ((dynamic)BoxRun.Find(box, "_loop", "_housekeeping")).Workload;
            box.Board.Clock.Looked += () => workload.Shedding = shedding;
            var before = build.Cost + box.Board.Account.Cost;
            box.RunUntil(20);
            return build.Cost + box.Board.Account.Cost - before;
        }

        var saved = (CostOfTenSeconds(shedding: false) - CostOfTenSeconds(shedding: true)) / 10;

        output.WriteLine($"saved {saved}");
        Assert.InRange(saved, Workload.WavesCost, 1.25 * Workload.WavesCost);
    }
}
