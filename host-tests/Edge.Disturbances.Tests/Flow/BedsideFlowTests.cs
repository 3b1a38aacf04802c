using Edge.Analysis.Records;
using Edge.Disturbances.Tests.Bench;
using Edge.Dsp;

namespace Edge.Disturbances.Tests.Flow;

/// <summary>What the bench's table does not show: the live rate, and the reasons that are given.</summary>
public class BedsideFlowTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(180)]
    public void TheLiveRateIsNotGoodOnceTwoBreathsOfADisconnectionAreOverdue(double openLpm)
    {
        var random = new Random(1);
        var flow = Breathing(20, 30).Changed((time, lpm) => time is >= 60 and < 90 ? openLpm + random.NextDouble() - 0.5 : lpm);

        var good = Player.PlayFlow(flow, Route.Box).OfType<StatusRecord>().Where(status => status.Flow!.Quality == Quality.Good).Select(status => status.TimeS).ToList();

        Assert.Contains(good, time => time is > 55 and < 60);
        Assert.DoesNotContain(good, time => time is > 66.5 and < 90);
        Assert.Contains(good, time => time is > 90 and < 105);
    }

    [Theory]
    [InlineData(Route.File, 50, 3)]
    [InlineData(Route.Box, 50, 3)]
    [InlineData(Route.File, 40, 6)]
    [InlineData(Route.Box, 40, 6)]
    [InlineData(Route.File, 70, 20)]
    [InlineData(Route.Box, 70, 20)]
    public void AChildsBreathingIsNamed(Route route, double rateBpm, double peakLpm) =>
        Assert.Equal("too small or fast", Player.PlayFlow(Breathing(rateBpm, peakLpm), route).OfType<WindowRecord>().First().Flow!.Reason);

    [Theory]
    [InlineData(Route.File)]
    [InlineData(Route.Box)]
    public void SlowBreathingAfterADisconnectionIsNoLeak(Route route)
    {
        var records = Player.PlayFlow(Breathing(7, 24).Changed((time, lpm) => time is >= 20 and < 119 ? 200 : lpm), route);

        Assert.DoesNotContain(records.OfType<EventRecord>(), alert => alert.Name == "leak");
        Assert.Equal("disconnection", records.OfType<WindowRecord>().First().Flow!.Reason);
    }

    private static Signal Breathing(double rateBpm, double peakLpm) =>
        new Signal(new double[FlowExcerpt.Seconds * FlowExcerpt.Hz], FlowExcerpt.Hz).Changed((time, _) => peakLpm * Math.Sin(Math.Tau * rateBpm / 60 * time));
}
