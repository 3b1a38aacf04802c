namespace Edge.Protocol;

/// <summary>
/// The shape of one type of record. Each subclass is generated from the record's .fields table, and has an <c>Instance</c>
/// and a <c>Fill</c> that adds the record's values to a <see cref="RecordValues"/>.
/// </summary>
internal abstract class RecordLayout
{
    /// <summary>The JSON without its closing brace, as runs of: the length of a literal, its bytes, and a <see cref="Slot"/>. Null in a <see cref="PiecewiseLayout"/>.</summary>
    public readonly byte[] Program;

    protected RecordLayout(byte[] program)
    {
        Program = program;
    }

    public abstract Route Route { get; }

    public abstract int MostValues { get; }

    public abstract int MostAttachments { get; }

    /// <summary>The length of the JSON with every field as long as the table says.</summary>
    public abstract int MostCharacters { get; }

    /// <summary>What the values of that record take in the outbox.</summary>
    public abstract int MostPackedBytes { get; }

    /// <summary>Null where the value has no word.</summary>
    public abstract string WordOf(int vocabulary, int value);

    // Each of these adds values from index `at` on, and returns the index after them.
    protected static int Copy(short[] list, int first, int count, long[] values, int at)
    {
        for (int i = 0; i < count; i++)
        {
            values[at + i] = list[first + i];
        }

        return at + count;
    }

    protected static int Copy(int[] list, int first, int count, long[] values, int at)
    {
        for (int i = 0; i < count; i++)
        {
            values[at + i] = list[first + i];
        }

        return at + count;
    }

    protected static int AttachSamples(short[] samples, int first, int count, RecordValues into, int at)
    {
        long[] values = into.Numbers;
        values[at++] = into.Attach(samples);
        values[at++] = first;
        values[at++] = count;
        return at;
    }
}
