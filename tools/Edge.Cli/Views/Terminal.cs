using Edge.Recordings.Messages;
using Spectre.Console;

namespace Edge.Cli.Views;

/// <summary>Results go to standard output, and progress to standard error.</summary>
internal static class Terminal
{
    /// <summary>A file or a pipe has no width, so rows are not wrapped there.</summary>
    public static IAnsiConsole Output
    {
        get
        {
            if (Console.IsOutputRedirected)
            {
                AnsiConsole.Profile.Width = 200;
            }

            return AnsiConsole.Console;
        }
    }

    /// <summary>
    /// Runs work that reports the share done, 0 to 1, under a progress bar. There is no bar where standard error is no
    /// terminal, or where the work prints to that terminal as it goes.
    /// </summary>
    public static void WithProgress(string title, bool printsAsItGoes, Action<Action<double>> work)
    {
        if (Console.IsErrorRedirected || (printsAsItGoes && !Console.IsOutputRedirected))
        {
            work(_ => { });
        }
        else
        {
            ShowBar(title, work);
        }
    }

    private static void ShowBar(string title, Action<Action<double>> work) =>
        AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes })
            .Progress()
            .AutoClear(true)
            .Start(context =>
            {
                var task = context.AddTask(Markup.Escape(SafeText.Printable(title)), maxValue: 1);
                work(share => task.Value = double.IsFinite(share) ? share : 0);
            });
}
