namespace Edge.Dsp.Synchrosqueezing;

/// <summary>What <see cref="Workspace.Nodes"/> keeps of a path in one column. A node is named by the place of its first short.</summary>
internal static class RidgeNode
{
    /// <summary>The first short: bin − 1 in the low byte, then seven bits for how many nodes back the parent lies, and the sign for <see cref="TieBelow"/>.</summary>
    public const int Link = 0;

    /// <summary>The second: <see cref="ColumnSums.AmplitudeAround"/>, and the sign for <see cref="TieAbove"/>.</summary>
    public const int Amplitude = 1;

    /// <summary>In the coarse mode, the two halves of <see cref="ColumnSums.PowerAround"/>.</summary>
    public const int PowerHigh = 2, PowerLow = 3;

    /// <summary>How many shorts a node takes.</summary>
    public const int FineSize = 2, CoarseSize = 4;

    /// <summary>The node before the parent, or the one after it, would have been nearly as good a parent.</summary>
    public const int TieBelow = 1, TieAbove = 2;

    public static int Bin(Workspace work, int node) => (work.Nodes[node + Link] & 0xFF) + 1;

    public static int Parent(Workspace work, int node, int size) => node - (((work.Nodes[node + Link] >> 8) & 0x7F) * size);

    /// <summary>In the series' counts.</summary>
    public static int AmplitudeQ8(Workspace work, int node) => (int)(((work.Nodes[node + Amplitude] & short.MaxValue) * work.AmplitudeScaleQ16) >> 16);
}
