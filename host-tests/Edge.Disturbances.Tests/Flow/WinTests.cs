using Edge.Analysis;
using Edge.Analysis.Records;
using Edge.Disturbances.Tests.Bench;
using Edge.Dsp;
using Edge.Research.Synchrosqueezing;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Edge.Disturbances.Tests.Flow;

/// <summary>How far WIN moves with a gap, with the transform, and by chance.</summary>
public class WinTests(ITestOutputHelper output)
{
    private static readonly AnalysisOptions Exact = new() { Exact = new SstSettings() };

    [Theory]
    [InlineData(Route.File)]
    [InlineData(Route.Box)]
    public void AGapOfEightSecondsHardlyMovesWin(Route route)
    {
        var changes = FlowExcerpt.All.Where(window => window.Section.Quality == Quality.Good).SelectMany(window => Enumerable.Range(0, 3).Select(place =>
        {
            var fromS = 30 + (45 * place) + (window.StartS % 7);
            var gapped = FirstWindow(window.Flow.Changed((time, flow) => time >= fromS && time < fromS + 8 ? double.NaN : flow), route);
            return Math.Abs((gapped.Win ?? double.PositiveInfinity) / window.Section.Win!.Value - 1);
        })).ToList();

        output.WriteLine($"{changes.Count} gaps: {changes.Median():P1} in the median, {changes.Percentile(90):P1} at the 90th percentile");
        Assert.InRange(changes.Median(), 0.001, 0.1);
        Assert.InRange(changes.Percentile(90), 0, 0.25);
    }

    [Fact]
    public void TheIntegerWinOfAGoodWindowIsSeldomFarFromTheExactOne()
    {
        var sigh = FlowDisturbance.All.Single(kind => kind.Kind == "A sigh");
        var pairs = Enumerable.Range(0, 6).SelectMany(shift => FlowExcerpt.Read(30 * shift)).Where(window => window.Breaths.Length > 0).Index()
            .SelectMany(each => new[] { each.Item.Flow, sigh.Apply(each.Item, sigh.Sizes[each.Index % sigh.Sizes.Length], new Random(each.Index)) }.Select(flow => (each.Item.HeldOut, Flow: flow)))
            .AsParallel()
            .Select(window => (window.HeldOut, window.Flow, Integer: FirstWindow(window.Flow, Route.File)))
            .Where(window => window.Integer.Quality == Quality.Good)
            .Select(window => (window.HeldOut, IsWrong: Wrong.Win(window.Integer.Win, FirstWindow(window.Flow, Route.File, Exact).Win)))
            .ToList();

        output.WriteLine(string.Join("; ", pairs.GroupBy(pair => pair.HeldOut).Select(half => $"held out {half.Key}: {half.Count(pair => pair.IsWrong)} of {half.Count()}")));
        Assert.InRange(pairs.Average(pair => pair.IsWrong ? 1.0 : 0), 0, 0.01);
    }

    [Theory]
    [InlineData(14, 0.1, 0)]
    [InlineData(20, 0.15, 0.5)]
    [InlineData(28, 0.2, 0.7)]
    public void TheIntervalHoldsASteadyPatientsLongRunWin(double rateBpm, double sizeCv, double memory)
    {
        var windows = Player.PlayFlow(SteadyPatient(rateBpm, sizeCv, memory, windows: 150), Route.File).OfType<WindowRecord>().Select(window => window.Flow!).ToList();
        var longRun = windows.Average(window => window.Win!.Value);

        var share = windows.Average(window => window.WinLow <= longRun && longRun <= window.WinHigh ? 1.0 : 0);

        output.WriteLine($"{share:P0} hold {longRun:F0}");
        Assert.InRange(share, 0.8, 0.97);
    }

    [Fact]
    public void TheCountedBreathsKeepTheRidgeOffAHarmonicThatThePlainRidgeTakes()
    {
        // Two seconds of inspiration, and then passive expiration, six times a minute.
        var flow = new Signal(new double[FlowExcerpt.Seconds * FlowExcerpt.Hz], FlowExcerpt.Hz)
            .Changed((time, _) => time % 10 is var age && age < 2 ? 30 * Math.PI / 4 * Math.Sin(Math.PI * age / 2) : -30 / 0.75 * Math.Exp((2 - age) / 0.75));

        Assert.Equal(6, FirstWindow(flow, Route.File).RateBpm!.Value, 0.2);
        Assert.Equal(6, FirstWindow(flow, Route.Box).RateBpm!.Value, 0.2);
        Assert.Equal(6, FirstWindow(flow, Route.File, Exact).RateBpm!.Value, 0.2);
        Assert.InRange(FirstWindow(flow, Route.File, new() { Exact = new SstSettings { PlainRidge = true } }).RateBpm!.Value, 11, 25);
    }

    private static BreathingSection FirstWindow(Signal flow, Route route, AnalysisOptions? options = null) =>
        Player.PlayFlow(flow, route, options).OfType<WindowRecord>().First().Flow!;

    // Each breath's size keeps a share of the last one's deviation, which is the memory. Its length varies by 5%.
    private static Signal SteadyPatient(double rateBpm, double sizeCv, double memory, int windows)
    {
        var random = new Random(12);
        List<double> flow = [];
        for (var deviation = 0.0; flow.Count < windows * FlowExcerpt.WindowS * FlowExcerpt.Hz;)
        {
            deviation = (memory * deviation) + Normal.Sample(random, 0, sizeCv * Math.Sqrt(1 - (memory * memory)));
            var (peakLpm, samples) = (30 * Math.Exp(deviation), (int)(60 / rateBpm * FlowExcerpt.Hz * Normal.Sample(random, 1, 0.05)));
            flow.AddRange(Enumerable.Range(0, samples).Select(sample => peakLpm * Math.Sin(Math.Tau * sample / samples)));
        }

        return new Signal([.. flow], FlowExcerpt.Hz);
    }
}
