namespace Edge.Dsp.Heart;

/// <summary>Measures of a peak (sign 1) or a trough (sign −1) in 16-bit samples. No product passes 2^25.</summary>
internal static class Peaks
{
    /// <summary>The most samples that <see cref="Climb"/> moves.</summary>
    public const int LongestClimb = 4;

    private const int ProminenceReach = 12;
    private const int PlateauReach = 10;
    private const int FlankInTolerances = 10;

    /// <summary>Goes uphill from a sample to the peak beside it.</summary>
    public static int Climb(short[] samples, int from, int sign)
    {
        int way = (samples[from + 1] - samples[from - 1]) * sign > 0 ? 1 : -1;
        int end = from + (way * LongestClimb);
        while (from != end && (samples[from + way] - samples[from]) * sign > 0)
        {
            from += way;
        }

        return from;
    }

    /// <summary>Four times the height over the samples 48 ms to each side. The nearer side counts most, so that a shoulder does not pass for a peak.</summary>
    public static int Prominence(short[] samples, int at, int sign)
    {
        int before = (samples[at] - samples[at - ProminenceReach]) * sign;
        int after = (samples[at] - samples[at + ProminenceReach]) * sign;
        int prominence = before + after + (2 * (before < after ? before : after));
        return prominence < 0 ? 0 : prominence;
    }

    /// <summary>Where the parabola through three samples turns, in 1/256 sample from the middle one, at most half a sample away.</summary>
    public static int OffsetQ8(short[] samples, int at)
    {
        int before = samples[at - 1];
        int after = samples[at + 1];
        int bend = (2 * samples[at]) - before - after;
        int offset = bend == 0 ? 0 : 128 * (after - before) / bend;
        if (offset < -128)
        {
            return -128;
        }

        return offset > 128 ? 128 : offset;
    }

    /// <summary>The level at which that parabola turns.</summary>
    public static int Vertex(short[] samples, int at) => samples[at] + ((samples[at + 1] - samples[at - 1]) * OffsetQ8(samples, at) / 1024);

    /// <summary>The median of points 1, 3 and so on to 15, rounded down, at half the cost of a sort.</summary>
    public static int MedianOfOddPoints(short[] points)
    {
        // Only the five lowest are kept, in order. Each point sinks until it meets a lower one.
        int first = short.MaxValue, second = first, third = first, fourth = first, fifth = first;
        for (int point = 1; point < 16; point += 2)
        {
            int level = points[point];
            if (level >= fourth)
            {
                fifth = level < fifth ? level : fifth;
                continue;
            }

            fifth = fourth;
            if (level >= third)
            {
                fourth = level;
                continue;
            }

            fourth = third;
            if (level >= second)
            {
                third = level;
                continue;
            }

            third = second;
            second = level > first ? level : first;
            first = level < first ? level : first;
        }

        return (fourth + fifth) >> 1;
    }

    /// <summary>
    /// True for a peak that was cut off: three or more level samples with a steep flank on each side, where a rounded
    /// peak would fall away gently. The tolerance allows for a resampler's ripple.
    /// </summary>
    public static bool IsPlateau(short[] samples, int at, int sign, int tolerance)
    {
        int highest = samples[at] + tolerance;
        int lowest = samples[at] - tolerance;
        int first = at;
        while (samples[first - 1] <= highest && samples[first - 1] >= lowest && first > at - PlateauReach)
        {
            first--;
        }

        int last = at;
        while (samples[last + 1] <= highest && samples[last + 1] >= lowest && last < at + PlateauReach)
        {
            last++;
        }

        int flank = FlankInTolerances * tolerance;
        return last - first >= 2 && (samples[at] - samples[first - 2]) * sign > flank && (samples[at] - samples[last + 2]) * sign > flank;
    }
}
