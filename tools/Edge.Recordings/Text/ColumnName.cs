using System.Text.RegularExpressions;

namespace Edge.Recordings.Text;

/// <summary>A column's heading, parted into its name and unit.</summary>
internal sealed partial record ColumnName(string Name, string Unit)
{
    private const int LongestHeading = 200;

    public bool IsTime => TimePattern().IsMatch(string.Join(' ', Phrase.Words(Name)));

    /// <summary>True for a column that numbers the rows.</summary>
    public bool IsCounter => CounterPattern().IsMatch(Name);

    /// <summary>Reads "Flow (L/min)" and "Flow [L/min]". In "flow_l_min" and "timeMs" the unit is found too, and stays in the name.</summary>
    public static ColumnName Parse(string heading)
    {
        heading = heading[..Math.Min(heading.Length, LongestHeading)];
        if (BracketPattern().Match(heading) is { Success: true } bracketed && bracketed.Groups["unit"].Value is var unit)
        {
            var name = bracketed.Groups["name"].Value;

            // In "ECG (II)" and "Flow (raw)" the brackets are part of the name.
            if (name.Length > 0 && (LooksLikeUnit(unit) || heading[^1] == ']'))
            {
                return new ColumnName(name, unit);
            }
        }

        // A final V may be a chest lead or a volume, and "flow_min" is a minimum.
        var suffix = WordStartPattern().Matches(heading).Select(start => heading[start.Index..].Trim(' ', '(', ')'))
            .FirstOrDefault(rest => Units.IsKnown(rest) && rest is not ("V" or "v" or "aV"));
        return new ColumnName(heading, suffix ?? "");
    }

    public static bool LooksLikeUnit(string text) => Units.IsKnown(text) || OtherUnitPattern().IsMatch(text);

    [GeneratedRegex(@"^(?<name>.*?)[\s_]*[(\[]\s*(?<unit>[^()\[\]]*?)\s*[)\]]$")]
    private static partial Regex BracketPattern();

    [GeneratedRegex(@"^|(?<=[\s_./(,-])[^\s_./(,-]|(?<=\p{Ll})\p{Lu}")]
    private static partial Regex WordStartPattern();

    [GeneratedRegex(@"^(cm ?h2o|mm ?hg|mbar|[hk]?pa|m?l|%|n\.?u\.?|a\.?u\.?|bpm|counts?|adu|ohms?|°c|degc|1|-|.*(mm:ss|/).*)$", RegexOptions.IgnoreCase)]
    private static partial Regex OtherUnitPattern();

    [GeneratedRegex(@"^((elapsed|rel|relative|abs|absolute|unix|epoch|sample|device|sensor|phone|system|local|utc|clock|date|x) )*"
        + @"(t|ts|time|times|timestamps?|datetime|date|elapsed|epoch|unix|unixtime|clock|zeit|uhrzeit|temps|tiempo|tempo|tijd|tid|czas|s|secs?|seconds?|ms|msec|millis|milliseconds|[uµμ]s|micros|microseconds|minutes)( .*)?$")]
    private static partial Regex TimePattern();

    [GeneratedRegex(@"^(index|idx|i|n|no|nr|row|id|sample|samples|seq|nseq|count|counter|frame|unnamed)\b|^sample_|^#$", RegexOptions.IgnoreCase)]
    private static partial Regex CounterPattern();
}
