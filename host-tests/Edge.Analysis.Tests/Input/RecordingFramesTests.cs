using Edge.Analysis.Input;
using Edge.Dsp;

namespace Edge.Analysis.Tests.Input;

public sealed class RecordingFramesTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("Flow (L/min)", 1, null, false)]
    [InlineData("Flow (L/s)", 1 / 60.0, null, false)]
    [InlineData("flow_ml_s", 1000 / 60.0, null, false)]
    [InlineData("Flow", 1 / 60.0, "l/s", false)]
    [InlineData("Flow (L/s)", 1, "L/min", false)]
    [InlineData("Flow (L/min)", -1, null, true)]
    public void FlowAt50HzPassesUntouchedInAnyUnit(string heading, double scale, string? unit, bool reversed)
    {
        using var frames = Open(heading, 50, 20, t => Breath(t) * scale, new InputOptions { FlowUnit = unit, ReverseFlow = reversed });
        var (flow, ecg) = ReadAll(frames);
        Assert.Equal(Enumerable.Range(0, 1000).Select(i => (short)Math.Round(100 * Breath(i / 50.0))), flow);
        Assert.Equal([Sampling.Missing], ecg.Distinct());
        Assert.Equal((BreathingSignal.CalibratedFlow, false, 1.0), (frames.Breathing, frames.HasEcg, frames.Progress));
    }

    [Fact]
    public void EcgAt250HzPassesUntouched()
    {
        using var frames = Open("II (mV)", 250, 8, Heartbeat);
        Assert.Equal(Enumerable.Range(0, 2000).Select(i => (short)Math.Round(1000 * Heartbeat(i / 250.0))), ReadAll(frames).Ecg);
    }

    [Theory]
    [InlineData(100)]
    [InlineData(128)]
    [InlineData(360)]
    [InlineData(2000)]
    public void RPeaksKeepTheirHeightAndTime(int rateHz)
    {
        using var frames = Open("ECG (mV)", rateHz, 4, Heartbeat);
        var beat = ReadAll(frames).Ecg[500..750];
        Assert.InRange(beat.Max(), 985, 1015);
        Assert.Equal(125, Array.IndexOf(beat, beat.Max()));
    }

    [Theory]
    [InlineData("ECG", 300, 512)]
    [InlineData("ECG", 5e5, -8e6)]
    [InlineData("ECG", 1e-3, 0)]
    [InlineData("ECG (V)", 1.1, 1.65)]
    [InlineData("ECG (mV)", 1, 300)]
    public void AnEcgOfUnknownSizeIsScaledEvenAfterAFlatStart(string heading, double gain, double offset)
    {
        using var frames = Open(heading, 250, 90, t => offset + gain * (t < 70 ? 0.001 * Math.Sin(99 * t) : Heartbeat(t)));
        var ecg = ReadAll(frames).Ecg;
        Assert.InRange(ecg.Max(), 900, 1600);
        Assert.InRange(ecg.Min(), -100, 0);
    }

    [Fact]
    public void ABeltThatLaterSwingsWidelyDoesNotClip()
    {
        using var frames = Open("Thorax", 25, 600, t => 30_000 + Breath(t) * (t < 400 ? 1 : 15));
        Assert.InRange(ReadAll(frames).Flow.Min(), Sampling.Lowest, -20_000);
        Assert.Equal(BreathingSignal.ChestMovement, frames.Breathing);
    }

    [Fact]
    public void AGlitchIsClippedAndDoesNotCrushTheSignal()
    {
        using var frames = Open("Flow", 50, 300, t => t == 100 ? 1e7 : 2048 + Breath(t));
        var flow = ReadAll(frames).Flow;
        Assert.Equal(Sampling.Clipped, flow[5000]);
        Assert.Equal(3000, flow.Max());
        Assert.Equal(BreathingSignal.UnitlessFlow, frames.Breathing);
        Assert.Contains("AnalysisSettings.FlowUnit", Assert.Single(frames.Warnings).ToString());
    }

    [Fact]
    public void GapsAndFlowBeyondTheRangeAreMarked()
    {
        using var frames = Open("Flow (L/min)", 50, 2, t => Math.Round(t * 50) switch { 10 or 20 or 21 => double.NaN, 30 => -400, _ => 5 });
        var expected = Enumerable.Range(0, 100).Select(i => i switch { 20 or 21 => Sampling.Missing, 30 => Sampling.Clipped, _ => (short)500 });
        Assert.Equal(expected, ReadAll(frames).Flow);
    }

    [Theory]
    [InlineData(50, 67, false)]
    [InlineData(50, 100, true)]
    [InlineData(125, 100, true)]
    public void FlowThatStaysAtItsConvertersEndIsClipped(int rateHz, int gain, bool clipped)
    {
        var counts = Enumerable.Range(0, 8 * rateHz).Select(i => (int)Math.Clamp(gain * Breath((double)i / rateHz), -2047, 2047));
        File.WriteAllBytes(_folder.PathOf("r.dat"), [.. counts.SelectMany(count => new[] { (byte)count, (byte)(count >> 8) })]);
        using var frames = RecordingFrames.Open(_folder.Write("r.hea", $"r 1 {rateHz}\nr.dat 16 {gain}/L/min 12 0 0 0 0 Flow"), new InputOptions());
        var flow = ReadAll(frames).Flow;
        Assert.Equal((clipped, clipped), (flow[250] == Sampling.Clipped, flow[150] == Sampling.Clipped));
    }

    [Theory]
    [InlineData("RESP,PLETH,V,AVR,II", null, null, "RESP", "II")]
    [InlineData("V5,MLII", null, null, null, "MLII")]
    [InlineData("V5,V2", null, null, null, "V5")]
    [InlineData("Chest,Flow,V,ECG HR", null, null, "Flow", null)]
    [InlineData("Leak (L/s),FlowLim,MinVent (L/min),Flow.40ms (L/s),Aux (L/s)", null, null, "Flow.40ms", null)]
    [InlineData("Q (L/min),Blood flow (L/min),ecg_raw", null, null, "Q", "ecg_raw")]
    [InlineData("Flow A,Flow B,ECG", "flow b", "none", "Flow B", null)]
    [InlineData("Flow (L/s),Flow (V),EKG", "Flow (L/s)", null, "Flow", "EKG")]
    [InlineData("a,b,ECG A2", "2", "A2", "b", "ECG A2")]
    public void ChannelsAreFoundByNameAndUnit(string headings, string? flowOption, string? ecgOption, string? flow, string? ecg)
    {
        using var frames = OpenNamed(headings, new InputOptions { Flow = flowOption, Ecg = ecgOption });
        Assert.Equal((flow, ecg), (frames.FlowChannel?.Name, frames.EcgChannel?.Name));
    }

    [Fact]
    public void ScoringCanTakeTheFirstLead()
    {
        using var frames = OpenNamed("V5,MLII", new InputOptions { FirstEcgLead = true });
        Assert.Equal("V5", frames.EcgChannel?.Name);
    }

    [Theory]
    [InlineData("Flow (L/s),Flow BIS (L/min)", null, 250, "could be 1 'Flow (L/s)', 2 'Flow BIS (L/min)'. Choose one with AnalysisSettings.Flow.")]
    [InlineData("Paw,SpO2", null, 250, "no flow or ECG to analyse among 1 'Paw', 2 'SpO2'")]
    [InlineData("Flow", "Paw", 250, "AnalysisSettings.Flow 'Paw' is not among its channels: 1 'Flow'")]
    [InlineData("Flow,Flow", "Flow", 250, "Give its number")]
    [InlineData("ECG", null, 50, "'ECG' is sampled at 50 Hz, too slowly")]
    public void AnUnclearChoiceIsAskedFor(string headings, string? flow, int rateHz, string question) =>
        Assert.Contains(question, Assert.Throws<UserException>(() => OpenNamed(headings, new InputOptions { Flow = flow }, rateHz)).Message);

    private static double Breath(double seconds) => Math.Round(30 * double.SinPi(seconds / 2), 2);

    /// <summary>A 1 mV peak, 24 ms wide at half height, in the middle of each second.</summary>
    private static double Heartbeat(double seconds) => Math.Round(Math.Exp(-Math.Pow((seconds % 1 - 0.5) / 0.0144, 2)), 3);

    private static (short[] Flow, short[] Ecg) ReadAll(RecordingFrames frames)
    {
        List<short> flow = [], ecg = [];
        short[] flowBlock = new short[333], ecgBlock = new short[333 * Sampling.EcgPerFrame];
        while (frames.Read(flowBlock, ecgBlock) is > 0 and var count)
        {
            flow.AddRange(flowBlock[..count]);
            ecg.AddRange(ecgBlock[..(count * Sampling.EcgPerFrame)]);
        }

        return ([.. flow], [.. ecg]);
    }

    private RecordingFrames Open(string heading, int rateHz, int seconds, Func<double, double> signal, InputOptions? options = null)
    {
        var rows = Enumerable.Range(0, seconds * rateHz).Select(i => signal((double)i / rateHz));
        return RecordingFrames.Open(_folder.Write("trial.csv", $"{heading}\n{string.Join('\n', rows)}"), (options ?? new InputOptions()) with { RateHz = rateHz });
    }

    private RecordingFrames OpenNamed(string headings, InputOptions options, int rateHz = 250)
    {
        var row = string.Join(',', headings.Split(',').Select(_ => "1.5"));
        return RecordingFrames.Open(_folder.Write("trial.csv", $"{headings}\n{row}\n{row}\n"), options with { RateHz = rateHz });
    }
}
