using Edge.Analysis;
using Edge.Analysis.Input;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Simulator.Board;
using Edge.Simulator.Budget;
using Edge.Simulator.Patient;

namespace Edge.Firmware.Tests.Box;

public class TimingTests(ITestOutputHelper output)
{
    private static readonly BoxOptions SlowAndStalled = new() { UnitNs = 4000, Stalls = [Stall.ThreadSlices] };

    [Theory]
    [InlineData("variable", 31)]
    [InlineData("irregular", 7)]
    [InlineData("distress", 7)]
    [InlineData("fibrillation", 4)]
    public void AtTheExpectedSpeedNoSampleIsMissedAndEachWindowIsOutWithinAMinute(string scenario, int minutes)
    {
        var run = BoxRun.Of(new SyntheticPatient(Scenario.Named(scenario)!, (60 * minutes) + 5), BudgetMeter.EverythingOn);

        var delays = run.Records.Where(entry => entry.Record is WindowRecord).Select(entry => entry.AtS - ((WindowRecord)entry.Record).EndS).ToArray();
        var loads = run.All<StatusRecord>().Select(status => status.Load!.Value).ToArray();
        var bytesPerSecond = run.Lines.Sum(line => line.Length + 1) / (60.0 * minutes);
        output.WriteLine($"{scenario}: out after at most {delays.Max():F1} s; {run.LastStatus.Late} late; load {loads.Average():F2}; {bytesPerSecond:F0} bytes/s");
        Assert.Equal(minutes / 3, delays.Length);
        Assert.All(delays, delay => Assert.InRange(delay, 3, 60));
        Assert.Equal((0, 0), (run.LastStatus.Missed, run.LastStatus.Dropped));
        Assert.Equal(0, run.Box.Board.Console.BlockedUs);
        Assert.Equal(run.Lines.Count, run.Records.Count);
        Assert.InRange(loads.Min(), 0.2, loads.Max() - 0.2);
    }

    [Fact]
    public void ASlowBoardWithStallsKeepsEveryWindowOfARealRecording()
    {
        var calm = Theatre(new BoxOptions()).All<WindowRecord>();
        var run = Theatre(SlowAndStalled);
        var pairs = calm.Zip(run.All<WindowRecord>()).ToArray();

        var flow = Differences(pairs, window => window.Flow!.RateBpm);
        var heart = Differences(pairs, window => window.Ecg!.HeartRateBpm);
        var edr = Differences([.. pairs.Where(pair => pair.First.Edr!.Quality == Quality.Good)], window => window.Edr!.RateBpm);
        var doubtful = pairs.Where(pair => pair.First.Edr!.Quality == Quality.Doubtful).ToArray();
        var win = pairs.Where(pair => pair.First.Flow!.Win > 20).Select(pair => Math.Abs((pair.Second.Flow!.Win!.Value / pair.First.Flow!.Win!.Value) - 1)).Order().ToArray();
        output.WriteLine($"{pairs.Length} windows; rates differ by at most {flow.Max():F2} (flow), {heart.Max():F2} (heart), {edr.Max():F2} (good EDR; {edr.Order().ElementAt(edr.Length / 2):F2} in the median of {edr.Length})");
        output.WriteLine($"WIN by {win[win.Length / 2]:P2} in the median of {win.Length}; {run.LastStatus.Missed} samples missed, {run.LastStatus.Dropped} records dropped");
        output.WriteLine($"Doubtful EDR: {string.Join("; ", doubtful.Select(pair => $"{pair.First.Edr!.RateBpm} became {pair.Second.Edr!.RateBpm}"))}");
        Assert.Equal((9, 9), (calm.Length, pairs.Length));
        Assert.All([.. flow, .. heart, .. edr], difference => Assert.InRange(difference, 0, 0.5));
        Assert.InRange(edr.Length, 6, 9);

        // Where the ECG shows two rhythms, a few bridged beats can tip the choice, so that rate must stay flagged.
        Assert.All(doubtful, pair => Assert.True(pair.Second.Edr!.Quality != Quality.Good || Math.Abs(pair.Second.Edr.RateBpm!.Value - pair.First.Edr!.RateBpm!.Value) <= 0.5));
        Assert.InRange(win[win.Length / 2], 0, 0.1);
        Assert.InRange(run.LastStatus.Missed, 4 * run.LastStatus.TimeS, 8 * run.LastStatus.TimeS);
        Assert.Equal(0, run.LastStatus.Dropped);
    }

    [Fact]
    public void ASlowBoardOnTheDearestPatientShedsWavesSoThatNoWindowHasAGap()
    {
        var run = BoxRun.Of(new SyntheticPatient(Scenario.Named("distress")!, 545), BudgetMeter.EverythingOn with { UnitNs = 4000, Stalls = [Stall.ThreadSlices] });

        Assert.Equal([Quality.Good, Quality.Good, Quality.Good], run.All<WindowRecord>().Select(window => window.Flow!.Quality));
        Assert.DoesNotContain(run.All<StatusRecord>(), status => status.Flow!.Reason == "gaps");
        Assert.InRange(run.LastStatus.Dropped, 1, 1000);
    }

    [Fact]
    public void TheWaveRecordsGiveTheBoxsOwnResultsAgainBitForBit()
    {
        var run = BoxRun.Of(new SyntheticPatient(Scenario.Named("lead-off")!, 371.3), new BoxOptions { Stalls = [Stall.ThreadSlices, Stall.Collections] });

        var again = FrameAnalyzer.Run(new Frames(run.Flow(), run.Ecg()), new AnalysisOptions { Events = true }).Select(line => line.Json);

        var own = run.Records.Where(entry => entry.Record is IndexRecord or BeatRecord or BreathRecord).Select(entry => WireLine.Unseal(entry.Line));
        Assert.Equal(2, run.All<WindowRecord>().Length);
        Assert.Equal(again.Order(StringComparer.Ordinal), own.Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData(5000, 2)]
    [InlineData(6000, 1)]
    [InlineData(16000, 0)]
    public void ABoardBeyondTheWorstEstimateGoesOnReportingAndGivesARightRateOrItsReason(int unitNs, int leastRates)
    {
        var run = BoxRun.Of(new SyntheticPatient(Scenario.Steady, 370), new BoxOptions { UnitNs = unitNs });

        var windows = run.All<WindowRecord>();
        Assert.Equal(2, windows.Length);
        Assert.True(run.LastStatus is { Missed: > 0, Dropped: > 0, Load: > 0.7, TimeS: > 300 });
        var byRate = windows.Select(window => window.Flow!).ToLookup(flow => flow.RateBpm is not null);
        Assert.InRange(byRate[true].Count(), leastRates, 2);
        Assert.All(byRate[true], flow => Assert.Equal(Scenario.Steady.Breathing.RateBpm, flow.RateBpm!.Value, 0.5));
        Assert.All(byRate[false], flow => Assert.Equal((Quality.Unusable, "gaps"), (flow.Quality, flow.Reason)));
    }

    private static BoxRun Theatre(BoxOptions options)
    {
        using var recording = RecordingFrames.Open(Needs.Data("theatre/theatre1.hea"), new InputOptions());
        return BoxRun.Of(recording, options);
    }

    // A window that had a number must keep one.
    private static double[] Differences((WindowRecord First, WindowRecord Second)[] pairs, Func<WindowRecord, double?> rate) =>
        [.. pairs.Where(pair => rate(pair.First) is not null).Select(pair => Math.Abs(rate(pair.First)!.Value - (rate(pair.Second) ?? double.PositiveInfinity)))];
}
