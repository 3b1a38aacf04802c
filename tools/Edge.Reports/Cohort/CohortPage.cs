using Edge.Analysis;
using Edge.Dsp;
using Edge.Recordings.Messages;
using Edge.Research.Statistics;
using MathNet.Numerics.Statistics;

namespace Edge.Reports.Cohort;

/// <summary>The report of a cohort. It compares groups, and classifies no one.</summary>
internal static class CohortPage
{
    private const double Significant = 0.05;
    private const int ListedOfEachKind = 5;
    private const int MostRowsUnfolded = 10;

    public static string Write(CohortStudy study, OptionNaming naming)
    {
        var page = new HtmlPage($"Cohort: {study.Label}");
        page.Notice("Edge is a research instrument, not a medical device. These statistics describe the groups, and are no verdict on any patient.");
        var doubtful = study.Included.Count(subject => subject.Window?.Breathing?.Quality == Quality.Doubtful);
        page.Paragraph($"{study.Included.Count} of {study.Subjects.Count} subjects are analysed: {CohortStudy.Describe(study.Included)}. "
            + (doubtful == 0 ? "Each has a good first window." : $"The first window is doubtful in {doubtful} of them; {naming(ReportHints.GoodOnly)} leaves those out."));
        if (study.Included.Count(subject => subject.Warnings.Count > 0) is > 0 and var warned)
        {
            page.Notice($"The files of {warned} of them gave warnings. Read those under Subjects before you use the cut-off.");
        }

        AddLeftOut(page, study);
        AddWin(page, study);
        AddComparisons(page, study);
        AddDiscriminants(page, study);
        AddSubjects(page, study);
        return page.ToString();
    }

    private static void AddLeftOut(HtmlPage page, CohortStudy study)
    {
        if (study.Included.Count < study.Subjects.Count)
        {
            page.Heading("Left out");
            page.Paragraph("These give no number. If they fall mostly in one group, the results below are biased.");
            page.Table(["Recording", "Outcome", "Why"], study.Subjects.Where(s => s.LeftOut is not null).Select(s => new[] { s.Name, s.Outcome, s.LeftOut! }));
        }
    }

    private static void AddWin(HtmlPage page, CohortStudy study)
    {
        page.Heading("The cut-off of WIN");
        if (study is not { Win: { } win, Reference: { } own })
        {
            page.Paragraph($"There is none: it needs calibrated flow from {DiscriminantSearch.LeastGroup} subjects in each group, with values that differ.");
            return;
        }

        using var picture = WinPicture.Draw(win, own);
        page.Picture(picture);
        page.Table(
            ["Source", "Cut-off", "Failures lie", "Failures on that side here", "Successes on the other here", "Caveat"],
            new[] { own, WinReference.Published }.Select(reference =>
            {
                var (failures, successes) = win.Parted(reference.Value, reference.FailureSide);
                return new[] { reference.Label, $"{reference.Value:F1}", Side(reference.FailureSide), Percent(failures), Percent(successes), reference.Caveat };
            }));
    }

    private static void AddComparisons(HtmlPage page, CohortStudy study)
    {
        page.Heading("The groups, index by index");
        page.Paragraph("Groups are given as mean ± SD (subjects). p is from the two-sided Mann–Whitney test. Corrected p is p × the number of indices "
            + $"in its table (Bonferroni), and * marks one below {Significant}. The AUC has its 95% interval from 1,000 bootstrap replicas. "
            + "The side of failure and the cut-off are chosen on these same subjects, so both look better here than they will on others. "
            + "Parted is the share of failures on their side of the cut-off, and of successes on the other.");
        foreach (var (name, rows) in study.Families)
        {
            var significant = rows.Count(row => row.Test.Bonferroni(rows.Length) < Significant);
            page.Fold($"{name}: {significant} of {rows.Length} differ after correction", open: rows.Length <= MostRowsUnfolded, () => page.Table(
                ["Index", "Success", "Failure", "U", "p", "Corrected p", "AUC", "Failures lie", "Parted"],
                rows.Select(row => Describe(row, rows.Length))));
        }
    }

