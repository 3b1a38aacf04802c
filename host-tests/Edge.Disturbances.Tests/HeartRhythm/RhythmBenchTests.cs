using Edge.Analysis.Records;
using Edge.Disturbances.Tests.Bench;

namespace Edge.Disturbances.Tests.HeartRhythm;

public class RhythmBenchTests(ITestOutputHelper output)
{
    [Fact]
    public void FewDisturbedWindowsAreWrongAndGood()
    {
        var table = new BenchTable(RhythmBench.Run(Route.File, Route.Box));

        output.WriteLine(table.Misleading());
        table.AssertFewMislead((RhythmBench.MirrorImage, 0.15));
        table.AssertIsInTheManual();
    }

    [Theory]
    [InlineData(Route.File, 10)]
    [InlineData(Route.Box, 4)]
    public void MostRealArrhythmiaIsGoodAndKeepsAVariabilityThatIsNotTooHigh(Route route, int windowsOfARecord)
    {
        var windows = ArrhythmiaWindow.Play(route, windowsOfARecord);

        var good = windows.FindAll(window => window.Good);
        var overstated = good.FindAll(window => window.Truth.IsOverstatedBy(window.Given));
        output.WriteLine($"{windows.Count} windows, {good.Count} good, {windows.Count(window => window.HasVariability)} with a variability; too high:\n{string.Join('\n', overstated)}");
        output.WriteLine(string.Join(", ", windows.CountBy(window => window.Given.VariabilityReason ?? "")));
        Assert.InRange(good.Count, 0.8 * windows.Count, windows.Count);
        Assert.InRange(overstated.Count, 0, 0.02 * good.Count);
        Assert.InRange(windows.Count(window => window.HasVariability), 0.6 * windows.Count, windows.Count);
    }

    [Theory]
    [InlineData(Route.File)]
    [InlineData(Route.Box)]
    public void NoiseAloneGivesNoBreathingRateAndNoMeanInterval(Route route)
    {
        const int Seconds = (2 * LabelledEcg.WindowS) + 4;
        var random = new Random(3);
        double[] cornersHz = [2, 10, 30, 1000], sizesMv = [0.02, 0.1, 0.5];
        Signal[] noises =
        [
            .. from cornerHz in cornersHz from rmsMv in sizesMv select Noise.Below(cornerHz, rmsMv, Seconds, random),
            .. Enumerable.Range(0, 4).Select(part => Noise.ElectrodeMotion.Cut(part * Seconds, Seconds)),
        ];

        var records = noises.SelectMany(noise => Player.PlayEcg(noise, route)).ToList();

        Assert.Equal(2 * noises.Length, records.OfType<WindowRecord>().Count());
        Assert.All(records.OfType<WindowRecord>(), window => Assert.Null(window.Edr!.RateBpm));
        Assert.All(records.OfType<JsdRecord>(), symbols => Assert.Null(symbols.Rr?.MeanMs));
    }
}
