using Edge.Analysis.Records;
using Edge.Disturbances.Tests.Bench;
using Edge.Dsp;

namespace Edge.Disturbances.Tests.Flow;

/// <summary>Plays disturbed windows of airway flow on both routes, and judges what comes out.</summary>
internal static class FlowBench
{
    /// <summary>Each window takes each kind once, at the kind's sizes in turn.</summary>
    public static List<Outcome> Run(IEnumerable<FlowExcerpt> windows, IEnumerable<FlowDisturbance> kinds, params Route[] routes) =>
    [
        .. kinds.SelectMany(kind => windows.Where(window => window.HasTruth).Select((window, turn) => (kind, window, turn)))
            .AsParallel().AsOrdered()
            .SelectMany(trial => Play(trial.kind, trial.window, trial.kind.Sizes[trial.turn % trial.kind.Sizes.Length], routes)),
    ];

    /// <summary>The spans of the events. One that is still open lasts to the end.</summary>
    public static List<(double FromS, double ToS)> SpansOf(IEnumerable<EventRecord> events) =>
        [.. AlertSpan.Of(events).Select(span => span.Within(FlowExcerpt.Seconds) ?? throw new InvalidDataException($"An event is missing: {span}"))];

    private static IEnumerable<Outcome> Play(FlowDisturbance kind, FlowExcerpt window, double size, Route[] routes)
    {
        var flow = kind.Apply(window, size, new Random((100_000 * window.Patient) + window.StartS + kind.Kind.Sum(letter => letter)));
        var truth = kind.IsThePatientsOwn ? new FlowExcerpt(window.Patient, window.StartS, flow) : window;
        foreach (var route in routes)
        {
            var records = Player.PlayFlow(flow, route);
            var section = records.OfType<WindowRecord>().First().Flow!;
            var events = records.OfType<EventRecord>().Where(found => found.Name != "lead off").ToList();
            var wrong = truth.WrongNumbers(section, SpansOf(events)).ToList();
            yield return new Outcome(kind.Kind, Outcome.SizesOf(kind.Sizes, kind.Unit), route, window.HeldOut, section.Quality == Quality.Good, wrong.Count > 0)
            {
                Detail = $"{size}: patient {window.Patient} at {window.StartS} s, {section.Reason ?? "good"}, {section.UsedS} s used, leak {section.LeakShare}; "
                    + $"{string.Join(", ", wrong)}; {string.Join(", ", events.Select(found => $"{found.Describe()} {found.TimeS}"))}",
            };
        }
    }
}
