using Edge.Analysis;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Reports.Cohort;

namespace Edge.Reports.Tests.Cohort;

public class CohortStudyTests
{
    private static readonly WindowRecord Calibrated = (WindowRecord)RecordJson.Parse("""{"type":"window","flow":{"quality":"good","scale":"calibrated"}}"""u8);
    private static readonly Subject[] Parted = [.. Group(failed: false, 100, 150, 200, 300, 400), .. Group(failed: true, 10, 20, 30, 60)];

    [Fact]
    public void TheCutOffLiesBetweenTheGroupsOnWhicheverSideTheyFall()
    {
        var reference = new CohortStudy("North", Parted).Reference!;
        Assert.Equal((80, "North, 9 subjects", FailureSide.Below), (reference.Value, reference.Label, reference.FailureSide));

        var reversed = new CohortStudy("North", [.. Parted.Select(subject => subject with { Failed = !subject.Failed })]).Reference!;
        Assert.Equal((80, FailureSide.Above), (reversed.Value, reversed.FailureSide));
    }

    [Fact]
    public void ACutOffThatIsNoBetterThanChanceSaysSo()
    {
        const string Warning = "did not part the groups";
        Assert.Contains(Warning, new CohortStudy("", [.. Group(false, 1, 4, 5, 8), .. Group(true, 2, 3, 6, 7)]).Reference!.Caveat, StringComparison.Ordinal);
        Assert.DoesNotContain(Warning, new CohortStudy("", Parted).Reference!.Caveat, StringComparison.Ordinal);
    }

    [Fact]
    public void ASubjectWhoIsLeftOutIsListedAndGivesNoNumber()
    {
        var study = new CohortStudy("<b>North</b>", [.. Parted, Group(true, 7487)[0] with { Name = "<script>x</script>", LeftOut = "It was \"doubtful\"." }]);
        var page = CohortPage.Write(study, hint => hint.Option);

        Assert.Equal(4, study.Win!.Failures.Length);
        Assert.Contains("&lt;script&gt;x&lt;/script&gt;</th><td>failure</td><td>It was &quot;doubtful&quot;.", page, StringComparison.Ordinal);
        Assert.All(["<script", "<b>", ">7487"], text => Assert.DoesNotContain(text, page, StringComparison.Ordinal));
    }

    [Fact]
    public void SubjectsWithADoubtfulWindowAreNamedAndTheResultIsAlsoGivenWithoutThem()
    {
        var study = new CohortStudy("", [.. Parted, .. Group(true, 129, 140).Select(Doubtful)]);
        var page = CohortPage.Write(study, hint => hint.Option);

        Assert.Equal((145, 80), (study.Reference!.Value, study.WithoutDoubtful!.Reference!.Value));
        Assert.Contains("doubtful in 2 of them, and without those the cut-off is 80.0, with AUC 1.00", study.Reference.Caveat, StringComparison.Ordinal);
        Assert.Contains("p129</th><td>failure</td><td>gaps</td><td>129</td><td>64.5 to 258</td>", page, StringComparison.Ordinal);
        Assert.Contains("Cut-off of WIN</th><td>145.0, with failures below</td><td>80.0, with failures below</td>", page, StringComparison.Ordinal);
    }

    [Fact]
    public void ACutOffThatNeedsTheDoubtfulSubjectsSaysSo()
    {
        var study = new CohortStudy("", [.. Parted[..^1], Doubtful(Parted[^1])]);

        Assert.EndsWith("without those there is no cut-off.", study.Reference!.Caveat, StringComparison.Ordinal);
        Assert.Contains("There is no result without them", CohortPage.Write(study, hint => hint.Option), StringComparison.Ordinal);
    }

    [Fact]
    public void ThePageCountsTheIntervalsThatHoldEachCutOff()
    {
        var page = CohortPage.Write(new CohortStudy("", [.. Parted, .. Group(false, 170)]), hint => hint.Option);

        Assert.Matches("<td>80.0</td>.*<td>3 of 10</td>.*\n.*<td>88.9</td>.*<td>4 of 10</td>", page);
        Assert.DoesNotContain("Doubtful windows", page, StringComparison.Ordinal);
    }

    [Fact]
    public void UncalibratedFlowGivesAReportButNoCutOff()
    {
        var study = new CohortStudy("", [.. Parted.Select(subject => subject with { Window = subject.Window! with { Flow = subject.Window.Flow! with { Scale = "nominal", Rsbi = 50 } } })]);
        Assert.Null(study.Reference);
        Assert.Equal(["WIN CV"], study.Families.Single().Rows.Select(row => row.Index.Label));
        Assert.Contains("There is none", CohortPage.Write(study, hint => hint.Option), StringComparison.Ordinal);
    }

    [Fact]
    public void TooSmallAGroupIsRefused() =>
        Assert.Contains("5 with success and 3 with failure", Assert.Throws<UserException>(() => new CohortStudy("", Parted[..^1])).Message, StringComparison.Ordinal);

    [Fact]
    public void TalliesNeedAWholeTrialAndSharesUsableWords()
    {
        var counts = Enumerable.Range(0, 8).Select(c => Enumerable.Range(0, 8).Select(r => c == 6 && r == 2 ? 37 : 1).ToArray()).ToArray();
        var tallies = new WordTallies { Joint = [5, 4, 3, 2, 1], Cardiac = [5, 4, 3, 2, 1], Respiratory = [9, 8, 7, 6, 5] };
        var whole = new JsdRecord { EndS = 1800, Final = true, Quality = Quality.Good, Words = 100, Frequent = tallies, Forbidden = tallies, Counts = counts };

        Assert.Equal(37, Value("c110 r010, %", whole));
        Assert.Equal(44, Value("r010, %", whole));
        Assert.Equal(8, Value("c010, %", whole));
        Assert.Equal(7, Value("Respiratory words below 3%", whole));
        Assert.Null(Value("Respiratory words below 3%", whole with { EndS = 900 }));
        Assert.Null(Value("c110 r010, %", whole with { Quality = Quality.Unusable }));
        Assert.Equal([5, 9, 16, 64, 24], IndexFamilies.All.Select(family => family.Indices.Length));

        static double? Value(string name, JsdRecord symbols) =>
            (Parted[0] with { Symbols = symbols }).ValueOf(IndexFamilies.All.SelectMany(family => family.Indices).Single(index => index.Label == name));
    }

    private static Subject Doubtful(Subject subject) =>
        subject with { Window = subject.Window! with { Flow = subject.Window.Flow! with { Quality = Quality.Doubtful, Reason = "gaps" } } };

    private static Subject[] Group(bool failed, params double[] wins) => Array.ConvertAll(wins, win => new Subject($"p{win}", failed, 0)
    {
        Window = Calibrated with { Flow = Calibrated.Flow! with { Win = win, WinLow = win / 2, WinHigh = win * 2, WinCv = Math.Sqrt(win) / 100 } },
    });
}
