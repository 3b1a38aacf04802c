using Edge.Analysis.Input;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Dsp.Breathing;
using Edge.Dsp.Synchrosqueezing;

namespace Edge.Analysis.Scoring;

/// <summary>A reference window's errors, each null where no number was given or the two do not compare.</summary>
internal readonly record struct WinErrors(double? WinPercent, double? RateBpm, bool Given, bool Good);

/// <summary>Scores WIN and the SST's rate against a table of an independent implementation's results.</summary>
internal sealed class WinScorer : IScorer<WinErrors[]>
{
    public string LabelPlaces => "the rows of labels/oracle.csv whose record is NAME";

    public bool HasLabels(RecordName record) => File.Exists(TablePath(record)) && new LabelTable(TablePath(record)).Texts("record").Contains(record.Name);

    public InputOptions Narrow(InputOptions options) => options with { Ecg = InputOptions.None };

    public WinErrors[] Score(RecordName record, IReadOnlyList<Record> results)
    {
        var table = new LabelTable(TablePath(record));
        var (startsS, wins, ratesBpm) = (table.Numbers("start_s"), table.Numbers("win"), table.Numbers("rate_bpm"));
        var flows = results.OfType<WindowRecord>().ToDictionary(window => window.StartS, window => window.Flow);
        return
        [
            .. from row in table.Texts("record").Index()
               where row.Item == record.Name
               let flow = flows.GetValueOrDefault(startsS[row.Index])
               let compared = Compares(flow, ratesBpm[row.Index]) ? flow : null
               select new WinErrors(
                   Error(100 * ((compared?.Win / wins[row.Index]) - 1)), Error(compared?.RateBpm - ratesBpm[row.Index]), flow?.Win is not null, flow?.Quality == Quality.Good),
        ];
    }

    public IEnumerable<Figure> Figures(IReadOnlyList<WinErrors[]> scores)
    {
        WinErrors[] windows = [.. scores.SelectMany(score => score)];
        double[] wins = [.. windows.Select(window => window.WinPercent).OfType<double>()];
        double[] rates = [.. windows.Select(window => window.RateBpm).OfType<double>()];
        return
        [
            new("windows", "Windows", windows.Length),
            Figure.Percent("givenPercent", "Given %", windows.Count(window => window.Given), windows.Length),
            Figure.Percent("goodPercent", "Good %", windows.Count(window => window.Good), windows.Length),
            Figure.Quantile("winMedianPercent", "WIN median %", wins, 0.5, 3),
            Figure.Quantile("winP90Percent", "90th %", wins, 0.9, 3),
            Figure.Quantile("rateMedianBpm", "Rate median", rates, 0.5, 3),
            Figure.Quantile("rateP90Bpm", "90th", rates, 0.9, 3),
            Figure.Percent("comparedPercent", "Compared %", wins.Length, windows.Length),
        ];
    }

    // The reference takes every second and the plain ridge. Edge means to differ where it leaves a span out, or where that ridge misses the breaths.
    private static bool Compares(BreathingSection? flow, double referenceBpm) =>
        !(flow?.UsedS < Synchrosqueezer.InnerColumns || 100 * Math.Abs((referenceBpm / flow?.CountedRateBpm) - 1 ?? 0) > FlowQuality.MismatchPercent);

    private static string TablePath(RecordName record) => record.Beside("labels", "oracle.csv");

    private static double? Error(double? difference) => difference is { } value && double.IsFinite(value) ? Math.Abs(value) : null;
}
