using Edge.Simulator.Metering;

namespace Edge.Firmware.Tests.Output;

/// <summary>Holds the cost constants by which a step fits its work to its budget against the meter.</summary>
internal static class StepCosts
{
    /// <summary>From where a budget holds any one piece, up to the scheduler's most.</summary>
    public static IEnumerable<int> Budgets => Enumerable.Range(0, 20).Select(step => Scheduler.MostBudget - (35 * step));

    /// <summary>The metered cost of each step until <paramref name="work"/> is no longer busy.</summary>
    public static List<long> Of(MeteredBuild device, object work, int budget)
    {
        List<long> costs = [];
        while (((dynamic)work).Busy)
        {
            costs.Add(device.CostOf(() => ((dynamic)work).Step(budget)));
        }

        return costs;
    }

    /// <summary>A constant that is too low makes a step overrun. One that is too high leaves much of the typical step unused.</summary>
    public static void AssertFit(int budget, List<long> costs, int unusedAtMost)
    {
        Assert.InRange(costs.Max(), 1, budget);
        Assert.InRange(costs.Order().ElementAt(costs.Count / 2), budget - unusedAtMost, budget);
    }
}
