using System.CommandLine;
using Edge.Recordings.Messages;
using Edge.Reports;
using Edge.Reports.Plots;

namespace Edge.Cli;

/// <summary>What every picture of <c>edge plot</c> has: a stretch of a file in, and a PNG or SVG out.</summary>
internal sealed class PictureCommand
{
    private readonly Argument<string> _file = new("FILE") { Description = "A recording, or a box's log." };
    private readonly Option<string> _picture = new("--out") { Description = "The picture, ending in .png or .svg.", HelpName = "PICTURE", Required = true };
    private readonly Option<bool> _force = new("--force") { Description = "Replace the picture if it exists." };
    private readonly Option<int?> _trial = TrialFlag.Create();
    private readonly InputFlags _input = new();

    private readonly Option<double?> _start = new Option<double?>("--start")
    {
        Description = "Where to start in the recording (default 0).",
        HelpName = "SECONDS",
    }.Within(0, FrameExcerpt.LatestStartS);

    public PictureCommand(string name, string description, params Option[] options)
    {
        Command = new Command(name, description) { _file, _picture, _force, _start };
        Array.ForEach(options, Command.Add);
        _input.AddTo(Command);
        Command.Add(_trial);
    }

    public Command Command { get; }

    /// <summary><paramref name="needingFile"/> are the picture's own flags that mean nothing with <paramref name="option"/>.</summary>
    public void AllowInPlaceOfFile(Option option, params Option[] needingFile)
    {
        _file.Arity = ArgumentArity.ZeroOrOne;
        Command.Validators.Add(result =>
        {
            if (result.GetResult(_file) is { Tokens.Count: > 0 } == result.GetResult(option) is not null)
            {
                result.AddError($"Give either a FILE or {option.Name}.");
            }
            else if (result.GetResult(option) is not null
                && needingFile.Concat([_start, _trial, .. _input.All]).FirstOrDefault(flag => result.GetResult(flag) is { Implicit: false }) is { } idle)
            {
                result.AddError($"{idle.Name} needs a FILE, not {option.Name}.");
            }
        });
    }

    /// <summary>Sets the action: check the output's path, draw, save, and print the picture's heading.</summary>
    public void Draws(Func<ParseResult, PlotSheet> draw) => Command.SetAction(parsed =>
    {
        var path = parsed.GetRequiredValue(_picture);
        PlotSheet.CheckPath(path, parsed.GetValue(_force));
        using var figure = draw(parsed);
        figure.Save(path, parsed.GetValue(_force));
        foreach (var line in figure.Heading)
        {
            Console.WriteLine(SafeText.Printable(line));
        }
    });

    public FrameExcerpt Read(ParseResult parsed, int seconds)
    {
        var path = parsed.GetRequiredValue(_file);
        var excerpt = FrameExcerpt.Read(path, _input.Read(parsed), parsed.GetValue(_start) ?? 0, seconds, parsed.GetValue(_trial));
        foreach (var warning in excerpt.Warnings)
        {
            Runner.Warn($"{path}: {warning}");
        }

        return excerpt;
    }
}
