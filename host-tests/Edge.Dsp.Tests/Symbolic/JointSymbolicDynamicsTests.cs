using Edge.Dsp.Symbolic;
using static Edge.Dsp.Tests.Symbolic.SymbolicRun;

namespace Edge.Dsp.Tests.Symbolic;

public class JointSymbolicDynamicsTests
{
    private const int Minute = 60000;
    private const int Frame = Sampling.FrameMs;

    [Fact]
    public void Figure4GivesItsWords()
    {
        int[] rr = [625, 670, 680, 650, 655, 640, 650, 655];
        int[] tTot = [2500, 2100, 2050, 2200, 2250, 2100, 2100, 2050];

        var result = CountEachSecond(rr, tTot);

        // Cardiac 1101011 as in the figure. Respiratory 0011000: the figure's last 1 contradicts equation 4.
        var expected = new short[64];
        foreach (var cell in new[] { 0b110_001, 0b101_011, 0b010_110, 0b101_100, 0b011_000 })
        {
            expected[cell]++;
        }

        Assert.Equal(expected, result.Counts);
        Assert.Equal([0, 0, 1, 1, 0, 2, 1, 0], result.CardiacCounts);
        Assert.Equal([1, 1, 0, 1, 1, 0, 1, 0], result.RespiratoryCounts);
        Assert.Equal((5, Quality.Doubtful, Reason.TooFewWords), (result.Words, result.Quality, result.Reason));
    }

    [Theory]
    [InlineData(1, 1, 0)]
    [InlineData(2, 4, 30000)]
    [InlineData(3, 260, 179000)]
    [InlineData(4, 500, 5000)]
    public void CountsEqualTheOracleOnRandomSeriesWithTies(int seed, int stepMs, int lagMs)
    {
        var random = new Random(seed);
        var rr = Series(random.Next(3000), 65 * Minute, _ => 500 + (stepMs * random.Next(3)));
        var tTot = Series(Frame * random.Next(450), 65 * Minute, _ => random.Next(50) == 0 ? 12000 : 3000 + (Math.Max(stepMs, Frame) * random.Next(3)));

        Assert.Equal(OracleCounts(rr, tTot), new SymbolicRun().Play(rr, tTot, 65 * Minute, lagMs).Counts);
    }

    [Theory]
    [InlineData(20000)]
    [InlineData(1040)]
    public void CountsEqualTheOracleWithTheLongestAndTheMostBreathsAndTheLatestVerdicts(int breathMs)
    {
        var random = new Random(5);
        var rr = Series(0, 29 * Minute, _ => random.Next(2) == 0 ? 3000 - random.Next(3) : random.Next(200, 3000));
        var tTot = Series(0, 29 * Minute, _ => breathMs - (Frame * random.Next(4)));

        var run = new SymbolicRun().Play(rr, tTot, 29 * Minute, lagMs: WindowMs - 1);

        Assert.Equal(OracleCounts(rr, tTot), run.Counts);
        Assert.Equal(tTot.Count, run.Results[^1].TTot.Count);
        Assert.InRange(run.Results[^1].CrossCorrelationMicro, 900000, 1000000);
    }

    [Theory]
    [InlineData(new[] { 1 }, new int[0], 0)]
    [InlineData(new int[0], new[] { 1 }, 170000)]
    [InlineData(new[] { 0, 3, 4 }, new[] { 2, 4, 6 }, 60000)]
    [InlineData(new[] { 6 }, new[] { 0 }, 0)]
    public void AnUnusableWindowIsAsIfItsIntervalsHadNeverCome(int[] heart, int[] breathing, int lagMs)
    {
        var (rr, tTot) = Varied(20 * Minute);
        static List<TimedInterval> Without(List<TimedInterval> series, Func<long, bool> unusable) =>
            [.. series.Select(i => i with { AfterBreak = unusable(i.EndMs - i.LengthMs) }).Where(i => !unusable(i.EndMs))];
        var keptRr = Without(rr, ms => heart.Contains((int)(ms / WindowMs)));
        var keptTTot = Without(tTot, ms => breathing.Contains((int)((ms - 1) / WindowMs)));

        var run = new SymbolicRun().Play(rr, tTot, 20 * Minute, lagMs, (heart, breathing));

        Assert.Equal(OracleCounts(keptRr, keptTTot), run.Counts);
        foreach (var (kept, summary) in new[] { (keptRr, run.Results[^1].Rr), (keptTTot, run.Results[^1].TTot) })
        {
            Assert.Equal(kept.Count, summary.Count);
            Assert.Equal(Reference.Sd([.. kept.Select(i => (double)i.LengthMs)]), summary.SdCentiMs / 100.0, 0.011);
        }
    }

    [Fact]
    public void AFloodOfBreathsLeavesTheWindowsAroundItAsTheyAre()
    {
        var rr = Varied(9 * Minute).Rr;
        var tTot = Series(0, 9 * Minute, ms => ms / WindowMs == 1 ? 200 : 3000);

        var result = new SymbolicRun().Play(rr, tTot, 9 * Minute, WindowMs - 1, ([], [1])).Results[^1];

        Assert.Equal((120, 300000, 0), (result.TTot.Count, result.TTot.MeanCentiMs, result.TTot.SdCentiMs));
    }

