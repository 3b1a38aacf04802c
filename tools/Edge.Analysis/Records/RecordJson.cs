using System.Text.Json;

namespace Edge.Analysis.Records;

internal sealed partial class RecordJson
{
    /// <summary>Reads one record, whose first field is its type. Throws <see cref="JsonException"/> for anything else.</summary>
    public static Record Parse(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json);
        if (!(reader.Read() && reader.Read() && reader.TokenType == JsonTokenType.PropertyName && reader.ValueTextEquals("type"u8)
            && reader.Read() && reader.TokenType == JsonTokenType.String))
        {
            throw new JsonException("A record must begin with its type.");
        }

        var type = ReaderOf(System.Text.Encoding.UTF8.GetString(reader.ValueSpan));
        return (Record)JsonSerializer.Deserialize(json, type, Default)! switch
        {
            WaveRecord wave when wave.Frame < 0 || wave.Ecg.Length != wave.Flow.Length * Dsp.Sampling.EcgPerFrame =>
                throw new JsonException("A wave record must hold whole frames."),
            JsdRecord jsd when jsd.Counts.Length != 8 || jsd.Counts.Any(row => row?.Length != 8) =>
                throw new JsonException("A jsd record must hold 8 rows of 8 counts."),
            var record => record,
        };
    }
}
