using Edge.Simulator.Patient;

namespace Edge.Dsp.Tests.Heart;

public class EcgQualityTests
{
    private static readonly (Quality, Reason) Good = (Quality.Good, Reason.None);

    [Fact]
    public void ALeadThatIsOffShowsAtOnceAndGivesNoBeats()
    {
        var run = DetectorRun.Of(new() { LeadOff = [new(60, 80)] });

        Assert.Equal(Good, run.LiveAt(59.9));
        Assert.All(run.Live[3001..4000], verdict => Assert.Equal((Quality.Unusable, Reason.LeadOff), verdict));
        Assert.Equal((Quality.Unusable, Reason.TooFewBeats), run.LiveAt(80.1));
        Assert.Equal(Good, run.LiveAt(84));
        Assert.Equal([(Quality.Doubtful, Reason.LeadOff)], run.Windows);
        AssertOneGap(run, 60, 80);
    }

    [Theory]
    [InlineData(45, 4.9)]
    [InlineData(72, 3.4)]
    [InlineData(150, 3.2)]
    public void TheLiveVerdictIsDoubtfulOnceAFewBeatsAreOverdue(double heartRateBpm, double withinS)
    {
        var run = DetectorRun.Of(new() { HeartRateBpm = heartRateBpm, Asystole = [new(60, 80)] }, seconds: 100);

        var lastS = run.Truth.Last(beat => beat.TimeS < 60).TimeS;
        Assert.Equal(Good, run.LiveAt(lastS + 2.5));
        Assert.Equal((Quality.Doubtful, Reason.Overdue), run.LiveAt(lastS + withinS));
        Assert.DoesNotContain(Good, run.Live[(int)((lastS + withinS) * Sampling.FlowHz)..(80 * Sampling.FlowHz)]);
        Assert.Equal(Good, run.LiveAt(86));
    }

    [Theory]
    [InlineData(30, false)]
    [InlineData(50, true)]
    [InlineData(140, true)]
    public void NoBeatIsOverdueInASlowOrIrregularRhythm(double heartRateBpm, bool fibrillation)
    {
        var run = DetectorRun.Of(new() { HeartRateBpm = heartRateBpm, AtrialFibrillation = fibrillation, EctopicShare = 0.05 });

        Assert.Equal(Good, run.Live[^1]);
        Assert.DoesNotContain((Quality.Doubtful, Reason.Overdue), run.Live);
    }

    [Fact]
    public void DropoutsThatHideABeatAreFlatAndNoIntervals()
    {
        var run = DetectorRun.Of(new(), (timeS, level) => timeS % 30 is > 20 and < 21.8 ? 0 : level);

        Assert.Equal([(Quality.Doubtful, Reason.Flat)], run.Windows);
        Assert.All(run.Beats.Zip(run.Beats.Skip(1)), pair => Assert.True(pair.Second.AfterGap || pair.Second.TimeS - pair.First.TimeS < 1));
    }

    [Fact]
    public void AFlatStartIsNamedAndTheBeatsAfterItAreFound()
    {
        var run = DetectorRun.Of(new(), (timeS, level) => timeS < 45 ? 0 : level + 700);

        Assert.Equal((Quality.Unusable, Reason.Flat), run.LiveAt(3));
        Assert.Equal([(Quality.Doubtful, Reason.Flat)], run.Windows);
        Assert.True(run.Beats[0].TimeS > 45);
        run.AssertRightBeats(fromS: 45.2);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(150)]
    [InlineData(250)]
    public void AsystoleGivesNoBeatsEvenWherePWavesGoOn(int pWaveUv)
    {
        double PWave(double timeS) => timeS is > 60.5 and < 99.5 ? pWaveUv * Math.Exp(-Math.Pow(((timeS % 0.8) - 0.4) / 0.022, 2) / 2) : 0;

        var run = DetectorRun.Of(new() { Asystole = [new(60, 100)] }, (timeS, level) => level + (int)PWave(timeS));

        Assert.Equal((Quality.Unusable, Reason.Asystole), run.LiveAt(67));
        Assert.Equal([(Quality.Doubtful, Reason.Asystole)], run.Windows);
        AssertOneGap(run, 60, 100);
    }

    [Fact]
    public void APacemakerThatTheHeartDoesNotFollowGivesNoBeats()
    {
        var settings = new EcgSettings { Complex = EcgComplex.Paced, Asystole = [new(60, 999)] };

        var run = DetectorRun.Of(settings, (timeS, level) => level + (timeS > 60.5 && Math.Round(timeS * Sampling.EcgHz) % 208 == 0 ? 2500 : 0));

        Assert.Equal([(Quality.Unusable, Reason.Asystole)], run.Windows);
        Assert.True(run.Beats[^1].TimeS < 60);
    }

    [Fact]
    public void LastingAsystoleIsUnusable()
    {
        var run = DetectorRun.Of(new() { Asystole = [new(60, 999)], NoiseMv = 0.02 }, seconds: 360);

        Assert.Equal([(Quality.Unusable, Reason.Asystole), (Quality.Unusable, Reason.Asystole)], run.Windows);
        Assert.True(run.Beats[^1].TimeS < 60);
    }

