using Edge.Analysis.Indices;
using Edge.Analysis.Records;
using Edge.Analysis.Tables;
using Edge.Dsp;
using Edge.Reports.Trials;

namespace Edge.Reports.Export;

/// <summary>A trial's tables. A breath or beat has the quality of its window, and in an unusable one keeps only its time.</summary>
internal static class CsvExport
{
    private const string NotJudged = "not judged";

    public static byte[] Windows(TrialResults trial) => CsvTable.Of(
        [
            .. WindowColumns.First,
            new("file", _ => trial.Name),
            new("box", _ => trial.Box),
            new("note", _ => trial.Note),
            new("warnings", _ => trial.Warnings),
            .. WindowColumns.Last,
        ],
        trial.Windows);

    public static byte[] Breaths(TrialResults trial)
    {
        var scale = ScaleNeed.Litres.IsNominalIn(trial.Signal) ? "nominal " : "";
        return Table<BreathRecord>(
            trial.All<BreathRecord>(),
            breath => breath.TimeS,
            breath => trial.WindowAt(breath.TimeS)?.Breathing,
            new("T_Tot [s]", breath => breath.TTotS),
            new("T_I [s]", breath => breath.TiS),
            new($"tidal volume [{scale}mL]", breath => breath.TidalMl),
            new($"peak flow [{scale}L/min]", breath => breath.PeakFlowLpm));
    }

    public static byte[] Beats(TrialResults trial) => Table<(BeatRecord Beat, BeatRecord? Previous)>(
        trial.All<BeatRecord>().Zip(trial.All<BeatRecord?>().Prepend(null)),
        row => row.Beat.TimeS,
        row => trial.WindowAt(row.Beat.TimeS)?.Ecg,
        new("since the beat found before [ms]", row => row.Previous is { } previous ? Math.Round(1000 * (row.Beat.TimeS - previous.TimeS)) : null),
        new("normal", row => row.Beat.Normal));

    private static byte[] Table<T>(IEnumerable<T> rows, Func<T, double> timeS, Func<T, Section?> judged, params Column<T>[] measures) => CsvTable.Of<T>(
        [
            new("time [s]", row => timeS(row)),
            .. measures.Select(column => column with { Value = row => judged(row)?.Quality == Quality.Unusable ? null : column.Value(row) }),
            new("window quality", row => (object?)judged(row)?.Quality ?? NotJudged),
            new("window reason", row => judged(row)?.Reason),
        ],
        rows);
}
