namespace Edge.Dsp.Synchrosqueezing;

/// <summary>One resumable part of the transform. Its results never depend on the budgets that it is given.</summary>
internal abstract class SstStage
{
    /// <summary>The most that one indivisible piece of work may cost.</summary>
    public const int Slice = 470;

    /// <summary>True once the work is complete.</summary>
    public bool Done;

    /// <summary>Does at least one piece, and returns an upper bound on the cost: no more than the budget or one slice.</summary>
    public abstract int Work(int budget);

    /// <summary>Where a loop from <paramref name="index"/> towards <paramref name="end"/> must pause, after at least one pass.</summary>
    protected static int Pause(int index, int end, int passes) => passes >= end - index ? end : passes > 1 ? index + passes : index + 1;
}
