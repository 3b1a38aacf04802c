using Edge.Analysis;
using Edge.Monitor.Dashboard;
using Edge.Monitor.Links;
using Edge.Monitor.Terminal;
using Edge.Recordings.Messages;
using Spectre.Console;

namespace Edge.Monitor;

/// <param name="LogFolder">Null records nothing.</param>
/// <param name="Access">Null serves no dashboard.</param>
/// <param name="Note">Shown on the page and kept in each log.</param>
/// <param name="Reference">The line beside WIN.</param>
internal sealed record MonitorOptions(string? LogFolder, DashboardAccess? Access, string? Note, WinReference Reference);

/// <summary>One run of <c>edge monitor</c>: a link, its logs, the dashboard and the terminal's view.</summary>
internal static class MonitorSession
{
    private const int LongestNote = 500;

    /// <exception cref="UserException">It could not start, or some lines could not be recorded.</exception>
    public static async Task RunAsync(ILink link, MonitorOptions options, CancellationToken cancellation)
    {
        if (options.Note?.Length > LongestNote)
        {
            throw new UserException($"A note may have at most {LongestNote} characters.");
        }

        using var recorder = options.LogFolder is null ? null : new Recorder(options.LogFolder, link.Source, options.Note, TimeProvider.System);
        var station = new Station(link, recorder, TimeProvider.System) { Note = options.Note, Reference = options.Reference };
        await using var server = options.Access is null ? null : await DashboardServer.StartAsync(station, options.Access);
        Tell($"Source     {link.Source}");
        Tell($"Recording  {recorder?.Folder ?? "off"}");
        Tell($"Dashboard  {server?.Address.AbsoluteUri ?? "off"}");
        Tell("A research instrument, not a medical device. Ctrl+C stops.");
        Tell("");

        var printer = AnsiConsole.Profile.Capabilities.Ansi && !Console.IsOutputRedirected ? null : new LinePrinter(station, Console.Out, Console.Error);
        var listening = ListenAsync(station, linger: server is not null, cancellation);
        await (printer?.ShowAsync(listening) ?? LiveScreen.ShowAsync(AnsiConsole.Console, station, listening));
        await listening;

        Console.WriteLine(Wording.Of([.. station.Boxes.Select(box => box.Counts)]));
        if (recorder?.Paths is [var first, ..] paths)
        {
            Tell(paths.Count == 1 ? $"Recorded in {first}" : $"Recorded {paths.Count} logs in {recorder.Folder}");
        }

        if (recorder is { LostLines: > 0 })
        {
            throw new UserException($"{recorder.LostLines} lines were not recorded in {recorder.Folder}: {recorder.LastCause}. What was written is readable.");
        }
    }

    private static void Tell(string message) => Console.Error.WriteLine(SafeText.Printable(message));

    // After a replay the dashboard stays up, as its trend and table are what the user came for.
    private static async Task ListenAsync(Station station, bool linger, CancellationToken cancellation)
    {
        await station.RunAsync(cancellation);
        if (linger)
        {
            await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
