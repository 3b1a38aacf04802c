using System.Text;
using System.Text.Json;
using Edge.Analysis.Records;

namespace Edge.Analysis;

/// <summary>
/// One record of Edge's protocol, such as a window's indices or a heartbeat. Its fields are reached by their names, so
/// those of a later box can be read too. A path joins names with dots: "flow.win".
/// </summary>
public sealed class EdgeRecord
{
    internal EdgeRecord(string json) => (Json, Fields) = (json, JsonElement.Parse(Encoding.UTF8.GetBytes(json)));

    /// <summary>"window", "jsd", "beat", "breath" or "event"; from a box also "hello", "status" and "wave". Later releases may add types.</summary>
    public string Type => Fields.EnumerateObject().First().Value.GetRawText()[1..^1];

    /// <summary>The record as one JSON object.</summary>
    public string Json { get; }

    /// <summary>The whole record, for its arrays and its fields that are true or false.</summary>
    public JsonElement Fields { get; }

    /// <summary>Reads a line of <c>edge analyze</c>'s JSON, or a line or message from a box, whose checksum is then checked.</summary>
    /// <exception cref="AnalysisException">It is no sound record.</exception>
    public static EdgeRecord Parse(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        var line = WireLine.Parse(json);
        try
        {
            return line.Kind switch
            {
                LineKind.Record => new(line.Json!),
                LineKind.BadChecksum => throw new AnalysisException("The record is damaged: its checksum is wrong."),
                _ => WithoutChecksum(json.Trim()),
            };
        }
        catch (JsonException failure)
        {
            throw new AnalysisException($"This is no record: {failure.Message}", failure);
        }
    }

    /// <summary>The number at a path; null where it was withheld or there is no such field. Its section's "quality" says how far to trust it.</summary>
    /// <exception cref="InvalidOperationException">The field holds something else.</exception>
    public double? Number(string path) => At(path, JsonValueKind.Number)?.GetDouble();

    /// <summary>The text at a path; null where it is null or there is no such field.</summary>
    /// <exception cref="InvalidOperationException">The field holds something else.</exception>
    public string? Text(string path) => At(path, JsonValueKind.String)?.GetString();

    /// <summary>The same as <see cref="Json"/>.</summary>
    public override string ToString() => Json;

    private static EdgeRecord WithoutChecksum(string json)
    {
        _ = RecordJson.Parse(Encoding.UTF8.GetBytes(json));
        var record = new EdgeRecord(json);

        // Only a line from a box has a boot, and only its checksum can vouch for it.
        return record.Fields.TryGetProperty("boot", out _) ? throw new AnalysisException("The record is damaged: it is from a box, and has no checksum at its end.") : record;
    }

    private JsonElement? At(string path, JsonValueKind kind)
    {
        ArgumentNullException.ThrowIfNull(path);
        var value = Fields;
        foreach (var name in path.Split('.'))
        {
            if (value.ValueKind != JsonValueKind.Object || !value.TryGetProperty(name, out value))
            {
                return null;
            }
        }

        return value.ValueKind == kind ? value
            : value.ValueKind == JsonValueKind.Null ? null
            : throw new InvalidOperationException($"'{path}' is of the kind {value.ValueKind}, not {kind}.");
    }
}
