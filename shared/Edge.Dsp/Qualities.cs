namespace Edge.Dsp;

/// <summary>How qualities rank, and how they follow from a reason.</summary>
internal static class Qualities
{
    public static bool IsWorse(Quality one, Quality than) => one != than && (one == Quality.Unusable || than == Quality.Good);

    /// <summary>A usable result is good unless there is a reason to doubt it.</summary>
    public static Quality Of(bool usable, Reason doubt)
    {
        if (!usable)
        {
            return Quality.Unusable;
        }

        return doubt == Reason.None ? Quality.Good : Quality.Doubtful;
    }
}
