using Edge.Dsp.HeartRhythm;
using Edge.Dsp.Tests.Symbolic;

namespace Edge.Dsp.Tests.HeartRhythm;

public class RrSeriesTests
{
    [Fact]
    public void AnEctopicBeatsTwoIntervalsLieOnTheLineBetweenTheirNeighbours()
    {
        var series = Clean((0, true), (800, true), (1300, false), (2400, true), (3248, true));

        Assert.Equal([new(800, 800, true), new(1300, 810), new(2400, 831), new(3248, 848)], series);
    }

    [Theory]
    [InlineData(1600)]
    [InlineData(450)]
    public void AMissedOrFalseBeatIsFoundByTheLocalSpread(int oddMs)
    {
        var series = Clean([.. Enumerable.Repeat(800, 40), oddMs, 800, 800]);

        Assert.Equal(Enumerable.Repeat(800, 43), series.Select(i => i.LengthMs));
    }

    [Fact]
    public void AtrialFibrillationIsLeftAsItIs()
    {
        var random = new Random(1);
        int[] lengths = [.. Enumerable.Range(0, 1000).Select(_ => (int)(700 * Math.Exp(0.2 * random.Gaussian())))];

        Assert.InRange(Clean(lengths).Zip(lengths).Count(pair => pair.First.LengthMs == pair.Second), 980, 1000);
    }

    [Fact]
    public void ALastingChangeOfRateIsLearntWithoutABreak()
    {
        var series = Clean([.. Enumerable.Repeat(1000, 60), .. Enumerable.Repeat(500, 20)]);

        Assert.Equal(80, series.Count);
        Assert.All(series[68..], i => Assert.Equal((500, false), (i.LengthMs, i.AfterBreak)));
    }

    [Fact]
    public void APauseOrALongEctopicRunIsABreak()
    {
        var paused = Clean(800, 800, 5000, 800);
        var run = Clean([.. Enumerable.Range(0, 20).Select(i => (800L * i, i < 3 || i > 15))]);

        Assert.Equal([new(800, 800, true), new(1600, 800), new(7400, 800, true)], paused);
        Assert.Equal([new(800, 800, true), new(1600, 800), new(13600, 800, true), new(14400, 800), new(15200, 800)], run);
    }

    internal static List<TimedInterval> Clean(IEnumerable<(long TimeMs, bool Normal, bool AfterGap)> beats)
    {
        var series = new RrSeries();
        List<TimedInterval> intervals = [];
        foreach (var (timeMs, normal, afterGap) in beats)
        {
            series.Add(timeMs, normal, afterGap);
            while (series.HasNext)
            {
                series.Next();
                intervals.Add(new TimedInterval(series.EndMs, series.LengthMs, series.AfterBreak));
            }
        }

        return intervals;
    }

    private static List<TimedInterval> Clean(params (long TimeMs, bool Normal)[] beats) => Clean(beats.Select(beat => (beat.TimeMs, beat.Normal, false)));

    private static List<TimedInterval> Clean(params int[] lengthsMs)
    {
        long timeMs = 0;
        return Clean(lengthsMs.Prepend(0).Select(length => (timeMs += length, true, false)));
    }
}
