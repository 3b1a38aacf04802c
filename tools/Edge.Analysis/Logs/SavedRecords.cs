using Edge.Recordings;
using Edge.Recordings.Messages;

namespace Edge.Analysis.Logs;

/// <summary>A file of records, one a line, as <c>edge analyze</c> prints them. It is read once.</summary>
internal sealed class SavedRecords : IDisposable
{
    private readonly LogReader _lines;
    private readonly EdgeRecord _first;
    private long _skipped;

    /// <exception cref="UserException">The first line is no record.</exception>
    public SavedRecords(string path)
    {
        _lines = new LogReader(path);
        if (_lines.Read() is not { } line || Parse(line.Text) is not { } first)
        {
            _lines.Dispose();
            throw new UserException($"{path}: this is neither a box's log nor a file of records. {nameof(RecordSource)}.{nameof(RecordSource.Analyze)} reads recordings.");
        }

        _first = first;
    }

    public IEnumerable<Message> Warnings => _skipped > 0 ? [$"Skipped {Phrase.Count(_skipped, "damaged line")}."] : [];

    public IEnumerable<EdgeRecord> Read(CancellationToken cancellation)
    {
        yield return _first;
        while (_lines.Read() is { } line)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Parse(line.Text) is { } record)
            {
                yield return record;
            }
            else
            {
                _skipped++;
            }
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
}
