namespace Edge.Dsp;

/// <summary>A resumable piece of work, under the stepping contract of <see cref="Pipeline"/>.</summary>
/// <remarks>
/// A loop that can pause names what one of its passes costs at most, and fits as many into the budget as it can. Nothing else needs
/// a cost: longer work before or after a loop takes a step of its own. <c>StepCostTests</c> holds each such constant against the meter.
/// </remarks>
internal abstract class Stage
{
    /// <summary>
    /// What the calls from <see cref="Pipeline.Work"/> down to a stage of a window's analysis cost, on top of its budget.
    /// Where urgent work waits for that analysis they cost twice as much, and this is taken off.
    /// </summary>
    public const int RouteCost = 100;

    /// <summary>What a stage's own call, and the work around its loop, cost.</summary>
    protected const int CallCost = 130;

    /// <summary>True while work remains.</summary>
    public bool Busy;

    /// <summary>Does one piece of the work. Call it only while <see cref="Busy"/>.</summary>
    public abstract void Step(int budget);

    /// <summary>Where a loop from <paramref name="index"/> towards <paramref name="end"/> must pause, after at least one pass.</summary>
    protected static int Pause(int index, int end, int budget, int passCost)
    {
        int passes = (budget - CallCost) / passCost;
        if (passes < 1)
        {
            passes = 1;
        }

        return passes < end - index ? index + passes : end;
    }
}
