using Edge.Dsp.Breathing;
using Edge.Dsp.Synchrosqueezing;
using Edge.Research.Synchrosqueezing;
using Edge.Simulator.Patient;
using static Edge.Dsp.Tests.Synchrosqueezing.SstRun;

namespace Edge.Dsp.Tests.Synchrosqueezing;

public class FlowTransformTests
{
    private static readonly SyntheticBreathing Varied = new() { RateSwing = 0.15, AmplitudeSwing = 0.3 };

    [Theory]
    [InlineData(5, 0)]
    [InlineData(30, 0)]
    [InlineData(150, 0)]
    [InlineData(5, 0.1)]
    [InlineData(150, 0.1)]
    public void RateAndAmplitudeAreTrueFromFiveToFiftyFiveAMinute(double amplitudeLpm, double swing)
    {
        var times = Enumerable.Range(0, Synchrosqueezer.Columns).ToArray()[Inner];
        for (var rateBpm = 5.0; rateBpm <= 55; rateBpm += 1.25)
        {
            var breathing = new SyntheticBreathing { RateBpm = rateBpm, AmplitudeLpm = amplitudeLpm, RateSwing = swing / 2, AmplitudeSwing = swing };

            var rhythm = Transform(Flow(breathing.FlowLpm));

            Assert.Equal(times.Average(time => breathing.TrueRateBpm(time)), rhythm.RateCentiBpm / 100.0, 0.2);
            Assert.Equal(times.Average(time => breathing.TrueAmplitudeLpm(time)), rhythm.AmplitudeMilliLpm / 1000.0, 0.02 * amplitudeLpm);
        }
    }

    [Theory]
    [InlineData(5)]
    [InlineData(20)]
    [InlineData(55)]
    public void AFullScaleSquareWaveGivesItsFundamental(double rateBpm)
    {
        const double FundamentalLpm = 4 / Math.PI * Sampling.Highest / Sampling.FlowCountsPerLpm;

        var rhythm = Transform(Flow(time => 400 * Math.Sign(Math.Cos(Math.Tau * rateBpm / 60 * time))));

        Assert.Equal(rateBpm, rhythm.RateCentiBpm / 100.0, 0.2);
        Assert.Equal(FundamentalLpm, rhythm.AmplitudeMilliLpm / 1000.0, 0.02 * FundamentalLpm);
    }

    [Fact]
    public void TheLargestWinDoesNotOverflow()
    {
        var flow = Flow(time => (time < 90 ? 400 : 20) * Math.Sign(Tone(time, 18, 1)));

        var (exact, rhythm) = (Exact(flow), Transform(flow));

        Assert.InRange(exact.Win, 5e6, 1e7);
        Assert.Equal(exact.Win, rhythm.WinMilli / 1000.0, 0.1 * exact.Win);
    }

    [Theory]
    [InlineData(9)]
    [InlineData(16)]
    [InlineData(35)]
    public void VariableBreathingGivesTheIndicesOfTheExactTransform(double rateBpm)
    {
        var flow = Flow((Varied with { RateBpm = rateBpm }).FlowLpm);

        var (exact, rhythm) = (Exact(flow), Transform(flow));

        Assert.Equal(exact.Win, rhythm.WinMilli / 1000.0, 0.1 * exact.Win);
        Assert.Equal(exact.WinRobust, rhythm.WinRobustMilli / 1000.0, 0.15 * exact.WinRobust);
        Assert.Equal(exact.WinCv, rhythm.WinCvMicro / 1e6, 0.05 * exact.WinCv);
    }

    // A second harmonic offers the ridge an easier way than the jump.
    [Theory]
    [InlineData(31, 12)]
    [InlineData(26, 11)]
    [InlineData(40, 22)]
    [InlineData(12, 31)]
    [InlineData(10, 18)]
    [InlineData(20, 45)]
    public void TheRidgeFollowsAJumpInRateAsTheExactOneDoes(double beforeBpm, double afterBpm)
    {
        for (var jumpS = 50; jumpS <= 130; jumpS += 20)
        {
            var flow = Flow(time =>
            {
                var phase = Math.Tau / 60 * (time - jumpS) * (time < jumpS ? beforeBpm : afterBpm);
                return (30 * Math.Sin(phase)) + (12 * Math.Sin(2 * phase));
            });

            Assert.Equal(Exact(flow).RateBpm, Transform(flow).RateCentiBpm / 100.0, 1.0);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-400)]
    [InlineData(400)]
    public void ALevelHasNoAmplitudeAndNoCv(double levelLpm)
    {
        var rhythm = Transform(Flow(_ => levelLpm));

        Assert.Equal((0, Numbers.None), (rhythm.AmplitudeMilliLpm, rhythm.WinCvMicro));
    }

    [Fact]
    public void NoResultDependsOnTheStepsOrOnTheWindowsBefore()
    {
        var random = new Random(1);
        var used = new FlowTransform(new Synchrosqueezer());
        foreach (var flow in Enumerable.Range(0, 42).Select(Hostile).Append(Flow(Varied.FlowLpm)))
        {
            var expected = Transform(flow);

            Assert.Equivalent(expected, Transform(flow, () => random.Next(1200), used));
            Assert.InRange(expected.RateCentiBpm, 375, 6000);
            Assert.InRange(expected.AmplitudeMilliLpm, 0, 450_000);
        }
    }

    [Fact]
    public void AResetDropsTheWorkUnderWay()
    {
        var transform = new FlowTransform(new Synchrosqueezer());
        Array.ForEach([.. Hostile(0), .. Hostile(1)[..777]], level => transform.Input.Push(level));
        transform.Begin(new FlowResult(), new WindowSpans());
        transform.Step(2_000_000);

        transform.Reset();

        Assert.False(transform.Busy);
        Assert.Equivalent(Transform(Flow(Varied.FlowLpm)), Transform(Flow(Varied.FlowLpm), transform: transform));
    }

    private static Rhythm Exact(short[] flow) => Sst.Analyze([.. flow.Select(level => (double)level / Sampling.FlowCountsPerLpm)], Sampling.FlowHz);
}