    [Fact]
    public void NoWordSpansABreakInEitherSeries()
    {
        var (rr, tTot) = Varied(10 * Minute);
        rr[200] = rr[200] with { AfterBreak = true };
        tTot.RemoveRange(100, 5);
        tTot[100] = tTot[100] with { AfterBreak = true };

        Assert.Equal(OracleCounts(rr, tTot), new SymbolicRun().Play(rr, tTot, 10 * Minute).Counts);
    }

    [Fact]
    public void EachWindowHasAResultAndCountsRestartAfterThirtyMinutes()
    {
        var (rr, tTot) = Varied(37 * Minute);

        var results = new SymbolicRun().Play(rr, tTot, 37 * Minute).Results;

        Assert.Equal(
            [.. Enumerable.Range(1, 10).Select(w => (0L, 3L * w, w == 10)), (30, 33, false), (30, 36, false), (30, 37, true)],
            results.Select(r => (r.StartMs / Minute, r.EndMs / Minute, r.Final)));
        var lastMs = Math.Min(rr.Last(i => i.EndMs < 30 * Minute).EndMs, tTot.Last(i => i.EndMs <= 30 * Minute).EndMs);
        Assert.Equal((lastMs / 1000) - ((tTot[0].EndMs + 999) / 1000) - 2, results[9].Words);
        Assert.Equal(Quality.Good, results[9].Quality);
        Assert.InRange(results[10].Words, 175, 185);
        Assert.All(results, r => Assert.Equal(r.Final, r.LfHfMilli != Numbers.None));
    }

    [Fact]
    public void InputThatEndsWithASpanGivesOneFinalResult()
    {
        var (rr, tTot) = Varied(30 * Minute);

        Assert.Single(new SymbolicRun().Play(rr, tTot, (30 * Minute) + 20).Results, r => r.Final);
    }

    [Fact]
    public void TalliesAndStatisticsFollowTheirDefinitions()
    {
        var (rr, tTot) = Varied(31 * Minute);

        var result = new SymbolicRun().Play(rr, tTot, 31 * Minute, 20000).Results.First(r => r.Final);

        int[] Above(short[] counts, params double[] percents) => [.. percents.Select(p => counts.Count(c => 100.0 * c / result.Words > p))];
        int[] Below(short[] counts, params double[] percents) => [.. percents.Select(p => counts.Count(c => 100.0 * c / result.Words < p))];
        Assert.Equal(Above(result.Counts, 1, 2, 3, 4, 5), result.FrequentJoint);
        Assert.Equal(Above(result.CardiacCounts, 5, 10, 15, 20, 25), result.FrequentCardiac);
        Assert.Equal(Above(result.RespiratoryCounts, 5, 10, 15, 20, 25), result.FrequentRespiratory);
        Assert.Equal(Below(result.Counts, 0.1, 0.2, 0.3), result.ForbiddenJoint);
        Assert.Equal(Below(result.CardiacCounts, 1, 2, 3), result.ForbiddenCardiac);
        Assert.Equal(Below(result.RespiratoryCounts, 1, 2, 3), result.ForbiddenRespiratory);
        foreach (var (series, summary) in new[] { (rr, result.Rr), (tTot, result.TTot) })
        {
            double[] lengths = [.. series.Where(i => i.EndMs <= 30 * Minute).Select(i => (double)i.LengthMs)];
            Assert.Equal(lengths.Length, summary.Count);
            Assert.Equal(lengths.Average(), summary.MeanCentiMs / 100.0, 0.011);
            Assert.Equal(Reference.Sd(lengths), summary.SdCentiMs / 100.0, 0.011);
            Assert.Equal(1, summary.IqrCentiMs / 100.0 / Reference.Iqr(lengths), 0.05);
        }
    }

    [Fact]
    public void AShareThatEqualsAThresholdIsNeitherAboveNorBelowIt()
    {
        var result = new SymbolicResult { Words = 1000 };
        (result.Counts[0], result.Counts[9], result.Counts[20], result.Counts[33], result.Counts[63]) = (1, 3, 10, 50, 936);
        var table = new WordTable(result);

        table.Summarize();
        table.Finish();

        Assert.Equal([2, 2, 2, 2, 1], result.FrequentJoint);
        Assert.Equal([59, 60, 60], result.ForbiddenJoint);
    }

