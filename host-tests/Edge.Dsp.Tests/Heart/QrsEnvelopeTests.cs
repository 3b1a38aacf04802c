using Edge.Dsp.Heart;

namespace Edge.Dsp.Tests.Heart;

public class QrsEnvelopeTests
{
    private static readonly double[] Taps = [0.05, 0.1, 0.15, 0.2, 0.2, 0.15, 0.1, 0.05];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheUnrolledFilterAndItsPeaksEqualTheirDefinitions(bool fullScale)
    {
        var random = new Random(1);
        var ecg = DetectorRun.Signal(4, timeS => fullScale ? 1e6 * Math.Sin(Math.Tau * 5 * timeS * timeS) : random.Next(-3000, 3000));
        double Smooth(int sample) => Taps.Select((tap, lag) => tap * ecg.ElementAtOrDefault(sample - 2 - lag)).Sum();
        double Wavelet(int sample) => Smooth(sample) - (2 * Smooth(sample - 5)) + Smooth(sample - 10);
        double Energy(int first) => Math.Pow(Wavelet(first + 1), 2) + Math.Pow(Wavelet(first + 3), 2);
        double Sum(int first) => Enumerable.Range(0, QrsEnvelope.Frames).Sum(age => Energy(first - (age * Sampling.EcgPerFrame)));
        var envelope = new Probe();
        envelope.Reset();

        for (var first = 0; first < ecg.Length; first += Sampling.EcgPerFrame)
        {
            envelope.Push(ecg, first);

            Assert.All(Enumerable.Range(0, Sampling.EcgPerFrame), i => Assert.Equal(Smooth(first + i), envelope.Samples[EcgHistory.Newest + i], 1.0));
        }

        // The first frames count as unreadable.
        var peaks = envelope.Peaks.Where(peak => peak.ConfirmedMs > 500).ToArray();
        Assert.NotEmpty(peaks);
        Assert.All(peaks, peak =>
        {
            var first = (((int)peak.ConfirmedMs / Sampling.FrameMs) - 1 - QrsEnvelope.HoldFrames) * Sampling.EcgPerFrame;
            Assert.Equal(Math.Sqrt(Sum(first)), Math.Sqrt(peak.Energy), 12.0);
            Assert.All(Enumerable.Range(1, QrsEnvelope.HoldFrames), later => Assert.True(Math.Sqrt(Sum(first + (later * Sampling.EcgPerFrame))) < Math.Sqrt(peak.Energy) + 12));
        });
    }

    [Theory]
    [InlineData(3)]
    [InlineData(32768)]
    public void TheMedianEqualsThatOfASort(int range)
    {
        var random = new Random(1);
        for (var trial = 0; trial < 2000; trial++)
        {
            short[] points = [.. Enumerable.Range(0, 17).Select(_ => (short)random.Next(-range, range))];
            short[] sorted = [.. points.Where((_, index) => index % 2 == 1).Order()];

            Assert.Equal((sorted[3] + sorted[4]) >> 1, Peaks.MedianOfOddPoints(points));
        }
    }

    [Fact]
    public void SizeIsEightTimesTheLogarithm()
    {
        for (var energy = 16L; energy < 1L << 40; energy += (energy / 37) + 1)
        {
            Assert.Equal(8 * Math.Log2(energy), Candidates.SizeOf(energy), 1.3);
        }
    }

    [Fact]
    public void EnergyUnderASizeIsJustUnderIt()
    {
        Assert.All(Enumerable.Range(40, 280), size => Assert.Equal(size - 1, Candidates.SizeOf(Candidates.EnergyUnder(size))));
    }

    private sealed class Probe : QrsEnvelope
    {
        public List<(long ConfirmedMs, long Energy)> Peaks { get; } = [];

        public short[] Samples => History.Samples;

        public override void Step(int budget) => Assert.Fail("The envelope alone is never busy.");

        protected override bool OnOddFrame(bool still) => false;

        protected override void OnReview() => Assert.Equal(0, NowMs % ReviewMs);

        protected override void OnPeak()
        {
            Peaks.Add((NowMs, Peak));
            Peak = 0;
        }
    }
}
