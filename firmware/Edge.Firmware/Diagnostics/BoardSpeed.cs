using Edge.Firmware.Board;

namespace Edge.Firmware.Diagnostics;

/// <summary>How fast the interpreter and the converter really are. Each is timed five times, and the best counts, as a stall only adds.</summary>
internal sealed class BoardSpeed
{
    /// <summary>What the meter counts for <see cref="Exercise"/> and the look at the clock after it.</summary>
    public const int ExerciseCost = 2554;

    private const int Tries = 5;
    private const int Reads = 8;
    private const int SlowUnitNs = 3000;

    /// <summary>The time of one cost unit, at least 1.</summary>
    public readonly int UnitNs;

    public readonly int AdcReadUs;

    public BoardSpeed(IClock clock, IAdc adc)
    {
        int[] scratch = new int[8];
        long exerciseUs = int.MaxValue;
        long readsUs = int.MaxValue;
        for (int i = 0; i < Tries; i++)
        {
            long startUs = clock.NowUs();
            Exercise(scratch);
            long middleUs = clock.NowUs();
            for (int read = 0; read < Reads; read++)
            {
                adc.ReadEcg();
            }

            long endUs = clock.NowUs();
            exerciseUs = middleUs - startUs < exerciseUs ? middleUs - startUs : exerciseUs;
            readsUs = endUs - middleUs < readsUs ? endUs - middleUs : readsUs;
        }

        UnitNs = exerciseUs == 0 ? 1 : (int)(((exerciseUs * 1000) + (ExerciseCost / 2)) / ExerciseCost);
        AdcReadUs = (int)(readsUs / Reads);
    }

    /// <summary>True where a window's analysis takes most of the time that the samples and the output leave.</summary>
    public bool IsSlow => UnitNs > SlowUnitNs;

    public long UsOf(long cost) => cost * UnitNs / 1000;

    /// <summary>The DSP's mix: array elements, 64-bit products, shifts and a few calls.</summary>
    private static void Exercise(int[] scratch)
    {
        long sum = 1;
        for (int i = 0; i < 64; i++)
        {
            sum += (long)scratch[i & 7] * 46341;
            scratch[(i + 3) & 7] = (i & 3) == 0 ? Fold(sum) : (int)(sum >> 17) & 0xFFFF;
        }
    }

    private static int Fold(long sum) => (int)(sum & 0xFFFF);
}
