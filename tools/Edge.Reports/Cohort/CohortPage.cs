using Edge.Analysis;
using Edge.Analysis.Indices;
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
        page.Paragraph($"{study.Included.Count} of {study.Subjects.Count} subjects are analysed: {CohortStudy.Describe(study.Included)}."
            + (study.Doubtful.Count == 0 ? " Each has a good first window." : ""));
        if (study.Included.Count(subject => subject.Warnings.Count > 0) is > 0 and var warned)
        {
            page.Notice($"The files of {warned} of them gave warnings. Read those under Subjects before you use the cut-off.");
        }

        AddLeftOut(page, study);
        AddDoubtful(page, study, naming);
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

    private static void AddDoubtful(HtmlPage page, CohortStudy study, OptionNaming naming)
    {
        if (study.Doubtful.Count == 0)
        {
            return;
        }

        page.Heading("Doubtful windows");
        page.Notice($"The first window is doubtful in {study.Doubtful.Count} of the subjects: {CohortStudy.Describe(study.Doubtful)}. Their numbers may be wrong, "
            + $"and they count in the rest of this page; {naming(ReportHints.GoodOnly)} leaves them out.");
        page.Table(
            ["Recording", "Outcome", "Why", Catalogue.Win.Name, ConfidenceInterval.Name],
            study.Doubtful.Select(subject => new[] { subject.Name, subject.Outcome, PlainReason.Of(subject.Window!.Breathing!.Reason) ?? "", Number(subject.Win?.Value), Interval(subject) }));
        if (study.WithoutDoubtful is not { } without)
        {
            page.Paragraph($"There is no result without them, as a group would have fewer than {DiscriminantSearch.LeastGroup} subjects.");
            return;
        }

        page.Paragraph("These are the main results with and without them. A finding that holds in only one column rests on a few subjects.");
        (string Name, Func<CohortStudy, string?> Of)[] results =
        [
            ("Subjects", of => CohortStudy.Describe(of.Included)),
            ("Cut-off of WIN", of => of.Reference is { } own ? $"{own.Value:F1}, with failures {Side(own.FailureSide)}" : null),
            .. IndexFamilies.OfFirstWindow.Select(index => ($"AUC of {index.LowerName}", (Func<CohortStudy, string?>)(of => AucOf(of, index)))),
            ("Balanced accuracy, chosen inside the cross-validation", of => of.Discriminants is { } found ? Percent(found.Nested.Balanced) : null),
        ];
        page.Table(["Result", "With them", "Without them"], results.Select(result => new[] { result.Name, result.Of(study) ?? "none", result.Of(without) ?? "none" }));

        static string? AucOf(CohortStudy of, IndexEntry index) => of.Of(index) is { } row ? $"{row.AucText}, with failures {Side(row.FailureSide)}" : null;
    }

    private static void AddWin(HtmlPage page, CohortStudy study)
    {
        page.Heading("The cut-off of WIN");
        if (study is not { Win: { } win, Reference: { } own })
        {
            page.Paragraph($"There is none: it needs calibrated flow from {DiscriminantSearch.LeastGroup} subjects in each group, with values that differ.");
            return;
        }

        using var picture = WinPicture.Draw(study.Included, win, own);
        page.Picture(picture);
        var intervals = study.Included.Select(subject => subject.Win?.Interval).OfType<ConfidenceInterval>().ToArray();
        page.Table(
            ["Source", "Cut-off", "Failures lie", "Failures on that side here", "Successes on the other here", "Intervals that hold it", "Caveat"],
            new[] { own, WinReference.Published }.Select(reference =>
            {
                var (failures, successes) = win.Parted(reference.Value, reference.FailureSide);
                var holding = $"{intervals.Count(interval => interval.Holds(reference.Value))} of {intervals.Length}";
                return new[] { reference.Label, $"{reference.Value:F1}", Side(reference.FailureSide), Percent(failures), Percent(successes), holding, reference.Caveat };
            }));
        page.Paragraph($"A subject whose {ConfidenceInterval.Name} holds a cut-off could lie on either side of it by chance. The statistics take each WIN as it stands.");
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
        WindowIndex[] indices = [.. IndexFamilies.OfFirstWindow, Catalogue.Window("usedS"), Catalogue.Window("leakShare")];
        page.Heading("Subjects");
        page.Table(
            ["Recording", "Outcome", "Start, s", "First window", .. indices.SelectMany(Headings), "Words", "Warnings"],
            study.Included.Select(subject => (string[])
            [
                subject.Name,
                subject.Outcome,
                $"{subject.StartS}",
                Judgement.Plain(subject.Window?.Breathing),
                .. indices.SelectMany(index => Cells(subject, index)),
                subject.Symbols is { } symbols ? $"{symbols.Words} in {symbols.EndS / 60:F0} min, {Judgement.Of(symbols.Quality, symbols.Reason)}" : "none",
                string.Join(" ", subject.Warnings),
            ]),
            ofFigures: true);

        static string[] Headings(WindowIndex index) => index == Catalogue.Win ? [index.Label, ConfidenceInterval.Name] : [index.Label];

        static string[] Cells(Subject subject, WindowIndex index) => index == Catalogue.Win ? [Number(subject.Win?.Value), Interval(subject)]
            : [index.ShownIn.HasFlag(Outputs.Cohort) ? Number(subject.ValueOf(index)) : index.Text(subject.ValueOf(index))];
    }

    private static string Interval(Subject subject) => subject.Win?.Interval is var (low, high) ? $"{Number(low)} to {Number(high)}" : "none";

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
