using Edge.Recordings.Messages;

namespace Edge.Recordings;

/// <summary>A recording cannot be read. The message is one line that names the file, the place and the cause.</summary>
public sealed class RecordingException : IOException, IExplained
{
    private const int LongestQuote = 40;

    private readonly Message _explanation;

    internal RecordingException(string path, Message cause, Exception? inner = null)
        : base($"{path}: {cause.ToString()}", inner) => _explanation = $"{path}: {cause}";

    internal RecordingException(string path, string cause, Exception? inner = null)
        : this(path, (Message)$"{cause}", inner)
    {
    }

    internal RecordingException(string path, long line, string cause)
        : this(path, $"line {line}: {cause}")
    {
    }

    Message IExplained.Explanation => _explanation;

    /// <summary>A piece of a file, made short and printable for a message.</summary>
    internal static string Quote(ReadOnlySpan<char> text) =>
        $"'{SafeText.Printable(text[..Math.Min(text.Length, LongestQuote)].ToString())}{(text.Length > LongestQuote ? "..." : "")}'";
}
