using System;

namespace Edge.Protocol;

/// <summary>The Adler-32 checksum of ASCII text.</summary>
/// <remarks>The sums are reduced only when read. They fit 31 bits for up to <see cref="MostBytes"/> bytes below 128.</remarks>
internal sealed class Adler32
{
    public const int MostBytes = 5000;

    private const int Modulus = 65521;
    private const long EvenBytes = 0x00FF_00FF_00FF_00FF;
    private const long Ones = 0x0001_0001_0001_0001;
    private const long RisingPlaces = 0x0000_0002_0004_0006;
    private const long EvenLanes = 0x0000_FFFF_0000_FFFF;

    // With 12 eights a lane of the running sum stays under 2^15, and the weighted lanes of the plain sums under 2^16.
    private const int RunBytes = 8 * 12;

    private int _sum = 1;
    private int _sumOfSums;

    public int High => _sumOfSums % Modulus;

    public int Low => _sum % Modulus;

    public void Reset()
    {
        _sum = 1;
        _sumOfSums = 0;
    }

    /// <summary>
    /// Takes eight bytes at a time, as four little-endian lanes of 16 bits, and adds the lanes up after each run. A product
    /// with a weight in each lane gathers the weighted lanes in its top one; what wraps out above it is not wanted.
    /// Every byte that the box sends passes through here, at about 5 units each in place of 17.
    /// </summary>
    public void Add(byte[] bytes, int from, int to)
    {
        int sum = _sum;
        int sumOfSums = _sumOfSums;
        long mask = EvenBytes;
        while (to - from >= 8)
        {
            int count = to - from < RunBytes ? (to - from) & ~7 : RunBytes;
            int end = from + count;
            long odd = 0;
            long even = 0;
            long running = 0;
            do
            {
                long eight = BitConverter.ToInt64(bytes, from);
                even += eight & mask;
                odd += (eight >> 8) & mask;
                running += even + odd;
                from += 8;
            }
            while (from < end);

            // The running sum counts each byte as if it stood first of its eight, so its place is taken off.
            running = (running & EvenLanes) + ((running >> 16) & EvenLanes);
            int places = (int)(((((even + odd) * RisingPlaces) + (odd * Ones)) >> 48) & 0xFFFF);
            sumOfSums += (sum * count) + ((int)((running & int.MaxValue) + (running >> 32)) << 3) - places;
            sum += (int)(((even + odd) * Ones) >> 48);
        }

        for (; from < to; from++)
        {
            sum += bytes[from];
            sumOfSums += sum;
        }

        _sum = sum;
        _sumOfSums = sumOfSums;
    }
}
