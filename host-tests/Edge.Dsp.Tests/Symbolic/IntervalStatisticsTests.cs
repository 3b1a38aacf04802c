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
        }
    }

    [Fact]
    public void TheLongestAndShortestIntervalsDoNotOverflow()
    {
        double[] values = [.. Enumerable.Range(0, 32767).Select(i => i % 2 == 0 ? 65535.0 : 1)];

        var summary = Summarize(values);

        Assert.Equal(Reference.Sd(values), summary.SdCentiMs / 100.0, 0.011);
        Assert.Equal(6553400, summary.IqrCentiMs);
    }

    [Fact]
    public void TwoIntervalsHaveAMeanAndNoSpread()
    {
        var summary = Summarize([700, 800]);

        Assert.Equal((75000, Numbers.None, Numbers.None), (summary.MeanCentiMs, summary.SdCentiMs, summary.IqrCentiMs));
    }

    private static IntervalSummary Summarize(double[] values)
    {
        var statistics = new IntervalStatistics();
        var summary = new IntervalSummary();
        Array.ForEach(values, value => statistics.Add((int)value));
        statistics.Summarize(summary);
        statistics.Finish();
        return summary;
    }
}
