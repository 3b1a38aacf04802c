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
        var numbers = Reading.WindowIndices.Select(index => $"{index.Name} {Number(window.Readings[index.Key], index)}");
        var remarks = string.Join("; ", window.Readings.Values.Select(reading => reading.Remark).OfType<string>().Distinct());
        return $"{Period(window)}  {string.Join(", ", numbers)}{(remarks == "" ? "" : $" ({remarks})")}. {window.Check.Text}.";
    }

    /// <summary>The number of records, and of each fault that has occurred.</summary>
    public static string Of(IReadOnlyCollection<LineCounts> boxes)
    {
        var faults = boxes.SelectMany(counts => counts.Faults).Where(fault => fault.Count > 0).GroupBy(fault => fault.Name)
            .Select(kind => $"{kind.Key}: {kind.Sum(fault => fault.Count)}.");
        var from = boxes.Count > 1 ? $" from {boxes.Count} boxes" : "";
        return $"{boxes.Sum(counts => counts.Records)} records{from}. {string.Join(' ', faults.DefaultIfEmpty("None lost or damaged."))}";
    }
}
