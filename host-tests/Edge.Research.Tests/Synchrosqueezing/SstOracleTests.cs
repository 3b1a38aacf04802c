using Edge.Research.Synchrosqueezing;
using MathNet.Numerics.Statistics;

namespace Edge.Research.Tests.Synchrosqueezing;

public class SstOracleTests(ITestOutputHelper output)
{
    [Fact]
    public void RealVentilatorWindowsMatchTheNumPyOracle()
    {
        List<double> winErrors = [], rateErrors = [];
        foreach (var record in Oracles.Windows().GroupBy(window => window.Record))
        {
            var flow = ReadFlow(record.Key);
            foreach (var window in record)
            {
                var rhythm = Sst.Analyze(flow.AsSpan(50 * window.StartS), 50);
                winErrors.Add(Math.Abs(rhythm.Win / window.Win - 1));
                rateErrors.Add(Math.Abs(rhythm.RateBpm - window.RateBpm));
            }
        }

        output.WriteLine($"WIN error: median {winErrors.Median():P4}, 90th percentile {winErrors.Percentile(90):P4}, worst {winErrors.Max():P4}");
        Assert.Equal(137, winErrors.Count);
        Assert.InRange(winErrors.Median(), 0, 0.0002);
        Assert.InRange(winErrors.Percentile(90), 0, 0.005);
        Assert.InRange(rateErrors.Percentile(90), 0, 0.005);
    }

    /// <summary>The rows end to end, as the oracle took them. Flow is the last field but one.</summary>
    private static double[] ReadFlow(string record) =>
    [
        .. File.ReadLines(Needs.Data($"ventilator/{record}.csv"))
            .Select(line => line.Split(','))
            .Where(fields => fields.Length >= 2 && double.TryParse(fields[^1], out _))
            .Select(fields => double.Parse(fields[^2], System.Globalization.CultureInfo.InvariantCulture)),
    ];
}
