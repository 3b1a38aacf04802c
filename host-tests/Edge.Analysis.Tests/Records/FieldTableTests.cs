using Edge.Protocol.Generator;

namespace Edge.Analysis.Tests.Records;

/// <summary>The generator on tables of its own. All other tests of records run on what it made of the real ones.</summary>
public class FieldTableTests
{
    private const string Heading = "type: x|route: Index|layout: Edge.XLayout|reader: XRecord|from: X x|";

    [Fact]
    public void OneRowGivesTheLayoutTheFillingTheSizesAndTheReader()
    {
        var (before, after) = (Table(Heading + "a int 9 x.A"), Table(Heading + "a int 9 x.A|usedS double? -160.0 x.UsedDeciS"));
        var (shorter, longer) = (new LayoutProgram(before), new LayoutProgram(after));

        Assert.Equal((",\"usedS\":", "1"), (longer.Pieces[^2].Literal, longer.Pieces[^2].Slot));
        Assert.Contains("= x.UsedDeciS;", LayoutSource.Of(after));
        Assert.Contains("public double? UsedS {", ReaderSource.Of([after]));
        Assert.Equal((1, 3), (longer.MostValues - shorter.MostValues, longer.MostPackedBytes - shorter.MostPackedBytes));
        Assert.Equal(($"{"{'type':'x','a':null".Length}", $"{"{'type':'x','a':null,'usedS':-160.0".Length}"), (shorter.MostCharacters, longer.MostCharacters));
    }

    [Fact]
    public void AGroupContinuesTheValueOfEachObjectThatUsesIt()
    {
        var source = LayoutSource.Of(Table(Heading + "group g|  mean int 9 .Mean|rr S? object x.Rr|  use g|tTot S? object x.TTot|  use g"));

        Assert.Matches(@"= x\.Rr\.Mean;\s+values\[at\+\+\] = x\.TTot\.Mean;", source);
    }

    [Fact]
    public void SectionsThatExcludeEachOtherShareTheirRoom()
    {
        const string Sections = Heading + "when x.A|  a int 9999 x.A|  b int 9 x.B|else when x.C|  c int 99999 x.C";
        var (either, both) = (new LayoutProgram(Table(Sections)), new LayoutProgram(Table(Sections.Replace("else ", "", StringComparison.Ordinal))));

        Assert.Equal((2 + 2, 2 + 3), (either.MostValues, either.MostPackedBytes));
        Assert.Equal((2 + 3, 2 + 6), (both.MostValues, both.MostPackedBytes));
        Assert.EndsWith($"Max({",'a':9999,'b':null".Length}, {",'c':99999".Length})", either.MostCharacters);
    }

    [Theory]
    [InlineData(Heading + "a int 9 x.A|else when x.B|  b int 9 x.B", "x.fields(7): error EDGE1: An else when")]
    [InlineData(Heading + "a int 9,9 x.A", "x.fields(6): error EDGE1: 9,9 is not a form.")]
    [InlineData(Heading + "a double? 1.000 x.RateCentiBpm", "x.RateCentiBpm has 2 decimals by its name, but the form 1.000 has 3.")]
    [InlineData(Heading + "a int 9", "x.fields(6): error EDGE1: Expected a key")]
    [InlineData(Heading + "use missing", "x.fields(6): error EDGE1: Expected a key")]
    [InlineData(Heading + "a int 9 x.A|  b int 9 x.B", "x.fields(6): error EDGE1: Expected a key")]
    [InlineData(Heading + "a int 9 x.A|when x.B|  a int 9 x.B", "x.fields(8): error EDGE1: The key a stands twice")]
    [InlineData(Heading + "o O? object|  when x.B|    a int 9 x.A", "x.fields(7): error EDGE1: An object cannot begin with a when")]
    [InlineData(Heading + "a string? text:8 x.A", "The outbox holds only numbers")]
    [InlineData(Heading + "o O? object|  a int 9 x.A|p O? object|  a long 9 x.A", "x.fields(9): error EDGE1: O has a as int at x.fields(7).")]
    [InlineData(Heading + "colour: red", "x.fields(6): error EDGE1: A heading has")]
    [InlineData("type: x|a int 9 x.A", "x.fields: error EDGE1: The heading needs")]
    public void AMistakeIsNamedWithItsLine(string text, string message)
    {
        var mistake = Assert.Throws<TableException>(() => LayoutSource.Of(Table(text)) + ReaderSource.Of([Table(text)]));

        Assert.Contains(message, mistake.Message);
    }

    private static RecordTable Table(string text) => TableParser.Parse("x.fields", text.Split('|'));
}
