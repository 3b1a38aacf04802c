using Edge.Analysis.Records;
using MathNet.Numerics.Statistics;

namespace Edge.Disturbances.Tests.Bench;

/// <summary>The truth about a window's intervals from one normal beat to the next. A figure that too few of them define is null.</summary>
internal sealed record Variability(double? SdnnMs, double? RmssdMs)
{
    private const int FewestIntervals = 10;

    /// <summary>Of the intervals that end in the window that starts at this time.</summary>
    public static Variability Of(IReadOnlyList<LabelledBeat> beats, double startS)
    {
        var intervalsMs = beats.Zip(beats.Skip(1))
            .Where(pair => pair.Second.TimeS >= startS && pair.Second.TimeS < startS + LabelledEcg.WindowS)
            .Select(pair => pair.First.Normal && pair.Second.Normal ? 1000 * (pair.Second.TimeS - pair.First.TimeS) : double.NaN).ToList();
        var normal = intervalsMs.FindAll(double.IsFinite);
        var changes = intervalsMs.Zip(intervalsMs.Skip(1), (first, second) => second - first).Where(double.IsFinite).ToList();
        return new(normal.Count < FewestIntervals ? null : normal.StandardDeviation(), changes.Count < FewestIntervals ? null : changes.RootMeanSquare());
    }

    public bool IsMissedBy(EcgSection given) => Wrong.Variability(given.SdnnMs, SdnnMs) || Wrong.Variability(given.RmssdMs, RmssdMs);

    /// <summary>A figure is wrong, and it is not too low.</summary>
    public bool IsOverstatedBy(EcgSection given) =>
        (Wrong.Variability(given.SdnnMs, SdnnMs) && !(given.SdnnMs < SdnnMs)) || (Wrong.Variability(given.RmssdMs, RmssdMs) && !(given.RmssdMs < RmssdMs));

    public string Beside(EcgSection given) =>
        $"SDNN {given.SdnnMs} for {SdnnMs:0.#}, RMSSD {given.RmssdMs} for {RmssdMs:0.#}; {given.Reason ?? "good"}, {given.VariabilityReason}";
}
