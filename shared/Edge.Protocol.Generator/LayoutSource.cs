namespace Edge.Protocol.Generator;

/// <summary>Writes a table's class for the box: its layout, its sizes and its filling.</summary>
internal static class LayoutSource
{
    // A record of the route Index is filled a part at a time. This many values fit the scheduler's shortest step.
    private const int PartValues = 24;

    public static string Of(RecordTable table)
    {
        var program = new LayoutProgram(table);
        var fullName = table.Heading["layout"];
        var name = fullName[(fullName.LastIndexOf('.') + 1)..];
        var usings = table.Heading.GetValueOrDefault("using", "").Split(' ', StringSplitOptions.RemoveEmptyEntries).Union(["Edge.Protocol"]);
        if (table.IsKept && program.MostAttachments > 0)
        {
            throw new TableException(table.Rows[0].Place, "The outbox holds only numbers, so a record that waits there has no text, array or samples.");
        }

        return $$"""

            namespace {{fullName[..fullName.LastIndexOf('.')]}}
            {
            {{Lines(1, usings.Select(used => $"using {used};"))}}

                internal sealed partial class {{name}} : RecordLayout
                {
                    public static readonly {{name}} Instance = new {{name}}();

                    private {{name}}() : base(new byte[]
                    {
            {{Lines(3, program.Pieces.Select(Bytes))}}
                    })
                    {
                    }

                    public override Route Route => Route.{{table.Route ?? "Serial"}};
                    public override int MostValues => {{program.MostValues}};
                    public override int MostAttachments => {{program.MostAttachments}};
                    public override int MostCharacters => {{program.MostCharacters}};
                    public override int MostPackedBytes => {{program.MostPackedBytes}};

                    public override string WordOf(int vocabulary, int value) => vocabulary switch
                    {
            {{Lines(3, [.. program.Vocabularies.Select((word, place) => $"{place} => {word.Words}.Of(({word.Enumeration})value),"), "_ => null,"])}}
                    };

            {{Lines(2, Filling(table))}}
                }
            }

            """;
    }

    private static string Bytes((string Literal, string[] Slot) piece) =>
        $"{string.Join(", ", [$"{piece.Literal.Length}", .. piece.Literal.Select(character => $"{(int)character}"), .. piece.Slot])}, // {piece.Literal}";

    private static string[] Filling(RecordTable table)
    {
        var from = table.Heading["from"];
        var statements = Statements(table.Rows).ToList();
        if (table.Route != "Index")
        {
            return Method($"Fill(RecordValues into, {from})", statements.Select(statement => statement.Code));
        }

        var parts = Parts(statements);
        return
        [
            $"public const int Parts = {parts.Count};",
            $"public static void Fill(RecordValues into, {from}) {{ for (int part = 0; part < Parts; part++) {{ FillPart(into, part, {Arguments(from)}); }} }}",
            .. Method(
                $"FillPart(RecordValues into, int part, {from})",
                ["switch (part)", "{", .. parts.SelectMany((part, number) => (string[])[$"case {number}:", .. part.Select(statement => "    " + statement.Code), "    break;"]), "}"]),
        ];
    }

    private static string Arguments(string parameters) => string.Join(", ", parameters.Split(',').Select(parameter => parameter.Split(' ')[^1]));

    private static string[] Method(string signature, IEnumerable<string> body) =>
        [$"public static void {signature}", "{", "    long[] values = into.Numbers;", "    int at = into.Count;", .. body.Select(line => "    " + line), "    into.Count = at;", "}"];

    private static List<List<Statement>> Parts(List<Statement> statements)
    {
        List<List<Statement>> parts = [[]];
        foreach (var statement in statements)
        {
            if (parts[^1].Count > 0 && parts[^1].Sum(earlier => earlier.Values) + statement.Values > PartValues)
            {
                parts.Add([]);
            }

            parts[^1].Add(statement);
        }

        return parts;
    }

    private static IEnumerable<Statement> Statements(IEnumerable<Row> rows) => rows.SelectMany(row => row switch
    {
        WhenRow section => [Section(section)],
        ObjectRow inner => Statements(inner.Rows),
        ValueRow { Form: ConstantForm } => [],
        ValueRow { Form: NumberForm { Shape: [.., var length] } list } value => Enumerable.Range(0, list.Count / length)
            .Select(line => new Statement($"at = Copy({value.Value}, {line * length}, {length}, values, at);", length)),
        ValueRow value => [new Statement(Assignment(value), 1)],
        _ => throw new InvalidOperationException(row.ToString()),
    });

    private static Statement Section(WhenRow section)
    {
        var inner = Statements(section.Rows).ToList();
        var body = string.Concat(inner.Select(statement => "\n" + statement.Code)).Replace("\n", "\n" + new string(' ', 20), StringComparison.Ordinal);
        return new($"if (!({section.Condition})) {{ values[at++] = 0; }} else {{ values[at++] = 1;{body} }}", 1 + inner.Sum(statement => statement.Values));
    }

    private static string Assignment(ValueRow row) => row.Form switch
    {
        NumberForm => $"values[at++] = {row.Value};",
        FlagForm => $"values[at++] = ({row.Value}) ? 1 : 0;",
        WordForm => $"values[at++] = (int)({row.Value});",
        TextForm => $"values[at++] = into.Attach((string)({row.Value}));",
        ArrayForm => $"values[at++] = into.Attach((int[])({row.Value}));",
        _ => $"at = AttachSamples({row.Value}, into, at);",
    };

    private static string Lines(int depth, IEnumerable<string> lines) => string.Join('\n', lines.Select(line => new string(' ', 4 * depth) + line));

    private sealed record Statement(string Code, int Values);
}
