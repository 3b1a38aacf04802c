using static Edge.Dsp.Tests.Breathing.FlowRun;

namespace Edge.Dsp.Tests.Breathing;

public class LeakTests
{
    // 500 mL in for 1 s, then out with a time constant of 0.5 s, 15 times a minute.
    private static double Breath(double time) => time % 4 < 1 ? Sine(time % 4, 30, 47) : (-60 * Math.Exp((1 - (time % 4)) / 0.5)) + Sine(time, 77, 0.4);

    [Theory]
    [InlineData(1, null)]
    [InlineData(1.15, null)]
    [InlineData(1.3, "leak")]
    [InlineData(1.5, "leak")]
    [InlineData(3, "leak")]
    [InlineData(0.75, "leak")]
    public void TheLeakShareIsWhatDoesNotComeBack(double timesIn, string? reason)
    {
        var run = new FlowRun(time => Breath(time) * (Breath(time) > 0 ? timesIn : 1), 540);

        Assert.All(run.Windows, window => Assert.Equal(reason, window.Flow!.Reason));
        Assert.All(run.Windows, window => Assert.Equal(1 - (1 / timesIn), window.Flow!.LeakShare!.Value, 0.03));
    }

    [Theory]
    [InlineData(12, 1)]
    [InlineData(15, 1)]
    [InlineData(-12, 1)]
    [InlineData(20, 0.3)]
    public void ASteadyLeakIsNamedAndTheBreathsOverItAreCounted(double leakLpm, double breathSize)
    {
        var run = new FlowRun(time => (breathSize * Breath(time)) + leakLpm, 540);

        Assert.All(run.Windows, window => Assert.Equal((Quality.Doubtful, "leak"), (window.Flow!.Quality, window.Flow.Reason)));
        Assert.Equal(15, run.Flow.CountedRateBpm!.Value, 0.3);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(-3)]
    [InlineData(7)]
    public void AnOffsetAtWhichTheFlowRestsIsNoLeakOnceItIsTakenOff(double offsetLpm)
    {
        var flow = new FlowRun(time => Breath(time) + offsetLpm, 540).Flow;

        Assert.Equal(Quality.Good, flow.Quality);
        Assert.InRange(Math.Abs(flow.LeakShare!.Value), 0.2, 1);
        Assert.Equal(500, flow.TidalMl!.Value, 15.0);
    }

    [Fact]
    public void ALeakThatBeginsLateMakesTheWindowDoubtfulThoughItsShareIsSmall()
    {
        var flow = new FlowRun(time => Breath(time) * (time > 130 && Breath(time) > 0 ? 1.4 : 1)).Flow;

        Assert.Equal("leak", flow.Reason);
        Assert.InRange(flow.LeakShare!.Value, 0, 0.15);
    }

    [Fact]
    public void OnceALeakHasEndedTheVolumesAreRightAgain()
    {
        var run = new FlowRun(time => Breath(time) + (time < 360 ? 15 : 0), 900);

        Assert.All(run.Windows.Where(window => window.Flow!.Quality == Quality.Good), window => Assert.Equal(500, window.Flow!.TidalMl!.Value, 50.0));
        Assert.Equal(Quality.Good, run.Flow.Quality);
    }

    [Fact]
    public void FlowOfNoKnownUnitHasNoLeakShare() => Assert.Null(new FlowRun(Breath, 180, BreathingSignal.UnitlessFlow).Flow.LeakShare);
}
