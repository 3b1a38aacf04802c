using Edge.Analysis.Indices;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Reports.Trials;

namespace Edge.Reports.Export;

internal sealed record EdfAnnotation(double OnsetS, double? DurationS, string Text);

/// <summary>What an EDF+ file says beside its samples: windows, beats, breaths, events, and where there is no signal.</summary>
internal static class EdfAnnotations
{
    private const int ScanSeconds = 60;

    // Room is set aside in every second of the file for its fullest one.
    private const int LongestText = 200;

    public static IEnumerable<EdfAnnotation> Of(TrialResults trial) =>
        trial.Windows.SelectMany(OfWindow)
            .Concat(OfText("Note", trial.Note))
            .Concat(OfText("Warning", trial.Warnings))
            .Concat(trial.All<BeatRecord>().Select(beat => new EdfAnnotation(beat.TimeS, null, beat.Normal ? "Beat" : "Ectopic beat")))
            .Concat(trial.All<BreathRecord>().Select(breath => new EdfAnnotation(breath.TimeS, breath.TTotS, "Breath")))
            .Concat(OfEvents(trial))
            .Concat(trial.Signals.SelectMany(Marks))
            .OrderBy(annotation => annotation.OnsetS);

    private static IEnumerable<EdfAnnotation> OfText(string label, string? text) =>
        (text ?? "").Chunk(LongestText).Select((part, i) => new EdfAnnotation(i, null, $"{label}: {new string(part)}"));

    /// <summary>The annotation of an alert's beginning lasts as long as the alert.</summary>
    private static IEnumerable<EdfAnnotation> OfEvents(TrialResults trial)
    {
        var spans = trial.Alerts.ToLookup(span => (span.Name, span.FromS), span => span.Within(trial.Seconds));
        return from alert in trial.All<EventRecord>()
               let span = alert.Active == true ? spans[(alert.Name, alert.TimeS)].LastOrDefault() : null
               select new EdfAnnotation(alert.TimeS, span?.ToS - span?.FromS, string.Concat(alert.Describe().Take(LongestText)));
    }

    private static IEnumerable<EdfAnnotation> OfWindow(WindowRecord window) =>
        from index in new[] { Catalogue.WinOrItsCv(window), Catalogue.Window("heartRate") }
        let given = index.In(window)
        where given is not null
        let value = given.Value is { } number ? $" {index.Text(number)}" : ""
        from text in OfInterval(index, given.Interval).Prepend($"{index.Name}{value}: {Judgement.Of(given.Quality, given.Reason)}")
        select new EdfAnnotation(window.StartS, window.EndS - window.StartS, text);

    // An annotation of its own leaves the released wording of WIN's to the programs that read it.
    private static string[] OfInterval(WindowIndex index, ConfidenceInterval? interval) =>
        interval is null ? [] : [$"{ConfidenceInterval.Name} of {index.Name}: {index.TextOfInterval(interval)}"];

    /// <summary>Runs of one kind of mark. Those under a second apart are joined, which bounds their number.</summary>
    private static IEnumerable<EdfAnnotation> Marks(SampleSpool signal)
    {
        var rateHz = signal.Waveform.RateHz;
        var runs = new Dictionary<short, List<(long First, long End)>> { [Sampling.Missing] = [], [Sampling.LeadOff] = [], [Sampling.Clipped] = [] };
        for (long at = 0; at < signal.Samples;)
        {
            foreach (var count in signal.Read((double)at / rateHz, ScanSeconds))
            {
                at++;
                if (count < Sampling.Lowest)
                {
                    Extend(runs[count], at - 1);
                }
            }
        }

        // The last data record is filled up with missing samples.
        for (var at = signal.Samples; at % rateHz != 0; at++)
        {
            Extend(runs[Sampling.Missing], at);
        }

        return from kind in runs
               from run in kind.Value
               let name = kind.Key switch { Sampling.Missing => "missing", Sampling.LeadOff => "lead off", _ => "clipped" }
               select new EdfAnnotation((double)run.First / rateHz, (double)(run.End - run.First) / rateHz, $"{signal.Waveform.Name} {name}");

        void Extend(List<(long First, long End)> found, long sample)
        {
            if (found.Count > 0 && sample - found[^1].End < rateHz)
            {
                found[^1] = (found[^1].First, sample + 1);
            }
            else
            {
                found.Add((sample, sample + 1));
            }
        }
    }
}
