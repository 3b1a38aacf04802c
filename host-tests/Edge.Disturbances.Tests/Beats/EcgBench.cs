using Edge.Analysis.Records;
using Edge.Disturbances.Tests.Bench;
using Edge.Dsp;

namespace Edge.Disturbances.Tests.Beats;

/// <summary>Disturbs the first window of each MIT-BIH record that is good as it is, plays it on both routes, and judges what comes out.</summary>
internal static class EcgBench
{
    public static List<Outcome> Run(params Route[] routes) =>
    [
        .. LabelledEcg.Headers.AsParallel().AsOrdered().Select(LabelledEcg.Read).SelectMany(record => routes.SelectMany(route => Play(record, route))),
    ];

    public static EcgSection SectionOf(Signal ecg, Route route) => Player.FirstEcgWindow(ecg, route).Ecg!;

    private static IEnumerable<Outcome> Play(LabelledEcg record, Route route)
    {
        var ecg = record.Ecg.Cut(0, LabelledEcg.Seconds);
        var clean = SectionOf(ecg, Route.File);
        var labelled = Variability.Of(record.Beats, 0);
        var truth = new Variability(clean.SdnnMs ?? labelled.SdnnMs, clean.RmssdMs ?? labelled.RmssdMs);
        return
            from kind in EcgDisturbance.All
            where clean.Quality == Quality.Good
            from size in kind.Sizes
            let given = SectionOf(kind.Apply(ecg, size, new Random((1000 * record.Patient) + kind.Kind.Sum(letter => letter) + (int)(10 * size))), route)
            let wrong = truth.IsMissedBy(given) || Wrong.HeartRate(given.HeartRateBpm, clean.HeartRateBpm)
            select new Outcome(kind.Kind, Outcome.SizesOf(kind.Sizes, kind.Unit), route, record.HeldOut, given.Quality == Quality.Good, wrong)
            {
                Detail = $"{size}: {record.Patient}, {given.HeartRateBpm} for {clean.HeartRateBpm} a minute, {truth.Beside(given)}",
            };
    }
}
