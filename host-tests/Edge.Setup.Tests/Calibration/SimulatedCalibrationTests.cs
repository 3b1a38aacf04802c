using Edge.Analysis;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Firmware.Board;
using Edge.Firmware.Configuration;
using Edge.Setup.Calibration;
using Edge.Simulator;
using Edge.Simulator.Board;
using Edge.Simulator.Sensors;

namespace Edge.Setup.Tests.Calibration;

/// <summary>The firmware on a new simulated box, with a noisy converter of unknown curve and a flow element that is far from nominal.</summary>
public sealed class SimulatedCalibrationTests
{
    // Litres and seconds: from a small quiet breath to a fast syringe stroke. The calibration sees none of them.
    private static readonly (double Litres, double Seconds)[] Checks = [(0.25, 1.5), (0.4, 1.2), (0.5, 3), (0.5, 0.8), (1, 1.2), (3, 12), (3, 6), (3, 3.2)];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(false, 1.15, 0.85, 0.1)]
    [InlineData(false, 0.85, 1.15, -0.1)]
    [InlineData(true, 0.85, 1.15, 0.1)]
    public void VolumesEndWithinThreePercentOnASensorWithFifteenPercentGainErrorAndABentCurve(bool classic, double inspirationGain, double expirationGain, double bend)
    {
        var sensor = new FlowSensorModel { InspirationGain = inspirationGain, ExpirationGain = expirationGain, Bend = bend, ZeroOffset = 0.003 };
        var box = NewBox(sensor) with { Chip = classic ? PinProfile.Esp32 : PinProfile.Esp32S3 };
        var guide = new CalibrationGuide(3, _ => { });
        Run(Strokes(), box, line => guide.Take(WireLine.Parse(line).Record!));
        var settings = SettingsFile.Write(guide.Result!.ToSettings());

        var before = WorstVolumeError(box);
        var after = WorstVolumeError(box with { ReadSettings = () => settings, Seed = 2 });
        TestContext.Current.TestOutputHelper!.WriteLine($"Worst volume error {before:0.0%} before, {after:0.0%} after. {string.Join(' ', guide.Result.Describe())}");
        Assert.True(before > 0.15, $"The sensor was only {before:0.0%} off.");
        Assert.InRange(after, 0, 0.03);
    }

    [Fact]
    public async Task OverASerialPortItWritesSettingsThatTheBoxLoadsAndNeverOverwritesThemUnasked()
    {
        using var folder = new TempFolder();
        using var cable = new SerialCable(folder.PathOf("port"));
        var path = folder.PathOf("bed.settings");
        var lines = new List<string>();
        Run(Strokes(), NewBox(new FlowSensorModel { InspirationGain = 1.15 }), lines.Add);
        _ = Task.Run(() => cable.Send(string.Concat(lines.Select(line => line.TrimEnd() + "\n"))), Cancellation);

        var result = await Task.Run(() => Calibrator.Run(cable.Port, new CalibrationGuide(3, _ => { }), path, force: false, Cancellation), Cancellation);
        Assert.Equal(result.Inspiration.Table, SettingsFile.Read(File.ReadAllBytes(path), out _).FlowIn);
        Assert.InRange(result.Inspiration.MeanErrorBefore, 0.08, 0.2);
        Assert.Contains("add force", Assert.Throws<UserException>(() => Calibrator.Run(cable.Port, new CalibrationGuide(3, _ => { }), path, force: false, Cancellation)).Message);
    }

    private static BoxOptions NewBox(FlowSensorModel sensor) => new() { UnitNs = 0, FlowSensor = sensor, ReadSettings = () => null, Presses = [new(1, 3.5)] };

    // One more at each speed than is asked for, as a user would make to replace any that are refused.
    private static Syringe Strokes() => new Syringe(1).Rest(11).AsAsked(times: 4);

    private static void Run(Syringe syringe, BoxOptions box, Action<string> onLine) => new SimulatedBox(syringe, box, onLine).Run(Cancellation);

    /// <summary>The box's flow, summed over each check and the rest after it, against the true volume. The box is not zeroed.</summary>
    private static double WorstVolumeError(BoxOptions box)
    {
        var syringe = new Syringe(2).Rest(3);
        List<(Range Frames, double Litres)> moves = [];
        foreach (var (litres, seconds) in Checks.SelectMany(check => new[] { check, (-check.Litres, check.Seconds) }))
        {
            var start = syringe.Lpm.Count;
            syringe.Move(litres, seconds, restSeconds: 1);
            moves.Add(((start - 10)..(syringe.Lpm.Count - 10), litres));
        }

        List<short> flow = [];
        Run(syringe.Rest(1), box with { Presses = [] }, line => flow.AddRange((WireLine.Parse(line).Record as WaveRecord)?.Flow ?? []));
        return moves.Max(move => Math.Abs((flow[move.Frames].Sum(sample => sample) * Stroke.LitresPerLpmFrame / Sampling.FlowCountsPerLpm / move.Litres) - 1));
    }
}
