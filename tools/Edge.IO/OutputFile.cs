using System.Text;
using Edge.Analysis;
using Edge.Recordings.Messages;

namespace Edge.IO;

/// <summary>Writes a result whole or not at all, and over an existing file only where the user asked for that.</summary>
internal static class OutputFile
{
    public static readonly Hint ForceHint = new("force");

    /// <summary>Refuses a path that cannot be written. Call it before the work, so that no time is lost.</summary>
    public static void Check(string path, bool force)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path))
        {
            throw new UserException($"'{path}' is no name for a file to write.");
        }

        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new UserException($"{path}: its folder does not exist.");
        }

        if (File.Exists(path) && !force)
        {
            throw new UserException($"{path} exists; add {ForceHint} to replace it.");
        }
    }

    /// <summary>As <see cref="Check(string, bool)"/>, and no result may take the place of an input or of another result.</summary>
    public static void Check(IEnumerable<string> paths, IEnumerable<string> inputs, bool force)
    {
        var taken = inputs.Select(InputPaths.Identity).ToHashSet();
        foreach (var path in paths)
        {
            if (!taken.Add(InputPaths.Identity(path)))
            {
                throw new UserException($"{path} is named twice; give each result a file of its own.");
            }

            Check(path, force);
        }
    }

    /// <summary>Refuses a name that promises another format, such as a page named report.pdf.</summary>
    public static void CheckEnding(string path, string what, params string[] endings)
    {
        if (!endings.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
        {
            throw new UserException($"{path}: the name of {what} must end in {string.Join(" or ", endings)}.");
        }
    }

    public static void Write(string path, string text, bool force) => Write(path, Encoding.UTF8.GetBytes(text), force);

    public static void Write(string path, byte[] content, bool force) => Write(path, file => file.Write(content), force);

    public static void Write(string path, Action<Stream> write, bool force)
    {
        Check(path, force);
        var draft = $"{path}.{Path.GetRandomFileName()}";
        try
        {
            using (var file = File.Create(draft))
            {
                write(file);
            }

            File.Move(draft, path, overwrite: force);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException && failure.Message.Contains(Path.GetFileName(draft), StringComparison.Ordinal))
        {
            throw new UserException($"{path} cannot be written: {failure.Message.Replace(Path.GetFileName(draft), Path.GetFileName(path), StringComparison.Ordinal)}", failure);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }
}
