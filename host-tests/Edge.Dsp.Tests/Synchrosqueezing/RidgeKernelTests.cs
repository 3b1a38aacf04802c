using System.Numerics;
using Edge.Dsp.Breathing;
using Edge.Dsp.Synchrosqueezing;
using static Edge.Dsp.Tests.Synchrosqueezing.SstRun;

namespace Edge.Dsp.Tests.Synchrosqueezing;

/// <summary>Each stage from the plane to WIN, against its formula in floating point.</summary>
public class RidgeKernelTests
{
    private const int Floor = 200_000;

    private readonly Random _random = new(4);
    private readonly Workspace _work = new() { LowBin = 40, HighBin = 99, LowBand = 8, HighBand = 35, Stride = 1, AmplitudeScaleQ16 = 1 << 16 };

    [Fact]
    public void EachVoiceAddsItsTransformAtItsOwnFrequency()
    {
        var bands = new Complex[Workspace.Bands + 10];
        for (var band = _work.LowBand; band <= _work.HighBand; band++)
        {
            bands[band] = SetBand(0, band, _random.Next(-90, 90), _random.Next(-90, 90), _random.Next(5, 12));
        }

        Complex Knot(int[] taps, int knot) => taps.Select((weight, tap) => weight * bands[knot - 4 + tap]).Aggregate(Complex.Add);
        var expected = new Complex[_work.Cells.Length];
        var (lastW, lastE) = (Complex.Zero, Complex.Zero);
        for (var knot = 10; knot <= 33; knot++)
        {
            var (w, e) = (Knot(SqueezerWeightTests.OfW, knot), Knot(SqueezerWeightTests.OfE, knot) * _work.CentresQ6[knot] / 64);
            for (var quarters = 1; quarters <= 4; quarters++)
            {
                var voice = (quarters * w) + ((4 - quarters) * lastW);
                var bin = (int)Math.Round((((quarters * e) + ((4 - quarters) * lastE)) / voice).Real);
                expected[bin is > 0 and < Workspace.Bins ? bin : 0] += voice;
            }

            (lastW, lastE) = (w, e);
        }

        var squeezer = new ColumnSqueezer(_work);
        squeezer.Begin(0, 10, 33);
        squeezer.Finish();

        Assert.Equal(expected[1..], _work.Cells[1..].Select(Unpack));
    }

    [Theory]
    [InlineData(60, 12)]
    [InlineData(110, 20)]
    public void TheGuidePrefersTheLowerOfTwoRhythmsUnlessItIsMuchWeaker(int upperSize, int band)
    {
        Array.Fill(_work.Plane, (short)128);
        foreach (var (offset, share) in new[] { (-1, 2), (0, 1), (1, 2) })
        {
            SetBand(12, 12 + offset, 50 / share, 0, 250);
            SetBand(12, 20 + offset, 0, -upperSize / share, 250);
        }

        var guide = new RhythmGuide(_work);
        guide.Begin();
        guide.Finish();
        guide.LookFrom(0);

        Assert.Equal((_work.CentresQ6[band] / 64, _work.CentresQ6[band + 1] / 64), (guide.LowBin, guide.HighBin));
    }

    [Fact]
    public void TheSearchScoresAsThePlainProgrammeAndTheTrailSumsTheCellsAroundEachPath()
    {
        var search = new RidgeSearch(_work);
        var trail = new RidgeTrail(_work, search);
        search.BeginWindow(Floor);
        trail.BeginWindow();
        search.Finish();
        for (var column = 0; column < 60; column++)
        {
            Array.Clear(_work.Cells);
            for (var bin = 1; bin < Workspace.Bins; bin++)
            {
                _work.Cells[bin] = Pack(_random.Next(-9 * Floor, 9 * Floor), _random.Next(-9 * Floor, 9 * Floor)) * (_random.Next(3) / 2);
            }

            Complex[] cells = [.. _work.Cells.Select(Unpack)];
            var living = Living(PathList.Bins).Zip(Living(PathList.Scores)).ToArray();
            double Score(int bin) => living.Max(path => path.Second - Math.Pow(bin - path.First, 2)) + (50 * Math.Log(1 + (cells[bin].Magnitude / Floor)));
            var candidates = Enumerable.Range(_work.LowBin, 60).Chunk(RidgeSearch.BlockBins).Select(block => block.MaxBy(bin => cells[bin].Magnitude));

            search.BeginColumn(new RhythmGuide(_work) { LowBin = _work.LowBin, HighBin = _work.HighBin }, thrifty: false, last: false);
            search.Finish();
            trail.BeginColumn(column, Synchrosqueezer.BinsPerHz);
            trail.Finish();

            Assert.Equal(candidates.Max(Score), search.Best, 2.0);
            Assert.All(Living(PathList.Bins), (bin, path) =>
            {
                // The table of rewards is coarsest for the weakest cells.
                Assert.Equal(Score(bin), search.Best + Living(PathList.Scores)[path], cells[bin].Magnitude < Floor ? 14.0 : 2.0);
                if (column >= Synchrosqueezer.EdgeColumns)
                {
                    var sum = cells[(bin - (bin * 3 / 10))..(bin + (bin * 3 / 10) + 1)].Aggregate(Complex.Add);
                    Assert.Equal(sum.Magnitude / 65536, RidgeNode.AmplitudeQ8(_work, _work.LastColumnAt + (path * _work.NodeSize)), 2.5);
                }
            });
        }
    }

