namespace Edge.Simulator.Budget;

/// <summary>What the firmware costs, in cost units and in bytes of the ESP32's heap.</summary>
/// <param name="Loop">The most expensive window of the running loop; null where none held a whole analysis.</param>
/// <param name="FlowSstCost">The flow's SST, ridge and WIN for one window, in the longest steps.</param>
/// <param name="WindowCost">All analysis of one window, in the longest steps.</param>
/// <param name="SampleCost">Acquisition, the board layer, the loop and streaming DSP: the mean for one 4 ms sample.</param>
/// <param name="OutputCost">Making and sending records: the mean for one sample.</param>
/// <param name="WorstPassCost">The most expensive pass of the loop: a sample, if one was due, and a step.</param>
/// <param name="SstBytes">The SST's workspace with the flow's input buffers.</param>
/// <param name="AppBytes">All application data, at its highest.</param>
/// <param name="AllocatedBytesPerSecond">What the running loop allocates, as a mean over a window.</param>
internal sealed record BudgetFigures(
    LoopProfile? Loop,
    long FlowSstCost,
    long WindowCost,
    long SampleCost,
    long OutputCost,
    long WorstPassCost,
    long SstBytes,
    long AppBytes,
    long AllocatedBytesPerSecond)
{
    /// <summary>Each figure with the limit that the design sets for it, if any.</summary>
    public IReadOnlyList<BudgetLine> Lines =>
    [
        new("loopCost", "The whole loop, for each sample", Loop?.Cost, Limit: 1100),
        new("flowSstCost", "Flow SST, ridge and WIN, one window", FlowSstCost, Limit: 7_000_000),
        new("windowCost", "All analysis of one window", WindowCost),
        new("sampleCost", "Work on each sample, mean", SampleCost),
        new("outputCost", "Output for each sample, mean", OutputCost),
        new("worstPassCost", "One pass of the loop, worst", WorstPassCost, Limit: 1700),
        new("sstBytes", "SST workspace", SstBytes, Limit: 32 * 1024, InBytes: true),
        new("appBytes", "All application data", AppBytes, Limit: 56 * 1024, InBytes: true),
        new("allocatedBytesPerSecond", "Allocated each second", AllocatedBytesPerSecond, InBytes: true),
    ];
}

/// <summary>One figure of the budget, in cost units unless it is <paramref name="InBytes"/>. Its value is null where it could not be counted.</summary>
internal sealed record BudgetLine(string Key, string Name, long? Value, long? Limit = null, bool InBytes = false)
{
    public bool IsOverLimit => Value > Limit;
}
