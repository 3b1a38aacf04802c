using Edge.Analysis.Input;
using Edge.Dsp;

namespace Edge.Analysis.Tests.Input;

/// <summary>Each case is judged twice: from a file, and from a log of the same samples.</summary>
public sealed class FlowDirectionTests : IDisposable
{
    private const int WaveFrames = 25;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(1, false, null)]
    [InlineData(-1, true, null)]
    [InlineData(-1, false, "takes 66% of the time in the flow, so the flow may be reversed, which spoils T_I and peak flow. If it is, add")]
    [InlineData(1, true, "If it is, leave out")]
    public void FlowThatBreathesInForTooLongIsDoubted(int sign, bool reverse, string? expected) =>
        AssertWarning(expected, 200, t => sign * Breath(t), reverse);

    [Theory]
    [InlineData(1, null)]
    [InlineData(-1, "may be reversed")]
    public void ALongRippleBeforeTheBreathsDoesNotOutvoteThem(int sign, string? expected) =>
        AssertWarning(expected, 420, t => sign * (t < 300 ? -Breath(t) / 10 : Breath(t)));

    [Fact]
    public void RippleAloneHasNoDirection() => AssertWarning(null, 200, t => -Breath(t) / 10);

    [Theory]
    [InlineData(85, null)]
    [InlineData(95, "may be reversed")]
    public void ItTakesHalfAWindowOfBreathing(int seconds, string? expected) => AssertWarning(expected, seconds, t => -Breath(t));

    private static double Breath(double seconds) => BreathingChannelTests.Breath(seconds);

    private static string? WarningOf(string path, InputOptions options)
    {
        using var input = AnalysisInput.Open(path, options);
        _ = input.Records(new AnalysisOptions()).ToList();
        return input.Warnings.Select(warning => warning.ToString()).SingleOrDefault(warning => warning.StartsWith("Inspiration", StringComparison.Ordinal));
    }

    private void AssertWarning(string? expected, int seconds, Func<double, double> flowLpm, bool reverse = false)
    {
        short[] counts = [.. Enumerable.Range(0, seconds * Sampling.FlowHz).Select(i => (short)(flowLpm((double)i / Sampling.FlowHz) * Sampling.FlowCountsPerLpm))];
        var box = new ScriptedBox();
        var log = _folder.Write("capture.txt", string.Join('\n', [box.Hello(), .. counts.Chunk(WaveFrames).Select((flow, block) => box.Wave(block, flow))]));
        var file = _folder.Write("flow.csv", $"Flow (L/min)\n{string.Join('\n', counts.Select(count => (double)count / Sampling.FlowCountsPerLpm))}");

        var fromLog = WarningOf(log, new InputOptions { ReverseFlow = reverse });
        var fromFile = WarningOf(file, new InputOptions { ReverseFlow = reverse, RateHz = Sampling.FlowHz });

        Assert.Equal(fromLog, fromFile?.Replace("'Flow'", "the flow", StringComparison.Ordinal));
        Assert.Equal(expected is null, fromLog is null);
        Assert.Contains(expected ?? "", fromLog ?? "", StringComparison.Ordinal);
    }
}
