using Edge.Dsp.Heart;
using Edge.Simulator.Metering;

namespace Edge.Dsp.Tests.Heart;

public class BeatDetectorCostTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(72)]
    [InlineData(160)]
    public void AFrameCostsItsShareOnAverage(double heartRateBpm)
    {
        var (mean, _, _, _) = Meter(DetectorRun.Synthesize(new() { HeartRateBpm = heartRateBpm, NoiseMv = 0.015 }, seconds: 60).Ecg);

        Assert.InRange(mean, 300, 710);
    }

    [Fact]
    public void NoCallHoldsUpTheLoopAndTheStateIsSmall()
    {
        // The dearest frames bridge marks during a pause.
        var pauses = from gap in Enumerable.Range(1, 12)
                     from sample in Enumerable.Range(0, 3000)
                     select sample % (gap + 2) < gap ? Sampling.Missing : (short)(sample * 37 % 23);

        var (_, push, step, bytes) = Meter([.. Enumerable.Range(0, 20).SelectMany(HostileEcg.Make), .. pauses]);

        Assert.InRange(push, 300, 950);
        Assert.InRange(step, 300, 1200);
        Assert.InRange(bytes, 1024, 2816);
    }

    private (long Mean, long WorstPush, long WorstStep, int Bytes) Meter(short[] ecg)
    {
        var device = new MeteredBuild();
        var detector = device.New<BeatDetector>((object)device.Listener<IBeatListener>());
        var (push, step) = (0L, 0L);
        for (var offset = 0; offset < ecg.Length; offset += Sampling.EcgPerFrame)
        {
            push = Math.Max(push, device.CostOf(() => detector.Push(ecg, offset)));
            while ((bool)detector.Busy)
            {
                step = Math.Max(step, device.CostOf(() => detector.Step(Pipeline.Unlimited)));
            }
        }

        var result = (device.Cost * Sampling.EcgPerFrame / ecg.Length, push, step, device.BytesOf((object)detector, "Edge.Dsp.Heart"));
        output.WriteLine($"mean, worst push, worst step, bytes: {result}");
        return result;
    }
}
