using Edge.Analysis;
using Edge.Analysis.Records;
using Edge.IO;
using Edge.Recordings.Messages;
using Edge.Reports.Trials;

namespace Edge.Reports.Export;

/// <summary>The files to write from one trial. A null path is a file that is not wanted.</summary>
internal sealed record ExportJob(string? Edf, string? Windows, string? Breaths, string? Beats, string? Fhir, bool Force)
{
    /// <summary>The time of the first sample, in place of the file's own.</summary>
    public DateTimeOffset? Start { get; init; }

    /// <summary>The patient's identifier in the FHIR bundle.</summary>
    public string? Subject { get; init; }

    public IReadOnlyList<string> Paths => [.. Files.Select(file => file.Path)];

    private IEnumerable<(string Path, string What, string Ending)> Files =>
        from file in new (string? Path, string What, string Ending)[]
        {
            (Edf, "an EDF file", ".edf"), (Windows, "a table", ".csv"), (Breaths, "a table", ".csv"), (Beats, "a table", ".csv"), (Fhir, "a bundle", ".json"),
        }
        where file.Path is not null
        select (file.Path!, file.What, file.Ending);

    /// <summary>Refuses a name that promises another format. That also protects the files of a WFDB record.</summary>
    public void CheckEndings()
    {
        foreach (var (path, what, ending) in Files)
        {
            OutputFile.CheckEnding(path, what, ending);
        }
    }

    public void Write(TrialResults trial, Action<Message> warn)
    {
        if (Edf is not null && trial.Signals.Count == 0)
        {
            throw new UserException($"{trial.Name}: this log holds no waveforms, so it gives no EDF. Leave out {ReportHints.Edf} for the rest.");
        }

        if (Breaths is not null && !trial.All<BreathRecord>().Any())
        {
            warn($"It gives no breaths, so {Breaths} has only its header.");
        }

        if (Beats is not null && !trial.All<BeatRecord>().Any())
        {
            warn($"It gives no heartbeats, so {Beats} has only its header.");
        }

        Save(Edf, file => EdfWriter.Write(file, trial, Start?.DateTime ?? trial.Start));
        Save(Windows, file => file.Write(CsvExport.Windows(trial)));
        Save(Breaths, file => file.Write(CsvExport.Breaths(trial)));
        Save(Beats, file => file.Write(CsvExport.Beats(trial)));
        Save(Fhir, file => file.Write(FhirBundle.Of(trial, Start ?? trial.Input.Trial?.Started ?? StartOfRecording(trial, warn), Subject)));
    }

    private static DateTimeOffset? StartOfRecording(TrialResults trial, Action<Message> warn)
    {
        if (trial.Start is { Year: > 1 and < 9999 } start)
        {
            if (start.Kind != DateTimeKind.Utc)
            {
                warn($"The file's start has no time zone, so this computer's is used; {ReportHints.StartTime} gives another.");
            }

            return new DateTimeOffset(start);
        }

        warn($"The file does not say when it starts, so the Observations have no time; give it with {ReportHints.StartTime}.");
        return null;
    }

    private void Save(string? path, Action<Stream> write)
    {
        if (path is not null)
        {
            OutputFile.Write(path, write, Force);
        }
    }
}
