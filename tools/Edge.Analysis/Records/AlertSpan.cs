using Edge.Analysis.Indices;
using Edge.Dsp;
using Edge.Protocol;

namespace Edge.Analysis.Records;

/// <summary>An alert from its beginning to its end, which two events give.</summary>
/// <param name="Name">The events' name. The text is the box's: escape it.</param>
/// <param name="FromS">Null where the event of its beginning was not recorded.</param>
/// <param name="ToS">Null where the event of its end was not recorded, or the input ended first.</param>
internal sealed record AlertSpan(string Name, double? FromS, double? ToS)
{
    private static readonly string[] LeftOutNames =
        [.. new[] { Reason.Gaps, Reason.Saturation, Reason.Frozen, Reason.Suction, Reason.Disconnection, Reason.LeadOff }.Select(reason => Words.Of(reason))];

    /// <summary>It has no end, and no later event of its signal shows that one was lost.</summary>
    public bool IsOpen { get; private init; }

    /// <summary>The earliest time that is known of it.</summary>
    public double TimeS => FromS ?? ToS!.Value;

    public double? Seconds => ToS - FromS;

    public WindowPart Part => PartOf(Name);

    /// <summary>Whether its samples count in no index. An apnoea is the patient's own, and a leak leaves the breaths in sight.</summary>
    public bool IsLeftOut => LeftOutNames.Contains(Name);

    public static WindowPart PartOf(string name) => name == Words.Of(Reason.LeadOff) ? WindowPart.Ecg : WindowPart.Breathing;

    /// <summary>
    /// Pairs one trial's alerts, and sorts them by time. They must come in the order of their records: an event is dated back
    /// to when it happened, so its time does not tell which span it belongs to.
    /// </summary>
    public static List<AlertSpan> Of(IEnumerable<EventRecord> events)
    {
        List<AlertSpan> spans = [];
        foreach (var signal in events.Where(alert => alert.Active is not null).GroupBy(alert => PartOf(alert.Name)))
        {
            // A signal has one alert at a time.
            AlertSpan? open = null;
            foreach (var alert in signal)
            {
                var closes = alert.Active == false && alert.Name == open?.Name && alert.TimeS >= open.FromS;
                if (open is not null && !closes)
                {
                    spans.Add(open);
                }

                if (alert.Active == false)
                {
                    spans.Add(new(alert.Name, closes ? open!.FromS : null, alert.TimeS));
                }

                open = alert.Active == true ? new(alert.Name, alert.TimeS, null) : null;
            }

            if (open is not null)
            {
                spans.Add(open with { IsOpen = true });
            }
        }

        return [.. spans.OrderBy(span => span.TimeS)];
    }

    /// <summary>The spans of a part's signal that count in no index. The derived breathing's signal is the ECG.</summary>
    public static IEnumerable<(double FromS, double ToS)> LeftOut(IEnumerable<AlertSpan> alerts, WindowPart part, double inputSeconds) =>
        alerts.Where(span => span.IsLeftOut && (span.Part == WindowPart.Breathing) == (part == WindowPart.Breathing))
            .Select(span => span.Within(inputSeconds)).OfType<(double, double)>();

    /// <summary>Its beginning and end in an input that lasts so long, or null where an event of it was lost.</summary>
    public (double FromS, double ToS)? Within(double inputSeconds) =>
        FromS is { } from && (IsOpen ? Math.Max(from, inputSeconds) : ToS) is { } to ? (from, to) : null;
}
