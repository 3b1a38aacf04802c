namespace Edge.Disturbances.Tests.Bench;

/// <summary>A bench's outcomes: the limits that they must keep, and their table in the manual.</summary>
internal sealed class BenchTable(IReadOnlyList<Outcome> outcomes)
{
    private const string Page = "docs/disturbances.md";
    private const double MostMisleadingOfAKind = 0.05;
    private const double MostMisleadingOverAll = 0.02;

    /// <summary>Holds each half of the patients to the limits, on each route. A kind in <paramref name="ownLimits"/> has that share instead of 5%.</summary>
    public void AssertFewMislead(params (string Kind, double Share)[] ownLimits)
    {
        Assert.NotEmpty(outcomes);
        var overAll = outcomes.GroupBy(outcome => (Kind: "All", outcome.Route, outcome.HeldOut)).Where(all => Share(all) > MostMisleadingOverAll);
        var ofAKind = outcomes.GroupBy(outcome => (outcome.Kind, outcome.Route, outcome.HeldOut))
            .Where(kind => Share(kind) > ownLimits.Where(limit => limit.Kind == kind.Key.Kind).Select(limit => limit.Share).DefaultIfEmpty(MostMisleadingOfAKind).Single());
        var over = overAll.Concat(ofAKind).Select(group => $"{group.Key}: {Share(group):P1} of {group.Count()} windows are wrong and good").ToList();
        Assert.True(over.Count == 0, string.Join('\n', over));
    }

    public void AssertIsInTheManual()
    {
        var table = HeldOutTable();
        Assert.True(File.ReadAllText(Repository.PathOf(Page)).Contains(table, StringComparison.Ordinal), $"{Page} must hold this table:\n{table}");
    }

    /// <summary>A line for each window that is wrong and good.</summary>
    public string Misleading() => string.Join('\n', outcomes.Where(outcome => outcome.Misleads).Select(outcome => $"{outcome.Kind}, {outcome.Route}: {outcome.Detail}"));

    private string HeldOutTable()
    {
        var half = outcomes.Where(outcome => outcome.HeldOut).ToList();
        var kinds = half.GroupBy(outcome => outcome.Kind).Select(kind => Row(kind.Key, string.Join("; ", kind.Select(outcome => outcome.Size).Distinct()), [.. kind]));
        return string.Join('\n', [
            "| Disturbance | Sizes | Windows | File: `good` | File: wrong and `good` | Box: `good` | Box: wrong and `good` |",
            "|---|---|--:|--:|--:|--:|--:|",
            .. kinds,
            Row("All", "", half)]);
    }

    private static double Share(IEnumerable<Outcome> group) => group.Average(outcome => outcome.Misleads ? 1.0 : 0);

    private static string Row(string kind, string sizes, List<Outcome> group)
    {
        var counts = Enum.GetValues<Route>().Select(route => group.FindAll(outcome => outcome.Route == route))
            .Select(played => $"{played.Count(outcome => outcome.Good)} | {played.Count(outcome => outcome.Misleads)}");
        return $"| {kind} | {sizes} | {group.Count(outcome => outcome.Route == Route.File)} | {string.Join(" | ", counts)} |";
    }
}
