using System.Text.RegularExpressions;
using Edge.Dsp;
using Edge.Protocol;
using Edge.Protocol.Generator;

namespace Edge.Analysis.Tests.Records;

/// <summary>The manual against the tables that the box writes its records from.</summary>
public partial class ProtocolPageTests
{
    private static readonly string[] Folders = ["shared/Edge.Protocol/Layouts", "firmware/Edge.Firmware/Layouts"];

    private static readonly ILookup<string, string> FieldsByType = Folders
        .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.fields"))
        .Select(path => TableParser.Parse(path, File.ReadAllLines(path)))
        .Where(table => table.Type is not null)
        .SelectMany(table => KeysIn(table.Rows).Select(key => (Type: table.Type!, Field: key)))
        .ToLookup(entry => entry.Type, entry => entry.Field);

    private static readonly Dictionary<string, string> Sections = File.ReadAllText(Repository.PathOf("docs/protocol.md"))
        .Split("\n### ")[1..]
        .ToDictionary(section => section[..section.IndexOf('\n')]);

    [Fact]
    public void EachTypeOfRecordHasASection() => Assert.Equal(FieldsByType.Select(type => type.Key).Order(), Sections.Keys.Order());

    [Fact]
    public void EachFieldIsDescribed() =>
        Assert.DoesNotContain(FieldsByType.SelectMany(type => type.Select(field => (type.Key, field))), entry => !Sections[entry.Key].Contains($"`{entry.field}`", StringComparison.Ordinal));

    [Fact]
    public void EachDescribedFieldExists()
    {
        var described = Sections.SelectMany(section => FirstCell().Matches(section.Value)
            .SelectMany(cell => cell.Groups[1].Value.Split(['`', ',', ' '], StringSplitOptions.RemoveEmptyEntries))
            .Select(field => (section.Key, field)));

        Assert.NotEmpty(described);
        Assert.DoesNotContain(described, entry => !FieldsByType[entry.Key].Contains(entry.field));
    }

    [Fact]
    public void EachReasonIsExplained()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/indices.md"));

        Assert.All(Enum.GetValues<Reason>().Select(Words.Of).OfType<string>(), reason => Assert.Contains($"`{reason}`", page, StringComparison.Ordinal));
    }

    private static IEnumerable<string> KeysIn(IEnumerable<Row> rows) =>
        TableParser.KeysOf(rows).SelectMany(row => KeysIn((row as ObjectRow)?.Rows ?? []).Prepend(row.Key));

    [GeneratedRegex(@"^\| (`[^|]*`) \|", RegexOptions.Multiline)]
    private static partial Regex FirstCell();
}
