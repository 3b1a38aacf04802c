using Edge.Dsp.Breathing;
using Edge.Simulator.Patient;
using static Edge.Dsp.Tests.Breathing.FlowRun;

namespace Edge.Dsp.Tests.Breathing;

public class LeftOutSpanTests
{
    private const double FromS = 59.3;

    private static readonly SyntheticBreathing Patient = new() { RateBpm = 20, RateSwing = 0.1, AmplitudeSwing = 0.25 };

    private static readonly Dictionary<string, Func<double, double>> Faults = new()
    {
        ["missing"] = _ => double.NaN,
        ["zeros"] = _ => 0,
        ["held"] = _ => Patient.FlowLpm(FromS),
        ["held, with the box's noise"] = time => Patient.FlowLpm(FromS) + Sine(time, 1013, 0.3),
        ["clipped"] = _ => double.PositiveInfinity,
        ["open circuit"] = time => 190 + Sine(time, 200, 5),
        ["open circuit, no ripple"] = _ => 190,
        ["breaths that do not return"] = time => Math.Max(2 * Patient.FlowLpm(time), 0) + Sine(time, 80, 1),
        ["suction out"] = time => Patient.FlowLpm(time) - 25,
        ["suction in"] = time => 15 + Sine(time, 150, 3),
    };

    [Theory]
    [InlineData("missing", 10, "gaps", 0.2)]
    [InlineData("zeros", 0.8, "frozen", 0.2)]
    [InlineData("zeros", 3, "frozen", 0.2)]
    [InlineData("held", 0.8, "frozen", 0.2)]
    [InlineData("held, with the box's noise", 3, "frozen", 0.2)]
    [InlineData("clipped", 0.2, "saturation", 0.2)]
    [InlineData("open circuit", 3, "disconnection", 1)]
    [InlineData("open circuit", 28, "disconnection", 1.5)]
    [InlineData("open circuit, no ripple", 28, "disconnection", 1.5)]
    [InlineData("breaths that do not return", 28, "disconnection", 2)]
    [InlineData("suction out", 4, "suction", 3)]
    [InlineData("suction in", 8, "suction", 3)]
    public void ASpanIsLeftOutAndItsEventHasItsTrueTimes(string fault, double seconds, string name, double toleranceS)
    {
        var clean = new FlowRun(Patient.FlowLpm).Flow;

        var run = new FlowRun(time => time >= FromS && time < FromS + seconds ? Faults[fault](time) : Patient.FlowLpm(time));

        Assert.Equal([(name, true), (name, false)], run.Alerts.Select(alert => (alert.Name, alert.Active!.Value)));
        Assert.Equal(FromS, run.Alerts[0].TimeS, toleranceS);
        Assert.Equal(FromS + seconds, run.Alerts[1].TimeS, toleranceS);
        Assert.Equal(Quality.Good, run.Flow.Quality);
        Assert.Equal(160 - seconds - 6, run.Flow.UsedS!.Value, 1 + (2 * toleranceS));
        Assert.Equal(1, run.Flow.Win!.Value / clean.Win!.Value, 0.25);
        Assert.Equal(1, run.Flow.TidalMl!.Value / clean.TidalMl!.Value, 0.04);
        Assert.Equal(clean.CountedRateBpm!.Value, run.Flow.CountedRateBpm!.Value, 0.5);
        Assert.Equal(0, run.Flow.LeakShare!.Value, 0.03);
    }

    [Theory]
    [InlineData("open circuit", 190)]
    [InlineData("zeros", 190)]
    [InlineData("suction out", 188)]
    public void ASpanAcrossAWindowsEndIsLeftOutOfBoth(string fault, double toS)
    {
        var run = new FlowRun(time => time >= 360 - toS + 0.4 && time < toS ? Faults[fault](time) : Patient.FlowLpm(time), 360);

        Assert.All(run.Windows, window => Assert.True(window.Flow is { Quality: Quality.Good, UsedS: >= 148 and < 160, Win: < 200 }, window.Flow!.ToString()));
    }

    [Fact]
    public void AnApnoeaBeginsWhenTheBreathWasDue()
    {
        var run = new FlowRun(time => time is > 60 and < 92 ? Sine(time, 75, 1) : Sine(time));

        Assert.Equal(["apnoea", "apnoea"], run.Alerts.Select(alert => alert.Name));
        Assert.Equal(60, run.Alerts[0].TimeS, 0.6);
        Assert.Equal(92, run.Alerts[1].TimeS, 0.6);
    }

    [Fact]
    public void ALongGapIsNoApnoea() =>
        Assert.Equal(["gaps", "gaps"], new FlowRun(time => time is > 60 and < 122 ? double.NaN : Sine(time)).Alerts.Select(alert => alert.Name));

    [Fact]
    public void ClippingInEveryBreathIsOneEvent() =>
        Assert.Equal(["saturation"], new FlowRun(time => Sine(time) > 28 ? double.PositiveInfinity : Sine(time)).Alerts.Select(alert => alert.Name));

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void AVentilatorsSetFlowHoldAndPauseAreNotFrozen(int oneBreathIn)
    {
        double Flow(double time) => (time % 5, (int)(time / 5) % oneBreathIn == 0) switch
        {
            ( < 1, true) => 30 + Sine(time, 1013, 0.2),
            ( < 1, false) => Sine(time % 5, 30, 47),
            ( < 1.5, _) => 0,
            (var phase, _) => -75 * Math.Exp((1.5 - phase) / 0.4),
        };

        var run = new FlowRun(Flow, 360);

        Assert.All(run.Alerts, alert => Assert.InRange(alert.TimeS, 0, oneBreathIn == 1 ? -1 : 45));
        Assert.Equal(160, run.Flow.UsedS);
    }

    [Fact]
    public void ASighWhoseAirComesBackWithTheNextBreathStaysIn()
    {
        var run = new FlowRun(time => Sine(time) * (time is (>= 80 and < 82) or (>= 86 and < 88) ? 3 : 1));

        Assert.Empty(run.Alerts);
        Assert.Equal((160, 44), (run.Flow.UsedS, run.Flow.Breaths));
    }

    [Fact]
    public void SpansAreMergedCutToTheWindowAndBounded()
    {
        var spans = new WindowSpans();
        foreach (var (from, to) in new[] { (-50, 10), (100, 200), (300, 400), (150, 450), (8990, 9100) })
        {
            spans.Add(from, to);
        }

        Assert.Equal([(0, 10), (100, 450), (8990, 9000)], Enumerable.Range(0, spans.Count).Select(span => (spans.From(span), spans.To(span))));
        Assert.Equal(370, spans.Frames);

        spans.Clear();
        for (var from = 0; from < 3000; from += 100)
        {
            spans.Add(from, from + 10);
        }

        Assert.Equal((WindowSpans.Most, 1900, 2910), (spans.Count, spans.From(spans.Count - 1), spans.To(spans.Count - 1)));
    }
}
