using Edge.Analysis.Input;
using Edge.Dsp;

namespace Edge.Analysis.Tests.Input;

public sealed class BreathingChannelTests : IDisposable
{
    private const int RateHz = 10;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("Flow (L/min)", 1, 0, false, null)]
    [InlineData("Flow (L/min)", -1, 0, true, null)]
    [InlineData("Flow (L/min)", 1, 2, false, null)]
    [InlineData("Flow (L/min)", 0, 0, false, null)]
    [InlineData("Flow (L/min)", -1, 0, false, "may be reversed, which spoils T_I and peak flow. If it is, add AnalysisSettings.ReverseFlow")]
    [InlineData("Flow (L/min)", 1, 0, true, "leave out AnalysisSettings.ReverseFlow")]
    [InlineData("Flow (L/s)", 1 / 60.0, -0.11, false, "averages about -6 L/min")]
    public void AWrongDirectionOrZeroIsNamed(string heading, double gain, double offset, bool reverse, string? warning)
    {
        var (signal, warnings) = Open(heading, t => gain * Breath(t) + offset, new InputOptions { ReverseFlow = reverse });

        Assert.Equal(BreathingSignal.CalibratedFlow, signal);
        Assert.Equal(warning is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, given => Assert.Contains(warning!, given, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("Flow (mL/s)", 1, "swings by 3.6 L/min")]
    [InlineData("Flow (L/s)", 1, "swings by 3600 L/min")]
    [InlineData("Flow (L/min)", 1 / 60.0, "swings by 1 L/min")]
    [InlineData("Flow (L/min)", 1000 / 60.0, "swings by 1000 L/min")]
    public void AnUnlikelyUnitIsNamed(string heading, double gain, string cause)
    {
        var (signal, warnings) = Open(heading, t => gain * Breath(t), new InputOptions());

        Assert.Equal(BreathingSignal.CalibratedFlow, signal);
        Assert.Contains(cause, Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void ALongIdleStartDoesNotMakeTheUnitDoubted()
    {
        var (signal, warnings) = Open("Flow (L/min)", t => t < 400 ? 2 * double.SinPi(2 * t) : Breath(t), new InputOptions());

        Assert.Equal((BreathingSignal.CalibratedFlow, 0), (signal, warnings.Count));
    }

    [Theory]
    [InlineData(null, "has the unit of a pressure or a volume")]
    [InlineData("L/min", "The file gives 'Paw' in cmH2O, but it is read in L/min")]
    public void APressureTakenForFlowIsCalledAPressure(string? unit, string warning) =>
        Assert.Contains(warning, Assert.Single(Open("Paw (cmH2O)", Breath, new InputOptions { Flow = "Paw", FlowUnit = unit }).Warnings), StringComparison.Ordinal);

    [Fact]
    public void NoRealVentilatorsFlowIsDoubtedAndEachIsOnceReversed()
    {
        foreach (var path in Needs.VentilatorRecordings())
        {
            using var asRecorded = RecordingFrames.Open(path, new InputOptions());
            using var reversed = RecordingFrames.Open(path, new InputOptions { ReverseFlow = true });
            Assert.Equal(asRecorded.Recording.WarningMessages, asRecorded.Warnings);
            Assert.Contains("may be reversed", reversed.Warnings[^1].ToString(), StringComparison.Ordinal);
        }
    }

    /// <summary>A second in and two out, from 40 to −20 L/min.</summary>
    internal static double Breath(double seconds) => seconds % 3 is var phase && phase < 1 ? 40 * double.SinPi(phase) : -20 * double.SinPi((phase - 1) / 2);

    /// <summary>Also checks that <c>edge info</c> warns as analysis does.</summary>
    private (BreathingSignal Signal, IReadOnlyList<string> Warnings) Open(string heading, Func<double, double> flow, InputOptions options)
    {
        var rows = Enumerable.Range(0, 600 * RateHz).Select(i => flow((double)i / RateHz));
        var path = _folder.Write("trial.csv", $"{heading}\n{string.Join('\n', rows)}");
        using var frames = RecordingFrames.Open(path, options with { RateHz = RateHz });
        string[] warnings = [.. frames.Warnings.Select(warning => warning.Text(hint => hint.Option))];
        Assert.Equal(warnings, RecordingDescription.Of(path, options with { RateHz = RateHz }, hint => hint.Option).Warnings);
        return (frames.Breathing, warnings);
    }
}
