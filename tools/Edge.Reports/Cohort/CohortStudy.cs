using Edge.Analysis;
using Edge.Analysis.Indices;
using Edge.Research.Statistics;

namespace Edge.Reports.Cohort;

/// <summary>The statistics of both weaning papers, on the subjects that were not left out.</summary>
internal sealed class CohortStudy
{
    /// <summary>An index that fewer subjects have would cost the discriminants too many of the others.</summary>
    public const double LeastCoverage = 0.8;

    public CohortStudy(string label, IReadOnlyList<Subject> subjects)
    {
        Label = label;
        Subjects = subjects;
        Included = [.. subjects.Where(subject => subject.LeftOut is null)];
        if (!HasBothGroups(Included))
        {
            throw new UserException($"Each group needs at least {DiscriminantSearch.LeastGroup} usable recordings, but there are {Describe(Included)}.");
        }

        Families =
        [
            .. IndexFamilies.All
                .Select(family => (family.Name, Rows: family.Indices.AsParallel().AsOrdered().Select(index => Comparison.Of(index, Included)).OfType<Comparison>().ToArray()))
                .Where(family => family.Rows.Length > 0),
        ];
        var compared = Families.SelectMany(family => family.Rows).ToArray();
        Win = compared.FirstOrDefault(comparison => comparison.Index == Catalogue.Win);

        IndexEntry[] common = [.. compared.Where(row => row.Successes.Length + row.Failures.Length >= LeastCoverage * Included.Count).Select(row => row.Index)];
        Subject[] complete = [.. Included.Where(subject => common.All(index => subject.ValueOf(index) is not null))];
        if (common.Length > 0 && HasBothGroups(complete))
        {
            var search = new DiscriminantSearch(
                Array.ConvertAll(common, index => Array.ConvertAll(complete, subject => subject.ValueOf(index)!.Value)),
                Array.ConvertAll(complete, subject => subject.Failed));
            Discriminants = new(common, complete, search.Ranked(), search.NestedAccuracy());
        }
    }

    /// <summary>The cohort's name: a user's text.</summary>
    public string Label { get; }

    public IReadOnlyList<Subject> Subjects { get; }

    public IReadOnlyList<Subject> Included { get; }

    public IReadOnlyList<(string Name, Comparison[] Rows)> Families { get; }

    /// <summary>Null where too few subjects have calibrated flow.</summary>
    public Comparison? Win { get; }

    /// <summary>Null where too few subjects share their indices. Failure is the positive group.</summary>
    public DiscriminantResults? Discriminants { get; }

    /// <summary>This cohort's best cut-off of WIN, or null where it has none.</summary>
    public WinReference? Reference => Win is { Roc.Best: { } best } win
        ? new WinReference(
            Math.Round(best.CutOff, 4),
            $"{Label}, {win.Successes.Length + win.Failures.Length} subjects",
            win.FailureSide,
            $"Chosen on these subjects and tested on no others. AUC {win.AucText}."
            + (win.Test.P < 0.05 ? "" : $" By Mann–Whitney, WIN did not part the groups better than chance (p = {win.Test.P:0.000})."))
        : null;

    public static string Describe(IReadOnlyList<Subject> subjects) =>
        $"{subjects.Count(subject => !subject.Failed)} with success and {subjects.Count(subject => subject.Failed)} with failure";

    private static bool HasBothGroups(IReadOnlyList<Subject> subjects) =>
        Math.Min(subjects.Count(subject => subject.Failed), subjects.Count(subject => !subject.Failed)) >= DiscriminantSearch.LeastGroup;

    internal sealed record DiscriminantResults(IndexEntry[] Indices, Subject[] Subjects, IReadOnlyList<Discriminant> Ranked, Accuracy Nested);
}
