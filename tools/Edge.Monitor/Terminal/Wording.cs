using Edge.Analysis.Indices;
using Edge.Analysis.Logs;
using Edge.Monitor.Views;

namespace Edge.Monitor.Terminal;

/// <summary>Puts views into words for a terminal. Signs stand beside colours: ? for doubtful, -- for no number.</summary>
internal static class Wording
{
    public static string Number(Reading reading, IndexEntry index) => reading.Value is { } value
        ? index.Text(value) + (reading.Quality == ReadingQuality.Doubtful ? "?" : "")
        : "--";

    /// <summary>As "20.1 to 88.3", or nothing where the reading has none.</summary>
    public static string Interval(Reading reading, IndexEntry index) => reading.Interval is { } ends ? index.TextOfInterval(new(ends.Low, ends.High)) : "";

    /// <summary>What follows a reading's number: why it is doubtful or missing, and its interval.</summary>
    public static string Remarks(Reading reading, IndexEntry index) => string.Join("; ", new[] { reading.Remark, NamedInterval(reading, index) }.OfType<string>());

    public static string Of(Presence presence) => presence switch
    {
        Presence.Demo => "simulated",
        Presence.Ended => "replay ended",
        Presence.Silent or Presence.Offline => presence.ToString().ToUpperInvariant(),
        _ => presence.ToString().ToLowerInvariant(),
    };

    public static string Period(WindowRow window) => $"{LogTrial.Clock(window.StartS)}-{LogTrial.Clock(window.EndS)}";

    public static string Of(WindowRow window)
    {
        var numbers =
            from index in Reading.WindowIndices
            let reading = window.Readings[index.Key]
            select $"{index.Name} {Number(reading, index)}{(NamedInterval(reading, index) is { } interval ? $" ({interval})" : "")}";
        var remarks = string.Join("; ", window.Readings.Values.Select(reading => reading.Remark).Append(HeartRhythm(window)).OfType<string>().Distinct());
        return $"{Period(window)}  {string.Join(", ", numbers)}{(remarks == "" ? "" : $" ({remarks})")}. {window.Check.Text}.";
    }

    public static string? HeartRhythm(WindowRow window) => window.HeartRhythm is { } rhythm ? $"Heart rhythm {rhythm}" : null;

    /// <summary>The number of records, and of each fault that has occurred.</summary>
    public static string Of(IReadOnlyCollection<LineCounts> boxes)
    {
        var faults = boxes.SelectMany(counts => counts.Faults).Where(fault => fault.Count > 0).GroupBy(fault => fault.Name)
            .Select(kind => $"{kind.Key}: {kind.Sum(fault => fault.Count)}.");
        var from = boxes.Count > 1 ? $" from {boxes.Count} boxes" : "";
        return $"{boxes.Sum(counts => counts.Records)} records{from}. {string.Join(' ', faults.DefaultIfEmpty("None lost or damaged."))}";
    }

    private static string? NamedInterval(Reading reading, IndexEntry index) => reading.Interval is null ? null : $"{ConfidenceInterval.Name} {Interval(reading, index)}";
}
