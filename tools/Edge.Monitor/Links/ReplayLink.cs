using System.Diagnostics;
using Edge.Analysis;
using Edge.Analysis.Logs;
using Edge.Analysis.Records;

namespace Edge.Monitor.Links;

/// <summary>Plays a log at <paramref name="speed"/> times its own pace, or flat out at 0.</summary>
internal sealed class ReplayLink(string path, double speed) : ILink
{
    /// <summary>A longer silence is cut to this, which is still long enough to show as one.</summary>
    private const long LongestPauseMs = 30_000;

    /// <summary>Null for a plain capture.</summary>
    public LogHeader? Header { get; } = ReadHeader(path);

    public string Source => Path.GetFileName(path);

    public Origin Origin => Origin.Replay;

    public Task RunAsync(ILinkListener listener, CancellationToken cancellation) => Task.Run(() => PlayAsync(listener, cancellation), cancellation);

    private static LogHeader? ReadHeader(string path)
    {
        if (!LogFile.IsLog(path))
        {
            throw File.Exists(path)
                ? new UserException($"{path}: this is neither a log of 'edge monitor' nor a capture of a box's output. 'edge analyze' reads other recordings.")
                : new UserException($"{path}: there is no such file. A serial port is named with {MonitorHints.Port}.");
        }

        using var reader = new LogReader(path);
        return reader.Header;
    }

    // A plain capture has no times of arrival, but its waveforms tell the time.
    private static long? TimeMs(LogEntry entry) =>
        entry.ElapsedMs ?? (WireLine.Parse(entry.Text).Record is WaveRecord wave ? wave.Frame * Dsp.Sampling.FrameMs : null);

    private async Task PlayAsync(ILinkListener listener, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        long playedMs = 0;
        long? lastMs = null;
        using var reader = new LogReader(path);
        while (reader.Read() is { } entry)
        {
            cancellation.ThrowIfCancellationRequested();
            if (speed > 0 && TimeMs(entry) is { } timeMs)
            {
                playedMs += Math.Clamp(timeMs - (lastMs ?? timeMs), 0, LongestPauseMs);
                lastMs = timeMs;
                await Task.Delay((int)Math.Max(0, (playedMs / speed) - clock.ElapsedMilliseconds), cancellation);
            }

            listener.OnEntry(Header?.Box, entry.Kind, entry.Text);
        }
    }
}
