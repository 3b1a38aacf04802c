namespace Edge.Protocol;

/// <summary>
/// A layout whose literals stay in flash, as strings, where a <see cref="RecordLayout.Program"/> would hold them on the heap.
/// They cost more to write, so it is for the records that wait in the outbox, which are long or rare.
/// </summary>
internal abstract class PiecewiseLayout : RecordLayout
{
    protected PiecewiseLayout()
        : base(null)
    {
    }

    /// <summary>Adds a piece's literal, and returns the <see cref="Slot"/> that follows it. Pieces count from 0.</summary>
    public abstract int AddPiece(int piece, JsonLine line);

    /// <summary>The first piece after the section that <paramref name="piece"/> opens.</summary>
    public abstract int PieceAfterSection(int piece);
}
