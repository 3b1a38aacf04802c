using Edge.Analysis.Records;
using Edge.Research.Symbolic;

namespace Edge.Analysis.Indices;

/// <summary>The catalogue's entries that follow from the 8 × 8 words by rule. They are too many for any output but a cohort's.</summary>
internal static class WordIndices
{
    public static readonly double[] FrequentJointPercents = [1, 2, 3, 4, 5];
    public static readonly double[] ForbiddenJointPercents = [0.1, 0.2, 0.3];

    private static readonly double[] FrequentSeriesPercents = [5, 10, 15, 20, 25];
    private static readonly double[] ForbiddenSeriesPercents = [1, 2, 3];
    private static readonly int[] Words = [.. Enumerable.Range(0, WordCounts.Words)];

    /// <summary>The count of each joint word: the parts of the word map in FHIR.</summary>
    public static IEnumerable<(int Cardiac, int Respiratory, Term Term)> Counts =>
        from c in Words
        from r in Words
        select (c, r, new Term($"c{c:B3}r{r:B3}", $"Word c{c:B3} r{r:B3}", IndexUnit.None, 0, "How many times this cardiac word came with this respiratory word."));

    public static IEnumerable<HalfHourIndex> All =>
    [
        .. Words.Select(c => Share($"c{c:B3}", HalfHourBasis.SeriesWords, "cardiac word", counts => counts[c].Sum())),
        .. Words.Select(r => Share($"r{r:B3}", HalfHourBasis.SeriesWords, "respiratory word", counts => counts.Sum(row => row[r]))),
        .. from c in Words from r in Words select Share($"c{c:B3} r{r:B3}", HalfHourBasis.JointWords, "pair of words", counts => counts[c][r]),
        .. Tallies("frequent", "Joint", "above", FrequentJointPercents, jsd => jsd.Frequent?.Joint),
        .. Tallies("frequent", "Cardiac", "above", FrequentSeriesPercents, jsd => jsd.Frequent?.Cardiac),
        .. Tallies("frequent", "Respiratory", "above", FrequentSeriesPercents, jsd => jsd.Frequent?.Respiratory),
        .. Tallies("forbidden", "Joint", "below", ForbiddenJointPercents, jsd => jsd.Forbidden?.Joint),
        .. Tallies("forbidden", "Cardiac", "below", ForbiddenSeriesPercents, jsd => jsd.Forbidden?.Cardiac),
        .. Tallies("forbidden", "Respiratory", "below", ForbiddenSeriesPercents, jsd => jsd.Forbidden?.Respiratory),
    ];

    private static HalfHourIndex Share(string word, HalfHourBasis basis, string kind, Func<int[][], int> count) =>
        new($"{word.Replace(" ", "", StringComparison.Ordinal)}Percent", word, IndexUnit.Percent, 2, $"The share of this {kind} among all.", basis, jsd => 100.0 * count(jsd.Counts) / jsd.Words)
        {
            ShownIn = Outputs.Cohort,
        };

    // The number in a key counts the thresholds from the lowest, as some of them are no whole percentage.
    private static IEnumerable<HalfHourIndex> Tallies(string kind, string series, string side, double[] percents, Func<JsdRecord, int?[]?> tallies) =>
        percents.Select((percent, i) => new HalfHourIndex(
            $"{kind}{series}{i + 1}",
            $"{series} words {side} {percent}%",
            IndexUnit.None,
            0,
            $"How many of the possible words have a share {side} {percent}%.",
            HalfHourBasis.WordTallies,
            jsd => tallies(jsd)?.ElementAtOrDefault(i))
        {
            ShownIn = Outputs.Cohort,
        });
}
