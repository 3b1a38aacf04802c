using Edge.Dsp.Tests.Breathing;
using Edge.Dsp.Tests.Heart;
using Edge.Dsp.Tests.Synchrosqueezing;
using Edge.Simulator.Patient;

namespace Edge.Dsp.Tests;

/// <summary>Holds the stages' cost constants against the meter. One that is too low lets a step overrun, and one that is too high leaves steps half empty.</summary>
public class StepCostTests(ITestOutputHelper output)
{
    private const int CallsOnTop = 100;
    private const int LargestBudget = 2000;
    private const int LongestUrgentPiece = 1120;
    private const int LongestWindowPiece = 780;

    // Under this budget, a step is mostly calls, and its cost says little about a loop.
    private const int LeastTellingBudget = 800;

    private readonly MeteredSteps _meter = new();
    private readonly Random _random = new(11);

    [Fact]
    public void NoPieceThatCannotBeDividedHoldsUpTheLoop()
    {
        var pieces = LongestPieces();

        output.WriteLine(string.Join('\n', pieces.OrderByDescending(piece => piece.Value)));
        Assert.All(pieces, piece => Assert.InRange(piece.Value, 1, piece.Key == MeteredSteps.Urgent ? LongestUrgentPiece : LongestWindowPiece));
    }

    [Fact]
    public void AStepKeepsToItsBudgetOrTakesOnePiece()
    {
        var pieces = LongestPieces();

        var overruns = AnySteps().Where(step => step.Kind != MeteredSteps.Urgent && step.Cost > Math.Max(step.Budget + CallsOnTop, pieces[step.Kind]));

        Assert.Empty(overruns.DistinctBy(step => step.Kind));
    }

    [Fact]
    public void SoDoesAStepOfAnAnalysisThatUrgentWorkWaitsFor()
    {
        var (flow, ecg) = PipelineTests.Frames(Scenario.Irregular, 2 * Sampling.WindowSeconds);

        var steps = _meter.Of(flow, ecg, () => _random.Next(LongestUrgentPiece, LargestBudget), starved: true).ToList();

        Assert.Contains(steps, step => step.Cost > LongestUrgentPiece && step.OfHeart);
        Assert.Contains(steps, step => step.Cost > LongestUrgentPiece && !step.OfHeart);
        Assert.InRange(steps.Max(step => step.Cost - step.Budget), 0, CallsOnTop);
    }

    [Fact]
    public void EachLoopCanFillItsBudget()
    {
        var pieces = LongestPieces();
        var loops = Steps(() => Pipeline.Unlimited).Where(step => step.Cost > 2 * pieces[step.Kind]).Select(step => step.Kind).Distinct().ToList();

        var paused = PausedSteps().ToLookup(step => step.Kind, Share);

        Assert.InRange(loops.Count, 20, 40);
        Assert.All(loops, kind => Assert.InRange(paused[kind].Max(), 0.88, 1));
    }

    // These have most of a window's cost, and passes of more than one price.
    [Fact]
    public void TheHottestLoopsFillTheirShareOnAverage()
    {
        (string Kind, bool OfHeart, double Least)[] shares =
        [
            ("ColumnSqueezer", false, 0.82),
            ("Dft360", false, 0.87),
            ("RidgeSearch Extend", false, 0.67),
            ("RidgeTrail", false, 0.63),
            ("RidgeTrail", true, 0.63),
        ];

        var paused = PausedSteps().ToLookup(step => (step.Kind, step.OfHeart), Share);

        Assert.All(shares, share => Assert.InRange(paused[(share.Kind, share.OfHeart)].Average(), share.Least, 1));
    }

    private static double Share(MeteredStep step) => (double)step.Cost / (step.Budget + CallsOnTop);

    // An ordinary patient, the same with faults in the flow, a restless one, and noise.
    private static IEnumerable<(short[] Flow, short[] Ecg)> Inputs()
    {
        var (flow, ecg) = Patient(Scenario.Named("rapid-shallow")!);
        yield return (flow, ecg);
        yield return (FaultyFlow.Over(flow), ecg);
        yield return Patient(Scenario.Irregular);
        SstRun.Hostile(7).CopyTo(flow = [.. flow], 0);
        HostileEcg.Make(1).CopyTo(ecg = [.. ecg], 0);
        yield return (flow, ecg);
    }

    private static (short[] Flow, short[] Ecg) Patient(Scenario scenario) => PipelineTests.Frames(scenario, 184);

    private IEnumerable<MeteredStep> Steps(Func<int> budget, int rounds = 1) =>
        Inputs().SelectMany(input => Enumerable.Range(0, rounds).SelectMany(_ => _meter.Of(input.Flow, input.Ecg, budget)));

    private IEnumerable<MeteredStep> AnySteps() => Steps(() => _random.Next(LargestBudget), rounds: 3);

    private IEnumerable<MeteredStep> PausedSteps() => AnySteps().Where(step => step.KindGoesOn && step.Budget >= LeastTellingBudget);

    private Dictionary<string, long> LongestPieces() => Steps(() => 0).AggregateBy(step => step.Kind, 0L, (most, step) => Math.Max(most, step.Cost)).ToDictionary();
}
