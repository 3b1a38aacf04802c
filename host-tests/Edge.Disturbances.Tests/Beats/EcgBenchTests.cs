using Edge.Disturbances.Tests.Bench;
using Edge.Dsp;

namespace Edge.Disturbances.Tests.Beats;

public class EcgBenchTests(ITestOutputHelper output)
{
    [Fact]
    public void FewDisturbedWindowsAreWrongAndGood()
    {
        var table = new BenchTable(EcgBench.Run(Route.File, Route.Box));

        output.WriteLine(table.Misleading());
        table.AssertFewMislead();
        table.AssertIsInTheManual();
    }

    [Theory]
    [InlineData(Route.File)]
    [InlineData(Route.Box)]
    public void PacingPulsesAloneNeverGiveAGoodHeartRate(Route route)
    {
        int[] ratesHz = [125, 250, 500, 1000];
        double[] widthsS = [0.002, 0.004, 0.008], sizesMv = [0.5, 2, -5, 20];
        bool[] tails = [false, true];

        var sections = (
            from hz in ratesHz
            from seconds in widthsS
            where seconds * hz >= 1
            from mv in sizesMv
            from hasTail in tails
            select EcgBench.SectionOf(PulsesAlone(hz, seconds, mv, hasTail), route)).ToList();

        output.WriteLine(string.Join(", ", sections.CountBy(section => section.Quality)));
        Assert.DoesNotContain(sections, section => section.Quality == Quality.Good);
        Assert.InRange(sections.Count(section => section.HeartRateBpm is not null), 0, sections.Count / 4);
    }

    [Theory]
    [InlineData(Route.File, 0.1)]
    [InlineData(Route.Box, 3)]
    public void SpikesOfOneSampleLeaveTheFiguresAsTheyWere(Route route, double toleranceBpm)
    {
        var clean = Signal.Read(Needs.Data("mitdb/100.hea"), Sampling.EcgHz).Cut(0, LabelledEcg.Seconds);
        var truth = EcgBench.SectionOf(clean, route);

        var given = EcgBench.SectionOf(EcgDisturbance.All[0].Apply(clean, 2, new Random(1)), route);

        Assert.Equal(Quality.Good, given.Quality);
        Assert.Equal(truth.HeartRateBpm!.Value, given.HeartRateBpm!.Value, toleranceBpm);
        Assert.Equal(truth.SdnnMs!.Value, given.SdnnMs!.Value, 2.0);
        Assert.Equal(truth.RmssdMs!.Value, given.RmssdMs!.Value, 2.0);
    }

    [Theory]
    [InlineData(Route.File, 102, "paced")]
    [InlineData(Route.File, 104, "paced")]
    [InlineData(Route.Box, 104, "paced")]
    [InlineData(Route.File, 221, "irregular")]
    [InlineData(Route.Box, 221, "irregular")]
    public void APacedOrIrregularRhythmIsNamedAndHasNoVariability(Route route, int record, string rhythm)
    {
        var given = EcgBench.SectionOf(Signal.Read(Needs.Data($"mitdb/{record}.hea"), LabelledEcg.Hz).Cut(900, LabelledEcg.Seconds), route);

        Assert.Equal((rhythm, rhythm, null, null), (given.Rhythm, given.VariabilityReason, given.SdnnMs, given.RmssdMs));
        Assert.NotNull(given.HeartRateBpm);
    }

    // A pacemaker's recharge leaves a tail of the other sign.
    private static Signal PulsesAlone(int hz, double seconds, double mv, bool hasTail)
    {
        var random = new Random(hz);
        var quiet = new Signal(new double[LabelledEcg.Seconds * hz], hz).Changed((_, _) => 0.02 * (random.NextDouble() - 0.5));
        return EcgDisturbance.Added(
            quiet,
            Enumerable.Range(0, 220).Select(pulse => 0.3 + (pulse * 0.857)),
            hasTail ? 0.1 : seconds,
            () => mv,
            ageS => ageS < seconds ? 1 : -seconds / 0.02 * Math.Exp(-ageS / 0.02));
    }
}
