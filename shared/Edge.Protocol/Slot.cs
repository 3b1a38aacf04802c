namespace Edge.Protocol;

/// <summary>What follows a literal in a <see cref="RecordLayout.Program"/>. Each takes the record's next value, unless it says otherwise.</summary>
internal static class Slot
{
    /// <summary>A slot from 0 to this is a scaled integer with that many decimals, or null.</summary>
    public const byte MostDecimals = 6;

    public const byte Flag = 7;

    /// <summary>The value is the place of a string among the attachments.</summary>
    public const byte Text = 8;

    /// <summary>The value is the place of an int[] among the attachments.</summary>
    public const byte Array = 9;

    /// <summary>Three values: the place of a short[] among the attachments, the first sample, and their number.</summary>
    public const byte Samples = 10;

    /// <summary>If the value is 0 the section is left out, and takes no values. In a program its length follows in two bytes, the low one first.</summary>
    public const byte Section = 11;

    /// <summary>Takes no value. It ends a section's last literal, or a part of a long one.</summary>
    public const byte Nothing = 12;

    /// <summary>Takes no value, and ends the program.</summary>
    public const byte End = 13;

    /// <summary>This and all above it are words, of the vocabulary that many places on.</summary>
    public const byte FirstWord = 14;
}
