using System.Text.RegularExpressions;
using System.Xml.Linq;
using Mono.Cecil;

namespace Edge.Boundaries.Tests;

[Collection(nameof(BuiltProject))]
public sealed partial class ReferenceTests
{
    [Fact]
    public void ReferencesPointFromToolsToFirmwareToShared()
    {
        var named = (
            from layer in BuiltProject.Layers
            from file in Directory.EnumerateFiles(Repository.PathOf(layer), "*.*proj", SearchOption.AllDirectories)
            from item in XDocument.Load(file).Descendants()
            where item.Name.LocalName is "ProjectReference" or "Compile"
            from path in (item.Attribute("Include")?.Value ?? "").Replace('\\', '/').Split(';', StringSplitOptions.RemoveEmptyEntries)
            let target = Path.GetRelativePath(Repository.Root, Path.GetFullPath(path, Path.GetDirectoryName(file)!))
            select (User: Path.GetFileName(file), Layer: layer, Used: target, UsedLayer: target.Split(Path.DirectorySeparatorChar)[0])).ToList();
        var compiled = (
            from user in BuiltProject.Product
            from reference in user.Module.AssemblyReferences
            join used in BuiltProject.All on reference.Name equals used.Name
            select (user.Name, user.Layer, used.Name, used.Layer)).ToList();

        Assert.Contains(named, use => use is { Layer: "firmware", UsedLayer: "shared" });
        Assert.Contains(("Edge.Firmware", "firmware", "Edge.Dsp", "shared"), compiled);
        Offences.AssertNone(
            from use in named.Concat(compiled)
            where !BuiltProject.Layers.Take(Array.IndexOf(BuiltProject.Layers, use.Item2) + 1).Contains(use.Item4)
            select $"{use.Item1} uses {use.Item3}, which lies above it.");
    }

    [Fact]
    public void TheAnalysisOpensNoPortAndWritesNoFile()
    {
        Assert.Contains(OutputsOf("Edge.IO"), call => call.StartsWith("System.IO.Ports.", StringComparison.Ordinal));
        Assert.Contains("System.IO.File.Create", OutputsOf("Edge.IO"));
        Offences.AssertNone(OutputsOf("Edge.Analysis"));
    }

    private static IEnumerable<string> OutputsOf(string assembly) =>
        BuiltProject.Named(assembly).Module.GetMemberReferences().OfType<MethodReference>()
            .Select(method => $"{method.DeclaringType.FullName}.{method.Name}")
            .Where(call => Output().IsMatch(call));

    [GeneratedRegex(@"^System\.IO\.(Ports\.|(File|Directory)(Info)?\.(Write|Append|Create|OpenWrite|Copy|Move|Replace|Delete))")]
    private static partial Regex Output();
}
