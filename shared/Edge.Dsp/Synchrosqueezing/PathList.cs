namespace Edge.Dsp.Synchrosqueezing;

/// <summary>Paths of the ridge that end in one column, by rising bin.</summary>
internal sealed class PathList
{
    /// <summary>One path for each block of the widest range.</summary>
    public const int Capacity = 41;

    /// <summary>The bin in which each path ends.</summary>
    public readonly short[] Bins = new short[Capacity];

    /// <summary>Each path's score, counted from the best path of the last finished column.</summary>
    public readonly short[] Scores = new short[Capacity];

    /// <summary>The first bin of the next column that is best reached from each path. One more place marks the list's end.</summary>
    public readonly short[] Starts = new short[Capacity + 1];

    public int Count;
}
