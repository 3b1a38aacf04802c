namespace Edge.Dsp.FixedPoint;

/// <summary>Elementary functions in integers. Qn means a value scaled by 2^n. None overflows inside its stated range.</summary>
internal static class IntMath
{
    // System.Math is a package of its own on the box. A call costs about 20 units, so the hottest loops spell these four out.
    public static int Min(int one, int other) => one < other ? one : other;

    public static int Max(int one, int other) => one > other ? one : other;

    public static int Abs(int value) => value < 0 ? -value : value;

    public static int Clamp(int value, int low, int high)
    {
        if (value < low)
        {
            return low;
        }

        return value > high ? high : value;
    }

    /// <summary>The quotient to the nearest whole number, halves away from zero. The divisor is positive.</summary>
    public static long DivideRounded(long dividend, long divisor) =>
        (dividend < 0 ? dividend - (divisor >> 1) : dividend + (divisor >> 1)) / divisor;

    /// <summary>The bits needed to write a value that is not negative: 0 for 0, 1 for 1, 3 for 7.</summary>
    public static int BitLength(long value)
    {
        int bits = 0;
        for (; value >= 1 << 12; value >>= 12)
        {
            bits += 12;
        }

        for (; value >= 16; value >>= 4)
        {
            bits += 4;
        }

        // The lengths of 0 to 15, three bits each. Every root and logarithm starts here, and a third loop would cost up to 45 units.
        return bits + ((int)(0x9249246DB488 >> (3 * (int)value)) & 7);
    }

    /// <summary>The square root, rounded down, of a value below 2^62; 0 for a negative one.</summary>
    public static int Sqrt(long value)
    {
        if (value <= 0)
        {
            return 0;
        }

        // Newton's method falls steadily from any start above the root.
        long root = 1L << ((BitLength(value) + 1) >> 1);
        long next = (root + (value / root)) >> 1;
        while (next < root)
        {
            root = next;
            next = (root + (value / root)) >> 1;
        }

        return (int)root;
    }

    /// <summary>The base-2 logarithm of a positive value, in Q16, within 2 counts.</summary>
    public static int Log2Q16(long value)
    {
        int whole = BitLength(value) - 1;
        long mantissa = whole > 30 ? value >> (whole - 30) : value << (30 - whole);

        // log2(m) = (2 / ln 2) × (z + z³/3 + z⁵/5 + ...), with z = (m − 1) / (m + 1) below 1/3. All in Q30.
        long z = ((mantissa - (1 << 30)) << 30) / (mantissa + (1 << 30));
        long square = (z * z) >> 30;
        long series = 442594859 + ((square * 344240446) >> 30);
        series = 619632802 + ((square * series) >> 30);
        series = 1032721337 + ((square * series) >> 30);
        series = ((square * series) >> 30) + 3098164009;
        return (whole << 16) + (int)(((z * series) + (1L << 43)) >> 44);
    }

    /// <summary>2 to the power of a Q16 exponent below 46, in Q16, within 1 count or 4 parts in a million.</summary>
    public static long Exp2Q16(int exponentQ16)
    {
        // The series of e^x in Q30, for the exponent's fraction times ln 2.
        long x = ((exponentQ16 & 0xFFFF) * 744261118L) >> 16;
        long power = 1 << 30;
        for (int order = 7; order > 0; order--)
        {
            power = (1 << 30) + (((power * x) >> 30) / order);
        }

        int shift = 14 - (exponentQ16 >> 16);
        if (shift <= 0)
        {
            return power << -shift;
        }

        return shift > 32 ? 0 : (power + (1L << (shift - 1))) >> shift;
    }
}
