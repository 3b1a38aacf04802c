namespace Edge.Protocol.Generator;

/// <summary>Writes the desktop's types for the records. Tables and objects that name the same type share it, with the fields of both.</summary>
internal sealed class ReaderSource
{
    private static readonly string[] ValueTypes = ["bool", "int", "long", "double", "Quality"];

    private readonly OrderedDictionary<string, ReaderType> _types = [];

    public static string Of(IReadOnlyList<RecordTable> tables)
    {
        var source = new ReaderSource();
        foreach (var table in tables)
        {
            source.Add(table.Heading["reader"], table.IsKept ? "IndexRecord" : "Record", table.Rows, isAbstract: table.Type is null);
        }

        var records = tables.Where(table => table.Type is not null).Select(table => (table.Type, Reader: table.Heading["reader"])).Distinct().ToList();
        return $$"""
            #nullable enable
            using System.Text.Json.Serialization;
            using Edge.Dsp;

            namespace Edge.Analysis.Records;
            {{string.Concat(source._types.Select(type => type.Value.Source(type.Key)))}}
            [JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, UseStringEnumConverter = true, RespectNullableAnnotations = true)]
            {{string.Concat(records.Select(record => $"[JsonSerializable(typeof({record.Reader}))]\n"))}}[JsonSerializable(typeof(UnknownRecord))]
            internal sealed partial class RecordJson : JsonSerializerContext
            {
                private static System.Type ReaderOf(string type) => type switch
                {
            {{string.Concat(records.Select(record => $"        \"{record.Type}\" => typeof({record.Reader}),\n"))}}        _ => typeof(UnknownRecord),
                };
            }

            """;
    }

    private static string Property(KeyRow row)
    {
        var converter = row is ValueRow { Form: SamplesForm } ? "[JsonConverter(typeof(SampleDecoder))] " : "";

        // A line without it would leave a null where the type promises none.
        var required = row.ReaderType.EndsWith('?') || ValueTypes.Contains(row.ReaderType) ? "" : "required ";
        return $"    {converter}public {required}{row.ReaderType} {char.ToUpperInvariant(row.Key[0])}{row.Key[1..]} {{ get; init; }}\n";
    }

    private void Add(string name, string? baseName, IReadOnlyList<Row> rows, bool isAbstract = false)
    {
        _types.TryAdd(name, new ReaderType { Base = isAbstract ? null : baseName, IsAbstract = isAbstract });
        var type = _types[name];
        foreach (var row in TableParser.KeysOf(rows))
        {
            if (row.ReaderType is ['(', .. var inherited, ')'])
            {
                type.Base = inherited;
            }
            else if (!type.Properties.TryAdd(row.Key, row) && type.Properties[row.Key] is var earlier && earlier.ReaderType != row.ReaderType)
            {
                throw new TableException(row.Place, $"{name} has {row.Key} as {earlier.ReaderType} at {earlier.Place}.");
            }

            if (row is ObjectRow inner)
            {
                Add(inner.ReaderType.TrimEnd('?'), null, inner.Rows);
            }
        }
    }

    private sealed class ReaderType
    {
        public string? Base { get; set; }

        public bool IsAbstract { get; init; }

        public OrderedDictionary<string, KeyRow> Properties { get; } = [];

        public string Source(string name) =>
            $"\ninternal {(IsAbstract ? "abstract" : "sealed")} partial record {name}{(Base is null ? "" : " : " + Base)}\n{{\n{string.Concat(Properties.Values.Select(Property))}}}\n";
    }
}
