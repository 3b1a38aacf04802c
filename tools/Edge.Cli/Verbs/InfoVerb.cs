using System.CommandLine;
using Edge.Analysis;
using Edge.Analysis.Input;
using Edge.Analysis.Logs;
using Edge.Cli.Views;

namespace Edge.Cli.Verbs;

internal static class InfoVerb
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "A WFDB record, an EDF, BDF or text file, or a log of a box." };
        var json = new Option<bool>("--json") { Description = "Print one JSON object instead of a table." };
        var input = new InputFlags();
        var command = new Command("info", "Describe a recording: its channels, its faults, and what would be analysed.") { file, json };
        input.AddTo(command);
        command.SetAction(parsed =>
        {
            var (path, options) = (parsed.GetRequiredValue(file), input.Read(parsed));
            if (LogFile.IsLog(path))
            {
                var log = LogDescription.Of(AnalysisInput.OpenLog(path, options));
                Print(parsed.GetValue(json) ? log.ToJson() : null, () => LogTable.Show(log), log.Warnings);
            }
            else
            {
                var recording = RecordingDescription.Of(path, options, Flags.For);
                Print(parsed.GetValue(json) ? recording.ToJson() : null, () => RecordingTable.Show(recording), recording.Warnings);
            }
        });
        return command;
    }

    private static void Print(string? json, Action showTable, IEnumerable<string> warnings)
    {
        if (json is null)
        {
            showTable();
        }
        else
        {
            Console.WriteLine(json);
        }

        foreach (var warning in warnings)
        {
            Runner.Warn(warning);
        }
    }
}
