using Edge.Analysis;
using Edge.Analysis.Input;
using Edge.IO;
using Edge.Recordings.Messages;

namespace Edge.Reports.Cohort;

/// <summary>From a table of outcomes to the report and the cut-off file beside it.</summary>
internal sealed record CohortJob(string TablePath, string PagePath, bool Force, OptionNaming Naming)
{
    /// <summary>Where the recordings are; the table's folder where null.</summary>
    public string? Folder { get; init; }

    public InputOptions Input { get; init; } = new();

    public bool GoodOnly { get; init; }

    public string ReferencePath => Path.ChangeExtension(PagePath, ".reference.json");

    /// <summary>Refuses what would fail only after the work.</summary>
    public void Check()
    {
        HtmlPage.CheckEnding(PagePath);
        OutputFile.Check([PagePath, ReferencePath], [TablePath], Force);
        if (Folder is not null && !Directory.Exists(Folder))
        {
            throw new UserException($"{Folder}: there is no such folder.");
        }
    }

    /// <summary>Analyses each recording. <paramref name="progress"/> is told the share done, from any thread.</summary>
    public OutcomeTable Analyze(Action<double> progress)
    {
        var table = OutcomeTable.Read(TablePath);
        var reader = new CohortReader(Folder ?? Path.GetDirectoryName(Path.GetFullPath(TablePath))!, Input, GoodOnly, Naming);
        var done = 0;
        return table with { Subjects = reader.Analyze(table.Subjects, () => progress((double)Interlocked.Increment(ref done) / table.Subjects.Count)) };
    }

    /// <summary>Writes the files, and returns a summary in a few lines.</summary>
    public List<string> Report(OutcomeTable analysed)
    {
        var study = new CohortStudy(analysed.Label, analysed.Subjects);
        OutputFile.Write(PagePath, CohortPage.Write(study, Naming), Force);
        List<string> summary = [$"{study.Label}: {study.Included.Count} of {study.Subjects.Count} subjects, {CohortStudy.Describe(study.Included)}"];
        if (study.Doubtful.Count > 0)
        {
            summary.Add($"The first window is doubtful in {study.Doubtful.Count} of them, who are counted; {Naming(ReportHints.GoodOnly)} leaves them out.");
        }

        if (study.Discriminants is { } discriminants)
        {
            var without = study.WithoutDoubtful?.Discriminants is { } others ? $", and {100 * others.Nested.Balanced:F1}% without the doubtful" : "";
            summary.Add($"Balanced accuracy, with indices chosen inside the cross-validation: {100 * discriminants.Nested.Balanced:F1}% (chance is 50%){without}");
        }

        if (study.Reference is not { } reference)
        {
            var stale = File.Exists(ReferencePath) ? $"; {ReferencePath} is from an earlier run" : "";
            return [.. summary, $"Wrote {PagePath}. This cohort gives no cut-off of WIN{stale}."];
        }

        OutputFile.Write(ReferencePath, reference.ToJson(), Force);
        return [.. summary, $"Cut-off of WIN: {reference.Value:F1}. {reference.Caveat}", $"Wrote {PagePath} and {ReferencePath}."];
    }
}
