using Edge.Analysis.Indices;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Protocol;

namespace Edge.Analysis.Tables;

/// <summary>Lays the catalogue's indices of a window out as columns. A table puts its own columns between the two lists.</summary>
internal static class WindowColumns
{
    public static IReadOnlyList<Column<WindowRecord>> First { get; } =
    [
        new("start [s]", window => window.StartS),
        new("end [s]", window => window.EndS),
        new("breathing signal", window => FlowScale.Of(window) is not BreathingSignal.None and var signal ? Words.Of(signal) : null),
        .. WindowPart.All.SelectMany(part => (Column<WindowRecord>[])
        [
            new($"{part.Name} quality", window => part.Of(window)?.Quality),
            new($"{part.Name} reason", window => part.Of(window)?.Reason),
            .. Catalogue.FirstCsvColumns.Where(index => index.Part == part).Select(Of),
        ]),
    ];

    public static IReadOnlyList<Column<WindowRecord>> Last { get; } =
    [
        new("volume quality", window => Catalogue.Volumes(window)?.Quality),
        new("heart rhythm", window => window.Ecg?.Rhythm),
        new("variability reason", window => window.Ecg?.VariabilityReason),
        .. Catalogue.Windows.Except(Catalogue.FirstCsvColumns).Select(Of),
    ];

    public static string Header(WindowIndex index) => (index.CsvName ?? index.LowerName) + (index.Unit == IndexUnit.None ? "" : $" [{index.Unit.InCsv}]");

    private static Column<WindowRecord> Of(WindowIndex index) => new(Header(index), window => index.In(window)?.Value);
}
