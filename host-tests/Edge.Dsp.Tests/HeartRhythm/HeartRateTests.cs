using Edge.Dsp.Heart;
using Edge.Dsp.Tests.Symbolic;

namespace Edge.Dsp.Tests.HeartRhythm;

public class HeartRateTests
{
    [Theory]
    [InlineData(30)]
    [InlineData(72)]
    [InlineData(220)]
    [InlineData(300)]
    public void RateAndVariabilityFollowTheirDefinitionsInEachWindow(double rateBpm)
    {
        var beats = (BeatModel.Steady(rateBpm, 10) with { Jitter = 0.008 }).Beats(windows: 3);

        var results = new RhythmRun().Play(beats, 3);

        for (var window = 0; window < 3; window++)
        {
            double[] all = [.. beats.Zip(beats.Skip(1)).Where(p => p.Second.TimeMs / 180000 == window).Select(p => (double)(p.Second.TimeMs - p.First.TimeMs))];
            var ecg = results[window].Ecg;
            Assert.Equal((Quality.Good, beats.Count(b => b.TimeMs / 180000 == window), 0), (ecg.Quality, ecg.Beats, ecg.EctopicShareMilli));
            Assert.Equal(60000 / all.Average(), ecg.HeartRateCentiBpm / 100.0, 0.01);
            Assert.Equal(Reference.Sd(all), ecg.SdnnCentiMs / 100.0, 0.011);
            Assert.Equal(1, ecg.RmssdCentiMs / 100.0 / Math.Sqrt(all.Zip(all.Skip(1), (a, b) => (a - b) * (a - b)).Average()), 0.03);
            Assert.Equal(Reference.Iqr(all), ecg.IqrCentiMs / 100.0, 1 + (0.05 * Reference.Iqr(all)));
        }
    }

    [Fact]
    public void EctopicBeatsCountInTheRateButNotInTheVariability()
    {
        var beats = Fixed(800);
        foreach (var beat in beats.Where((_, i) => i % 25 == 10))
        {
            (beat.TimeMs, beat.Normal) = (beat.TimeMs - 300, false);
        }

        var ecg = RhythmRun.One(beats).Ecg;

        Assert.Equal((7500, 40, 0, 0, 0), (ecg.HeartRateCentiBpm, ecg.EctopicShareMilli, ecg.SdnnCentiMs, ecg.RmssdCentiMs, ecg.IqrCentiMs));
        Assert.Equal(Numbers.None, ecg.NrrMilli);
    }

    [Fact]
    public void BigeminyHasARateAndNoVariability()
    {
        var beats = Fixed(800);
        beats.ForEach(beat => beat.Normal = beat.TimeMs % 1600 == 0);

        var ecg = RhythmRun.One(beats).Ecg;

        Assert.Equal((Quality.Doubtful, Reason.TooFewBeats, 7500, Numbers.None), (ecg.Quality, ecg.Reason, ecg.HeartRateCentiBpm, ecg.SdnnCentiMs));
    }

    [Fact]
    public void TheTimeAcrossAGapIsNoInterval()
    {
        var beats = Fixed(800);
        beats.RemoveRange(100, 2);
        beats[100].AfterGap = true;

        Assert.Equal(7500, RhythmRun.One(beats).Ecg.HeartRateCentiBpm);
    }

    [Theory]
    [InlineData(0, Quality.Good, Reason.None, Reason.TooFewBeats)]
    [InlineData(10, Quality.Doubtful, Reason.Asystole, Reason.Asystole)]
    [InlineData(225, Quality.Unusable, Reason.Noisy, Reason.Noisy)]
    public void ABadWindowHasAReasonAndNoNumbers(int beats, Quality given, Reason why, Reason expected)
    {
        var (ecg, edr) = RhythmRun.One(Fixed(800).Take(beats), given, why);

        Assert.Equal((Quality.Unusable, expected, Quality.Unusable, expected), (ecg.Quality, ecg.Reason, edr.Quality, edr.Reason));
        Assert.All(
            [ecg.HeartRateCentiBpm, ecg.Beats, ecg.SdnnCentiMs, ecg.RmssdCentiMs, ecg.IqrCentiMs, ecg.EctopicShareMilli, ecg.NrrMilli, edr.RateCentiBpm, edr.RegularityMilli],
            number => Assert.Equal(Numbers.None, number));
    }

    [Fact]
    public void TheLiveRateNeedsFourIntervalsAfterAGap()
    {
        var analyzer = new RhythmRun().Analyzer;
        int RateAfter(Beat beat)
        {
            beat.AfterGap = beat.TimeMs == 4800;
            analyzer.Add(beat);
            analyzer.Finish();
            return analyzer.LiveRateCentiBpm;
        }

        const int None = Numbers.None;
        Assert.Equal([None, None, None, None, 7500, 7500, None, None, None, None, 7500], Fixed(800).Take(11).Select(RateAfter).ToList());
    }

    [Fact]
    public void ABeatIsRefusedWhileAnotherWaits()
    {
        var analyzer = new RhythmRun().Analyzer;
        analyzer.Add(new Beat());

        Assert.Throws<InvalidOperationException>(() => analyzer.Add(new Beat()));
    }

    [Fact]
    public void NrrFallsAsTheRhythmicPartGrows()
    {
        static double Nrr(double inRhythm) =>
            RhythmRun.One((BeatModel.Steady(72, 15) with { InRhythm = inRhythm, Jitter = 0.01 }).Beats()).Ecg.NrrMilli / 1000.0;

        // Three times the swing is nine times the power on the ridge, and the same off it.
        Assert.InRange(Nrr(0) - Nrr(0.02), 0.4, 2);
        Assert.InRange(Nrr(0.02) - Nrr(0.06), 0.6, 1.2);
    }

    [Theory]
    [InlineData(40, true)]
    [InlineData(48, false)]
    public void BreathingAboveItsBandLeavesNoNrr(double breathsBpm, bool given) =>
        Assert.Equal(given, RhythmRun.One(BeatModel.Steady(115, breathsBpm).Beats()).Ecg.NrrMilli != Numbers.None);

    private static List<Beat> Fixed(int intervalMs) =>
        [.. Enumerable.Range(0, 180000 / intervalMs).Select(i => new Beat { TimeMs = i * intervalMs, Normal = true, RmsUv = 300, PeakUv = 1000 })];
}
