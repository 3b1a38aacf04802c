using System.Text.Json;
using System.Text.Json.Serialization;
using Edge.Protocol;

namespace Edge.Analysis.Records;

/// <summary>Undoes <see cref="WaveCoding"/>.</summary>
internal sealed class SampleDecoder : JsonConverter<short[]>
{
    private const int MostBits = 20;

    public override short[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var text = reader.GetString() ?? "";
        var samples = new List<short>(text.Length);
        int sample = 0, folded = 0, bits = 0;
        foreach (var character in text)
        {
            var last = character < WaveCoding.EarlierGroup;
            var group = character - (last ? WaveCoding.LastGroup : WaveCoding.EarlierGroup);
            if (group is < 0 or > 31 || bits == MostBits)
            {
                throw new JsonException("A waveform holds a character that is no part of a sample.");
            }

            folded |= group << bits;
            bits += 5;
            if (last)
            {
                sample += (folded >> 1) ^ -(folded & 1);
                samples.Add(sample == (short)sample ? (short)sample : throw new JsonException("A sample is out of range."));
                (folded, bits) = (0, 0);
            }
        }

        return bits == 0 ? [.. samples] : throw new JsonException("A waveform ends inside a sample.");
    }

    public override void Write(Utf8JsonWriter writer, short[] value, JsonSerializerOptions options)
    {
        var text = new JsonLine(value.Length * WaveCoding.LongestSample);
        WaveCoding.Encode(value, 0, 0, value.Length, text, value.Length + text.Bytes.Length);
        writer.WriteStringValue(text.Bytes.AsSpan(0, text.Length));
    }
}
