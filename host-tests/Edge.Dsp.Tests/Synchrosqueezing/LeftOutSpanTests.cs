using System.Globalization;
using System.Text.Json;
using Edge.Analysis;
using Edge.Dsp.Breathing;
using Edge.Dsp.Synchrosqueezing;
using Edge.Research.Synchrosqueezing;
using Edge.Simulator.Patient;
using static Edge.Dsp.Tests.Synchrosqueezing.SstRun;

namespace Edge.Dsp.Tests.Synchrosqueezing;

/// <summary>Spans that are left out, and WIN's interval, in both transforms.</summary>
public class LeftOutSpanTests
{
    private static readonly SyntheticBreathing Varied = new() { RateBpm = 18, RateSwing = 0.15, AmplitudeSwing = 0.3 };

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(80, 90, 200)]
    [InlineData(0, 21.3, -300)]
    [InlineData(101.1, 101.9, 0)]
    [InlineData(45, 75, 120)]
    [InlineData(171, 180, 200)]
    public void BothTransformsGiveTheOraclesFigures(double fromS, double toS, double heldLpm)
    {
        var spans = Spans((fromS, toS));
        var flow = Flow(time => time >= fromS && time < toS ? heldLpm : Varied.FlowLpm(time) + 20);
        var oracle = Oracle(flow, spans);

        foreach (var (result, share, seconds) in new[] { (Exact(flow, spans), 0.002, 0), (Transform(flow, leftOut: spans), 0.08, 1) })
        {
            Assert.Equal(oracle["usedS"], result.UsedSeconds, (double)seconds);
            Assert.Equal(60 * oracle["meanSstifHz"], result.RateCentiBpm / 100.0, 0.1);
            Assert.Equal(1, result.AmplitudeMilliLpm / 1e3 / oracle["meanSstamLpm"], share / 4);
            Assert.Equal(1, result.WinMilli / 1e3 / oracle["win"], share);
            Assert.Equal(1, result.WinLowMilli / 1e3 / oracle["winLow"], share);
            Assert.Equal(1, result.WinHighMilli / 1e3 / oracle["winHigh"], share);
            Assert.Equal(1, result.WinRobustMilli / 1e3 / oracle["winRobust"], 2 * share);
            Assert.Equal(1, result.WinCvMicro / 1e6 / oracle["winCv"], share / 2);
        }
    }

    [Fact]
    public void WithNoSecondLeftThereIsNoNumber()
    {
        var (flow, spans) = (Flow(Varied.FlowLpm), Spans((0, 180)));

        Assert.All([Exact(flow, spans), Transform(flow, leftOut: spans)], result =>
        {
            Assert.Equal(0, result.UsedSeconds);
            Assert.All([result.RateCentiBpm, result.AmplitudeMilliLpm, result.WinMilli, result.WinLowMilli, result.WinHighMilli, result.WinRobustMilli, result.WinCvMicro], number => Assert.Equal(Numbers.None, number));
        });
    }

    [Fact]
    public void OneBlockGivesAWinWithNoInterval()
    {
        var starts = Enumerable.Range(0, 22).Select(step => 9 + (7.5 * step)).Where(start => start is < 47 or > 68);
        var (flow, spans) = (Flow(Varied.FlowLpm), Spans([.. starts.Select(start => (start, start + 1.5))]));

        Assert.All([Exact(flow, spans), Transform(flow, leftOut: spans)], result =>
        {
            Assert.InRange(result.UsedSeconds, 12, 16);
            Assert.True(result.WinMilli > 0);
            Assert.Equal((Numbers.None, Numbers.None), (result.WinLowMilli, result.WinHighMilli));
        });
    }

    [Fact]
    public void AnySpansOnAnySignalGiveAnOrderedIntervalWhateverTheSteps()
    {
        var random = new Random(3);
        var used = new FlowTransform(new Synchrosqueezer());
        for (var seed = 0; seed < 150; seed++)
        {
            var flow = seed % 10 == 0 ? Flow(_ => 7) : Hostile(seed);
            var edges = Enumerable.Range(0, 2 * random.Next(1, 1 + (seed % 25) + 1)).Select(_ => 180 * random.NextDouble()).Order();
            var spans = Spans([.. edges.Chunk(2).Select(pair => (pair[0], pair[1]))]);

            var result = Transform(flow, leftOut: spans);

            Assert.Equivalent(result, Transform(flow, () => random.Next(1200), used, spans));
            Assert.All(seed < 30 ? [result, Exact(flow, spans)] : new[] { result }, given =>
            {
                Assert.InRange(given.UsedSeconds, 0, Synchrosqueezer.InnerColumns);
                Assert.Equal(given.UsedSeconds < 2, given.WinMilli == Numbers.None);
                if (given.UsedSeconds > 21 || given.WinLowMilli != Numbers.None)
                {
                    Assert.InRange(given.WinLowMilli, 0, given.WinMilli);
                    Assert.InRange(given.WinHighMilli, given.WinMilli, RhythmTransform.MostWinMilli);
                }
            });
        }
    }

    private static FlowResult Exact(short[] flow, WindowSpans spans)
    {
        var (transform, result) = (new ExactFlowTransform(new SstSettings()), new FlowResult());
        Array.ForEach(flow, level => transform.Push(level));
        transform.Begin(result, spans);
        return result;
    }

    private static Dictionary<string, double> Oracle(short[] flow, WindowSpans spans)
    {
        using var folder = new TempFolder();
        var rows = flow.Select((level, frame) => string.Create(
            CultureInfo.InvariantCulture,
            $"{(double)frame / Sampling.FlowHz},{(spans.Count > 0 && frame >= spans.From(0) && frame < spans.To(0) ? double.NaN : (double)level / Sampling.FlowCountsPerLpm)}\n"));
        var file = folder.Write("flow.csv", "time_s,flow_lpm\n" + string.Concat(rows));
        return JsonSerializer.Deserialize<Dictionary<string, double>>(Oracles.Run("sst_oracle.py", [file], "numpy"))!;
    }
}
