using Edge.Recordings.Messages;

namespace Edge.Setup.Flashing;

/// <summary>The options of flashing that messages point to.</summary>
internal static class FlashHints
{
    public static readonly Hint Image = Hint.Of<FlashRequest>(nameof(FlashRequest.Image));
    public static readonly Hint Settings = Hint.Of<FlashRequest>(nameof(FlashRequest.SettingsPath));
    public static readonly Hint Box = Hint.Of<FlashRequest>(nameof(FlashRequest.BoxName));
    public static readonly Hint Broker = Hint.Of<FlashRequest>(nameof(FlashRequest.BrokerHost));
    public static readonly Hint Certificate = Hint.Of<FlashRequest>(nameof(FlashRequest.BrokerCertificatePath));
    public static readonly Hint Port = Hint.Of<FlashRequest>(nameof(FlashRequest.Port));
    public static readonly Hint Target = Hint.Of<FlashRequest>(nameof(FlashRequest.Target));
    public static readonly Hint Runtime = Hint.Of<FlashRequest>(nameof(FlashRequest.Runtime));
}
