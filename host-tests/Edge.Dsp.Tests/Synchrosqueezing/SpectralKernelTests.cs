using System.Numerics;
using Edge.Dsp.Synchrosqueezing;
using static Edge.Dsp.Tests.Synchrosqueezing.SstRun;

namespace Edge.Dsp.Tests.Synchrosqueezing;

/// <summary>Each stage from the samples to the plane, against its formula in floating point.</summary>
public class SpectralKernelTests
{
    private readonly Random _random = new(3);
    private readonly Workspace _work = new() { LowBin = 16, HighBin = 256, LowBand = 8, HighBand = 35, Stride = 1 };

    [Fact]
    public void TheDecimatorIsACubicBSplineOverTheReflectedWindow()
    {
        static double Spline(double x) => x < 1 ? (4 - (6 * x * x) + (3 * x * x * x)) / 6 : x < 2 ? Math.Pow(2 - x, 3) / 6 : 0;
        var decimator = new FlowDecimator();
        foreach (var flow in new[] { Hostile(7), Hostile(1) })
        {
            Array.ForEach(flow, level => decimator.Push(level));

            Assert.All(decimator.Closed, (actual, output) =>
            {
                var expected = Enumerable.Range((output * 25 / 2) - 30, 60).Sum(n =>
                    flow[n < 0 ? -1 - n : n >= flow.Length ? (2 * flow.Length) - 1 - n : n] * Spline(Math.Abs(((n + 0.5) / 12.5) - output)) / 12.5);
                Assert.Equal(expected, actual, 0.0003 * Sampling.Highest);
            });
        }
    }

    [Theory]
    [InlineData(0, 184, false)]
    [InlineData(296, 24, false)]
    [InlineData(0, 184, true)]
    public void TheDftIsThePlainSumEvenAtFullScale(int first, int count, bool aligned)
    {
        var dft = DftOn(_work);
        var largest = (1 << 19) / count;
        int[] terms = [.. Enumerable.Range(0, count).Select(_ => aligned ? largest : _random.Next(-largest, largest))];
        terms.CopyTo(_work.Terms, 0);
        dft.Begin(first, count);
        for (var offset = 0; offset <= Dft360.LastOffset; offset++)
        {
            dft.Restart(offset);
            dft.Finish();

            Assert.All(dft.Sums, (packed, s) =>
            {
                var expected = Sum(terms.Select(term => (double)term), first, offset + (Dft360.Spacing * s));
                Assert.InRange(((Unpack(packed) / 2048) - expected).Magnitude, 0, 0.001 * terms.Sum(Math.Abs));
            });
        }
    }

    [Theory]
    [InlineData(2, 3)]
    [InlineData(4, 32000)]
    public void TheSpectrumIsTheCosineSum(int rateHz, int size)
    {
        var series = Series(rateHz, time => Tone(time, 70, size / 2.0) + _random.Next(size / 2));
        var spectrum = new CosineSpectrum(_work, new Dft360(_work.Terms, _work.Cells));
        var (intervals, mean) = (series.Length - 1, Math.Floor(series.Average(level => level)));

        spectrum.Begin(series);
        spectrum.Finish();

        Assert.All(_work.Spectrum, (actual, m) =>
        {
            var sum = series.Select((level, n) => (level - mean) * Math.Cos(Math.PI * m * n / intervals) / (n % intervals == 0 ? 2 : 1)).Sum();
            Assert.Equal(sum * spectrum.GainQ16 / 65536 / 16, actual, 0.001 * 500_000 / 16);
        });
    }

    [Theory]
    [InlineData(40, 1)]
    [InlineData(95, 3)]
    [InlineData(300, 11)]
    public void TheSurveyBoundsTheSpectrumAndPlacesThePlaneOnTheRhythm(int term, int lowBand)
    {
        (_work.LowBand, _work.HighBand, _work.Spectrum[term], _work.Spectrum[20]) = (1, 38, -20000, 500);
        var survey = new SpectrumSurvey(_work);

        survey.Begin();
        survey.Finish();

        Assert.Equal(20500, survey.Bound, 1.0);
        Assert.Equal(lowBand, _work.LowBand, 1.0);
        Assert.Equal(Workspace.PlaneBands, _work.HighBand - _work.LowBand + 1);
    }

    [Fact]
    public void ThePlaneHoldsEachTriangularBandAtEachSecond()
    {
        var spectrum = _work.Spectrum;
        spectrum.Select(_ => (short)_random.Next(-300, 300)).ToArray().CopyTo(spectrum, 0);
        var bound = spectrum.Sum(term => Math.Abs(term));
        var plane = new BandPlane(_work, DftOn(_work));

        plane.Begin(bound);
        plane.Finish();

        for (var band = _work.LowBand; band <= _work.HighBand; band++)
        {
            double[] centres = [.. _work.CentresQ6[(band - 1)..(band + 2)].Select(centre => centre / 64.0 * 360 / Synchrosqueezer.BinsPerHz)];
            double[] terms = [.. spectrum.Select((term, m) =>
                term * Math.Max(0, Math.Min((m - centres[0]) / (centres[1] - centres[0]), (centres[2] - m) / (centres[2] - centres[1]))))];
            for (var column = 0; column <= Synchrosqueezer.Columns; column++)
            {
                var expected = Sum(terms, 0, column) * 32768 / bound / _work.Scales[band];
                var stored = _work.Plane[(column * Workspace.PlaneBands) + band - _work.LowBand];
                var conjugated = column % Dft360.Spacing is 0 or > Dft360.LastOffset;
                Assert.Equal(expected.Real, (stored & 0xFF) - 128, 0.75);
                Assert.Equal(conjugated ? -expected.Imaginary : expected.Imaginary, stored >> 8, 0.75);
            }
        }
    }

    [Fact]
    public void ABinLiesInTheLastBandCentredAtOrBelowItsPair() => Assert.All(Enumerable.Range(16, 241), bin =>
        Assert.Equal(Array.FindLastIndex(_work.CentresQ6, centre => centre <= 64 * (bin - (bin % 2))), _work.BandAt(bin)));

    private static Complex Sum(IEnumerable<double> terms, int first, int u) =>
        terms.Select((term, n) => term == 0 ? Complex.Zero : term * Complex.FromPolarCoordinates(1, Math.Tau * (first + n) * u / 360)).Aggregate(Complex.Add);
}
