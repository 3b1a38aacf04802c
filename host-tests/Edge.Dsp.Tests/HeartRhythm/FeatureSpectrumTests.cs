using Edge.Dsp.HeartRhythm;

namespace Edge.Dsp.Tests.HeartRhythm;

public class FeatureSpectrumTests
{
    [Fact]
    public void TheGridSharesEachBeatBetweenItsNeighboursAndMeasuresTheCover()
    {
        var features = new BeatFeatures();
        (features.Ring[2], features.Ring[3], features.Ring[5], features.Ring[20]) = (Slot(4, 4), Slot(-6, 8), Slot(7, 0), Slot(2, 8));

        var (grid, series) = Gridded(features);

        Assert.Equal([(2, 3), (3, -2), (4, -3), (5, 7), (20, 1), (21, 1)], series.Select((value, at) => (at, (int)value)).Where(sample => sample.Item2 != 0));
        Assert.Equal((2, 1375, 16 + 36 + 49 + 4), (grid.Spaces, grid.CoveredMs, grid.Squares));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0)]
    public void TheSpectrumIsTheTaperedCosineSumAtFullScale(double noise)
    {
        var random = new Random(1);
        var features = new BeatFeatures();
        for (var at = 0; at < BeatFeatures.WindowSlots; at++)
        {
            features.Ring[at] = Slot(Math.Sin(at * 0.9) + (4 * noise * (random.NextDouble() - 0.5)) > 0 ? 7 : -7, at % 2 == 0 ? 13 : 3);
        }

        var (grid, series) = Gridded(features);
        double[] signal = [.. series.Select(value => (double)value)];
        var shares = new byte[FeatureSpectrum.SharesLength];
        var spectrum = new FeatureSpectrum(grid, series, new long[8], lags: new short[32], powers: series, shares);

        spectrum.Begin(FeatureSpectrum.EndBin);
        spectrum.Finish();

        double Lag(int lag) => Enumerable.Range(0, 333 - (lag % 4)).Sum(at => signal[at] * signal[at + lag]) * Math.Pow(1 - (lag * lag / 1024.0), 2);
        double[] powers = [.. Enumerable.Range(4, 57).Select(bin =>
            Math.Sqrt(bin) * Math.Max(0, Enumerable.Range(-31, 63).Sum(lag => Lag(Math.Abs(lag)) * Math.Cos(Math.PI * lag * bin / 64))))];
        Assert.All(powers.Index(), power => Assert.Equal(FeatureSpectrum.Whole * power.Item / powers.Sum(), shares[4 * (power.Index + 4)], 1.0));
    }

    private static int Slot(int value, int sixteenths) => (value + BeatFeatures.Zero) | (sixteenths << BeatFeatures.TimeShift);

    private static (FeatureGrid Grid, short[] Series) Gridded(BeatFeatures features)
    {
        var series = new short[BeatResampler.Samples];
        var grid = new FeatureGrid(features, series);
        grid.Begin(0);
        grid.Finish();

        return (grid, series);
    }
}
