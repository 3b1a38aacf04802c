using Edge.Analysis.Input;
using Edge.Analysis.Records;
using Edge.Dsp;

namespace Edge.Analysis.Scoring;

/// <summary>A window's errors in breaths a minute, each null where no rate was given.</summary>
internal readonly record struct RateErrors(double? FromEcg, bool EcgGood, double? FromBreathing);

/// <summary>
/// Scores each window's breathing rate, from the ECG alone and from the breathing signal, against the rate of the
/// marked breaths. <paramref name="input"/> is the user's choice of channels.
/// </summary>
internal sealed class RateScorer(InputOptions input) : IScorer<RateErrors[]>
{
    private const double CloseBpm = 2;

    public string LabelPlaces => BreathLabels.Places;

    public static RateErrors[] Score(BreathLabels labels, IReadOnlyList<Record> results) =>
    [
        .. from window in results.OfType<WindowRecord>()
           let labelled = labels.RateBpm(window.StartS, window.EndS)
           where labelled is not null
           select new RateErrors(Error(window.Edr?.RateBpm - labelled), window.Edr?.Quality == Quality.Good, Error(window.Breathing?.RateBpm - labelled)),
    ];

    public bool HasLabels(RecordName record) => BreathLabels.Exist(record);

    public InputOptions Narrow(InputOptions options) => options;

    public RateErrors[] Score(RecordName record, IReadOnlyList<Record> results) => Score(BreathLabels.Read(record), WithEdrFromEcgAlone(record, results));

    public IEnumerable<Figure> Figures(IReadOnlyList<RateErrors[]> scores)
    {
        RateErrors[] windows = [.. scores.SelectMany(score => score)];
        double[] ecg = [.. windows.Select(window => window.FromEcg).OfType<double>()];
        double[] good = [.. windows.Where(window => window.EcgGood).Select(window => window.FromEcg).OfType<double>()];
        double[] breathing = [.. windows.Select(window => window.FromBreathing).OfType<double>()];
        return
        [
            new("windows", "Windows", windows.Length),
            Figure.Percent("edrGivenPercent", "EDR given %", ecg.Length, windows.Length, decimals: 0),
            Figure.Mean("edrMeanBpm", "Mean", ecg, 2),
            Figure.Quantile("edrMedianBpm", "Median", ecg, 0.5, 2),
            Figure.Percent("edrWithin2Percent", "Within 2 %", ecg.Count(error => error <= CloseBpm), ecg.Length, decimals: 0),
            Figure.Percent("edrGoodPercent", "Good %", good.Length, windows.Length, decimals: 0),
            Figure.Mean("edrGoodMeanBpm", "Mean if good", good, 2),
            Figure.Percent("breathingGivenPercent", "Breathing given %", breathing.Length, windows.Length, decimals: 0),
            Figure.Mean("breathingMeanBpm", "Mean", breathing, 2),
            Figure.Quantile("breathingMedianBpm", "Median", breathing, 0.5, 2),
        ];
    }

    private static double? Error(double? difference) => difference < 0 ? -difference : difference;

    // A breathing signal can withdraw an ECG-derived rate, which would hide that window's error, or bear one out that the ECG alone leaves in doubt.
    private IReadOnlyList<Record> WithEdrFromEcgAlone(RecordName record, IReadOnlyList<Record> results)
    {
        WindowRecord[] windows = [.. results.OfType<WindowRecord>()];
        if (!windows.Any(window => window is { Breathing: not null, Ecg.HeartRateBpm: not null }))
        {
            return results;
        }

        using var ecg = AnalysisInput.Open(record.FilePath, input with { Flow = InputOptions.None }, trial: null);
        var alone = ecg.Records(new AnalysisOptions()).Select(line => line.Record).OfType<WindowRecord>();
        return [.. windows.Zip(alone, (window, fromEcg) => window with { Edr = fromEcg.Edr })];
    }
}
