using Edge.Analysis.Indices;
using Edge.Analysis.Records;

namespace Edge.Reports.Trials;

/// <summary>An index as mean ± SD in the two groups of Caminal et al. 2010 (Tables 1, 2 and 4).</summary>
/// <param name="Key">The index's key in the catalogue.</param>
/// <param name="Success">In those who were weaned.</param>
/// <param name="Failure">In those who were not.</param>
internal sealed record GroupMeans(string Key, string Success, string Failure)
{
    public const string Source = "Caminal et al. 2010: 30-minute trials of 94 patients who were weaned and 39 who were not";

    private static readonly GroupMeans[] Published =
    [
        new("rrMeanMs", "701 ± 122", "634 ± 101"),
        new("rrSdMs", "72 ± 80", "52 ± 35"),
        new("rrIqrMs", "73 ± 78", "60 ± 58"),
        InSeconds("tTotMeanMs", "2.80 ± 0.73", "2.26 ± 0.79"),
        InSeconds("tTotSdMs", "0.85 ± 0.96", "0.58 ± 0.43"),
        InSeconds("tTotIqrMs", "0.50 ± 0.30", "0.39 ± 0.31"),
        new("hfNu", "43 ± 16", "46 ± 16") { Label = "HF, normalised units", Decimals = 0 },
        new("lfHf", "1.92 ± 2", "1.55 ± 1"),
        new("crossCorrelation", "0.92 ± 0.13", "0.94 ± 0.09"),
        Forbidden(1, "13.2 ± 5.3", "7.9 ± 6.7"),
        Forbidden(2, "16.2 ± 5.0", "11.6 ± 6.6"),
        Forbidden(3, "18.7 ± 5.0", "14.5 ± 6.3"),

        // The four joint words that differed most surely.
        Word("c100r101Percent", "0.10 ± 0.22", "0.27 ± 0.30"),
        Word("c001r010Percent", "0.05 ± 0.11", "0.19 ± 0.22"),
        Word("c100r010Percent", "0.07 ± 0.14", "0.22 ± 0.28"),
        Word("c010r010Percent", "0.12 ± 0.21", "0.35 ± 0.37"),
    ];

    // A trial's own figure is written as the paper writes the groups'.
    private string Label { get; init; } = Catalogue.HalfHour(Key).Label;

    private int Decimals { get; init; } = Catalogue.HalfHour(Key).Decimals;

    private int Divisor { get; init; } = 1;

    /// <summary>A label, the trial's figure and the groups': first for the paper's indices, and then for the report's others.</summary>
    public static IEnumerable<string[]> Rows(JsdRecord jsd) =>
        from row in Published.UnionBy(Catalogue.HalfHoursIn(Outputs.Report).Select(index => new GroupMeans(index.Key, "–", "–")), row => row.Key)
        let own = Catalogue.HalfHour(row.Key).In(jsd) / row.Divisor
        select new[] { row.Label, own?.ToString($"F{row.Decimals}", null) ?? "–", row.Success, row.Failure };

    private static GroupMeans InSeconds(string key, string success, string failure) =>
        new(key, success, failure) { Label = $"{Catalogue.HalfHour(key).Name}, s", Decimals = 2, Divisor = 1000 };

    private static GroupMeans Forbidden(int tenths, string success, string failure) =>
        new($"forbiddenJoint{tenths}", success, failure) { Label = $"Forbidden joint words, below 0.{tenths}%" };

    private static GroupMeans Word(string key, string success, string failure) => new(key, success, failure) { Label = $"Word {Catalogue.HalfHour(key).Label}" };
}
