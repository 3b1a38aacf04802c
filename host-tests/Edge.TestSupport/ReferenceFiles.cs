namespace Edge.TestSupport;

/// <summary>A row of host-tests/recordings.csv.</summary>
/// <param name="Name">Its path under EDGE_DATA, with forward slashes.</param>
/// <param name="Sha256">In lower-case hex. For a .gz file it is that of the content, which is the same whatever compressed it.</param>
/// <param name="Source">The public address that it came from.</param>
/// <param name="Changes">How it differs from the file there.</param>
internal sealed record ReferenceFile(string Name, string Sha256, string Source, string Changes)
{
    public string FullPath => Path.GetFullPath(Name, ReferenceFiles.Root);
}

/// <summary>The reference recordings and their labels, which are kept outside the checkout.</summary>
internal static class ReferenceFiles
{
    public const string ListPath = "host-tests/recordings.csv";

    public static string Root { get; } = Repository.PathOf(Environment.GetEnvironmentVariable("EDGE_DATA") ?? "../shared/data");

    public static IReadOnlyList<ReferenceFile> All { get; } =
    [
        .. File.ReadLines(Repository.PathOf(ListPath)).Skip(1)
            .Select(line => line.Split(',', 4))
            .Select(fields => new ReferenceFile(fields[0], fields[1], fields[2], fields[3])),
    ];

    /// <summary>The files that a name stands for: a file, a folder's files, or those of a WFDB record named without its extension.</summary>
    public static IEnumerable<ReferenceFile> Named(string name) =>
        All.Where(file => file.Name == name || file.Name.StartsWith(name + "/", StringComparison.Ordinal) || Path.ChangeExtension(file.Name, null) == name);
}
