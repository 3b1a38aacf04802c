using Edge.Analysis.Logs;
using Edge.Analysis.Tables;
using Edge.Recordings;

namespace Edge.Analysis;

/// <summary>The files that a command line means by its files, folders and patterns.</summary>
internal static class InputPaths
{
    public static bool MayBeSeveral(IReadOnlyList<string> given) => given is not [var only] || Directory.Exists(only) || IsPattern(only);

    /// <summary>Each file once, in the order given. A <paramref name="table"/> from an earlier run may lie among them, and is left out.</summary>
    /// <exception cref="UserException">The table would replace a file that is to be analysed.</exception>
    public static IReadOnlyList<string> Expand(IEnumerable<string> given, string? table = null)
    {
        var paths = given.SelectMany(path => Directory.Exists(path) ? InFolder(path) : IsPattern(path) ? Matching(path) : [path]).DistinctBy(Identity).ToList();
        return table is not null && paths.RemoveAll(path => Identity(path) == Identity(table)) > 0 && !WindowTable.IsIn(table)
            ? throw new UserException($"{table} is one of the files to analyse; give the table another name.")
            : paths;
    }

    /// <summary>The same for two spellings of one path.</summary>
    public static string Identity(string path) => string.IsNullOrWhiteSpace(path) ? path : Path.GetFullPath(path);

    /// <summary>The shells of Windows leave patterns to the program.</summary>
    private static bool IsPattern(string path) => Path.GetFileName(path).AsSpan().ContainsAny('*', '?') && !File.Exists(path);

    private static string[] Matching(string pattern)
    {
        var folder = Path.GetDirectoryName(pattern)!;
        var searched = folder.Length == 0 ? "." : folder;
        var names = Directory.Exists(searched) ? new DirectoryInfo(searched).GetFiles(Path.GetFileName(pattern)) : [];
        return names.Length > 0 ? [.. names.Select(file => Path.Combine(folder, file.Name)).Order(StringComparer.Ordinal)] : [pattern];
    }

    private static string[] InFolder(string folder)
    {
        string[] paths = [.. Recording.List(folder).Concat(Directory.EnumerateFiles(folder, "*" + LogFile.Extension)).Order(StringComparer.Ordinal)];
        return paths.Length > 0 ? paths : throw new UserException($"{folder}: there is no recording or log in this folder.");
    }
}
