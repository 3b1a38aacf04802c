namespace Edge.Dsp;

/// <summary>A resumable piece of work, under the stepping contract of <see cref="Pipeline"/>.</summary>
internal abstract class Stage
{
    /// <summary>True while work remains.</summary>
    public bool Busy;

    /// <summary>Does one piece of the work. Call it only while <see cref="Busy"/>.</summary>
    public abstract void Step(int budget);
}
