using System.Text.Json.Nodes;
using Edge.Analysis.Input;
using Edge.Recordings;
using Edge.Recordings.Messages;

namespace Edge.Analysis.Scoring;

internal sealed record ScoreRow(string Name, IReadOnlyList<Figure> Figures);

/// <summary>The figures of each recording and of all together.</summary>
internal sealed record ScoreSheet(IReadOnlyList<ScoreRow> Rows, ScoreRow Total, IReadOnlyList<Message> Warnings)
{
    private const int JsonDecimals = 6;

    /// <summary>
    /// Analyses and scores these recordings, and those with labels in these folders. One that cannot be read fails the
    /// whole, as a total without it would mislead. <paramref name="onProgress"/> is told the share done.
    /// </summary>
    public static ScoreSheet Of<TScore>(IScorer<TScore> scorer, IEnumerable<string> paths, InputOptions input, AnalysisOptions analysis, Action<double>? onProgress = null)
    {
        RecordName[] records = [.. paths.SelectMany(path => Labelled(scorer, path, input.RateHz))];
        var scored = new List<(RecordName Record, TScore Score, IReadOnlyList<Message> Warnings)>();
        foreach (var (record, result) in records.Zip(Batch.Run([.. records.Select(record => record.FilePath)], scorer.Narrow(input), null, analysis with { Events = true })))
        {
            scored.Add(result.Failure is { } failure
                ? throw new UserException(failure)
                : (record, scorer.Score(record, [.. result.Lines.Select(line => line.Record)]), result.Warnings));
            onProgress?.Invoke((double)scored.Count / records.Length);
        }

        return new ScoreSheet(
            [.. scored.Select(result => new ScoreRow(result.Record.Name, [.. scorer.Figures([result.Score])]))],
            new ScoreRow("total", [.. scorer.Figures([.. scored.Select(result => result.Score)])]),
            [
                .. from result in scored
                   from warning in result.Warnings
                   group (result.Record.FilePath, Warning: warning) by warning.ToString() into files
                   select (Message)$"{files.First().FilePath}{(files.Count() > 1 ? $" and {files.Count() - 1} more" : "")}: {files.First().Warning}",
            ]);
    }

    public string ToJson() => new JsonObject
    {
        ["records"] = new JsonArray([.. Rows.Select(row => new JsonObject([new("name", row.Name), .. Fields(row)]))]),
        ["total"] = new JsonObject(Fields(Total)),
    }.ToJsonString();

    private static IEnumerable<KeyValuePair<string, JsonNode?>> Fields(ScoreRow row) => row.Figures.Select(figure =>
        KeyValuePair.Create(figure.Key, figure.Value is { } value ? Math.Round(value, JsonDecimals) : (JsonNode?)figure.Text));

    private static RecordName[] Labelled<TScore>(IScorer<TScore> scorer, string path, double? rateHz)
    {
        var isFolder = Directory.Exists(path);
        RecordName[] records = [.. (isFolder ? Recording.List(path) : [path]).Select(file => new RecordName(file, rateHz)).Where(scorer.HasLabels)];
        if (records.Length == 0 && !isFolder)
        {
            // A mistyped path should be reported as that.
            Recording.Open(path, rateHz).Dispose();
        }

        return records.Length > 0 ? records : throw new UserException($"{path}: no reference labels were found. For a recording NAME they are in {scorer.LabelPlaces}.");
    }
}
