using System.CommandLine;
using Edge.Analysis;
using Edge.Recordings.Messages;

namespace Edge.Cli;

/// <summary>Parses and runs a command, and turns its outcome into the exit status.</summary>
internal static class Runner
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int WrongUsage = 2;

    public static async Task<int> RunAsync(RootCommand root, string[] arguments)
    {
        // Without this a file named @trial.csv would be read as a list of arguments.
        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0 && parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            foreach (var error in parsed.Errors)
            {
                Warn(error.Message);
            }

            Console.Error.WriteLine($"See '{Words(parsed.CommandResult.Command)} --help'.");
            return WrongUsage;
        }

        try
        {
            return await parsed.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
        }
        catch (OperationCanceledException)
        {
            Warn("Stopped.");
            return Failed;
        }
        catch (Exception failure) when (UserException.Covers(failure))
        {
            Warn(Message.Of(failure));
            return Failed;
        }
    }

    /// <summary>Writes one line to standard error.</summary>
    public static void Warn(string message) => Console.Error.WriteLine("edge: " + SafeText.Printable(message));

    public static void Warn(Message message) => Warn(message.Text(Flags.For));

    private static string Words(Command command) => command.Parents.FirstOrDefault() is Command parent ? $"{Words(parent)} {command.Name}" : "edge";
}
