using Edge.Analysis;
using Edge.Analysis.Records;
using Edge.Dsp.Breathing;
using Edge.Dsp.HeartRhythm;
using Edge.Simulator.Patient;

namespace Edge.Dsp.Tests.HeartRhythm;

/// <summary>From the synthetic patient's samples to the records.</summary>
public class BreathingFromEcgTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(60, false)]
    [InlineData(72, false)]
    [InlineData(90, false)]
    [InlineData(140, false)]
    [InlineData(72, true)]
    [InlineData(90, true)]
    [InlineData(140, true)]
    public void EveryRateFrom6To40BelowTheNyquistLimitIsWithinOneBreath(double heartBpm, bool fibrillating)
    {
        var ecg = new EcgSettings { HeartRateBpm = heartBpm, AtrialFibrillation = fibrillating };

        var errors = (
            from half in Enumerable.Range(3, 18)
            where 4 * half < heartBpm
            select Math.Abs((Edr(2 * half, ecg, BreathingSignal.None).RateBpm ?? 0) - (2 * half))).ToList();

        output.WriteLine($"{errors.Count} rates, worst error {errors.Max():F2}");
        Assert.All(errors, error => Assert.InRange(error, 0, 1));
    }

    [Theory]
    [InlineData(48, 31)]
    [InlineData(60, 34)]
    [InlineData(72, 40)]
    [InlineData(50, 38)]
    [InlineData(62, 50)]
    public void ALikelyRateAboveTheLimitIsNotGoodFromTheEcgAlone(double heartBpm, double breathsBpm)
    {
        var edr = Edr(breathsBpm, new EcgSettings { HeartRateBpm = heartBpm }, BreathingSignal.None);

        Assert.Equal((Quality.Doubtful, "near Nyquist"), (edr.Quality, edr.Reason));
    }

    [Theory]
    [InlineData(BreathingSignal.CalibratedFlow)]
    [InlineData(BreathingSignal.ChestMovement)]
    public void ABreathingSignalWithdrawsAMirrorImageAndBearsOutATrueRate(BreathingSignal signal)
    {
        var ecg = new EcgSettings { HeartRateBpm = 60 };

        Assert.Equal(new EdrSection { Quality = Quality.Unusable, Reason = "near Nyquist" }, Edr(42, ecg, signal));
        var alone = Edr(14, ecg, BreathingSignal.None);
        Assert.Equal((Quality.Doubtful, "near Nyquist"), (alone.Quality, alone.Reason));
        Assert.Equal(alone with { Quality = Quality.Good, Reason = null }, Edr(14, ecg, signal));
    }

    [Theory]
    [InlineData(Quality.Good, 2900, 3000, Quality.Unusable)]
    [InlineData(Quality.Good, 2999, 2999, Quality.Doubtful)]
    [InlineData(Quality.Good, 1700, 1700, Quality.Good)]
    [InlineData(Quality.Doubtful, 1600, 3200, Quality.Doubtful)]
    [InlineData(Quality.Doubtful, 3100, 3200, Quality.Unusable)]
    public void ADoubtfulBreathingSignalNeedsBothItsRatesAboveTheLimit(Quality breathing, int ridge, int counted, Quality expected)
    {
        var edr = new EdrResult { RateCentiBpm = 1600, NyquistCentiBpm = 3000 };

        EdrQuality.JudgeMirror(edr, 6000, new FlowResult { Quality = breathing, RateCentiBpm = ridge, CountedRateCentiBpm = counted });

        Assert.Equal(expected, edr.Quality);
    }

    private static EdrSection Edr(double breathsBpm, EcgSettings ecg, BreathingSignal signal)
    {
        var scenario = new Scenario("", new SyntheticBreathing { RateBpm = breathsBpm, RateSwing = 0.02 }, ecg);
        using var patient = new SyntheticPatient(scenario, 181, seed: (int)breathsBpm) { Breathing = signal };
        return FrameAnalyzer.Run(patient, new AnalysisOptions()).Select(line => line.Record).OfType<WindowRecord>().Single().Edr!;
    }
}
