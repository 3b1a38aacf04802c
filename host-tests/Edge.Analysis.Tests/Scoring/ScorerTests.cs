using Edge.Analysis.Records;
using Edge.Analysis.Scoring;
using Edge.Dsp;
using Edge.Recordings;
using Record = Edge.Analysis.Records.Record;

namespace Edge.Analysis.Tests.Scoring;

public sealed class ScorerTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void BeatsAreScoredOutsideFlutterAndByClass()
    {
        Annotation[] labels =
        [
            Label(1, "N"), Label(2, "V"), Label(3, "A"), Label(4, "N"), Label(4.5, "["), Label(5, "!"), Label(5.5, "N"), Label(6, "]"),
            Label(6.5, "+", "(AFIB"), Label(7, "N"), Label(7.5, "~"), Label(8, "+", "(N"),
        ];
        Record[] results = [Beat(1.012), Beat(2, false), Beat(3), Beat(3.5), Beat(4.2), Beat(5), Beat(7.008, false), Window(0, ecg: Quality.Doubtful)];

        var figures = new BeatScorer().Figures([BeatScorer.Score(labels, results)]).ToArray();

        AssertFigures(
            figures, ("labelled", 5), ("missed", 1), ("false", 2), ("sensitivityPercent", 80), ("predictivityPercent", 400 / 6.0), ("jitterMs", 2),
            ("normalPercent", 50), ("fibrillationPercent", 0), ("ventricularPercent", 100), ("supraventricularPercent", 0), ("goodPercent", 0));
        Assert.Equal("d", figures[^1].Text);
    }

    [Fact]
    public void TotalsPoolTheEventsAndNothingGivesNoFigure()
    {
        var one = BeatScorer.Score([Label(1, "N")], []);
        var three = BeatScorer.Score([Label(1, "N"), Label(2, "N"), Label(3, "N")], [Beat(1), Beat(2), Beat(3)]);

        AssertFigures(new BeatScorer().Figures([one, three]), ("sensitivityPercent", 75));
        AssertFigures(new BeatScorer().Figures([one]), ("sensitivityPercent", 0), ("predictivityPercent", null), ("jitterMs", null));
    }

    [Fact]
    public void VentilatorLabelsGiveTimesAndVolumes()
    {
        Directory.CreateDirectory(_folder.PathOf("labels"));
        _folder.Write("labels/trial.csv", "BN,rel time,TVi\n1,0.04,500\n2,3.04,400\n3,6.04,-3\n4,9.04,N/A\n\n5,12.04,500\n6,15.1,500\n");
        var scorer = new BreathScorer();

        var score = BreathScorer.Score(BreathLabels.Read(Named("trial.csv")), durationS: 15, [Breath(0, 510), Breath(2.5, 360), Breath(6, 100), Breath(9, 100), Breath(12.52, 500)]);

        AssertFigures(scorer.Figures([score]), ("missed", 1), ("false", 1), ("f1", 0.8), ("tidalMedianPercent", 6), ("tidalP90Percent", 9.2));
    }

    [Fact]
    public void MarksInsideABreathAreMovedByTheirUsualLag()
    {
        _folder.Write("p_Breaths.csv", "first, second\n250,250\n750,750\n1250,NaN\n1875,NaN\n");
        var scorer = new BreathScorer();

        var score = BreathScorer.Score(BreathLabels.Read(Named("p_Signals.csv.gz")), durationS: 16, [Breath(0.5), Breath(4.5), Breath(8.5), Breath(12.5)]);

        AssertFigures(scorer.Figures([score]), ("labelled", 4), ("missed", 1), ("false", 1), ("tidalMedianPercent", null));
    }

    [Fact]
    public void RatesAreScoredAgainstTheMeanOfTheAnnotators()
    {
        // One marks 15 breaths a minute and the other 20, for 9 minutes.
        _folder.Write("p_Breaths.csv", "a,b\n" + string.Concat(Enumerable.Range(0, 180).Select(i => $"{(i < 135 ? i * 500 : double.NaN)},{i * 375}\n")));
        var scorer = new RateScorer(new());

        var score = scorer.Score(Named("p_Signals.csv"), [
            Window(0, edr: (17, Quality.Good), flow: (18.5, 0)), Window(180, edr: (21, Quality.Doubtful)), Window(360), Window(540, edr: (9, Quality.Good))]);

        AssertFigures(
            scorer.Figures([score]), ("windows", 3), ("edrGivenPercent", 200 / 3.0), ("edrMeanBpm", 2), ("edrWithin2Percent", 50),
            ("edrGoodPercent", 100 / 3.0), ("edrGoodMeanBpm", 0.5), ("breathingMeanBpm", 1));
    }

    [Fact]
    public void WinIsScoredOnItsOwnRowsAndAnAbsentWindowCounts()
    {
        Directory.CreateDirectory(_folder.PathOf("labels"));
        _folder.Write("labels/oracle.csv", "record,start_s,win,rate_bpm\nother,0,1,1\ntrial,0,200,20\ntrial,180,50,20\n");
        var scorer = new WinScorer();

        var score = scorer.Score(Named("trial.csv"), [Window(0, flow: (20.25, 190))]);

        AssertFigures(scorer.Figures([score]), ("windows", 2), ("givenPercent", 50), ("goodPercent", 50), ("winMedianPercent", 5), ("rateMedianBpm", 0.25));
        Assert.False(scorer.HasLabels(Named("third.csv")));
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("seconds\n1\n", "no column 'time_s'")]
    [InlineData("time_s\n1\n\nsoon\n", "line 4")]
    [InlineData("time_s\n1\n\"2\n3\n", "line 3")]
    public void ADamagedLabelFileIsNamedWithTheCause(string text, string cause)
    {
        var path = _folder.Write("trial_inspirations.csv", text);

        var failure = Assert.Throws<UserException>(() => BreathLabels.Read(Named("trial.hea")));

        Assert.StartsWith(path, failure.Message);
        Assert.Contains(cause, failure.Message);
    }

    private static void AssertFigures(IEnumerable<Figure> figures, params (string Key, double? Value)[] expected)
    {
        static double? Rounded(double? value) => value is { } number ? Math.Round(number, 6) : null;
        var values = figures.ToDictionary(figure => figure.Key, figure => figure.Value);
        Assert.Equal(expected.Select(figure => (figure.Key, Rounded(figure.Value))), expected.Select(figure => (figure.Key, Rounded(values[figure.Key]))));
    }

    private static Annotation Label(double timeS, string symbol, string note = "") => new(timeS, symbol, note, 0);

    private static BeatRecord Beat(double timeS, bool normal = true) => new() { TimeS = timeS, Normal = normal };

    private static BreathRecord Breath(double timeS, double? tidalMl = null) => new() { TimeS = timeS, TidalMl = tidalMl };

    private static Record Window(int startS, Quality ecg = Quality.Good, (double Bpm, Quality Quality)? edr = null, (double Bpm, double Win)? flow = null) =>
        RecordJson.Parse(System.Text.Json.JsonSerializer.SerializeToUtf8Bytes(new
        {
            type = "window",
            startS,
            endS = startS + 180,
            ecg = new { quality = $"{ecg}" },
            edr = new { quality = $"{edr?.Quality ?? Quality.Unusable}", rateBpm = edr?.Bpm },
            flow = new { quality = flow is null ? "unusable" : "good", rateBpm = flow?.Bpm, win = flow?.Win },
        }));

    private RecordName Named(string file) => new(_folder.PathOf(file));
}
