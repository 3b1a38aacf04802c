using System.IO;

namespace Edge.Esp32.Tests.Interpreter;

/// <summary>The interpreter finds an assembly's methods by 16-bit offsets. <see cref="InterpreterTests"/> checks these sizes against the real files.</summary>
public sealed class AssemblySizeTests
{
    // Three quarters of the 64 KB, so that an assembly is split before a change finds no room in it.
    private const int LimitBytes = 48 * 1024;

    public static TheoryData<string> Libraries => [.. RealInterpreter.Libraries.Select(library => Path.GetFileName(library))];

    [Theory]
    [MemberData(nameof(Libraries))]
    public void EachLibraryIsWellUnderTheLimit(string name) =>
        AssertFits(name, ByteCode.Predicted(RealInterpreter.Libraries.Single(library => Path.GetFileName(library) == name)));

    // Only nanoFramework's packages can build the board's own assembly, so this reads its source as compiled against the doubles.
    [Fact]
    public void TheBoardLayerIsWellUnderTheLimit() =>
        AssertFits("Edge.Esp32", ByteCode.Predicted(typeof(Esp32Board).Assembly.Location, typeof(Esp32Board).Namespace));

    private static void AssertFits(string name, int bytes)
    {
        TestContext.Current.TestOutputHelper!.WriteLine($"{name}: {bytes} bytes of byte code.");
        Assert.InRange(bytes, 1, LimitBytes);
    }
}
