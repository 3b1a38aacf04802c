using System.Text.Json;
using Edge.Analysis.Records;
using Edge.Analysis.Tables;
using Edge.IO;
using Edge.Recordings.Messages;
using Edge.Research.Synchrosqueezing;

namespace Edge.Cli.Views;

/// <summary>Where the records of <c>edge analyze</c> go: JSON lines at once, tables at the end, and the windows to one CSV file.</summary>
internal sealed class AnalysisOutput(bool json, bool namesFiles, string? tablePath, bool force, SstSettings? exact) : IDisposable
{
    private readonly StreamWriter _lines = new(Console.OpenStandardOutput()) { NewLine = "\n" };
    private readonly List<(string File, Record Record)> _kept = [];
    private readonly WindowTable _table = new(exact);
    private readonly List<Message> _messages = [];

    public void Add(string file, RecordLine line)
    {
        if (json)
        {
            _lines.WriteLine(namesFiles ? $"{line.Json[..^1]},\"file\":\"{JsonEncodedText.Encode(file)}\"}}" : line.Json);
        }

        if (tablePath is null && !json)
        {
            _kept.Add((file, line.Record));
        }
        else if (tablePath is not null && line.Record is WindowRecord window)
        {
            _table.Add(file, window);
        }
    }

    public void Warn(string file, IReadOnlyList<Message> warnings)
    {
        _table.Warn(file, warnings.Select(warning => warning.Text(Flags.For)));
        _messages.AddRange(warnings.Select(Message (warning) => $"{file}: {warning}"));
    }

    public void Fail(Message message) => _messages.Add(message);

    public void Complete()
    {
        _lines.Flush();
        if (tablePath is not null)
        {
            OutputFile.Write(tablePath, _table.ToCsv(), force);
            Runner.Warn($"wrote {_table.Count} windows to {tablePath}");
        }

        foreach (var file in _kept.GroupBy(row => row.File, row => row.Record))
        {
            if (namesFiles)
            {
                Console.WriteLine($"== {SafeText.Printable(file.Key)}");
            }

            ResultView.Show([.. file]);
        }

        _messages.ForEach(Runner.Warn);
    }

    public void Dispose() => _lines.Dispose();
}
