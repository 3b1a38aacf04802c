using Edge.Dsp;

namespace Edge.Firmware.Output;

/// <summary>
/// Numbers in as few bytes as each needs. A number is a code in groups of seven bits, lowest first, with the top bit set on all
/// groups but the last. Code 0 is "no number", 1 is a minus sign before the next code, and any other is the magnitude plus 2.
/// </summary>
internal sealed class PackedBytes
{
    /// <summary>The most bytes that one number takes.</summary>
    public const int Longest = 11;

    private const int NoNumber = 0;
    private const int Minus = 1;
    private const int Zero = 2;
    private const int GroupBits = 7;
    private const int More = 1 << GroupBits;

    public readonly byte[] Bytes;

    /// <summary>Where the next number is put or taken.</summary>
    public int At;

    public PackedBytes(int capacity)
    {
        Bytes = new byte[capacity];
    }

    public void Put(long value)
    {
        if (value == Numbers.None)
        {
            Bytes[At++] = NoNumber;
            return;
        }

        if (value < 0)
        {
            Bytes[At++] = Minus;
            value = -value;
        }

        long code = value + Zero;
        for (; code >= More; code >>= GroupBits)
        {
            Bytes[At++] = (byte)((int)(code & (More - 1)) + More);
        }

        Bytes[At++] = (byte)code;
    }

    public long Take()
    {
        int group = Bytes[At++];
        if (group == NoNumber)
        {
            return Numbers.None;
        }

        bool isNegative = group == Minus;
        if (isNegative)
        {
            group = Bytes[At++];
        }

        long code = group & (More - 1);
        for (int shift = GroupBits; group >= More; shift += GroupBits)
        {
            group = Bytes[At++];
            code += (long)(group & (More - 1)) << shift;
        }

        return isNegative ? Zero - code : code - Zero;
    }
}
