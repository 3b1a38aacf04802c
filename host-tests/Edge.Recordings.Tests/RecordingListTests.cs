using System.IO.Compression;
using System.Security.Cryptography;

namespace Edge.Recordings.Tests;

/// <summary>The published figures hold for the files in the list, and for no others.</summary>
public class RecordingListTests
{
    public static TheoryData<string> Collections => [.. ReferenceFiles.All.Select(file => file.Name.Split('/')[0]).Distinct()];

    [Fact]
    public void EachFileIsListedOnceWithItsChecksumSourceAndChanges()
    {
        Assert.Distinct(ReferenceFiles.All.Select(file => file.Name));
        Assert.All(ReferenceFiles.All, file => Assert.Matches(@"^[0-9a-f]{64} https://\S+ \w", $"{file.Sha256} {file.Source} {file.Changes}"));
    }

    [Theory]
    [MemberData(nameof(Collections))]
    public void TheFilesHaveTheListedChecksums(string collection)
    {
        Needs.Data(collection);
        Assert.All(ReferenceFiles.Named(collection), file => Assert.Equal(file.Sha256, Sha256Of(file.FullPath)));
    }

    private static string Sha256Of(string path)
    {
        using Stream content = Path.GetExtension(path) == ".gz" ? new GZipStream(File.OpenRead(path), CompressionMode.Decompress) : File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(content));
    }
}
