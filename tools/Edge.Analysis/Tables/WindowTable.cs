using Edge.Analysis.Records;
using Edge.Research.Synchrosqueezing;
using Row = (string File, Edge.Analysis.Records.WindowRecord Window);

namespace Edge.Analysis.Tables;

/// <summary>One table of several files' windows, each row with its file, its transform and that file's warnings.</summary>
internal sealed class WindowTable(SstSettings? exact)
{
    private readonly List<Row> _rows = [];
    private readonly Dictionary<string, string> _warnings = [];

    public int Count => _rows.Count;

    /// <summary>Whether a file is such a table, and so no recording.</summary>
    public static bool IsIn(string path) =>
        File.ReadLines(path).FirstOrDefault()?.StartsWith($"file,{WindowColumns.First[0].Header},", StringComparison.Ordinal) == true;

    public void Add(string file, WindowRecord window) => _rows.Add((file, window));

    public void Warn(string file, IEnumerable<string> warnings) => _warnings[file] = string.Join(' ', warnings);

    public byte[] ToCsv() => CsvTable.Of<Row>(
        [
            new("file", row => row.File),
            .. WindowColumns.First.Select(OfRow),
            new("transform", _ => exact is null ? "integer" : FormattableString.Invariant($"exact, first {exact.WindowSeconds} s, penalty {exact.Penalty}{(exact.PlainRidge ? ", plain ridge" : "")}")),
            new("warnings", row => _warnings.GetValueOrDefault(row.File)),
            .. WindowColumns.Last.Select(OfRow),
        ],
        _rows);

    private static Column<Row> OfRow(Column<WindowRecord> column) => new(column.Header, row => column.Value(row.Window));
}
