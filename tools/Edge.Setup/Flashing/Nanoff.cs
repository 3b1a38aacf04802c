using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;
using Edge.Analysis;
using Edge.Recordings.Messages;

namespace Edge.Setup.Flashing;

/// <summary>Runs nanoff, nanoFramework's flasher.</summary>
internal sealed partial class Nanoff(string program, CancellationToken cancellation)
{
    public const string HowToInstall = "nanoff is not installed. Install it with: dotnet tool install --global nanoff --version 2.5.162";

    // The slowest job downloads and writes about 2 MB.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    /// <summary>nanoff's path, or null. A new .NET tool is often not yet on the PATH.</summary>
    public static string? Locate()
    {
        var tools = Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".dotnet", "tools");
        return (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Append(tools)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "nanoff.exe" : "nanoff"))
            .FirstOrDefault(File.Exists);
    }

    /// <summary>What the command printed. A failure throws, and shows none of the <paramref name="secrets"/>.</summary>
    public string Run(NanoffCommand command, params string?[] secrets)
    {
        var (status, output) = Execute(command);
        if (FailureOf(status, output) is not { } failure)
        {
            return output;
        }

        var shown = secrets.Where(secret => !string.IsNullOrEmpty(secret)).Aggregate(failure, (text, secret) => text.Replace(secret!, "***"));
        throw new UserException($"{command.Purpose}: {shown}");
    }

    /// <summary>What the command printed, or null if it failed.</summary>
    public string? TryRun(NanoffCommand command) => Execute(command) is var (status, output) && FailureOf(status, output) is null ? output : null;

    // The status alone will not do: nanoff exits with 0 when a file could not be written.
    private static Message? FailureOf(int status, string output)
    {
        var complaint = Complaint().Match(output);
        if (status == 0 && !complaint.Success)
        {
            return null;
        }

        var words = complaint.Success ? complaint.Value : output.Split('\n', StringSplitOptions.TrimEntries).LastOrDefault(line => line.Length > 0);
        return $"nanoff failed ({words?.Trim() ?? $"status {status}"}).{AdviceOn(ErrorCode().Match(output).Value)}";
    }

    private static Message? AdviceOn(string code) => code switch
    {
        "E2000" or "E2001" or "E2002" => $" The runtime did not answer: reset the board and try again.",
        "E4000" => $" Hold the board's BOOT button, press and release its reset button, let go of BOOT, and try again.",
        "E4005" or "E6000" or "E6002" => $" Check the port's name, and close whatever else has it open, such as 'edge monitor'. On Linux, join the dialout group.",
        "E9005" => $" That runtime is not published for this target: name another with {FlashHints.Runtime}.",
        "E9007" => $" The runtime could not be downloaded: check the connection to the internet.",
        _ => null,
    };

    private (int Status, string Output) Execute(NanoffCommand command)
    {
        var start = new ProcessStartInfo(program, command.Arguments) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("EDGE_", StringComparison.Ordinal)).ToList())
        {
            start.Environment.Remove(name);
        }

        // nanoff is built for .NET 8, which a machine with only Edge's SDK lacks.
        start.Environment["DOTNET_ROLL_FORWARD"] = "Major";
        start.Environment["NANOFRAMEWORK_TELEMETRY_OPTOUT"] = "1";
        using var process = Start(start);
        process.StandardInput.Close();
        var output = process.StandardOutput.ReadToEndAsync(CancellationToken.None);
        var error = process.StandardError.ReadToEndAsync(CancellationToken.None);
        using var stopper = cancellation.Register(() => process.Kill(entireProcessTree: true));
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            throw new UserException($"{command.Purpose}: nanoff did not finish in {Patience.TotalMinutes} minutes.");
        }

        cancellation.ThrowIfCancellationRequested();
        return (process.ExitCode, output.GetAwaiter().GetResult() + error.GetAwaiter().GetResult());
    }

    private Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception failure)
        {
            throw new UserException($"{program} cannot be run. {HowToInstall}", failure);
        }
    }

    [GeneratedRegex(@"^((Error|Exception|Cannot find) |E\d{4}\b).*", RegexOptions.Multiline)]
    private static partial Regex Complaint();

    [GeneratedRegex(@"(?<=^(Error )?)E\d{4}\b", RegexOptions.Multiline)]
    private static partial Regex ErrorCode();
}
