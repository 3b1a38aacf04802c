using Edge.Dsp.FixedPoint;

namespace Edge.Protocol;

/// <summary>The values of one record, in the order of its layout, and the strings and arrays that they refer to.</summary>
internal sealed class RecordValues
{
    public readonly long[] Numbers;
    public readonly object[] Attachments;

    /// <summary>How many of <see cref="Numbers"/> are filled.</summary>
    public int Count;

    /// <summary>
    /// Whether these are only some of the values of a <see cref="PiecewiseLayout"/>, and more follow. Whoever has used them up
    /// sets <see cref="Count"/> to 0 and ends the step, and must be given the next before another.
    /// </summary>
    public bool Continues;

    private int _attached;

    /// <summary>Makes room for that many numbers, and no attachment.</summary>
    public RecordValues(int numbers)
    {
        Numbers = new long[numbers];
    }

    /// <summary>Makes room for any one of these records.</summary>
    public RecordValues(params RecordLayout[] layouts)
    {
        int numbers = 0;
        int attachments = 0;
        foreach (RecordLayout layout in layouts)
        {
            numbers = IntMath.Max(numbers, layout.MostValues);
            attachments = IntMath.Max(attachments, layout.MostAttachments);
        }

        Numbers = new long[numbers];
        Attachments = new object[attachments];
    }

    /// <summary>Makes way for the next record, and returns itself to be filled.</summary>
    public RecordValues Cleared()
    {
        Count = 0;
        _attached = 0;
        return this;
    }

    /// <summary>Returns the item's place in <see cref="Attachments"/>.</summary>
    public int Attach(object item)
    {
        Attachments[_attached] = item;
        return _attached++;
    }
}
