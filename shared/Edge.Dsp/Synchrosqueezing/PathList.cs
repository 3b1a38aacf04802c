namespace Edge.Dsp.Synchrosqueezing;

/// <summary>Where the lists of the living paths lie in <see cref="Workspace.Paths"/>. The paths end in one column, and are listed by rising bin.</summary>
internal static class PathList
{
    /// <summary>One path for each block of the widest range.</summary>
    public const int Capacity = 41;

    /// <summary>The bin in which each path ends. The rows of the extended paths come before.</summary>
    public const int Bins = Capacity * PathRow.Length;

    /// <summary>Each path's score, counted from the best path of the last finished column.</summary>
    public const int Scores = Bins + Capacity;

    /// <summary>The first bin of the next column that is best reached from each path. One more place marks the list's end.</summary>
    public const int Starts = Scores + Capacity;
}
