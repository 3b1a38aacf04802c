using System.Text.RegularExpressions;
using Verb = System.CommandLine.Command;

namespace Edge.Cli.Tests;

public sealed partial class ManualTests
{
    [Fact]
    public void TheCommandsPageListsEveryCommandWithItsFlags()
    {
        var page = File.ReadAllLines(Repository.PathOf("docs/commands.md"));
        var channels = page.Single(line => line.StartsWith("*Channels*", StringComparison.Ordinal));

        var listed =
            from line in page
            where line.StartsWith("| [`", StringComparison.Ordinal)
            select Describe(line.Split('`')[1], Flag().Matches(line.Replace("*channels*", channels, StringComparison.Ordinal)).Select(flag => flag.Value));

        Assert.Equal(Commands.Root().Subcommands.SelectMany(verb => Leaves(verb, verb.Name)), listed);
    }

    [Fact]
    public void EveryLinkInTheManualLeadsToAFileAndAHeading()
    {
        var links = (
            from page in Directory.GetFiles(Repository.PathOf("docs"), "*.md").Concat(Directory.GetFiles(Repository.PathOf("."), "*.md"))
            from link in LocalLink().Matches(File.ReadAllText(page))
            let target = link.Groups["file"].Length == 0 ? page : Path.GetFullPath(link.Groups["file"].Value, Path.GetDirectoryName(page)!)
            select (Text: $"{Path.GetFileName(page)}: {link.Value}", Target: target, Anchor: link.Groups["anchor"].Value)).ToArray();

        var broken = links.Where(link => !Path.Exists(link.Target) || (link.Anchor.Length > 0 && !Anchors(link.Target).Contains(link.Anchor)));

        Assert.NotEmpty(links);
        Assert.False(broken.Any(), string.Join("\n", broken.Select(link => link.Text)));
    }

    private static IEnumerable<string> Leaves(Verb verb, string name) => verb.Subcommands.Count == 0
        ? [Describe(name, verb.Options.Select(option => option.Name))]
        : verb.Subcommands.SelectMany(child => Leaves(child, $"{name} {child.Name}"));

    private static string Describe(string name, IEnumerable<string> flags) => string.Join(' ', flags.Order(StringComparer.Ordinal).Prepend(name));

    private static IEnumerable<string> Anchors(string page) =>
        from line in File.ReadLines(page)
        where line.StartsWith('#')
        select string.Concat(line.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-').Where(c => char.IsLetterOrDigit(c) || c is '-' or '_'));

    [GeneratedRegex("--[a-z-]+")]
    private static partial Regex Flag();

    [GeneratedRegex(@"\]\((?<file>[^:#)]*)(#(?<anchor>[^)]*))?\)")]
    private static partial Regex LocalLink();
}
