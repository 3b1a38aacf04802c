using System;
using System.IO;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Edge.Esp32.Tests.Interpreter;

/// <summary>nanoFramework's own tools, where the environment names them.</summary>
/// <param name="host">The interpreter's desktop host. Its arguments are .pe files.</param>
/// <param name="processor">The metadata processor's console program, which turns a .dll into a .pe file.</param>
internal sealed class RealInterpreter(string host, string processor)
{
    public const string HostVariable = "EDGE_NANOCLR";
    public const string ProcessorVariable = "EDGE_METADATA_PROCESSOR";

    private static readonly string CoreLibrary = Path.Combine(AppContext.BaseDirectory, "CoreLibrary", "mscorlib");

    /// <summary>The .dll of each project in firmware/Libraries, compiled against CoreLibrary.</summary>
    public static IReadOnlyList<string> Libraries { get; } =
    [
        .. Directory.GetFiles(Repository.PathOf("firmware/Libraries"), "*.nfproj", SearchOption.AllDirectories)
            .Select(Path.GetFileNameWithoutExtension)
            .Order(StringComparer.Ordinal)
            .Select(name => Path.Combine(AppContext.BaseDirectory, "Libraries", name + ".dll")),
    ];

    public static RealInterpreter? FromEnvironment() =>
        (Environment.GetEnvironmentVariable(HostVariable), Environment.GetEnvironmentVariable(ProcessorVariable)) is ({ Length: > 0 } host, { Length: > 0 } processor)
            ? new(host, processor)
            : null;

    /// <summary>
    /// Writes a .pe file for each of <see cref="Libraries"/>, and returns their paths and then that of CoreLibrary's.
    /// That is their order in the board's image, and so the order of their static constructors.
    /// </summary>
    public string[] ProcessLibraries(TempFolder folder) => [.. Libraries.Select(library => Process(library, folder)), CoreLibrary + ".pe"];

    /// <summary>All that the interpreter prints as it runs Edge.Replay on a tape, with these .pe files.</summary>
    public CommandResult Play(string[] libraries, string[] tape)
    {
        using var folder = new TempFolder();
        var assemblies = tape.Select((text, number) => WriteTapePart(folder, number, text)).Append(Path.Combine(AppContext.BaseDirectory, "Edge.Replay.dll"));
        return Command.Run(host, [.. libraries, .. assemblies.Select(assembly => Process(assembly, folder))], limitSeconds: 1200);
    }

    // public static class Tape.PartN { public static string Text() => "..."; }
    private static string WriteTapePart(TempFolder folder, int number, string text)
    {
        using var core = ModuleDefinition.ReadModule(CoreLibrary + ".dll");
        using var assembly = AssemblyDefinition.CreateAssembly(new AssemblyNameDefinition($"Tape{number}", new Version(1, 0)), $"Tape{number}", ModuleKind.Dll);
        var module = assembly.MainModule;
        module.AssemblyReferences.Add(core.Assembly.Name);
        var method = new MethodDefinition("Text", MethodAttributes.Public | MethodAttributes.Static, module.TypeSystem.String);
        method.Body.GetILProcessor().Emit(OpCodes.Ldstr, text);
        method.Body.GetILProcessor().Emit(OpCodes.Ret);
        module.Types.Add(new TypeDefinition("Tape", $"Part{number}", TypeAttributes.Public, module.TypeSystem.Object) { Methods = { method } });
        var path = folder.PathOf($"Tape{number}.dll");
        assembly.Write(path);
        return path;
    }

    private string Process(string assembly, TempFolder folder)
    {
        var output = folder.PathOf(Path.GetFileNameWithoutExtension(assembly) + ".pe");
        var hints = Libraries.Append(CoreLibrary + ".dll").SelectMany(library => new[] { "-loadHints", Path.GetFileNameWithoutExtension(library), library });
        var result = Command.Run(processor, [.. hints, "-parse", assembly, "-compile", output, "false"]);

        // It reports some failures on standard error and still exits with 0.
        Assert.True(result is { ExitCode: 0, Error: "" }, $"The metadata processor refused {Path.GetFileName(assembly)}: {result.Error}");
        return output;
    }
}
