using Edge.Analysis.Input;
using Edge.Analysis.Records;
using Edge.Analysis.Scoring;
using Edge.Dsp;
using Edge.Research.Synchrosqueezing;

namespace Edge.Analysis.Tests.Scoring;

public class WinAccuracyTests
{
    [Theory]
    [InlineData(false, 3, 15)]
    [InlineData(true, 0.5, 2)]
    public void VentilatorWindowsMatchTheOracle(bool exact, double medianPercent, double p90Percent)
    {
        // The scorer looks for its table beside the recordings, whose folder is not the tests' to write in.
        using var folder = new TempFolder();
        File.Copy(Oracles.WinTable(), Path.Combine(Directory.CreateDirectory(folder.PathOf("labels")).FullName, "oracle.csv"));
        foreach (var recording in Needs.VentilatorRecordings())
        {
            File.WriteAllBytes(folder.PathOf(Path.GetFileName(recording)), File.ReadAllBytes(recording));
        }

        var total = ScoreSheet.Of(new WinScorer(), [folder.Root], new InputOptions(), Options(exact)).Total.Figures
            .ToDictionary(figure => figure.Key, figure => figure.Value!.Value);

        Assert.Equal(137, total["windows"]);
        Assert.InRange(total["givenPercent"], 90, 100);
        Assert.InRange(total["goodPercent"], 70, 100);
        Assert.InRange(total["comparedPercent"], 75, 100);
        Assert.InRange(total["winMedianPercent"], 0, medianPercent);
        Assert.InRange(total["winP90Percent"], 0, p90Percent);
        Assert.InRange(total["rateMedianBpm"], 0, 0.1);
    }

    [Fact]
    public void TheIntegerRidgeFollowsAVentilatorsChangeOfRateAsTheExactOneDoes()
    {
        var rates = Windows("theatre/theatre1.hea", exact: true).Zip(Windows("theatre/theatre1.hea", exact: false), (exact, integer) => (exact.RateBpm, integer.RateBpm))
            .Where(pair => pair.Item1 is not null)
            .ToArray();

        Assert.InRange(rates.Length, 6, 100);
        Assert.All(rates, pair => Assert.Equal(pair.Item1!.Value, pair.Item2!.Value, 1.0));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ARealDisconnectionIsLeftOutOfWin(bool exact)
    {
        // It lies at about 1,345 s, and would take WIN from about 40 to over 7,000.
        var flow = Windows("ventilator/disconnection.csv", exact)[1345 / Sampling.WindowSeconds];

        Assert.InRange(flow.UsedS!.Value, 120, 155);
        Assert.InRange(flow.Win!.Value, 32, 50);
    }

    private static AnalysisOptions Options(bool exact) => new() { Exact = exact ? new SstSettings() : null };

    private static BreathingSection[] Windows(string recording, bool exact)
    {
        using var frames = RecordingFrames.Open(Needs.Data(recording), new InputOptions { Ecg = InputOptions.None });
        return [.. FrameAnalyzer.Run(frames, Options(exact)).Select(line => line.Record).OfType<WindowRecord>().Select(window => window.Breathing!)];
    }
}
