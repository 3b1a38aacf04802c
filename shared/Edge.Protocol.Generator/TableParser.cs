using System.Text.RegularExpressions;

namespace Edge.Protocol.Generator;

/// <summary>Reads a .fields file. Rows that are indented under another belong to it.</summary>
internal sealed partial class TableParser
{
    private static readonly string[] Required = ["layout", "reader", "from"];
    private static readonly string[] HeadingWords = [.. Required, "type", "route", "using"];
    private static readonly Dictionary<string, int> DecimalsOfScale = new() { ["Deci"] = 1, ["Centi"] = 2, ["Milli"] = 3, ["Micro"] = 6 };

    private readonly Dictionary<string, IReadOnlyList<Line>> _groups = [];

    public static RecordTable Parse(string path, IEnumerable<string> text)
    {
        var lines = new Queue<Line>(text
            .Select((line, index) => new Line($"{path}({index + 1})", line.Length - line.TrimStart().Length, line.Trim(), []))
            .Where(line => line.Text is not ("" or ['#', ..])));
        var heading = new Dictionary<string, string>();
        while (lines.TryPeek(out var line) && line.Words(2) is [[.. var word, ':'], var value])
        {
            if (!HeadingWords.Contains(word) || !heading.TryAdd(word, value))
            {
                throw new TableException(line.Place, $"A heading has each of {string.Join(", ", HeadingWords)} once at most.");
            }

            lines.Dequeue();
        }

        if (!Required.All(heading.ContainsKey) || heading.ContainsKey("type") != heading.ContainsKey("route"))
        {
            throw new TableException(path, $"The heading needs {string.Join(", ", Required)}, and a route if it has a type.");
        }

        var rows = new TableParser().RowsOf(Nested(lines, -1), owner: null);
        CheckKeys(rows);
        return new RecordTable(heading, rows);
    }

    /// <summary>The keys of one JSON object, whatever their conditions.</summary>
    public static IEnumerable<KeyRow> KeysOf(IEnumerable<Row> rows) => rows.SelectMany(row => row switch
    {
        WhenRow { Otherwise: { } otherwise } section => KeysOf([.. section.Rows, otherwise]),
        WhenRow section => KeysOf(section.Rows),
        _ => [(KeyRow)row],
    });

    private static void CheckKeys(IReadOnlyList<Row> rows)
    {
        HashSet<string> seen = [];
        foreach (var row in KeysOf(rows))
        {
            if (!seen.Add(row.Key))
            {
                throw new TableException(row.Place, $"The key {row.Key} stands twice in one object.");
            }

            CheckKeys((row as ObjectRow)?.Rows ?? []);
        }
    }

    private static List<Line> Nested(Queue<Line> lines, int outerIndent)
    {
        List<Line> level = [];
        while (lines.TryPeek(out var line) && line.Indent > outerIndent)
        {
            level.Add(lines.Dequeue() with { Inner = Nested(lines, line.Indent) });
        }

        return level;
    }

    // A value that begins with a full stop continues the value of the object that it stands in.
    private static string Within(string? owner, string value) => value.StartsWith('.') ? owner + value : value;

    // Too many or too few decimals would give a wrong number that looks right.
    private static Form FormOf(string place, string text, string value)
    {
        var form = Form.Parse(text) ?? throw new TableException(place, $"{text} is not a form.");
        if (form is NumberForm number && DecimalsOfScale.TryGetValue(ScaledName().Match(value).Groups[1].Value, out var decimals) && decimals != number.Decimals)
        {
            throw new TableException(place, $"{value} has {decimals} decimals by its name, but the form {text} has {number.Decimals}.");
        }

        return form;
    }

    [GeneratedRegex(@"^[\w.]*(Deci|Centi|Milli|Micro)(?:[A-Z]\w*)?$")]
    private static partial Regex ScaledName();

    private List<Row> RowsOf(IEnumerable<Line> lines, string? owner)
    {
        List<Row> rows = [];
        foreach (var line in lines)
        {
            if (line is { Inner: not [] } && line.Words(3) is ["else", "when", var condition] && rows is [.., WhenRow { Otherwise: null } first])
            {
                rows[^1] = first with { Otherwise = new WhenRow(line.Place, condition, RowsOf(line.Inner, owner)) };
            }
            else
            {
                rows.AddRange(RowsOf(line, owner));
            }
        }

        return rows;
    }

    private List<Row> RowsOf(Line line, string? owner) => line.Words(4) switch
    {
        ["group", var name] when line.Inner is not [] && _groups.TryAdd(name, line.Inner) => [],
        ["use", var name] when line.Inner is [] && _groups.TryGetValue(name, out var group) => RowsOf(group, owner),
        ["when", _, ..] when line.Inner is not [] => [new WhenRow(line.Place, line.Words(2)[1], RowsOf(line.Inner, owner))],
        ["else", "when", ..] => throw new TableException(line.Place, "An else when has a condition and rows, and follows a when that has no other."),
        [var key, var type, "object", .. var value] when line.Inner is not [] =>
            [new ObjectRow(line.Place, key, type, RowsOf(line.Inner, Within(owner, value.SingleOrDefault("."))))],
        [var key, var type, var form, var value] when line.Inner is [] =>
            [new ValueRow(line.Place, key, type, FormOf(line.Place, form, value), Within(owner, value))],
        _ => throw new TableException(line.Place, "Expected a key with its type, form and value; or an object, a when or a new group with rows under it; or the use of a group."),
    };

    private sealed record Line(string Place, int Indent, string Text, IReadOnlyList<Line> Inner)
    {
        public string[] Words(int most) => Text.Split(' ', most, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
    }
}
