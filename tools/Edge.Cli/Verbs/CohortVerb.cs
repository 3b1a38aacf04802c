using System.CommandLine;
using Edge.Cli.Views;
using Edge.Recordings.Messages;
using Edge.Reports.Cohort;
using Edge.Simulator.Patient;

namespace Edge.Cli.Verbs;

internal static class CohortVerb
{
    public static Command Create()
    {
        var table = new Argument<string>("TABLE") { Description = "Text with the columns recording and outcome (success or failure), and optionally start_s and cohort." };
        var page = new Option<string>("--out") { Description = "The report. The cut-off goes beside it, as PAGE.reference.json.", HelpName = "PAGE.html", Required = true };
        var folder = new Option<string>("--recordings") { Description = "Where the recordings are. Default: the table's folder.", HelpName = "FOLDER" };
        var goodOnly = new Option<bool>("--good-only") { Description = "Leave out doubtful windows as well as unusable ones." };
        var example = new Option<bool>("--example") { Description = "First write TABLE as a synthetic cohort, with 32 MB of recordings beside it." };
        var force = new Option<bool>("--force") { Description = "Replace files that exist." };
        var input = new InputFlags();
        var command = new Command("cohort", "Compare recordings by weaning outcome, and find your own cut-off of WIN.") { table, page, folder, goodOnly, example, force };
        input.AddTo(command);
        command.SetAction(parsed =>
        {
            var job = new CohortJob(parsed.GetRequiredValue(table), parsed.GetRequiredValue(page), parsed.GetValue(force), Flags.For)
            {
                Folder = parsed.GetValue(folder),
                Input = input.Read(parsed),
                GoodOnly = parsed.GetValue(goodOnly),
            };
            Run(job, parsed.GetValue(example));
        });
        return command;
    }

    private static void Run(CohortJob job, bool example)
    {
        job.Check();
        if (example)
        {
            SyntheticCohort.Write(job.TablePath);
        }

        OutcomeTable analysed = null!;
        Terminal.WithProgress("Recordings", printsAsItGoes: false, progress => analysed = job.Analyze(progress));
        foreach (var subject in analysed.Subjects)
        {
            foreach (var message in subject.Remarks)
            {
                Runner.Warn($"{subject.Name}: {message}");
            }
        }

        job.Report(analysed).ForEach(line => Console.WriteLine(SafeText.Printable(line)));
    }
}
