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

                internal sealed partial class {{name}} : {{(program.IsPiecewise ? "PiecewiseLayout" : "RecordLayout")}}
                {
                    public static readonly {{name}} Instance = new {{name}}();

            {{Lines(2, program.IsPiecewise ? AsCode(name, program.Pieces) : AsBytes(name, program.Pieces))}}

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

    private static string[] AsBytes(string name, List<LayoutProgram.Piece> pieces)
    {
        return [$"private {name}() : base(new byte[]", "{", .. pieces.Select(Bytes), "})", "{", "}"];

        string Bytes(LayoutProgram.Piece piece, int place)
        {
            var skipped = pieces.Skip(place + 1).Take(piece.Under).Sum(under => under.Bytes);
            var slot = piece.Under > 0 ? $"{piece.Slot}, {skipped % 256}, {skipped / 256}" : piece.Slot;
            return $"    {piece.Literal.Length}, {string.Concat(piece.Literal.Select(character => $"{(int)character}, "))}{slot}, // {piece.Literal}";
        }
    }

    private static string[] AsCode(string name, List<LayoutProgram.Piece> pieces) =>
    [
        $"private {name}() {{ }}",
        "public override int AddPiece(int piece, JsonLine line)",
        "{",
        "    switch (piece)",
        "    {",
        .. pieces.Select((piece, place) => $"        {(place < pieces.Count - 1 ? $"case {place}" : "default")}: {Adding(piece.Literal)}return {piece.Slot};"),
        "    }",
        "}",
        "public override int PieceAfterSection(int piece) => piece switch",
        "{",
        .. pieces.Index().Where(piece => piece.Item.Under > 0).Select(piece => $"    {piece.Index} => {piece.Index + 1 + piece.Item.Under},"),
        "    _ => piece + 1,",
        "};",
    ];

    // Most literals of a list are one comma, which is not worth a call.
    private static string Adding(string literal) => literal switch
    {
        "" => "",
        [var only] => $"line.Bytes[line.Length++] = {(int)only}; ",
        _ => $"line.Add(@\"{literal.Replace("\"", "\"\"", StringComparison.Ordinal)}\"); ",
    };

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
            $"public const int MostPartValues = {parts.Max(part => part.Sum(statement => statement.Values))};",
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
        var (opening, values) = ($"if ({section.Condition}) {{ values[at++] = 1;{body}", inner.Sum(statement => statement.Values));
        if (section.Otherwise is null)
        {
            return new($"{opening} }} else {{ values[at++] = 0; }}", 1 + values);
        }

        var otherwise = Section(section.Otherwise);
        return new($"{opening} values[at++] = 0; }} else {{ values[at++] = 0; {otherwise.Code} }}", 1 + Math.Max(values + 1, otherwise.Values));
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
