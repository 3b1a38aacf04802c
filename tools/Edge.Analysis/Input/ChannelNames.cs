using System.Text.RegularExpressions;
using Edge.Recordings;

namespace Edge.Analysis.Input;

/// <summary>What a channel's name and unit say about its signal. Patterns match the name's words, in lower case.</summary>
internal static partial class ChannelNames
{
    public static bool HasFlowUnit(Channel channel) => Units.LitresPerMinute(channel.Unit) is not null;

    public static bool IsNamedFlow(Channel channel) => FlowPattern().IsMatch(WordsOf(channel)) && !IsOtherFlow(channel);

    /// <summary>True for what shares flow's name or unit and is not airway flow: a leak, minute ventilation, blood flow.</summary>
    public static bool IsOtherFlow(Channel channel) => OtherFlowPattern().IsMatch(WordsOf(channel));

    public static bool IsChestMovement(Channel channel) =>
        ChestPattern().IsMatch(WordsOf(channel)) && !HasFlowUnit(channel) && !IsNamedFlow(channel) && !IsDerived(channel) && !IsNamedEcg(channel)
        && !OtherSensorPattern().IsMatch(WordsOf(channel));

    /// <summary>A bare V or I may be a volume or an index, so it needs a voltage unit or another lead beside it.</summary>
    public static bool IsEcg(Channel channel, IEnumerable<Channel> all) =>
        !IsDerived(channel) && !HasFlowUnit(channel)
        && (IsNamedEcg(channel) || (IsLead(channel) && (channel.Name.Length > 1 || Units.Microvolts(channel.Unit) is not null || all.Count(IsLead) > 1)));

    public static bool IsLeadTwo(Channel channel) => LeadTwoPattern().IsMatch(WordsOf(channel));

    private static bool IsNamedEcg(Channel channel) => EcgPattern().IsMatch(WordsOf(channel));

    private static bool IsLead(Channel channel) => LeadPattern().IsMatch(WordsOf(channel));

    private static bool IsDerived(Channel channel) => DerivedPattern().IsMatch(WordsOf(channel)) || channel.Unit is "bpm" or "pm" or "/min" or "1/min" or "rpm";

    private static string WordsOf(Channel channel) => string.Join(' ', Phrase.Words(channel.Name));

    [GeneratedRegex(@"flow|\b(pneumotach\w*|awf|flw|(atem)?fluss|d[eé]bit|flujo|flusso|fluxo)\b")]
    private static partial Regex FlowPattern();

    [GeneratedRegex(@"\b(lim|limit\w*|flowlim\w*|overflow|leak\w*|blood|cardiac|co|cbf|aortic|pump|peak|max|set|setting|target|bias|o2|oxygen|fresh|mv|ve|minvent|min vent|minute (vent|vol)\w*|ventilation|status|quality|flag)\b(?<!flow mv)")]
    private static partial Regex OtherFlowPattern();

    [GeneratedRegex(@"\b(resp\d?|rsp|respiration|respiratory|breathing|thor\w*|tho|chest|abd\w*|belt|rip|pzt|impedance|ribcage)\b")]
    private static partial Regex ChestPattern();

    [GeneratedRegex(@"\b(\w*nasal|therm\w*|temp\w*|press\w*|co2|acc\w*|emg|eda)\b")]
    private static partial Regex OtherSensorPattern();

    [GeneratedRegex(@"\b(e[ck]g|electrocardiogra)")]
    private static partial Regex EcgPattern();

    [GeneratedRegex(@"^(lead ?)?(i{1,3}|a ?v[rlf]|v[1-9]?r?|ml ?i{1,3}|ml[25]|mcl[1-6]?|c[mcs][25]|mv[1-6]|d ?i{1,3})( ([mu]v|lead))?$|^lead ?[1-3]$")]
    private static partial Regex LeadPattern();

    [GeneratedRegex(@"(\b|ml|lead|e[ck]g|\bd)ii\b|\bml2\b")]
    private static partial Regex LeadTwoPattern();

    [GeneratedRegex(@"\b(rate|hr|rr|quality|status|peaks?|phase|amplitude|flag|off)\b")]
    private static partial Regex DerivedPattern();
}
