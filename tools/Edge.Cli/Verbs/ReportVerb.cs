using System.CommandLine;
using Edge.Analysis;
using Edge.IO;
using Edge.Reports;
using Edge.Reports.Trials;

namespace Edge.Cli.Verbs;

internal static class ReportVerb
{
    public static Command Create()
    {
        var page = new Option<string>("--out") { Description = "The page to write.", HelpName = "PAGE.html", Required = true };
        var reference = new Option<string>("--reference") { Description = "A cut-off from 'edge cohort' to draw beside WIN.", HelpName = "FILE" };
        var detail = new Option<double?>("--detail")
        {
            Description = "Show the window, and the half hour of words, that hold this time. Default: the first of the best windows.",
            HelpName = "SECONDS",
        }.Within(0, FrameExcerpt.LatestStartS);
        var input = new TrialInput();
        var command = new Command("report", "Turn a recording or log into one printable page.") { page, reference, detail };
        input.AddTo(command);
        command.SetAction(parsed =>
        {
            var (path, cutOff) = (parsed.GetRequiredValue(page), WinReference.Load(parsed.GetValue(reference)));
            HtmlPage.CheckEnding(path);
            input.Run(parsed, [path], (trial, _) => OutputFile.Write(path, TrialPage.Write(trial, cutOff, parsed.GetValue(detail)), input.Force(parsed)));
        });
        return command;
    }
}
