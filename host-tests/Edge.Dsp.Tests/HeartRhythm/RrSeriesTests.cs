using Edge.Dsp.Heart;
using Edge.Dsp.HeartRhythm;
using Edge.Dsp.Tests.Symbolic;

namespace Edge.Dsp.Tests.HeartRhythm;

public class RrSeriesTests
{
    [Fact]
    public void AnEctopicBeatsTwoIntervalsLieOnTheLineBetweenTheirNeighbours()
    {
        var series = Clean((0, true), (800, true), (1600, true), (2100, false), (3200, true), (4048, true));

        Assert.Equal([new(800, 800, true), new(1600, 800), new(2100, 810), new(3200, 831), new(4048, 848)], series);
    }

    [Theory]
    [InlineData(1600)]
    [InlineData(450, 350)]
    [InlineData(720, 830)]
    [InlineData(560, 810)]
    [InlineData(500, 420, 410, 430, 1000)]
    public void MissedFalseAndEarlyBeatsOfTheNormalFormAreFoundByTheirTiming(params int[] oddMs)
    {
        var series = Clean([.. Enumerable.Repeat(800, 40), .. oddMs, 800, 800]);

        Assert.Equal(Enumerable.Repeat(800, 42 + oddMs.Length), series.Select(i => i.LengthMs));
    }

    [Fact]
    public void AnEarlyBeatAtTheVeryStartSetsNoStandard() =>
        Assert.Equal([800, 800, 800], Clean(560, 1000, 800, 800, 800).Select(i => i.LengthMs));

    [Fact]
    public void AtrialFibrillationIsLeftAsItIs()
    {
        var random = new Random(1);
        int[] lengths = [.. Enumerable.Range(0, 1000).Select(_ => (int)(700 * Math.Exp(0.2 * random.Gaussian())))];

        Assert.InRange(Clean(lengths).Zip(lengths).Count(pair => pair.First.LengthMs == pair.Second), 980, 1000);
    }

    [Fact]
    public void AJumpToAnotherRateIsABreakAndIsThenFollowed()
    {
        var series = Clean([.. Enumerable.Repeat(1000, 60), .. Enumerable.Repeat(500, 20)]);

        Assert.Equal([.. Enumerable.Repeat(1000, 60), .. Enumerable.Repeat(500, 10)], series.Select(i => i.LengthMs));
        Assert.Equal([0, 60], series.Index().Where(i => i.Item.AfterBreak).Select(i => i.Index));
    }

    [Fact]
    public void APauseOrALongEctopicRunIsABreak()
    {
        var paused = Clean(800, 800, 5000, 800, 800);
        var run = Clean([.. Enumerable.Range(0, 20).Select(i => (800L * i, i < 3 || i > 15))]);

        Assert.Equal([new(800, 800, true), new(1600, 800), new(7400, 800, true), new(8200, 800)], paused);
        Assert.Equal([new(800, 800, true), new(1600, 800), new(13600, 800, true), new(14400, 800), new(15200, 800)], run);
    }

    internal static List<TimedInterval> Clean(IEnumerable<(long TimeMs, bool Normal, bool AfterGap)> beats)
    {
        var (waiting, series) = (new BeatQueue(), new RrSeries());
        List<TimedInterval> intervals = [];
        void TakeOldest()
        {
            series.Add(waiting);
            waiting.RemoveOldest();
            while (series.HasNext)
            {
                series.Next();
                intervals.Add(new TimedInterval(series.EndMs, series.LengthMs, series.AfterBreak));
            }
        }

        foreach (var (timeMs, normal, afterGap) in beats)
        {
            waiting.Add(new Beat { TimeMs = timeMs, Normal = normal, AfterGap = afterGap });
            if (waiting.Count == 2)
            {
                TakeOldest();
            }
        }

        TakeOldest();
        return intervals;
    }

    private static List<TimedInterval> Clean(params (long TimeMs, bool Normal)[] beats) => Clean(beats.Select(beat => (beat.TimeMs, beat.Normal, false)));

    private static List<TimedInterval> Clean(params int[] lengthsMs)
    {
        long timeMs = 0;
        return Clean(lengthsMs.Prepend(0).Select(length => (timeMs += length, true, false)));
    }
}
