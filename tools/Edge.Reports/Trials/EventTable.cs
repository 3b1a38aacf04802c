using Edge.Analysis.Indices;
using Edge.Analysis.Logs;
using Edge.Analysis.Records;

namespace Edge.Reports.Trials;

/// <summary>A trial's alerts, each with its beginning, end and length, among the box's notices.</summary>
internal static class EventTable
{
    private const string NotRecorded = "not recorded";

    public static IReadOnlyList<string> Columns { get; } = ["From", "To", "Length, s", "Event"];

    public static string[][] Rows(TrialResults trial) =>
    [
        .. trial.Alerts.Select(span => (span.TimeS, Cells: Row(span, trial.Seconds)))
            .Concat(trial.Notices.Select(notice => (notice.TimeS, Cells: new[] { LogTrial.Clock(notice.TimeS), "", "", notice.Describe() })))
            .OrderBy(row => row.TimeS)
            .Select(row => row.Cells),
    ];

    private static string[] Row(AlertSpan span, double trialSeconds) =>
    [
        span.FromS is { } fromS ? LogTrial.Clock(fromS) : NotRecorded,
        span.ToS is { } toS ? LogTrial.Clock(toS) : span.IsOpen ? "the end" : NotRecorded,
        span.Within(trialSeconds) is var (from, to) ? $"{(span.IsOpen ? "at least " : "")}{to - from:0.0}" : "",
        $"{(span.Part == WindowPart.Ecg ? "ECG" : "Breathing")}: {PlainReason.Of(span.Name)}",
    ];
}
