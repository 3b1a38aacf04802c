using System.Buffers.Binary;
using System.Text;
using Edge.Analysis;

namespace Edge.Setup.Flashing;

/// <summary>An assembly that is partly in the runtime. Both parts must have the same checksum, or the application does not load.</summary>
internal sealed record NativeAssembly(string Name, uint Checksum);

/// <summary>Reads a deployment image: nanoFramework's .pe files end to end, each padded to four bytes.</summary>
internal static class DeploymentImage
{
    // Offsets in the interpreter's CLR_RECORD_ASSEMBLY. Its last table marks the assembly's end.
    private const int ChecksumAt = 20;
    private const int NameAt = 36;
    private const int StringsTableAt = 84;
    private const int EndTableAt = 100;
    private const int HeaderBytes = 124;

    private static ReadOnlySpan<byte> Marker => "NFMRK1\0"u8;

    public static IReadOnlyList<NativeAssembly> NativeAssembliesOf(string path)
    {
        if (!File.Exists(path))
        {
            throw new UserException($"There is no image at {path}. Build firmware/Edge.Esp32 as docs/building-the-box.md says, or name an image with {FlashHints.Image}.");
        }

        var assemblies = new List<NativeAssembly>();
        var rest = File.ReadAllBytes(path).AsSpan();
        do
        {
            var size = rest.Length >= HeaderBytes && rest.StartsWith(Marker) ? BinaryPrimitives.ReadInt32LittleEndian(rest[EndTableAt..]) : 0;
            if (size < HeaderBytes || size > rest.Length)
            {
                throw new UserException($"{path} is not a whole nanoFramework deployment image.");
            }

            assemblies.Add(new(NameOf(rest[..size]), BinaryPrimitives.ReadUInt32LittleEndian(rest[ChecksumAt..])));
            rest = rest[Math.Min((size + 3) & ~3, rest.Length)..];
        }
        while (!rest.IsEmpty);

        assemblies.RemoveAll(assembly => assembly.Checksum == 0);
        return assemblies.Count > 0 ? assemblies : throw new UserException($"{path} lacks the libraries that the application needs. Deploy the .bin file, not the .pe file.");
    }

    // A name beyond the assembly's own strings is in the interpreter's built-in table, as mscorlib's is.
    private static string NameOf(ReadOnlySpan<byte> assembly)
    {
        var at = (long)BinaryPrimitives.ReadUInt32LittleEndian(assembly[StringsTableAt..]) + BinaryPrimitives.ReadUInt16LittleEndian(assembly[NameAt..]);
        var text = at < assembly.Length ? assembly[(int)at..] : "mscorlib\0"u8;
        return Encoding.ASCII.GetString(text[..Math.Max(text.IndexOf((byte)0), 0)]);
    }
}
