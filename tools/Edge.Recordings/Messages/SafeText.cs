using System.Globalization;

namespace Edge.Recordings.Messages;

/// <summary>Makes text from a file, a file's name or a box safe to show.</summary>
internal static class SafeText
{
    /// <summary>The text with a space for each character that would drive a terminal or reorder the line.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) || char.GetUnicodeCategory(c) == UnicodeCategory.Format ? ' ' : c));
}
