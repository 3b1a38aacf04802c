using System.Reflection;
using Edge.Dsp.Heart;
using Edge.Dsp.HeartRhythm;
using Edge.Dsp.Symbolic;
using Edge.Dsp.Synchrosqueezing;
using Edge.Simulator.Metering;

namespace Edge.Dsp.Tests.HeartRhythm;

public class HeartRhythmCostTests(ITestOutputHelper output)
{
    private const int Budget = 1000;
    private const BindingFlags Fields = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    [Theory]
    [InlineData(72, 16, 0.003)]
    [InlineData(96, 18, 0.2)]
    [InlineData(140, 36, 0.003)]
    public void AWindowAStepAndABeatEachKeepToTheirShare(double heartBpm, double breathsBpm, double jitter)
    {
        var device = new MeteredBuild();
        var (sst, symbols) = (device.New<Synchrosqueezer>(), device.New<JointSymbolicDynamics>());
        var analyzer = device.New<HeartRhythmAnalyzer>((object)sst, (object)symbols.Cardiac);
        long worstStep = 0;
        long Work(Func<bool> pending) => device.CostOf(() =>
        {
            while (pending())
            {
                var next = new[] { analyzer, symbols, analyzer.Analysis }.First(stage => stage.Busy);
                worstStep = Math.Max(worstStep, device.CostOf(() => next.Step(Budget)));
            }
        });

        var worstBeat = (BeatModel.Steady(heartBpm, breathsBpm) with { Jitter = jitter }).Beats().Max(beat =>
        {
            var twin = device.New<Beat>();
            Array.ForEach(typeof(Beat).GetFields(Fields), field => device.TwinOf(typeof(Beat)).GetField(field.Name, Fields)!.SetValue((object)twin, field.GetValue(beat)));
            analyzer.Add(twin);
            return Work(() => analyzer.Busy);
        });
        for (var startMs = 0L; startMs < 180000; startMs += 3000)
        {
            symbols.Breaths.Add(startMs, 3000);
        }

        symbols.Breaths.Close();
        analyzer.Begin(device.New<EcgResult>(), device.New<EdrResult>());
        var verdict = Work(() => analyzer.Busy);
        var window = verdict + Work(() => analyzer.Analysis.Busy);
        symbols.Begin(180000L, true);
        var words = Work(() => symbols.Busy);
        var bytes = device.BytesOf((object)analyzer, typeof(RrBandPowers).Namespace!) - device.BytesOf((object)sst)
            + device.BytesOf((object)symbols) - device.BytesOf((object)symbols.Cardiac);

        output.WriteLine($"window {window}, step {worstStep}, beat {worstBeat}, verdict {verdict}, words {words}, {bytes} bytes");
        Assert.InRange(window, 1_000_000, 4_600_000);
        Assert.InRange(worstStep, Budget / 2, Budget + 100);
        Assert.InRange(Math.Max(worstBeat, verdict), 1000, 20_000);
        Assert.InRange(words, 30_000, 150_000);
        Assert.InRange(bytes, 4096, 10_240);
    }
}