    private static string[] Describe(Comparison row, int tests)
    {
        var corrected = row.Test.Bonferroni(tests);
        var best = row.Roc.Best?.CutOff;
        var parted = row.Parted(best ?? 0, row.FailureSide);
        return
        [
            row.Index.Label,
            Group(row.Successes),
            Group(row.Failures),
            $"{row.Test.U}",
            Probability(row.Test.P),
            Probability(corrected) + (corrected < Significant ? " *" : ""),
            row.AucText,
            best is null ? "no cut-off" : $"{Side(row.FailureSide)} {Number(best)}",
            best is null ? "" : $"{Percent(parted.Failures)}, {Percent(parted.Successes)}",
        ];

        static string Group(double[] values) => $"{Number(values.Mean())} ± {Number(values.StandardDeviation())} ({values.Length})";

        static string Probability(double p) => p < 0.0001 ? "< 0.0001" : $"{p:F4}";
    }

    private static void AddDiscriminants(HtmlPage page, CohortStudy study)
    {
        page.Heading("Linear discriminants");
        if (study.Discriminants is not { } results)
        {
            page.Paragraph("There are none: too few subjects have the same indices.");
            return;
        }

        page.Paragraph($"From the {results.Indices.Length} indices that at least {Percent(CohortStudy.LeastCoverage)} of subjects have, on the "
            + $"{results.Subjects.Length} subjects who have them all: {CohortStudy.Describe(results.Subjects)}. Each of the {Math.Min(results.Indices.Length, DiscriminantSearch.Shortlisted)} "
            + "most significant indices, and each pair of them, is scored by leave-one-out with equal priors. Chance is 50% in balanced accuracy.");
        page.Notice($"Quote the first row: {Percent(results.Nested.Balanced)} balanced accuracy. There the indices are chosen afresh without each subject "
            + "who is classified. The other rows are the best of many tries on the same subjects, and look good even where outcomes are random.");
        var listed = results.Ranked.GroupBy(discriminant => discriminant.Second is null).SelectMany(kind => kind.Take(ListedOfEachKind));
        page.Table(
            ["Indices", "Accuracy", "Balanced accuracy", "Failures right", "Successes right"],
            [Row("Chosen inside the cross-validation", results.Nested), .. listed.Select(discriminant => Row(Names(discriminant), discriminant.Accuracy))]);

        string Names(Discriminant d) => results.Indices[d.First].Label + (d.Second is { } second ? $" with {results.Indices[second].Label}" : "");

        static string[] Row(string name, Accuracy accuracy) =>
            [name, Percent(accuracy.Overall), Percent(accuracy.Balanced), Percent(accuracy.Sensitivity), Percent(accuracy.Specificity)];
    }

    private static void AddSubjects(HtmlPage page, CohortStudy study)
    {
        var indices = IndexFamilies.OfFirstWindow;
        page.Heading("Subjects");
        page.Table(
            ["Recording", "Outcome", "Start, s", "First window", .. indices.Select(index => index.Label), "Words", "Warnings"],
            study.Included.Select(subject => (string[])
            [
                subject.Name,
                subject.Outcome,
                $"{subject.StartS}",
                Judgement.Plain(subject.Window?.Breathing),
                .. indices.Select(index => Number(subject.ValueOf(index))),
                subject.Symbols is { } symbols ? $"{symbols.Words} in {symbols.EndS / 60:F0} min, {Judgement.Of(symbols.Quality, symbols.Reason)}" : "none",
                string.Join(" ", subject.Warnings),
            ]));
    }

    private static string Side(FailureSide side) => side == FailureSide.Below ? "below" : "above";

    private static string Percent(double share) => $"{100 * share:0.#}%";

    /// <summary>At least three significant digits, up to five decimals, and never an exponent.</summary>
    private static string Number(double? value) => value switch
    {
        null => "none",
        0 => "0",
        { } number => number.ToString($"F{Math.Clamp(2 - (int)Math.Floor(Math.Log10(Math.Abs(number))), 0, 5)}", null),
    };
}
