using System.CommandLine;
using Edge.Cli.Views;
using Edge.IO;
using Edge.Recordings.Messages;
using Edge.Reports.Trials;

namespace Edge.Cli;

/// <summary>The argument and flags of a command that turns one whole recording or trial into files.</summary>
internal sealed class TrialInput
{
    private readonly Argument<string> _file = new("FILE") { Description = "A recording, or a box's log." };
    private readonly Option<bool> _force = new("--force") { Description = "Replace files that exist." };
    private readonly Option<int?> _trial = TrialFlag.Create();
    private readonly InputFlags _input = new();

    public void AddTo(Command command)
    {
        command.Add(_file);
        command.Add(_force);
        _input.AddTo(command);
        command.Add(_trial);
    }

    public bool Force(ParseResult parsed) => parsed.GetValue(_force);

    /// <summary>Checks the outputs' paths, analyses the file, lets <paramref name="write"/> write them, and names them.</summary>
    public void Run(ParseResult parsed, IReadOnlyList<string> outputs, Action<TrialResults, Action<Message>> write)
    {
        var path = parsed.GetRequiredValue(_file);
        OutputFile.Check(outputs, [path], Force(parsed));
        List<Message> warnings = [];
        Terminal.WithProgress(Path.GetFileName(path), printsAsItGoes: false, progress =>
        {
            using var trial = TrialResults.Read(path, _input.Read(parsed), Flags.For, parsed.GetValue(_trial), progress);
            warnings.AddRange(trial.Input.Warnings);
            write(trial, warnings.Add);
        });
        warnings.ForEach(warning => Runner.Warn($"{path}: {warning}"));
        foreach (var output in outputs)
        {
            Console.WriteLine($"Wrote {SafeText.Printable(output)}");
        }
    }
}
