namespace Edge.Dsp.Synchrosqueezing;

/// <summary>The columns of <see cref="RidgeSearch.Extended"/>, a table with a row for each path. As one array it can use lent memory.</summary>
internal static class PathRow
{
    /// <summary>As in <see cref="PathList"/>.</summary>
    public const int Bin = 0, Score = 1, Start = 2;

    /// <summary>The path's place among the living ones, before it was extended.</summary>
    public const int Parent = 3;

    public const int Length = 4;
}
