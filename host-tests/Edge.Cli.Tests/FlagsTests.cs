using System.Reflection;
using Edge.Recordings.Messages;
using Verb = System.CommandLine.Command;

namespace Edge.Cli.Tests;

public sealed class FlagsTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EveryHintOfEveryLibraryHasAFlagThatExists()
    {
        var hints = (
            from library in typeof(Flags).Assembly.GetReferencedAssemblies()
            where library.Name!.StartsWith("Edge.", StringComparison.Ordinal)
            from type in Assembly.Load(library).GetTypes()
            from field in type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
            where field.FieldType == typeof(Hint)
            select (Hint)field.GetValue(null)!).ToList();
        var flags = FlagsOf(Commands.Root()).ToHashSet();

        Assert.Contains(Recordings.RecordingHints.Rate, hints);
        Assert.All(hints, hint => Assert.Contains(Flags.For(hint).Trim('\'').Split(' ')[^1], flags));
    }

    [Theory]
    [InlineData("analyze", "--out", "table.csv")]
    [InlineData("report", "--out", "page.html")]
    [InlineData("export", "--windows", "table.csv")]
    [InlineData("export", "--fhir", "bundle.json")]
    public void AWarningInAWrittenFileNamesTheFlag(string verb, string flag, string name)
    {
        var unitless = _folder.Write("flow.csv", FlowText.Of(200).Replace("flow_lpm", "flow", StringComparison.Ordinal));

        var result = Command.Edge(verb, unitless, flag, _folder.PathOf(name));

        Assert.All([result.Error, File.ReadAllText(_folder.PathOf(name))], text => Assert.Contains("State it with --flow-unit L/min", text));
    }

    private static IEnumerable<string> FlagsOf(Verb verb) => verb.Options.Select(option => option.Name).Concat(verb.Subcommands.SelectMany(FlagsOf));
}
