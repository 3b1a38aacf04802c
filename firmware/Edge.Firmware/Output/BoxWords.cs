using Edge.Firmware.Board;

namespace Edge.Firmware.Output;

/// <summary>The words that records use for the box's own enums. Programs match on them, so they never change.</summary>
internal static class BoxWords
{
    /// <summary>No word has more characters.</summary>
    public const int Longest = 20;

    public static string Of(Notice notice) => notice switch
    {
        Notice.Trial => "trial",
        Notice.Zeroed => "zeroed",
        Notice.ZeroRefused => "zero refused",
        Notice.Restart => "restart",
        _ => "link",
    };

    public static string Of(LinkState state) => state switch
    {
        LinkState.Connecting => "connecting",
        LinkState.Online => "online",
        LinkState.NoWifi => "no wifi",
        LinkState.Unreachable => "unreachable",
        LinkState.LoginRefused => "login refused",
        LinkState.CertificateRefused => "certificate refused",
        _ => "off",
    };
}
