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
        var analyzer = device.New<HeartRhythmAnalyzer>((object)sst, (object)symbols);
        long worstStep = 0;
        long Work(Func<bool> pending) => device.CostOf(() =>
        {
            while (pending())
            {
                var next = new[] { symbols, analyzer, analyzer.Analysis }.First(stage => stage.Busy);
                worstStep = Math.Max(worstStep, device.CostOf(() => next.Step(Budget)));
            }
        });

        var worstBeat = (BeatModel.Steady(heartBpm, breathsBpm) with { Jitter = jitter }).Beats().Max(beat =>
        {
            var twin = device.New<Beat>();
            Array.ForEach(typeof(Beat).GetFields(Fields), field => device.TwinOf(typeof(Beat)).GetField(field.Name, Fields)!.SetValue((object)twin, field.GetValue(beat)));
            analyzer.Add(twin);
            symbols.AddRespiratory(beat.TimeMs, 3000);
            return Work(() => analyzer.Busy || symbols.Busy);
        });
        symbols.Report(180000L);
        var report = Work(() => symbols.Busy);
        analyzer.Begin(0L, device.TwinOf(Quality.Good), device.TwinOf(Reason.None), device.New<EcgResult>(), device.New<EdrResult>());
        var window = Work(() => analyzer.Busy || analyzer.Analysis.Busy);
        var bytes = device.BytesOf((object)analyzer, typeof(RrBandPowers).Namespace!) - device.BytesOf((object)sst);

        output.WriteLine($"window {window}, step {worstStep}, beat {worstBeat}, symbolic result {report}, {bytes} bytes");
        Assert.InRange(window, 1_000_000, 4_500_000);
        Assert.InRange(worstStep, Budget / 2, Budget + 100);
        Assert.InRange(Math.Max(worstBeat, report), 1000, 20_000);
        Assert.InRange(bytes, 4096, 9216);
    }
}