    [Fact]
    public void ThePowerAroundABinIsThatOfItsPairsOfBinsWithinTheRange()
    {
        const int Size = 1 << 24;
        Enumerable.Range(0, Workspace.Bins).Select(_ => Pack(_random.Next(-Size, Size), _random.Next(-Size, Size))).ToArray().CopyTo(_work.Cells, 0);
        double[] powers = [.. _work.Cells.Select((cell, bin) => bin < _work.LowBin || bin > _work.HighBin ? 0 : Math.Pow(Unpack(cell).Magnitude, 2) / (1 << 30))];
        var sums = new ColumnSums(_work);

        sums.Begin(_work.LowBin, _work.HighBin, withPower: true);
        sums.Finish();

        // Each bin's power is rounded down.
        Assert.Equal(powers.Sum(), sums.TotalPower, 60.0);
        Assert.All(Enumerable.Range(_work.LowBin, 60), bin =>
            Assert.Equal(powers[((bin - (bin * 3 / 10)) & ~1)..(((bin + (bin * 3 / 10)) | 1) + 1)].Sum(), sums.PowerAround(bin), 60.0));
    }

    [Theory]
    [InlineData(3_000)]
    [InlineData(420 * 100 * 256)]
    public void TheStatisticsAreThoseOfTheRatio(int mostAmplitudeQ8)
    {
        short[] bins = [.. Enumerable.Range(0, Synchrosqueezer.Columns).Select(_ => (short)_random.Next(16, 40))];
        int[] amplitudes = [.. bins.Select(_ => _random.Next(mostAmplitudeQ8))];
        double[] lpm = [.. amplitudes[Inner].Select(amplitude => amplitude / 25600.0)];
        double[] ratios = [.. lpm.Zip(bins[Inner], (amplitude, bin) => amplitude * Synchrosqueezer.BinsPerHz / bin)];
        static double Median(IEnumerable<double> values) => values.Order().Skip(79).Take(2).Average();
        var (mean, median) = (ratios.Average(), Median(ratios));
        var win = ratios.Sum(ratio => Math.Pow(ratio - mean, 2)) / (ratios.Length - 1);
        var robust = Math.Pow(1.4826 * Median(ratios.Select(ratio => Math.Abs(ratio - median))), 2);
        var (statistics, result) = (new WinStatistics(bins, amplitudes, new WinInterval(_work.Moments)), new FlowResult());

        statistics.Begin(result);
        statistics.Finish();

        Assert.Equal(win, result.WinMilli / 1000.0, 0.001 + (1e-4 * win));
        Assert.Equal(robust, result.WinRobustMilli / 1000.0, 0.001 + (1e-4 * robust));
        Assert.Equal(Math.Sqrt(win) / mean, result.WinCvMicro / 1e6, 0.001);
        Assert.Equal(lpm.Average(), result.AmplitudeMilliLpm / 1000.0, 0.001);
    }

    private short[] Living(int list) => _work.Paths[list..(list + _work.LivingCount)];

    private Complex SetBand(int column, int band, int real, int imaginary, int scale)
    {
        _work.Plane[(column * Workspace.PlaneBands) + band - _work.LowBand] = (short)((imaginary << 8) | (real + 128));
        _work.Scales[band] = (short)scale;
        return new Complex(real, imaginary) * scale;
    }
}
