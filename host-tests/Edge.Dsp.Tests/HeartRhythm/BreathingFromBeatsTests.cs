using Edge.Dsp.Heart;
using Edge.Dsp.HeartRhythm;
using Edge.Dsp.Synchrosqueezing;
using Edge.Dsp.Tests.Symbolic;

namespace Edge.Dsp.Tests.HeartRhythm;

public class BreathingFromBeatsTests
{
    [Fact]
    public void TheMirrorImageAt42IsThereWithoutTheMaskAndGoneWithIt()
    {
        var (series, nyquistBins) = Resampled(BeatModel.Steady(72, 30) with { InRhythm = 0, Noise = 0.002 });
        (double RateBpm, double Power) Ridge(int lowBpm, int highBpm, bool masked)
        {
            var sst = new Synchrosqueezer();
            sst.Begin(series, new SstOptions { LowBin = lowBpm * 256 / 60, HighBin = highBpm * 256 / 60, Coarse = true, CeilingBins = masked ? nyquistBins : null });
            sst.Finish();

            return (sst.RateCentiBpm / 100.0, sst.PowerOnRidge + sst.PowerOffRidge);
        }

        Assert.All(nyquistBins[10..170], bin => Assert.InRange(bin * 60.0 / 256, 35, 37));
        Assert.Equal(42, Ridge(38, 50, masked: false).RateBpm, 1.0);
        Assert.Equal(30, Ridge(20, 50, masked: true).RateBpm, 0.5);
        Assert.InRange(Ridge(38, 50, masked: true).Power, 0, 0.01 * Ridge(38, 50, masked: false).Power);
    }

    [Fact]
    public void ASecondHarmonicAsStrongAsTheBreathIsNotTheRate()
    {
        var beats = (BeatModel.Steady(90, 0) with { Jitter = 0 }).Beats();
        foreach (var beat in beats)
        {
            var phase = Math.Tau * beat.TimeMs / 5000;
            beat.PeakUv = 3 * (beat.RmsUv += (int)(20 * (Math.Sin(phase) + (0.9 * Math.Sin(2 * phase)))));
        }

        var edr = RhythmRun.One(beats).Edr;

        Assert.Equal(12, edr.RateCentiBpm / 100.0, 0.5);
        Assert.Equal((Quality.Doubtful, Reason.NoClearRhythm), (edr.Quality, edr.Reason));
    }

    [Theory]
    [InlineData(100)]
    [InlineData(60000)]
    public void TheSizeOfTheComplexesDoesNotMatter(double sizeUv)
    {
        var edr = RhythmRun.One((BeatModel.Steady(80, 17) with { SizeUv = sizeUv, InRhythm = 0 }).Beats()).Edr;

        Assert.Equal(Quality.Good, edr.Quality);
        Assert.Equal(17, edr.RateCentiBpm / 100.0, 0.3);
    }

    [Fact]
    public void ARisingRateGivesItsMean()
    {
        var edr = RhythmRun.One(new BeatModel(90, timeS => ((16 * timeS) + (4 * timeS * timeS / 180)) / 60).Beats()).Edr;

        Assert.Equal(20, edr.RateCentiBpm / 100.0, 0.5);
    }

    [Fact]
    public void UnevenBreathsAreLessRegular()
    {
        var steady = RhythmRun.One(BeatModel.Steady(80, 15).Beats()).Edr;
        var uneven = RhythmRun.One(new BeatModel(80, timeS => (timeS / 4) + (0.15 * Math.Sin(timeS * 0.67)) + (0.2 * Math.Sin(timeS * 0.29))).Beats()).Edr;

        Assert.InRange(steady.RegularityMilli, 900, 1000);
        Assert.InRange(uneven.RegularityMilli, 200, steady.RegularityMilli - 150);
    }

    [Fact]
    public void NoiseAloneIsNeverGoodAndSeldomANumber()
    {
        var results = new RhythmRun().Play((BeatModel.Steady(85, 0) with { Noise = 0.05, Jitter = 0.03 }).Beats(windows: 200), 200);

        Assert.All(results, result => Assert.Equal(Reason.NoClearRhythm, result.Edr.Reason));
        Assert.InRange(results.Count(result => result.Edr.RateCentiBpm != Numbers.None), 0, 10);
    }

