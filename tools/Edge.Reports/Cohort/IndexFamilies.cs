using Edge.Analysis.Indices;

namespace Edge.Reports.Cohort;

/// <summary>The catalogue's indices for a cohort. Bonferroni's correction is made within each family, as Caminal et al. make it.</summary>
internal static class IndexFamilies
{
    public static IReadOnlyList<WindowIndex> OfFirstWindow { get; } = Catalogue.WindowsIn(Outputs.Cohort);

    public static IReadOnlyList<(string Name, IndexEntry[] Indices)> All { get; } =
    [
        .. OfFirstWindow.Concat<IndexEntry>(Catalogue.HalfHoursIn(Outputs.Cohort).OrderBy(index => index.IsOfWords))
            .GroupBy(FamilyOf)
            .Select(family => (family.Key, family.ToArray())),
    ];

    private static string FamilyOf(IndexEntry index) => index switch
    {
        WindowIndex { Part: var part } => $"{(part == WindowPart.Breathing ? "Breathing" : "The ECG")} in the first 3 minutes",
        HalfHourIndex { Basis: HalfHourBasis.SeriesWords } => "Words of each series",
        HalfHourIndex { Basis: HalfHourBasis.JointWords } => "Joint words",
        HalfHourIndex { Basis: HalfHourBasis.WordTallies } => "Frequent and forbidden words",
        _ => "Intervals over the trial",
    };
}
