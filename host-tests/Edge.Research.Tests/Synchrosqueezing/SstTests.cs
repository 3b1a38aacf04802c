using Edge.Research.Synchrosqueezing;

namespace Edge.Research.Tests.Synchrosqueezing;

public class SstTests
{
    [Theory]
    [InlineData(5, 5, 50)]
    [InlineData(20, 40, 4)]
    [InlineData(33, 150, 31.25)]
    [InlineData(55, 60, 99.7)]
    public void AToneGivesItsRateAndAmplitudeAtAnySampleRate(double rateBpm, double amplitude, double sampleHz)
    {
        var rhythm = Sst.Analyze(Sampled(t => 7 + amplitude * Math.Cos(Math.Tau * rateBpm / 60 * t), sampleHz), sampleHz);
        Assert.Equal(rateBpm, rhythm.RateBpm, 0.2);
        Assert.Equal(amplitude, rhythm.MeanAmplitude, 0.01 * amplitude);
    }

    [Fact]
    public void TheModelsPartsAreRecovered()
    {
        var signal = Sampled(t => Amplitude(t) * Shape(Phase(t)) + Trend(t), 25);
        var rhythm = Sst.Analyze(signal, 25);
        var parts = new Decomposition(signal, 25, rhythm);

        var turns = Math.Round(rhythm.PhaseCycles[90] - Phase(90));
        Assert.All(Enumerable.Range(20, 140), t => Assert.Equal(Phase(t) + turns, rhythm.PhaseCycles[t], 0.01));
        Assert.All(Enumerable.Range(0, 50), i => Assert.Equal(Shape(i / 50.0), parts.WaveShape(i / 50.0), 0.02));
        Assert.All(Enumerable.Range(20 * 25, 140 * 25), i =>
        {
            var t = i / 25.0;
            Assert.Equal(Trend(t), parts.Trend[i], 0.2);
            Assert.Equal(Amplitude(t) * Math.Cos(Math.Tau * Phase(t)), parts.Fundamental[i], 1.0);
            Assert.Equal(signal[i], parts.Reconstruction[i], 2.0);
        });
    }

    [Fact]
    public void EachSettingHasItsEffect()
    {
        var signal = Sampled(t => Amplitude(t) * Math.Cos(Math.Tau * Phase(t)), 10);
        var usual = Sst.Analyze(signal, 10);
        Assert.InRange(Swing(usual.FrequencyHz), 0.05, 0.075);
        Assert.Equal(0, Swing(Sst.Analyze(signal, 10, new SstSettings { Penalty = 1000 }).FrequencyHz));
        Assert.InRange(Math.Abs(Sst.Analyze(signal, 10, new SstSettings { Delta = 0.1 }).Win / usual.Win - 1), 0.05, 1);
        Assert.Equal(60, Sst.Analyze(signal, 10, new SstSettings { WindowSeconds = 60 }).Amplitude.Count);

        static double Swing(IEnumerable<double> hz) => hz.Take(20..^20).Max() - hz.Take(20..^20).Min();
    }

    [Fact]
    public void ALongWindowsPlaneHoldsTheToneOnItsRidge()
    {
        var signal = Sampled(t => 30 * Math.Cos(Math.Tau * 0.25 * t), 4, seconds: 900);
        var (rhythm, plane) = Sst.AnalyzeWithPlane(signal, 4, new SstSettings { WindowSeconds = 900 });
        Assert.Equal(0.25, rhythm.FrequencyHz[700]);
        Assert.Equal(30, plane[700, (int)(0.25 / plane.BinHz)], 0.1);
    }

    [Fact]
    public void BadInputIsRefusedAndAFlatSignalHasNoCv()
    {
        Assert.Throws<ArgumentException>(() => Sst.Analyze(new double[100], 4));
        Assert.Throws<ArgumentException>(() => Sst.Analyze(Sampled(t => t == 9 ? double.PositiveInfinity : 1, 4), 4));
        Assert.Throws<ArgumentOutOfRangeException>(() => new SstSettings { Delta = double.NaN });
        Assert.Equal(double.NaN, Sst.Analyze(new double[720], 4).WinCv);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.02)]
    [InlineData(3)]
    public void TheRidgeIsTheBestOfAllPaths(double penalty)
    {
        const int Width = 30;
        var random = new Random(5);
        var rewards = Enumerable.Range(0, 40 * Width).Select(_ => random.Next(4) == 0 ? 4 * random.NextDouble() : 0).ToArray();
        var best = rewards.Chunk(Width).Aggregate((scores, column) =>
            [.. column.Select((reward, to) => reward + scores.Select((score, from) => score - penalty * (to - from) * (to - from)).Max())]);

        using var ridge = new Ridge(rewards, lowBin: 0, Width, penalty);
        var path = ridge.Bins;
        var steps = path.Zip(path.Skip(1), (from, to) => penalty * (to - from) * (to - from));
        Assert.Equal(best.Max(), path.Select((bin, column) => rewards[column * Width + bin]).Sum() - steps.Sum(), 1e-9);
    }

    [Fact]
    public void AWindowMakesLittleGarbage()
    {
        var signal = Sampled(t => 30 * Math.Cos(Math.Tau * Phase(t)), 50);
        Sst.Analyze(signal, 50);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Sst.Analyze(signal, 50);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 64 * 1024);
    }

    private static double Phase(double t) => 0.3 * t + 0.3 * Math.Sin(t / 10);

    private static double Amplitude(double t) => 30 + 6 * Math.Sin(t / 13);

    private static double Shape(double cycles) => Math.Cos(Math.Tau * cycles) + 0.4 * Math.Sin(2 * Math.Tau * cycles) + 0.15 * Math.Cos(3 * Math.Tau * cycles);

    private static double Trend(double t) => 4 + 5 * Math.Sin(t / 20);

    private static double[] Sampled(Func<double, double> signal, double rateHz, int seconds = 180) =>
        [.. Enumerable.Range(0, (int)Math.Round(seconds * rateHz)).Select(i => signal(i / rateHz))];
}