    [Theory]
    [InlineData(Sampling.Missing, Reason.Gaps)]
    [InlineData(Sampling.Clipped, Reason.Clipped)]
    [InlineData(2500, Reason.Clipped)]
    [InlineData(0, Reason.Flat)]
    public void ALostStretchIsNamed(short fill, Reason reason)
    {
        var run = DetectorRun.Of(new(), (timeS, level) => timeS is >= 60 and < 70 ? fill : level);

        Assert.Equal((Quality.Unusable, reason), run.LiveAt(65));
        Assert.Equal([(Quality.Doubtful, reason)], run.Windows);
        AssertOneGap(run, 60.1, 69.9);
    }

    [Fact]
    public void NoIntervalSpansAShortGap()
    {
        var run = DetectorRun.Of(new(), (timeS, level) => timeS % 7.3 > 7.2 ? Sampling.Missing : level);

        Assert.All(run.Beats.Zip(run.Beats.Skip(1)), pair =>
            Assert.True(pair.Second.AfterGap || Math.Floor(pair.First.TimeS / 7.3) == Math.Floor(pair.Second.TimeS / 7.3)));
        Assert.InRange(run.Beats.Count(beat => beat.AfterGap), 25, 30);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void CutOffPeaksAreDoubtfulWithOrWithoutMarks(bool marked)
    {
        var run = DetectorRun.Of(new(), (_, level) => level <= 650 ? level : marked ? Sampling.Clipped : 650);

        run.AssertRightBeats();
        Assert.Equal([(Quality.Doubtful, Reason.Clipped)], run.Windows);
    }

    [Fact]
    public void BeatsInNoiseAreDoubtful()
    {
        var run = DetectorRun.Of(new() { NoiseMv = 0.18 });

        run.AssertRightBeats(fromS: 15);
        Assert.Equal([(Quality.Doubtful, Reason.Noisy)], run.Windows);
    }

    [Theory]
    [InlineData(168, 180, 0)]
    [InlineData(180, 192, 1)]
    public void AFaultCountsAgainstItsOwnWindowAlone(double startS, double endS, int window)
    {
        EcgEpisode[] episode = [new(startS, endS)];
        foreach (var (settings, reason) in new[] { (new EcgSettings { LeadOff = episode }, Reason.LeadOff), (new EcgSettings { Asystole = episode }, Reason.Asystole) })
        {
            var run = DetectorRun.Of(settings, seconds: 360);

            Assert.Equal((Quality.Doubtful, reason), run.Windows[window]);
            Assert.Equal(Good, run.Windows[1 - window]);
        }
    }

    [Theory]
    [InlineData("white noise")]
    [InlineData("brown noise")]
    [InlineData("50 Hz")]
    [InlineData("60 Hz")]
    [InlineData("slow sine")]
    [InlineData("fast sine")]
    [InlineData("square wave")]
    [InlineData("sawtooth")]
    [InlineData("pulse wave")]
    [InlineData("P waves")]
    [InlineData("spikes")]
    public void WhatIsNoEcgGivesNoBeats(string signal)
    {
        var random = new Random(1);
        var drift = 0.0;
        double Noise() => random.NextDouble() + random.NextDouble() + random.NextDouble() - 1.5;
        double Hump(double timeS, double atS, double widthS) => Math.Exp(-Math.Pow(((timeS % 0.85) - atS) / widthS, 2) / 2);

        var run = new DetectorRun(DetectorRun.Signal(180, timeS => (10 * Noise()) + (1000 * signal switch
        {
            "white noise" => Noise(),
            "brown noise" => drift = (0.99 * drift) + (0.1 * Noise()),
            "50 Hz" => Math.Sin(Math.Tau * 50 * timeS),
            "60 Hz" => Math.Sin(Math.Tau * 60 * timeS),
            "slow sine" => Math.Sin(Math.Tau * 1.2 * timeS),
            "fast sine" => Math.Sin(Math.Tau * 7 * timeS),
            "square wave" => Math.Sign(Math.Sin(Math.Tau * 0.6 * timeS)),
            "sawtooth" => timeS % 0.9,
            "P waves" => 0.15 * Hump(timeS, 0.4, 0.022),
            "spikes" => Math.Round(timeS * Sampling.EcgHz) % 190 == 100 ? 3 : 0,
            _ => Hump(timeS, 0.25, 0.07) + (0.4 * Hump(timeS, 0.5, 0.1)),
        })));

        Assert.Empty(run.Beats);
        Assert.All(run.Windows.Concat(run.Live), verdict => Assert.Equal(Quality.Unusable, verdict.Quality));
    }

    private static void AssertOneGap(DetectorRun run, double startS, double endS)
    {
        run.AssertRightBeats(toS: startS - 0.3);
        run.AssertRightBeats(fromS: endS + 0.3);
        Assert.DoesNotContain(run.Beats, beat => beat.TimeS > startS && beat.TimeS < endS);
        Assert.Equal([run.Beats.First(beat => beat.TimeS >= endS)], run.Beats.Skip(1).Where(beat => beat.AfterGap));
    }
}
