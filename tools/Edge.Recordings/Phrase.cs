using System.Text.RegularExpressions;

namespace Edge.Recordings;

/// <summary>Words in channel names and in warnings.</summary>
internal static partial class Phrase
{
    public static string Count(long number, string noun) => $"{number:N0} {noun}{(number == 1 ? "" : "s")}";

    /// <summary>The words of a name, in lower case: "FlowLim.2s" has flow, lim and 2s.</summary>
    public static string[] Words(string name) => [.. BreakPattern().Split(name).Where(word => word.Length > 0).Select(word => word.ToLowerInvariant())];

    [GeneratedRegex(@"[^\p{L}\p{Nd}]+|(?<=\p{Ll}{2})(?=\p{Lu})")]
    private static partial Regex BreakPattern();
}
