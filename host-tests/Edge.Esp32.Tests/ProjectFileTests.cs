using System;
using System.IO;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Edge.Esp32.Tests;

/// <summary>The .NET SDK does not build the board's .nfproj, so nothing else would notice its lists going stale.</summary>
public sealed partial class ProjectFileTests
{
    private static readonly string Folder = Repository.PathOf("firmware/Edge.Esp32");
    private static readonly string ProjectPath = Path.Combine(Folder, "Edge.Esp32.nfproj");

    // From each package's .nuspec: what it needs beside CoreLibrary, at the version that it was built with.
    private static readonly Dictionary<string, string[]> Dependencies = new()
    {
        ["CoreLibrary 1.17.11"] = [],
        ["Hardware.Esp32 1.6.40"] = ["Runtime.Events 1.11.37"],
        ["M2Mqtt 5.1.220"] = ["Runtime.Events 1.11.37", "Runtime.Native 1.7.11", "System.Collections 1.5.75", "System.Net 1.11.60"],
        ["Runtime.Events 1.11.37"] = [],
        ["Runtime.Native 1.7.11"] = [],
        ["System.Collections 1.5.75"] = [],
        ["System.Device.Adc 1.1.24"] = [],
        ["System.Device.Gpio 1.1.62"] = ["Runtime.Events 1.11.37"],
        ["System.Device.Wifi 1.5.149"] = ["Runtime.Events 1.11.37", "System.Net 1.11.60"],
        ["System.IO.FileSystem 1.1.93"] = ["Runtime.Events 1.11.37", "System.IO.Streams 1.1.96", "System.Text 1.3.42"],
        ["System.IO.Streams 1.1.96"] = ["System.Text 1.3.42"],
        ["System.Net 1.11.60"] = ["Runtime.Events 1.11.37", "System.IO.Streams 1.1.96", "System.Text 1.3.42", "System.Threading 1.1.52"],
        ["System.Text 1.3.42"] = [],
        ["System.Threading 1.1.52"] = [],
    };

    // The package behind each namespace that the board's source may use.
    private static readonly Dictionary<string, string> PackageOfNamespace = new()
    {
        ["System"] = "CoreLibrary",
        ["System.Device.Adc"] = "System.Device.Adc",
        ["System.Device.Gpio"] = "System.Device.Gpio",
        ["System.IO"] = "System.IO.FileSystem",
        ["System.Net.Sockets"] = "System.Net",
        ["System.Security.Cryptography.X509Certificates"] = "System.Net",
        ["System.Text"] = "System.Text",
        ["System.Threading"] = "System.Threading",
        ["nanoFramework.Hardware.Esp32"] = "Hardware.Esp32",
        ["nanoFramework.M2Mqtt"] = "M2Mqtt",
        ["nanoFramework.M2Mqtt.Exceptions"] = "M2Mqtt",
        ["nanoFramework.M2Mqtt.Messages"] = "M2Mqtt",
        ["nanoFramework.Networking"] = "System.Device.Wifi",
        ["nanoFramework.Runtime.Native"] = "Runtime.Native",
    };

    private static List<string> Packages =>
    [
        .. XDocument.Load(Path.Combine(Folder, "packages.config")).Descendants("package")
            .Select(package => $"{package.Attribute("id")!.Value["nanoFramework.".Length..]} {package.Attribute("version")!.Value}"),
    ];

    [Fact]
    public void TheBoardReferencesEveryLibrary() => Assert.Equal(
        Directory.GetFiles(Repository.PathOf("firmware/Libraries"), "*.nfproj", SearchOption.AllDirectories).Order(),
        Items(ProjectPath, "ProjectReference").Select(reference => FullPath(reference.Attribute("Include")!.Value, Folder)).Order());

    [Fact]
    public void ThePackagesAreJustThoseThatTheSourceUsesAndTheirDependenciesAtOneSetOfVersions()
    {
        var used = Directory.GetFiles(Folder, "*.cs")
            .SelectMany(file => ForeignUsing().Matches(File.ReadAllText(file)))
            .Select(match => PackageOfNamespace[match.Groups[1].Value])
            .Select(name => Packages.Single(package => package.StartsWith(name + " ", StringComparison.Ordinal)));
        Assert.Equal(used.SelectMany(WithDependencies).Distinct().Order(), Packages.Order());

        static IEnumerable<string> WithDependencies(string package) => Dependencies[package].SelectMany(WithDependencies).Append(package);
    }

    [Fact]
    public void TheReferencesPointAtThePackagesWithMscorlibFirst()
    {
        var references = (
            from file in new[] { Repository.PathOf("firmware/Device.props"), ProjectPath }
            from reference in Items(file, "Reference")
            let hint = reference.Element(reference.Name.Namespace + "HintPath")!.Value.Replace("$(MSBuildThisFileDirectory)", "", StringComparison.Ordinal)
            let path = Path.GetRelativePath(Repository.Root, FullPath(hint, Path.GetDirectoryName(file)!))
            select (Name: reference.Attribute("Include")!.Value, Path: path.Split(Path.DirectorySeparatorChar))).ToList();
        Assert.Equal("mscorlib", references[0].Name);
        Assert.All(references, reference => Assert.Equal(["packages", reference.Path[1], "lib", reference.Name + ".dll"], reference.Path));
        Assert.Equal(Packages.Select(package => "nanoFramework." + package.Replace(' ', '.')), references.Select(reference => reference.Path[1]).Distinct());
    }

    [Fact]
    public void TheBoardAndTheMeteredBuildShareOneCoreLibrary() => Assert.Contains(
        "CoreLibrary " + XDocument.Load(Repository.PathOf("firmware/CoreLibrary.props")).Descendants("CoreLibraryVersion").Single().Value,
        Packages);

    private static IEnumerable<XElement> Items(string project, string name) => XDocument.Load(project).Descendants().Where(item => item.Name.LocalName == name);

    private static string FullPath(string windowsPath, string folder) => Path.GetFullPath(windowsPath.Replace('\\', '/'), folder);

    [GeneratedRegex(@"^using (?!Edge\.)([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex ForeignUsing();
}