    [Fact]
    public void CorrelationsFollowTheirDefinitions()
    {
        var random = new Random(6);
        int[] x = [.. Enumerable.Range(0, 600).Select(_ => random.Next(600, 900))];
        int[] y = [.. x.Select(rr => 6000 - (4 * rr) + random.Next(1000))];
        double Cosine(double xMean, double yMean) =>
            x.Zip(y, (a, b) => (a - xMean) * (b - yMean)).Sum() / Math.Sqrt(x.Sum(a => Math.Pow(a - xMean, 2)) * y.Sum(b => Math.Pow(b - yMean, 2)));

        var result = CountEachSecond(x, y);

        Assert.Equal(Cosine(0, 0), result.CrossCorrelationMicro / 1e6, 2e-6);
        Assert.Equal(Cosine(x.Average(), y.Average()), result.PearsonMilli / 1e3, 1e-3);
    }

    [Theory]
    [InlineData(800, 40, 20, 0.25)]
    [InlineData(1000, 10, 30, 0.25)]
    [InlineData(500, 5, 5, 0.3)]
    [InlineData(2000, 900, 0, 0.2)]
    public void BandPowersAreThoseOfTwoTonesWithoutAnyBreathingSignal(int meanMs, int lowMs, int highMs, double highHz)
    {
        static double Tone(double hz, long ms) => Math.Sin(Math.Tau * hz * ms / 1000);
        var rr = Enumerable.Range(1, 29 * Minute / meanMs).Select(i => (long)i * meanMs).Select(ms =>
            new TimedInterval(ms, (int)Math.Round(meanMs + (lowMs * Tone(0.09, ms)) + (highMs * Tone(highHz, ms)) + (80 * Tone(0.005, ms)))));

        var result = new SymbolicRun().Play(rr, [], 29 * Minute).Results[^1];

        var highNu = 100.0 * highMs * highMs / ((lowMs * lowMs) + (highMs * highMs));
        Assert.Equal(highNu, result.HfCentiNu / 100.0, 2.0);
        Assert.Equal(10000 / (1 + (result.LfHfMilli / 1000.0)), result.HfCentiNu, 5.0);
        Assert.Equal((0, Quality.Unusable, Reason.TooFewWords), (result.Words, result.Quality, result.Reason));
        Assert.Equal(rr.Average(i => i.LengthMs), result.Rr.MeanCentiMs / 100.0, 0.011);
        Assert.All([result.TTot.MeanCentiMs, result.CrossCorrelationMicro, result.FrequentJoint[0], result.ForbiddenRespiratory[2]], n => Assert.Equal(Numbers.None, n));
    }

    [Fact]
    public void AFixedRhythmHasNoBandRatioAndNoPearsonCoefficient()
    {
        var result = new SymbolicRun().Play(Series(0, 9 * Minute, _ => 800), Series(0, 9 * Minute, _ => 4000), 9 * Minute).Results[^1];

        Assert.Equal((Numbers.None, Numbers.None, result.Words), (result.LfHfMilli, result.PearsonMilli, result.Counts[0]));
    }

    [Theory]
    [InlineData(20, 95)]
    [InlineData(95, 20)]
    [InlineData(20, 20)]
    public void EverySpanEndsThoughASeriesStops(int rrMinutes, int tTotMinutes)
    {
        var finals = new SymbolicRun().Play(Varied(rrMinutes * Minute).Rr, Varied(tTotMinutes * Minute).TTot, 95 * Minute).Results.Where(r => r.Final).ToList();

        Assert.Equal([30, 60, 90, 95], finals.Select(r => r.EndMs / Minute));
        Assert.Equal([Reason.Gaps, Reason.TooFewWords, Reason.TooFewWords, Reason.TooFewWords], finals.Select(r => r.Reason));
    }

    [Fact]
    public void ResultsDependOnNeitherTheBudgetNorWhatCameBeforeAReset()
    {
        var (rr, tTot) = Varied(33 * Minute);
        var reused = new SymbolicRun(budget: 400).Play(rr.Take(900), tTot.Take(400), 22 * Minute, unusable: ([6], [6]));
        reused.Dynamics.Reset();
        reused.Results.Clear();

        Assert.Equal(Text(new SymbolicRun().Play(rr, tTot, 33 * Minute).Results), Text(reused.Play(rr, tTot, 33 * Minute).Results));
    }

    // Two series whose intervals each end on a whole second, so that they are their own samples.
    private static SymbolicResult CountEachSecond(int[] rr, int[] tTot)
    {
        var result = new SymbolicResult();
        var table = new WordTable(result);
        var (cardiac, respiratory) = (new SymbolSeries(), new SymbolSeries());
        for (var i = 0; i < rr.Length; i++)
        {
            cardiac.Add(1000 * (i + 1), rr[i], afterBreak: i == 0);
            respiratory.Add(1000 * (i + 1), tTot[i], afterBreak: i == 0);
            table.Count(cardiac.Sample(), respiratory.Sample());
        }

        table.Summarize();
        table.Finish();
        return result;
    }

    private static (List<TimedInterval> Rr, List<TimedInterval> TTot) Varied(long endMs)
    {
        var random = new Random(7);
        return (Series(0, endMs, ms => (int)(750 + (30 * Math.Sin(ms / 600.0)) + (10 * random.Gaussian()))), Series(0, endMs, _ => Frame * random.Next(100, 200)));
    }
}
