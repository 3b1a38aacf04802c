using System.Xml.Linq;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Edge.Boundaries.Tests;

/// <summary>A project of the desktop build, with its compiled assembly.</summary>
internal sealed class BuiltProject
{
    /// <summary>The product's top-level folders. Each may use those before it.</summary>
    public static readonly string[] Layers = ["shared", "firmware", "tools"];

    private static readonly string Configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;

    private BuiltProject(string file)
    {
        var folder = Path.GetDirectoryName(file)!;
        Name = XDocument.Load(file).Descendants("AssemblyName").FirstOrDefault()?.Value ?? Path.GetFileNameWithoutExtension(file);
        Layer = Path.GetFileName(Path.GetDirectoryName(folder)!);
        var assembly = Directory.GetDirectories(Path.Combine(folder, "bin", Configuration)).Select(built => Path.Combine(built, Name + ".dll")).Single(File.Exists);
        Module = ModuleDefinition.ReadModule(assembly, new ReaderParameters { ReadSymbols = true, InMemory = true });
    }

    // Cecil reads lazily and is not thread-safe, so all of these tests are in one collection.
    public static IReadOnlyList<BuiltProject> All { get; } =
    [
        .. from layer in Layers.Append("host-tests")
           from folder in Directory.GetDirectories(Repository.PathOf(layer))
           from file in Directory.GetFiles(folder, "*.csproj")
           select new BuiltProject(file),
    ];

    /// <summary>The product's own assemblies, without the second build of the device code.</summary>
    public static IEnumerable<BuiltProject> Product => All.Where(project => Layers.Contains(project.Layer) && project.Name != "Edge.Nano");

    /// <summary>The assembly's name.</summary>
    public string Name { get; }

    public string Layer { get; }

    public ModuleDefinition Module { get; }

    public IEnumerable<(MethodDefinition Method, Instruction Instruction)> Code =>
        from method in Methods
        from instruction in method.Body.Instructions
        select (method, instruction);

    /// <summary>The files that were compiled into it, linked ones included.</summary>
    public IEnumerable<string> SourceFiles =>
        Methods.SelectMany(method => method.DebugInformation.SequencePoints).Select(point => point.Document.Url).Distinct().Where(File.Exists);

    private IEnumerable<MethodDefinition> Methods => Module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody);

    public static BuiltProject Named(string name) => All.Single(project => project.Name == name);
}
