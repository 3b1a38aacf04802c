namespace Edge.Dsp.Synchrosqueezing;

/// <summary>The columns of the table at the start of <see cref="Workspace.Paths"/>, with a row for each path that reaches the column under way.</summary>
internal static class PathRow
{
    /// <summary>As in <see cref="PathList"/>.</summary>
    public const int Bin = 0, Score = 1, Start = 2;

    /// <summary>The path's place among the living ones, before it was extended.</summary>
    public const int Parent = 3;

    /// <summary><see cref="RidgeNode.TieBelow"/> and <see cref="RidgeNode.TieAbove"/>.</summary>
    public const int Ties = 4;

    public const int Length = 5;
}
