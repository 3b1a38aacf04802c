using System.Numerics;
using System.Text.Json;
using Edge.Research.Symbolic;
using MathNet.Numerics.IntegralTransforms;

namespace Edge.Research.Tests.Symbolic;

public class SymbolicTests
{
    private static readonly int[] Words = [.. Enumerable.Range(0, WordCounts.Words)];

    [Fact]
    public void ThePapersFigure4GivesItsWords()
    {
        // The figure's last respiratory symbol is a 1, against its own equation 4.
        var series = new JointSeries(EachSecond(625, 670, 680, 650, 655, 640, 650, 655), EachSecond(2500, 2100, 2050, 2200, 2250, 2100, 2100, 2050));
        Assert.Equal([(0b010, 0b110), (0b011, 0b000), (0b101, 0b011), (0b101, 0b100), (0b110, 0b001)], Pairs(series.CountWords(2)));
        Assert.Equal([(0b010, 0b110), (0b011, 0b000), (0b110, 0b001)], Pairs(series.CountWords(1)));
        Assert.Equal([(0b101, 0b100), (0b110, 0b001)], Pairs(series.CountWords(0)));
        Assert.Equal(0.4, series.CountWords().CardiacShare(0b101));
        Assert.Equal(0.2, series.CountWords().RespiratoryShare(0b100));
    }

    [Fact]
    public void EveryOverlapAndGridMatchesTheExactOracle()
    {
        const string Script = """
            import json, sys
            sys.path.insert(0, sys.argv[1])
            from jsd_oracle import counts, read
            print(json.dumps([sum(counts(read(sys.argv[2]), read(sys.argv[3]), step, overlap), []) for step in (1000, 500) for overlap in (0, 1, 2)]))
            """;
        var random = new Random(2);
        var rr = Series(600, _ => 700 + 4 * random.Next(4));
        var breaths = Series(600, _ => 2500 + 500 * random.Next(3));
        using var folder = new TempFolder();

        var oracle = Command.Run(Needs.Python(), ["-B", "-c", Script, Oracles.Folder, Write("rr.csv", rr), Write("ttot.csv", breaths)]);

        var ours =
            from gridHz in Enumerable.Range(1, 2)
            from overlap in Enumerable.Range(0, 3)
            let counts = new JointSeries(rr, breaths, gridHz).CountWords(overlap)
            select Words.SelectMany(c => Words.Select(r => counts[c, r])).ToArray();
        Assert.Equal(JsonSerializer.Deserialize<int[][]>(oracle.Output), ours);

        string Write(string name, Interval[] series) => folder.Write(name, "end,length\n" + string.Join('\n', series.Select(i => $"{i.EndMs},{i.LengthMs}")));
    }

    [Fact]
    public void NoWordSpansAGap()
    {
        var rising = EachSecond([.. Enumerable.Range(700, 20)]);
        Interval[] broken = [.. rising.Select((interval, i) => interval with { AfterGap = i == 10 })];
        Assert.Equal(17, new JointSeries(rising, rising).CountWords().Total);
        Assert.Equal(14, new JointSeries(broken, rising).CountWords().Total);
        Assert.Equal(14, new JointSeries(rising, broken).CountWords().Total);
    }

    [Fact]
    public void SurrogatesKeepTheValuesOrTheSpectrum()
    {
        var random = new Random(4);
        double[] values = [.. Enumerable.Range(0, 301).Select(i => 800 + 30 * Math.Sin(i) + random.Next(20))];
        var shuffled = SurrogateTest.Shuffle(values, random);
        var randomised = SurrogateTest.RandomisePhases(values, random);

        Assert.NotEqual(values, shuffled);
        Assert.Equal(values.Order(), shuffled.Order());
        Assert.InRange(values.Zip(randomised, (a, b) => Math.Abs(a - b)).Average(), 3, 60);
        Assert.Equal(Magnitudes(values), Magnitudes(randomised), (a, b) => Math.Abs(a - b) < 1e-6);

        static double[] Magnitudes(double[] series)
        {
            var spectrum = Array.ConvertAll(series, value => (Complex)value);
            Fourier.Forward(spectrum);
            return Array.ConvertAll(spectrum, Complex.Abs);
        }
    }

    [Fact]
    public void UnrelatedNoisePassesTwoSigmaAboutAsOftenAsChanceHasIt()
    {
        // With 15 surrogates σ follows Student's t, and passes 2 about 7% of the time.
        var random = new Random(6);
        var tests = Enumerable.Range(0, 25).Select(seed => new SurrogateTest(new JointSeries(Noise(512, random), Noise(512, random)), seed: seed)).ToArray();
        Assert.InRange(tests.Average(test => Words.Sum(c => Words.Count(r => test.JointSigma(c, r) > 2)) / 64.0), 0.03, 0.12);
        Assert.InRange(tests.Average(test => Words.Count(word => test.RespiratorySigma(word) > 2) / 8.0), 0.02, 0.15);
    }

    [Fact]
    public void SigmaIsHighForOrderOrCoupling()
    {
        var noise = Noise(1800, new Random(6));
        var coupled = new SurrogateTest(new JointSeries(noise, noise));
        var slow = new SurrogateTest(new JointSeries(noise, Series(1800, t => 3000 + (int)(500 * Math.Sin(t / 8000.0)))));

        Assert.All(Words, word => Assert.InRange(coupled.JointSigma(word, word), 10, 1000));
        Assert.InRange(slow.RespiratorySigma(0b111), 10, 1000);
        Assert.InRange(slow.CardiacSigma(0b111), 0, 3);
    }

    [Fact]
    public void TheSeedDecidesSigmaAndAConstantSeriesHasNone()
    {
        var random = new Random(7);
        var series = new JointSeries(Series(300, _ => random.Next(700, 800)), Series(300, _ => 3000));
        Assert.Equal(new SurrogateTest(series, seed: 9).JointSigma(2, 0), new SurrogateTest(series, seed: 9).JointSigma(2, 0));
        Assert.NotEqual(new SurrogateTest(series, seed: 9).JointSigma(2, 0), new SurrogateTest(series, seed: 8).JointSigma(2, 0));
        Assert.Equal(double.NaN, new SurrogateTest(series).RespiratorySigma(0));
    }

    private static IEnumerable<(int, int)> Pairs(WordCounts counts) =>
        Words.SelectMany(c => Words.SelectMany(r => Enumerable.Repeat((c, r), counts[c, r])));

    private static Interval[] EachSecond(params int[] lengthsMs) => [.. lengthsMs.Select((length, i) => new Interval(1000 * (i + 1), length))];

    private static Interval[] Noise(int seconds, Random random) => EachSecond([.. Enumerable.Range(0, seconds).Select(_ => random.Next(600, 900))]);

    private static Interval[] Series(int seconds, Func<long, int> lengthAt)
    {
        List<Interval> series = [];
        for (var endMs = 0L; endMs < 1000 * seconds; endMs = series[^1].EndMs)
        {
            var length = lengthAt(endMs);
            series.Add(new Interval(endMs + length, length));
        }

        return [.. series];
    }
}
