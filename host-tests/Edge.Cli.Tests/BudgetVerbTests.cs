using System.Text.Json.Nodes;

namespace Edge.Cli.Tests;

/// <summary>The limits themselves are held by the firmware's tests.</summary>
public sealed class BudgetVerbTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void JsonIsOneObjectWithEachFigureAndThoseOverTheirLimitAreMarked()
    {
        var result = Command.Edge("budget", "--json");

        var json = JsonNode.Parse(Assert.Single(result.Lines))!;
        Assert.Equal(0, result.ExitCode);
        Assert.All(
            ["loopCost", "flowSstCost", "windowCost", "sampleCost", "outputCost", "worstPassCost", "sstBytes", "appBytes", "allocatedBytesPerSecond"],
            name => Assert.True((long)json[name]! > 100, name));
        var over = json["overLimit"]!.AsArray().GetValues<string>().ToArray();
        Assert.Equal((long)json["loopCost"]! > 1100, over.Contains("loopCost"));
        Assert.Equal(over.Length, Command.Edge("budget").Lines.Count(line => line.Contains(" OVER ", StringComparison.Ordinal)));
    }

    [Fact]
    public void ARecordingIsCountedIntoATableBesideTheLimits()
    {
        var result = Command.Edge("budget", Recording(seconds: 360));

        Assert.Equal((0, ""), (result.ExitCode, result.Error));
        Assert.Matches(@"one window +\d,\d{3},\d{3} +7,000,000", result.Output);
        Assert.Matches(@"whole loop, for each sample +\d{3} +1,100", result.Output);
        Assert.Matches(@"Board: converter +1\d\d ", result.Output);
    }

    [Fact]
    public void OneWindowGivesNoCostForTheWholeLoopAndSaysWhy()
    {
        var result = Command.Edge("budget", Recording(seconds: 190), "--json");

        var json = JsonNode.Parse(result.Output)!;
        Assert.Equal((0, null), (result.ExitCode, json["loopCost"]));
        Assert.True((long)json["flowSstCost"]! > 100);
        Assert.Contains("needs 360 s", result.Error);
    }

    [Fact]
    public void ARecordingWithNoWindowIsRefused()
    {
        var result = Command.Edge("budget", Recording(seconds: 20));

        Assert.Equal((1, ""), (result.ExitCode, result.Output));
        Assert.Contains("no window", result.Error);
    }

    private string Recording(int seconds) => _folder.Write(
        "trial.csv", "Time (s),Flow (L/min)\n" + string.Join('\n', Enumerable.Range(0, 50 * seconds).Select(row => $"{row / 50.0},{30 * Math.Sin(Math.Tau * row / 200):F2}")));
}
