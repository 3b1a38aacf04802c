using Edge.Monitor.Links;
using Edge.Recordings.Messages;

namespace Edge.Monitor;

/// <summary>The monitor's options that messages point to.</summary>
internal static class MonitorHints
{
    public static readonly Hint LogFolder = Hint.Of<MonitorOptions>(nameof(MonitorOptions.LogFolder));
    public static readonly Hint NoLog = new($"no {LogFolder.Option}");
    public static readonly Hint AllowRemote = new("allowRemote");
    public static readonly Hint Port = new(nameof(SerialLink));
    public static readonly Hint Demo = new(nameof(DemoLink));
}
