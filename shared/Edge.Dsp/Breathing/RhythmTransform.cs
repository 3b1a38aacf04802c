namespace Edge.Dsp.Breathing;

/// <summary>Turns each window of flow into its rhythm: in integers on the box, or in float64 on the desktop.</summary>
internal abstract class RhythmTransform : Stage
{
    /// <summary>No flow within the sensor's range has a larger WIN, so its interval ends here at the latest.</summary>
    public const long MostWinMilli = 20_000_000_000;

    /// <summary>The part of the work that is under way, or null. Stepping it directly while it is busy saves a call, which is 3% of a window's cost.</summary>
    public Stage Part;

    public abstract IFlowInput Input { get; }

    /// <summary>
    /// Starts on the window that closed last, to write the ridge's rate, its amplitude, the WIN figures, the seconds used and the
    /// wavelet's width. The result already holds the counted breaths. The samples in <paramref name="leftOut"/> may hold any level.
    /// </summary>
    public abstract void Begin(FlowResult result, WindowSpans leftOut);
}
