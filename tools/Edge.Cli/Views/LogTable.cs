using Edge.Analysis.Logs;
using Edge.Monitor.Terminal;
using Edge.Recordings.Messages;
using Spectre.Console;

namespace Edge.Cli.Views;

/// <summary>A log's description in words, with a row for each trial.</summary>
internal static class LogTable
{
    public static void Show(LogDescription log)
    {
        Console.WriteLine(SafeText.Printable(log.Start is { } start ? $"{log.Format}, from {start:yyyy-MM-dd HH:mm:ss zzz}, on {log.Source}" : log.Format));
        if (log.Note is not null)
        {
            Console.WriteLine(SafeText.Printable($"Note: {log.Note}"));
        }

        var table = new Table().Border(TableBorder.Simple).AddColumns("Trial", "Box", "From", "Length", "Waveforms", "Windows", "Flow");
        foreach (var trial in log.Trials)
        {
            string[] cells =
            [
                $"{trial.Number}", trial.Box ?? "", $"{trial.Start:HH:mm:ss}", LogTrial.Clock(trial.DurationS),
                trial.WaveformsS > 0 ? LogTrial.Clock(trial.WaveformsS) : "none", $"{trial.Windows}", trial.FlowScale ?? "unknown",
            ];
            table.AddRow(cells.Select(cell => new Text(SafeText.Printable(cell))));
        }

        AnsiConsole.Write(table);
        Console.WriteLine(Wording.Of([log.Counts]));
        if (log.Trials.Count > 1)
        {
            Console.WriteLine($"Other commands take trial {log.Trials.Single(trial => trial.Chosen).Number}, unless --trial names another.");
        }
    }
}
