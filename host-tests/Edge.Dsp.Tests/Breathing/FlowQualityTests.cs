using Edge.Analysis.Records;
using Edge.Simulator.Patient;
using static Edge.Dsp.Tests.Breathing.FlowRun;

namespace Edge.Dsp.Tests.Breathing;

public class FlowQualityTests
{
    private static readonly Dictionary<string, Func<double, double>> Signals = new()
    {
        ["nothing"] = _ => 0,
        ["sensor noise"] = Noise(0.8),
        ["cardiac ripple"] = time => Sine(time, 75, 2.5),
        ["loud noise"] = Noise(60),
        ["panting beyond the range"] = time => Sine(time, 80),
        ["a 30 s pause"] = time => time is > 60 and < 90 ? Sine(time, 75, 1) : Sine(time),
        ["a 14 s pause"] = time => time is > 60 and < 72 ? Sine(time, 75, 1) : Sine(time),
        ["steady one-way flow"] = time => 40 + Sine(time, 15, 5),
        ["breaths that never return"] = time => Math.Max(0, Sine(time)),
        ["flat tops"] = time => Math.Clamp(Sine(time), -22, 22),
        ["marked clipping"] = time => Sine(time) > 22 ? double.PositiveInfinity : Sine(time),
        ["a 40 s gap"] = time => time is > 60 and < 100 ? double.NaN : Sine(time),
        ["a 75 s gap"] = time => time is > 60 and < 135 ? double.NaN : Sine(time),
        ["25 s at exactly zero"] = time => time is > 61 and < 86 ? 0 : Sine(time),
        ["a newborn"] = time => Sine(time, 50, 4),
        ["a level held in most breaths"] = time => Sine(time % 4.3 < 1.2 ? time - (time % 4.3) : time),
        ["six a minute"] = time => Sine(time, 6),
    };

    [Theory]
    [InlineData("nothing", "no patient")]
    [InlineData("sensor noise", "no patient")]
    [InlineData("cardiac ripple", "no patient")]
    [InlineData("loud noise", "no clear rhythm")]
    [InlineData("panting beyond the range", "too small or fast")]
    [InlineData("a 30 s pause", "apnoea")]
    [InlineData("steady one-way flow", "disconnection")]
    [InlineData("breaths that never return", "disconnection")]
    [InlineData("flat tops", "saturation")]
    [InlineData("marked clipping", "saturation")]
    [InlineData("a 75 s gap", "gaps")]
    [InlineData("a level held in most breaths", "frozen")]
    public void AnUnusableWindowHasAReasonAndNoNumber(string signal, string reason)
    {
        var flow = new FlowRun(Signals[signal]).Flow;

        Assert.Equal((Quality.Unusable, reason), (flow.Quality, flow.Reason));
        Assert.All(
            typeof(BreathingSection).GetProperties().Where(property => Nullable.GetUnderlyingType(property.PropertyType) is not null),
            number => Assert.Null(number.GetValue(flow)));
    }

    [Theory]
    [InlineData("a 14 s pause", "apnoea")]
    [InlineData("a 40 s gap", "gaps")]
    [InlineData("25 s at exactly zero", "apnoea")]
    [InlineData("a newborn", "too small or fast")]
    [InlineData("six a minute", "slow breathing")]
    public void ADoubtfulWindowHasAReasonAndNumbers(string signal, string reason)
    {
        var flow = new FlowRun(Signals[signal]).Flow;

        Assert.Equal((Quality.Doubtful, reason), (flow.Quality, flow.Reason));
        Assert.NotNull(flow.Win);
    }

    [Fact]
    public void SingleMissingSamplesAreBridged()
    {
        var flow = new FlowRun(time => time % 2.3 < 0.015 ? double.NaN : Sine(time)).Flow;

        Assert.Equal(Quality.Good, flow.Quality);
        Assert.InRange(flow.Win!.Value, 0, 20);
    }

    [Fact]
    public void RegularBreathingHasOneRidge() =>
        Assert.All(Enumerable.Range(9, 40), rateBpm => Assert.Equal(Quality.Good, new FlowRun(time => Sine(time, rateBpm, 21)).Flow.Quality));

    [Fact]
    public void CoughsStayInAndLeaveTheRateButAreNeverGood()
    {
        var random = new Random(5);
        for (var round = 0; round < 20; round++)
        {
            var swing = round % 2 == 0 ? 0 : 0.15;
            var clean = new SyntheticBreathing { RateBpm = random.Next(10, 40), AmplitudeLpm = random.Next(15, 45), RateSwing = swing / 2, AmplitudeSwing = swing };
            var coughing = clean with { CoughsS = [20 + (random.NextDouble() * 60), 100 + (random.NextDouble() * 60)] };

            var (before, after) = (new FlowRun(clean.FlowLpm).Flow, new FlowRun(coughing.FlowLpm).Flow);

            Assert.True(before.Quality == Quality.Good, $"{clean}: {before}");
            Assert.True(after is { Quality: Quality.Doubtful, UsedS: 160 }, $"{coughing}: {after}");
            Assert.Equal(before.RateBpm!.Value, after.RateBpm!.Value, 0.5);
        }
    }

    [Theory]
    [InlineData(10)]
    [InlineData(18)]
    [InlineData(28)]
    public void AStrongSecondHarmonicDoesNotTakeTheRidge(double rateBpm)
    {
        for (var shift = 0.0; shift < 0.5; shift += 0.125)
        {
            var flow = new FlowRun(time => Sine(time, rateBpm) + Sine(time + (shift * 60 / rateBpm), 2 * rateBpm, 24)).Flow;

            Assert.Equal(rateBpm, flow.RateBpm!.Value, 0.2);
        }
    }

    private static Func<double, double> Noise(double peakLpm)
    {
        var random = new Random(4);
        return _ => peakLpm * ((2 * random.NextDouble()) - 1);
    }
}
