using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Edge.Analysis.Records;

namespace Edge.TestSupport;

/// <summary>A record in which each numeric field that the reader's types have holds a number of its own, so that a number tells its field.</summary>
internal sealed class NumberedRecord
{
    private static readonly string[] NoIndices = ["StartS", "EndS", "Boot", "Trial", "Seq", "Words"];

    private NumberedRecord(string type) => Json = new() { ["type"] = type };

    public JsonObject Json { get; }

    /// <summary>Each field's path, by its number.</summary>
    public Dictionary<double, string> Fields { get; } = [];

    public static NumberedRecord Window(string? scale, string quality = "good", string? reason = null)
    {
        var record = new NumberedRecord("window");
        record.Fill(record.Json, typeof(WindowRecord), "", quality, reason);
        (record.Json["startS"], record.Json["endS"], record.Json["flow"]!["scale"]) = (0, 180, scale);
        return record;
    }

    public static NumberedRecord HalfHour()
    {
        var record = new NumberedRecord("jsd");
        record.Fill(record.Json, typeof(JsdRecord), "", "good", null);
        (record.Json["startS"], record.Json["endS"], record.Json["words"], record.Json["quality"]) = (0, 180, 64, "good");
        record.Json["counts"] = JsonSerializer.SerializeToNode(Enumerable.Repeat(Enumerable.Repeat(1, 8), 8));
        return record;
    }

    public T Read<T>()
        where T : Analysis.Records.Record => (T)RecordJson.Parse(Encoding.UTF8.GetBytes(Json.ToJsonString()));

    private void Fill(JsonObject json, Type type, string path, string quality, string? reason)
    {
        if (type.IsAssignableTo(typeof(Section)))
        {
            (json["quality"], json["reason"]) = (quality, reason);
        }

        // Resp is the same section as Flow, and a window has only one of them. The tallies are lists, with no field of their own.
        foreach (var property in type.GetProperties().Where(property => property.CanWrite && property.Name != "Resp" && property.PropertyType != typeof(WordTallies)))
        {
            var (name, kind) = (JsonNamingPolicy.CamelCase.ConvertName(property.Name), Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType);
            if (kind.IsPrimitive && kind != typeof(bool) && !(path == "" && NoIndices.Contains(property.Name)))
            {
                json[name] = 701 + Fields.Count;
                Fields[701 + Fields.Count] = path + name;
            }
            else if (kind.IsClass && kind.Assembly == type.Assembly && !kind.IsArray)
            {
                Fill((JsonObject)(json[name] = new JsonObject()), kind, $"{path}{name}.", quality, reason);
            }
        }
    }
}
