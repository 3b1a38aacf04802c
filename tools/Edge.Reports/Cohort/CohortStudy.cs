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

        IndexEntry[] common = [.. Compared.Where(row => row.Successes.Length + row.Failures.Length >= LeastCoverage * Included.Count).Select(row => row.Index)];
        Subject[] complete = [.. Included.Where(subject => common.All(index => subject.ValueOf(index) is not null))];
        if (common.Length > 0 && HasBothGroups(complete))
        {
            var search = new DiscriminantSearch(
                Array.ConvertAll(common, index => Array.ConvertAll(complete, subject => subject.ValueOf(index)!.Value)),
                Array.ConvertAll(complete, subject => subject.Failed));
            Discriminants = new(common, complete, search.Ranked(), search.NestedAccuracy());
        }

        Doubtful = [.. Included.Where(subject => subject.IsDoubtful)];
        Subject[] good = [.. Included.Where(subject => !subject.IsDoubtful)];
        WithoutDoubtful = Doubtful.Count > 0 && HasBothGroups(good) ? new CohortStudy(label, good) : null;
    }

    /// <summary>The cohort's name: a user's text.</summary>
    public string Label { get; }

    public IReadOnlyList<Subject> Subjects { get; }

    public IReadOnlyList<Subject> Included { get; }

    /// <summary>Those of <see cref="Included"/> who rest on a doubtful window.</summary>
    public IReadOnlyList<Subject> Doubtful { get; }

    /// <summary>The same study of the others. Null where no subject is doubtful, or too few would be left.</summary>
    public CohortStudy? WithoutDoubtful { get; }

    public IReadOnlyList<(string Name, Comparison[] Rows)> Families { get; }

    /// <summary>Null where too few subjects have calibrated flow.</summary>
    public Comparison? Win => Of(Catalogue.Win);

    /// <summary>Null where too few subjects share their indices. Failure is the positive group.</summary>
    public DiscriminantResults? Discriminants { get; }

    /// <summary>This cohort's best cut-off of WIN, or null where it has none.</summary>
    public WinReference? Reference => Win is { Roc.Best: { } best } win
        ? new WinReference(
            Math.Round(best.CutOff, 4),
            $"{Label}, {win.Successes.Length + win.Failures.Length} subjects",
            win.FailureSide,
            $"Chosen on these subjects and tested on no others. AUC {win.AucText}."
            + (win.Test.P < 0.05 ? "" : $" By Mann–Whitney, WIN did not part the groups better than chance (p = {win.Test.P:0.000}).")
            + DoubtsOfCutOff())
        : null;

    private IEnumerable<Comparison> Compared => Families.SelectMany(family => family.Rows);

    /// <summary>Null where too few subjects have the index.</summary>
    public Comparison? Of(IndexEntry index) => Compared.FirstOrDefault(comparison => comparison.Index == index);

    public static string Describe(IReadOnlyList<Subject> subjects) =>
        $"{subjects.Count(subject => !subject.Failed)} with success and {subjects.Count(subject => subject.Failed)} with failure";

    private static bool HasBothGroups(IReadOnlyList<Subject> subjects) =>
        Math.Min(subjects.Count(subject => subject.Failed), subjects.Count(subject => !subject.Failed)) >= DiscriminantSearch.LeastGroup;

    private string DoubtsOfCutOff() => Doubtful.Count(subject => subject.Win is not null) is > 0 and var doubtful
        ? $" The window is doubtful in {doubtful} of them, and without those "
            + (WithoutDoubtful is { Reference: { } other, Win: { } win } ? $"the cut-off is {other.Value:F1}, with AUC {win.AucText}." : "there is no cut-off.")
        : "";

    internal sealed record DiscriminantResults(IndexEntry[] Indices, Subject[] Subjects, IReadOnlyList<Discriminant> Ranked, Accuracy Nested);
}
