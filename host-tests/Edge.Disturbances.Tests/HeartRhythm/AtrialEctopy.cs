using Edge.Disturbances.Tests.Bench;

namespace Edge.Disturbances.Tests.HeartRhythm;

/// <summary>Makes beats of a sinus rhythm come early. They keep the normal form, so only their timing shows them.</summary>
/// <param name="Kind">Its name in the table.</param>
/// <param name="Every">The beats from one run to the next, on average.</param>
/// <param name="InARow">The early beats in a run.</param>
/// <param name="Compensated">The interval after a run is as much longer. Otherwise the run has reset the sinus node, and that interval stays as it was.</param>
internal sealed record AtrialEctopy(string Kind, int Every, int InARow, bool Compensated)
{
    public static IReadOnlyList<AtrialEctopy> Kinds { get; } =
    [
        new("Atrial ectopic beats, 1 in 15", Every: 15, InARow: 1, Compensated: true),
        new("Atrial ectopic beats, 1 in 4", Every: 4, InARow: 1, Compensated: true),
        new("Atrial ectopic beats with no pause, 1 in 40", Every: 40, InARow: 1, Compensated: false),
        new("A run of four atrial ectopic beats in 50", Every: 50, InARow: 4, Compensated: true),
    ];

    /// <summary>Each early beat loses this share of its interval.</summary>
    public LabelledEcg Apply(LabelledEcg sinus, int earlyPercent)
    {
        var random = new Random(sinus.Patient + Every);
        var early = new bool[sinus.Beats.Count];
        for (var first = 2 + random.Next(Every); first + InARow < early.Length; first += Every + random.Next(-Every / 2, (Every / 2) + 1))
        {
            Array.Fill(early, true, first, InARow);
        }

        double Share(int beat) => early[beat + 1] ? -earlyPercent / 100.0 : early[beat] && Compensated ? earlyPercent / 100.0 : 0;
        return sinus.Rebuilt(Enumerable.Range(0, early.Length - 1).Select(beat => (beat, sinus.IntervalAfterS(beat) * (1 + Share(beat)), !early[beat])));
    }
}
