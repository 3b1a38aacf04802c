using System.CommandLine;
using Edge.Analysis;
using Edge.Analysis.Input;
using Edge.Cli.Views;
using Edge.IO;
using Edge.Research.Synchrosqueezing;

namespace Edge.Cli.Verbs;

internal static class AnalyzeVerb
{
    public static Command Create()
    {
        var files = new Argument<string[]>("FILE") { Description = "Recordings, logs of a box, or folders of them.", Arity = ArgumentArity.OneOrMore }.WithoutFlags();
        var exact = new Option<bool>("--exact") { Description = "Use the float64 transform for flow, in place of the box's integer one." };
        var events = new Option<bool>("--events") { Description = "Add each beat, breath and alert." };
        var json = new Option<bool>("--json") { Description = "Print the box's own records, one JSON object a line." };
        var table = new Option<string>("--out") { Description = "Write every window of every file to one CSV table.", HelpName = "TABLE.csv" };
        var force = new Option<bool>("--force") { Description = "Replace the table if it exists." };
        var (input, transform, trial) = (new InputFlags(), new SstFlags(), TrialFlag.Create());
        var command = new Command("analyze", "Give the indices for every 3 minutes of a recording or log.") { files };
        input.AddTo(command);
        foreach (var option in new Option[] { trial, events, json, table, force, exact })
        {
            command.Add(option);
        }

        transform.AddTo(command);
        command.SetAction(parsed =>
        {
            var settings = transform.Read(parsed);
            if (settings != new SstSettings() && !parsed.GetValue(exact))
            {
                Runner.Warn("--delta, --penalty, --window and --plain-ridge need --exact.");
                return Runner.WrongUsage;
            }

            var options = new AnalysisOptions { Events = parsed.GetValue(events), Exact = parsed.GetValue(exact) ? settings : null };
            foreach (var warning in options.Warnings)
            {
                Runner.Warn(warning);
            }

            var (given, tablePath) = (parsed.GetRequiredValue(files), parsed.GetValue(table));
            if (tablePath is not null)
            {
                OutputFile.CheckEnding(tablePath, "the table", ".csv");
                OutputFile.Check([tablePath], given, parsed.GetValue(force));
            }

            var many = InputPaths.MayBeSeveral(given);
            var job = new Job(input.Read(parsed), parsed.GetValue(trial), options, parsed.GetValue(json));
            using var output = new AnalysisOutput(job.Json, many, tablePath, parsed.GetValue(force), options.Exact);
            return many ? job.RunMany(InputPaths.Expand(given, tablePath), output) : job.RunOne(given[0], output);
        });
        return command;
    }

    private sealed record Job(InputOptions Input, int? Trial, AnalysisOptions Options, bool Json)
    {
        public int RunOne(string path, AnalysisOutput output)
        {
            using var input = AnalysisInput.Open(path, Input, Trial);
            Terminal.WithProgress(Path.GetFileName(path), Json, report =>
            {
                foreach (var line in input.Records(Options))
                {
                    output.Add(path, line);
                    report(input.Progress);
                }
            });
            output.Warn(path, [.. input.Warnings]);
            output.Complete();
            return Runner.Done;
        }

        public int RunMany(IReadOnlyList<string> paths, AnalysisOutput output)
        {
            var failures = 0;
            Terminal.WithProgress($"{paths.Count} files", Json, report =>
            {
                foreach (var (index, result) in Batch.Run(paths, Input, Trial, Options).Index())
                {
                    foreach (var line in result.Lines)
                    {
                        output.Add(result.Path, line);
                    }

                    output.Warn(result.Path, result.Warnings);
                    if (result.Failure is { } failure)
                    {
                        output.Fail(failure);
                        failures++;
                    }

                    report((index + 1.0) / paths.Count);
                }
            });
            output.Complete();
            if (failures > 0)
            {
                Runner.Warn($"{failures} of {paths.Count} files could not be analysed.");
            }

            return failures > 0 ? Runner.Failed : Runner.Done;
        }
    }
}
