namespace Edge.Dsp.Heart;

/// <summary>Knows an electrode's pop by its shape: an edge out of a level line, and then a slow decay. Shares are percent of the edge's height.</summary>
internal static class Pops
{
    // The edge is sought so many smooth samples to each side of the main peak, and its height is taken as far to each side of it.
    private const int SearchReach = 7;
    private const int EdgeReach = 4;

    // The least that passes within three raw samples, and within four smooth ones.
    private const int RawRisePercent = 98;
    private const int SmoothRisePercent = 68;

    // The most that the line before it moves in 20 ms. In 36 ms it may move twice as much.
    private const int FootPercent = 18;

    // The most that the level falls back in the first 20 ms after it and in the next, and the most that it goes on in either.
    private const int FirstDecayPercent = 60;
    private const int SecondDecayPercent = 45;
    private const int OnwardPercent = 30;

    /// <summary>Whether a pop lies at this smooth sample of <see cref="EcgHistory.Samples"/>.</summary>
    public static bool IsAt(short[] samples, int peak)
    {
        int edge = SteepestNear(samples, peak);
        int foot = samples[edge - EdgeReach];
        int top = samples[edge + EdgeReach];
        int height = top - foot;
        if (height == 0 || 100 * (samples[edge + 2] - samples[edge - 2]) / height < SmoothRisePercent)
        {
            return false;
        }

        int raw = edge - EcgHistory.SmoothToRaw;
        bool sudden = 100 * (samples[raw] - samples[raw - 3]) / height >= RawRisePercent
            || 100 * (samples[raw + 1] - samples[raw - 2]) / height >= RawRisePercent
            || 100 * (samples[raw + 2] - samples[raw - 1]) / height >= RawRisePercent;
        int later = samples[edge + EdgeReach + 5];
        return sudden
            && 100 * (foot - samples[edge - EdgeReach - 5]) / height is >= -FootPercent and <= FootPercent
            && 100 * (foot - samples[edge - EdgeReach - 9]) / height is >= -2 * FootPercent and <= 2 * FootPercent
            && 100 * (top - later) / height is > -OnwardPercent and < FirstDecayPercent
            && 100 * (later - samples[edge + EdgeReach + 10]) / height is > -OnwardPercent and < SecondDecayPercent;
    }

    private static int SteepestNear(short[] smooth, int peak)
    {
        int steepest = peak;
        long most = 0;
        for (int i = peak - SearchReach; i <= peak + SearchReach; i++)
        {
            long slope = smooth[i + 2] - smooth[i - 2];
            if (slope * slope > most)
            {
                most = slope * slope;
                steepest = i;
            }
        }

        return steepest;
    }
}
