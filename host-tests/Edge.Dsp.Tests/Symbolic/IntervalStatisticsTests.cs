using Edge.Dsp.Symbolic;

namespace Edge.Dsp.Tests.Symbolic;

public class IntervalStatisticsTests
{
    [Fact]
    public void FewDistinctValuesGiveExactFigures()
    {
        var random = new Random(1);
        for (var count = 3; count < 200; count++)
        {
            double[] values = [.. Enumerable.Range(0, count).Select(_ => 4000.0 + (20 * random.Next(30)))];

            var summary = Summarize(values);

            Assert.Equal(count, summary.Count);
            Assert.Equal(values.Average(), summary.MeanCentiMs / 100.0, 0.011);
            Assert.Equal(Reference.Sd(values), summary.SdCentiMs / 100.0, 0.011);
            Assert.Equal(Reference.Iqr(values), summary.IqrCentiMs / 100.0, 0.011);
        }
    }

    [Theory]
    [InlineData("steady", 220)]
    [InlineData("steady", 2200)]
    [InlineData("wide", 220)]
    [InlineData("wide", 6600)]
    [InlineData("drifting", 2200)]
    [InlineData("stepping", 2200)]
    [InlineData("spiky", 600)]
    [InlineData("settling", 2200)]
    public void TheIqrOfManyValuesIsWithinFivePercentPlusOneMs(string shape, int count)
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            double[] values = [.. Enumerable.Range(0, count).Select(i => Math.Round(shape switch
            {
                "steady" => 800 + (12 * random.Gaussian()),
                "wide" => 700 * Math.Exp(0.2 * random.Gaussian()),
                "drifting" => 900 - (300.0 * i / count) + (5 * random.Gaussian()),
                "stepping" => (i < count / 3 ? 1000 : 600) + (20 * random.Gaussian()),
                "spiky" => random.Next(10) == 0 ? random.Next(1000, 20000) : 3000 + (30 * random.Gaussian()),
                _ => i < count / 10 ? random.Next(400, 1400) : 650 + (4 * random.Gaussian()),
            }))];

            var expected = Reference.Iqr(values);
            Assert.Equal(expected, Summarize(values).IqrCentiMs / 100.0, 1 + (0.05 * expected));
            Assert.Equal(expected, Summarize(values, windows: 10).IqrCentiMs / 100.0, 1 + (0.05 * expected));
        }
    }

    [Fact]
    public void TheLongestAndShortestIntervalsDoNotOverflow()
    {
        double[] values = [.. Enumerable.Range(0, 16383).Select(i => i % 2 == 0 ? 32767.0 : 1)];

        var summary = Summarize(values);

        Assert.Equal(Reference.Sd(values), summary.SdCentiMs / 100.0, 0.011);
        Assert.Equal(3276600, summary.IqrCentiMs);
    }

    [Fact]
    public void TwoIntervalsHaveAMeanAndNoSpread()
    {
        var summary = Summarize([700, 800]);

        Assert.Equal((75000, Numbers.None, Numbers.None), (summary.MeanCentiMs, summary.SdCentiMs, summary.IqrCentiMs));
    }

    // With windows, each is gathered on its own and then moved into the whole.
    private static IntervalSummary Summarize(double[] values, int windows = 1)
    {
        var statistics = new IntervalStatistics();
        var summary = new IntervalSummary();
        foreach (var chunk in values.Chunk(values.Length / windows))
        {
            var window = windows == 1 ? statistics : new IntervalStatistics();
            Array.ForEach(chunk, value => window.Add((int)value));
            while (window != statistics && statistics.TakeSome(window))
            {
            }
        }

        statistics.Summarize(summary);
        statistics.Finish();
        return summary;
    }
}
