using Edge.Analysis.Records;

namespace Edge.Analysis.Indices;

/// <summary>What every output says beside a window's variability: that the rhythm is irregular or paced, and why the figures are withheld.</summary>
internal static class HeartRemark
{
    public const string Heading = "Rhythm";

    /// <summary>Null where there is nothing to say. The words are the box's: escape them.</summary>
    public static string? Of(WindowRecord window) => (window.Ecg?.Rhythm, window.Ecg?.VariabilityReason) switch
    {
        (var rhythm, null) => rhythm,
        (null, var why) => $"no variability: {why}",
        var (rhythm, why) when rhythm == why => $"{rhythm}, so no variability",
        var (rhythm, why) => $"{rhythm}; no variability: {why}",
    };
}