    [Fact]
    public void AComplexThatLostItsPeakNowAndThenDoesNotHideFaintBreathing()
    {
        var beats = (BeatModel.Steady(60, 13) with { InSize = 0.02, InRhythm = 0, Noise = 0.005 }).Beats();
        foreach (var beat in beats.Where((_, index) => index > 20 && index % 9 == 0))
        {
            (beat.RmsUv, beat.PeakUv) = (beat.RmsUv * 2 / 3, beat.PeakUv / 2);
        }

        var edr = RhythmRun.One(beats).Edr;

        Assert.Equal(Quality.Good, edr.Quality);
        Assert.Equal(13, edr.RateCentiBpm / 100.0, 0.2);
    }

    [Theory]
    [InlineData(400)]
    [InlineData(1 << 30)]
    public void ABriefDetourOfTheRidgeDoesNotMoveTheRate(int budget)
    {
        var ridge = Enumerable.Range(0, 180).Select(column => (short)(column switch { >= 50 and < 70 => 240, >= 100 and < 110 => 40, _ => 64 })).ToArray();
        var rate = new RidgeRate(ridge, new byte[FeatureSpectrum.SharesLength]);

        rate.Begin(40);
        rate.Finish(budget);

        Assert.Equal(1500, rate.CentiBpm);
    }

    [Fact]
    public void WanderDoesNotOutvoteBreathing()
    {
        var beats = (BeatModel.Steady(80, 12) with { InSize = 0.03, InRhythm = 0, Noise = 0.02 }).Beats();
        beats.ForEach(beat => beat.BaselineUv = (int)(100 * Math.Sin(beat.TimeMs / 400.0)));

        Assert.Equal(12, RhythmRun.One(beats).Edr.RateCentiBpm / 100.0, 0.5);
    }

    [Theory]
    [InlineData(72, 34.5, 0, Quality.Doubtful, Reason.NearNyquist)]
    [InlineData(72, 5, 0, Quality.Doubtful, Reason.SlowBreathing)]
    [InlineData(72, 15, 15, Quality.Good, Reason.None)]
    [InlineData(72, 15, 60, Quality.Doubtful, Reason.TooFewBeats)]
    [InlineData(72, 15, 100, Quality.Unusable, Reason.TooFewBeats)]
    public void ARateAtTheMethodsLimitsSaysSo(double heartBpm, double breathsBpm, int ectopicSeconds, Quality quality, Reason reason)
    {
        var beats = BeatModel.Steady(heartBpm, breathsBpm).Beats();
        beats.ForEach(beat => beat.Normal = Math.Abs(beat.TimeMs - 90000) >= 500 * ectopicSeconds);

        var edr = RhythmRun.One(beats).Edr;

        Assert.Equal((quality, reason), (edr.Quality, edr.Reason));
        Assert.Equal(quality == Quality.Unusable ? Numbers.None : 100 * breathsBpm, edr.RateCentiBpm, 100.0);
    }

    [Theory]
    [InlineData(72)]
    [InlineData(300)]
    public void ResultsDependOnNeitherTheStepsNorWhatCameBeforeAReset(double heartBpm)
    {
        var beats = BeatModel.Steady(heartBpm, 22).Beats(windows: 3);
        static string Play(RhythmRun run, List<Beat> beats) => SymbolicRun.Text(new object[] { run.Play(beats, 3), run.Symbolic.Results[^1] });
        var starved = new RhythmRun(budget: 400, stepsPerBeat: 1);
        starved.Play(BeatModel.Steady(100, 9).Beats(windows: 2).Take(400), 1);
        starved.Analyzer.Reset();
        starved.Symbolic.Dynamics.Reset();

        var expected = Play(new RhythmRun(), beats);

        Assert.Equal(expected, Play(starved, beats));
        Assert.Equal(expected, Play(new RhythmRun(budget: 1250, stepsPerBeat: 200), beats));
    }

    private static (short[] Series, byte[] NyquistBins) Resampled(BeatModel model)
    {
        var features = new BeatFeatures();
        model.Beats().ForEach(beat => features.Add(beat.TimeMs, beat.RmsUv, beat.PeakUv + beat.TroughUv, beat.BaselineUv));
        var (series, nyquistBins) = (new short[BeatResampler.Samples], new byte[BeatResampler.Seconds]);
        var resampler = new BeatResampler(features, series, nyquistBins);
        resampler.BeginMix([BeatResampler.FullWeight, 0, 0, 0]);
        resampler.Finish();
        return (series, nyquistBins);
    }
}
