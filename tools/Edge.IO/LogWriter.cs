using System.Text;
using System.Text.Json;
using Edge.Analysis.Logs;

namespace Edge.IO;

/// <summary>
/// Appends to a log. Each entry goes to the operating system in one write, so a killed process loses none, and a write
/// that fails spoils nothing before it.
/// </summary>
internal sealed class LogWriter : IDisposable
{
    private const int LongestLabel = 40;

    private readonly Stream _file;
    private bool _torn;

    /// <summary>Starts a log in an empty, unbuffered stream, which it then owns.</summary>
    public LogWriter(Stream file, LogHeader header)
    {
        _file = file;
        WriteLine(JsonSerializer.Serialize(header, JsonSerializerOptions.Web));
    }

    /// <summary>A path in the folder that no file has yet. Of the label, only letters, digits, hyphens and underscores reach it.</summary>
    public static string FreePath(string folder, DateTimeOffset started, string label)
    {
        var safe = string.Concat(label.Take(LongestLabel).Select(c => char.IsAsciiLetterOrDigit(c) || c == '-' ? c : '_'));
        var stem = Path.Combine(folder, $"{started:yyyyMMdd-HHmmss}-{safe}");
        return Enumerable.Range(1, int.MaxValue).Select(n => (n == 1 ? stem : $"{stem}-{n}") + LogFile.Extension).First(path => !Path.Exists(path));
    }

    /// <summary>Opens a file for a log. It fails rather than overwrite, and lets others read while it is written.</summary>
    public static Stream CreateFile(string path) => new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);

    public void Append(long elapsedMs, LogEntryKind kind, string text)
    {
        // No sound record holds a control character, and one in the noise could break the line or drive a terminal.
        var printable = text.AsSpan().ContainsAnyInRange('\0', '\x1f') ? string.Concat(text.Select(c => c < ' ' ? '\uFFFD' : c)) : text;
        WriteLine($"{elapsedMs} {(char)kind} {printable}");
    }

    /// <summary>Asks the disk to keep what is written through a power cut. Slow; may run beside <see cref="Append"/>.</summary>
    public void Sync()
    {
        if (_file is FileStream onDisk)
        {
            RandomAccess.FlushToDisk(onDisk.SafeFileHandle);
        }
    }

    public void Dispose() => _file.Dispose();

    private void WriteLine(string line)
    {
        var bytes = Encoding.UTF8.GetBytes(_torn ? $"\n{line}\n" : $"{line}\n");
        _torn = true;
        _file.Write(bytes);
        _torn = false;
    }
}
