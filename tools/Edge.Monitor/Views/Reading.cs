using Edge.Analysis.Indices;
using Edge.Analysis.Records;

namespace Edge.Monitor.Views;

internal enum ReadingQuality
{
    Good,
    Doubtful,
    Unusable,

    /// <summary>No number, through no fault of the signal.</summary>
    Absent,
}

/// <summary>A reading's 90% interval, and whether the reference lies within it.</summary>
internal sealed record ReadingInterval(double Low, double High, bool HoldsReference);

/// <summary>A number as far as it can be trusted. <paramref name="Remark"/> says why it is doubtful or missing.</summary>
internal sealed record Reading(double? Value, ReadingQuality Quality, string? Remark = null)
{
    private const string NotCalibrated = "Not calibrated";
    private const string NotMeasured = "Not measured";

    /// <summary>Null for all but WIN, and for a box that gives none.</summary>
    public ReadingInterval? Interval { get; init; }

    /// <summary>What the monitor shows of a window, in order.</summary>
    public static IReadOnlyList<WindowIndex> WindowIndices { get; } = Catalogue.WindowsIn(Outputs.Bedside);

    public static Reading Absent(string? why) => new(null, ReadingQuality.Absent, why);

    /// <summary>The rates of this moment; with no status, their absence.</summary>
    public static Dictionary<string, Reading> Of(StatusRecord? status) => Catalogue.Live.ToDictionary(
        index => index.Key,
        index => status is not null && index.Live!(status) is { } live ? Of(new IndexValue(live.RateBpm, live), index.Part) : Absent(NotMeasured));

    /// <summary>A window's indices; with no window, their absence. <paramref name="reference"/> is the cut-off of WIN.</summary>
    public static Dictionary<string, Reading> Of(WindowRecord? window, double reference) => WindowIndices.ToDictionary(index => index.Key, index => Of(index, window, reference));

    /// <summary>The same readings without their numbers, if there is a reason to withhold them.</summary>
    public static Dictionary<string, Reading> Withhold(Dictionary<string, Reading> readings, string? reason) =>
        reason is null ? readings : readings.ToDictionary(reading => reading.Key, _ => Absent(reason));

    public static string? Capitalised(string? reason, WindowPart? part = null) =>
        PlainReason.Of(reason, part) is { Length: > 0 } words ? char.ToUpperInvariant(words[0]) + words[1..] : null;

    private static Reading Of(WindowIndex index, WindowRecord? window, double reference)
    {
        if (window is null || index.Part.Of(window) is not { } section)
        {
            return Absent(NotMeasured);
        }

        // At the bedside a fault of the signal matters more than a missing calibration.
        return index.In(window) is { } given ? Of(given, index.Part) with { Interval = given.Interval is { } ends ? new(ends.Low, ends.High, ends.Holds(reference)) : null }
            : section.Quality == Dsp.Quality.Unusable ? Of(new IndexValue(null, section), index.Part)
            : Absent(NotCalibrated);
    }

    private static Reading Of(IndexValue given, WindowPart part) => (given, Capitalised(given.SignalReason, part)) switch
    {
        ({ Quality: Dsp.Quality.Unusable }, var why) => new(null, ReadingQuality.Unusable, why ?? "Unusable"),
        ({ Value: null }, var why) => Absent(why),
        ({ IsNominal: true }, var why) => new(given.Value, ReadingQuality.Doubtful, why is null ? NotCalibrated : $"{why}, not calibrated"),
        ({ Quality: Dsp.Quality.Doubtful }, var why) => new(given.Value, ReadingQuality.Doubtful, why ?? "Doubtful"),
        _ => new(given.Value, ReadingQuality.Good),
    };
}
