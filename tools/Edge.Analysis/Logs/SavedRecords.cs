using Edge.Recordings;
using Edge.Recordings.Messages;

namespace Edge.Analysis.Logs;

/// <summary>A file of records, one a line, as <c>edge analyze</c> prints them. It is read once.</summary>
internal sealed class SavedRecords : IDisposable
{
    // A file with more damaged lines than this before its first record is taken for something else.
    private const int MostSkippedAtStart = 20;

    private readonly LogReader _lines;
    private readonly EdgeRecord? _first;
    private long _skipped;

    /// <exception cref="UserException">No record stands among the first lines.</exception>
    public SavedRecords(string path)
    {
        _lines = new LogReader(path);
        _first = Next(MostSkippedAtStart, CancellationToken.None);
        if (_first is null)
        {
            _lines.Dispose();
            throw _skipped == 0
                ? new UserException($"{path}: this file is empty. A recording that is shorter than a window may give no records.")
                : new UserException($"{path}: this is neither a box's log nor a file of records. {nameof(RecordSource)}.{nameof(RecordSource.Analyze)} reads recordings.");
        }
    }

    public IEnumerable<Message> Warnings => _skipped > 0 ? [$"Skipped {Phrase.Count(_skipped, "damaged line")}."] : [];

    public IEnumerable<EdgeRecord> Read(CancellationToken cancellation)
    {
        for (var record = _first; record is not null; record = Next(long.MaxValue, cancellation))
        {
            yield return record;
        }
    }

    public void Dispose() => _lines.Dispose();

    private static EdgeRecord? Parse(string line)
    {
        try
        {
            return EdgeRecord.Parse(line);
        }
        catch (AnalysisException)
        {
            return null;
        }
    }

    private EdgeRecord? Next(long mostSkipped, CancellationToken cancellation)
    {
        while (_skipped <= mostSkipped && _lines.Read() is { } line)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Parse(line.Text) is { } record)
            {
                return record;
            }

            _skipped += string.IsNullOrWhiteSpace(line.Text) ? 0 : 1;
        }

        return null;
    }
}
