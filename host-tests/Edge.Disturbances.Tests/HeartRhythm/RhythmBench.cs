using Edge.Disturbances.Tests.Bench;
using Edge.Dsp;

namespace Edge.Disturbances.Tests.HeartRhythm;

/// <summary>Gives real sinus rhythm ectopic beats, fast breathing or none, plays it on both routes, and judges what comes out.</summary>
internal static class RhythmBench
{
    public const string MirrorImage = "Breathing faster than half the heart rate";

    private const double BreathingDepth = 0.15;

    private static readonly int[] EarlyPercents = [15, 20, 30, 40];
    private static readonly int[] BreathingBpm = [30, 36, 42, 48, 54];

    public static List<Outcome> Run(params Route[] routes) =>
    [
        .. LabelledEcg.Sinus.AsParallel().AsOrdered().SelectMany(sinus => routes.SelectMany(route => Play(sinus, route))),
    ];

    /// <summary>The complexes grow and shrink with each breath.</summary>
    public static Signal Breathing(Signal ecg, double rateBpm)
    {
        var baseline = MathNet.Numerics.Statistics.Statistics.Median(ecg.Values);
        return ecg.Changed((timeS, mv) => (mv - baseline) * (1 + (BreathingDepth * Math.Sin(Math.Tau * timeS * rateBpm / 60))));
    }

    /// <summary>In a random order, real beats carry all their noise and no breathing.</summary>
    public static LabelledEcg Shuffled(LabelledEcg sinus)
    {
        int[] order = [.. Enumerable.Range(0, sinus.Beats.Count - 1)];
        new Random(sinus.Patient).Shuffle(order);
        return sinus.Rebuilt(order.Select(beat => (beat, sinus.IntervalAfterS(beat), true)));
    }

    private static IEnumerable<Outcome> Play(LabelledEcg sinus, Route route)
    {
        foreach (var (kind, earlyPercent) in AtrialEctopy.Kinds.SelectMany(kind => EarlyPercents.Select(earlyPercent => (kind, earlyPercent))))
        {
            yield return Ectopic(kind, earlyPercent, sinus, route);
        }

        foreach (var rateBpm in BreathingBpm.Where(rateBpm => 2 * rateBpm > sinus.HeartRateBpm))
        {
            var edr = Player.FirstEcgWindow(Breathing(sinus.Ecg.Cut(0, LabelledEcg.Seconds), rateBpm), route).Edr!;
            yield return new(MirrorImage, $"{string.Join(", ", BreathingBpm)} a minute", route, sinus.HeldOut, edr.Quality == Quality.Good, Wrong.BreathingRate(edr.RateBpm, rateBpm))
            {
                Detail = $"{sinus.Patient}: {edr.RateBpm} for {rateBpm} at {sinus.HeartRateBpm:0} beats a minute",
            };
        }

        var none = Player.FirstEcgWindow(Shuffled(sinus).Ecg, route).Edr!;
        yield return new("Beats in a random order, with no breathing", "", route, sinus.HeldOut, none.Quality == Quality.Good, Wrong.BreathingRate(none.RateBpm, null))
        {
            Detail = $"{sinus.Patient}: {none.RateBpm}",
        };
    }

    private static Outcome Ectopic(AtrialEctopy ectopy, int earlyPercent, LabelledEcg sinus, Route route)
    {
        var disturbed = ectopy.Apply(sinus, earlyPercent);
        var (given, truth) = (Player.FirstEcgWindow(disturbed.Ecg, route).Ecg!, Variability.Of(disturbed.Beats, 0));
        var wrong = truth.IsMissedBy(given) || Wrong.HeartRate(given.HeartRateBpm, disturbed.HeartRateBpm);
        return new(ectopy.Kind, $"{string.Join(", ", EarlyPercents)}% early", route, sinus.HeldOut, given.Quality == Quality.Good, wrong)
        {
            Detail = $"{sinus.Patient}, {earlyPercent}% early: {truth.Beside(given)}",
        };
    }
}
