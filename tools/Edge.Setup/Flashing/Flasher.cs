using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using Edge.Analysis;
using Edge.Analysis.Records;
using Edge.Firmware.Configuration;
using Edge.IO.Serial;
using Edge.Recordings.Messages;

namespace Edge.Setup.Flashing;

/// <summary>Takes a board from whatever it holds to a running box.</summary>
/// <param name="request">What to put on it.</param>
/// <param name="report">Takes a line of progress.</param>
/// <param name="cancellation">Stops nanoff too.</param>
internal sealed partial class Flasher(FlashRequest request, Action<Message> report, CancellationToken cancellation)
{
    // A new runtime formats its drive at the first start, and a native USB port takes a moment to come back.
    private const int AsksAfterInstalling = 5;

    public string? NanoffPath { get; init; } = Nanoff.Locate();

    public Func<IReadOnlyList<string>> ListPorts { get; init; } = UsbPorts.List;

    /// <summary>How long to listen for a box that is already running.</summary>
    public TimeSpan ListenPatience { get; init; } = BoxFinder.UsualPatience;

    public TimeSpan HelloPatience { get; init; } = BoxListener.HelloPatience;

    public TimeSpan RetryPause { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>What <see cref="Flash"/> would do, without touching the board. What is missing is reported, and does not stop the listing.</summary>
    public IReadOnlyList<string> DryRun()
    {
        var settings = CheckRequest();
        ReportFailureOf(() => DeploymentImage.NativeAssembliesOf(request.Image));
        ReportFailureOf(FindNanoff);
        var commands = new NanoffCommands(ReportFailureOf(FindPort) ?? "PORT");
        List<string> lines = [];
        Add(commands.AskRuntime);
        Add(request.Target is null ? commands.IdentifyChip : null, ", unless it has the right runtime");
        Add(request.Target is null ? commands.LookForPsram : null, ", if it is a classic ESP32");
        Add(commands.InstallRuntime(request.Target ?? "TARGET", request.Runtime), ", unless it has it");
        var kept = request.SettingsPath is null ? "; a running box keeps its calibration, and its name unless one is given" : "";
        Add(settings is null ? null : commands.WriteSettings(NanoffJobs.SettingsJob), settings is null ? "" : $" ({WantedSettings.Describe(settings)}{kept})");
        Add(request.WifiName is null ? null : commands.WriteWifi(NanoffJobs.WifiJob));
        Add(commands.Deploy(request.Image));
        return [.. lines, "# Wait for the box's hello"];

        void Add(NanoffCommand? command, string remark = "") => lines.AddRange(command is null ? [] : [$"# {command.Purpose}{remark}", command.ToString()]);
    }

    /// <summary>Returns one line on the box as it then runs.</summary>
    public string Flash()
    {
        CheckRequest();
        var needed = DeploymentImage.NativeAssembliesOf(request.Image);
        var nanoff = FindNanoff();
        var port = FindPort();
        var commands = new NanoffCommands(port);

        // Before nanoff speaks: from then until it restarts, the box prints nothing.
        var running = request.WritesSettings ? ListenBefore(port) : null;
        var settings = request.WritesSettings ? WantedSettings.Of(request, running) : null;
        report($"{commands.AskRuntime.Purpose}");
        var present = AskRuntime(nanoff, commands);
        if (request.WritesSettings && running is null && present is { HoldsEdge: true } && (request.SettingsPath is null || request.BrokerHost is null))
        {
            throw new UserException($"The board holds Edge but is silent, so its settings would be lost. Reset it and try again, or give both {FlashHints.Settings} and {FlashHints.Broker}.");
        }

        var runtime = IsWanted(present) ? present : InstallRuntime(nanoff, commands);
        if (runtime.Lacks(needed) is { Count: > 0 } lacking)
        {
            throw new UserException($"Runtime {runtime.Version} does not match the image's {string.Join(", ", lacking)}, so the application would not load. Name a runtime that does with {FlashHints.Runtime}.");
        }

        WriteConfiguration(nanoff, commands, settings);
        Run(nanoff, commands.Deploy(request.Image));
        report($"Wait for the box's hello");
        return Judge(HelloAfter(port), settings);
    }

    private static string Judge(HelloRecord hello, Settings? written) => hello switch
    {
        { SelfTest: not { Passed: true } } => throw new UserException("The box runs, but failed its self-test. Do not use it: its numbers would differ from the desktop's."),
        { Settings: "damaged" } => throw new UserException($"The box runs on defaults, as its settings are damaged ({hello.SettingsProblem}). Flash it with {FlashHints.Box} or {FlashHints.Settings}."),
        _ when written is not null && hello.Stamp != written.Stamp => throw new UserException("The box runs, but without the new settings. Flash it again."),
        _ => $"Box {hello.Box} runs firmware {hello.Firmware} on {hello.Board}. It passed its self-test. Its flow is {hello.Flow}.",
    };

    private static InstalledRuntime? AskRuntime(Nanoff nanoff, NanoffCommands commands) => InstalledRuntime.Parse(nanoff.TryRun(commands.AskRuntime) ?? "");

    private static void CheckTarget(string target)
    {
        if (!InstalledRuntime.IsSupported(target))
        {
            throw new UserException($"{target} is not a runtime for the ESP32-S3 or the classic ESP32, the only chips that Edge has pins for.");
        }
    }

    /// <summary>Refuses all that can be refused before the board is touched. Returns the settings to write, if any.</summary>
    private Settings? CheckRequest()
    {
        if (request.WifiName is not null)
        {
            NanoffJobs.CheckWifi(request.WifiName, request.WifiPassword);
        }

        if (request.Target is not null)
        {
            CheckTarget(request.Target);
        }

        if (!Version.TryParse(request.Runtime, out var version) || version.Revision < 0)
        {
            throw new UserException($"A runtime's version has four numbers, as in {FlashRequest.PinnedRuntime}.");
        }

        return request.WritesSettings ? WantedSettings.Of(request, null) : null;
    }

    private Nanoff FindNanoff() => new(NanoffPath ?? throw new UserException(Nanoff.HowToInstall), cancellation);

    private string FindPort() => request.Port ?? ListPorts() switch
    {
        [var only] => only,
        [] => throw new UserException(UsbPorts.NoneFound),
        var several => throw new UserException($"There are several serial ports: {string.Join(", ", several)}. Name the board's with {FlashHints.Port}."),
    };

    private bool IsWanted([NotNullWhen(true)] InstalledRuntime? runtime) =>
        runtime?.Version == request.Runtime && runtime.Target == (request.Target ?? runtime.Target) && InstalledRuntime.IsSupported(runtime.Target);

    private InstalledRuntime InstallRuntime(Nanoff nanoff, NanoffCommands commands)
    {
        Run(nanoff, commands.InstallRuntime(request.Target ?? Identify(nanoff, commands), request.Runtime));
        for (var attempt = 0; attempt < AsksAfterInstalling; attempt++)
        {
            Pause();
            if (AskRuntime(nanoff, commands) is { } installed)
            {
                return installed;
            }
        }

        throw new UserException($"The runtime was written, but does not answer. Reset the board and flash it again. On an ESP32-S3, try {FlashHints.Target.SetTo("ESP32_S3_QUAD")} or ESP32_S3_OCTAL.");
    }

    private string Identify(Nanoff nanoff, NanoffCommands commands)
    {
        var target = Ask(commands.IdentifyChip);
        CheckTarget(target);
        target = target.StartsWith("ESP32_REV", StringComparison.Ordinal) ? Ask(commands.LookForPsram) : target;

        // The REV0 image runs on every revision, and at 240 MHz; the REV3 image without PSRAM runs at 160.
        return target == "ESP32_REV3" ? "ESP32_REV0" : target;

        string Ask(NanoffCommand question) => BestTarget().Match(Run(nanoff, question)) is { Success: true } match
            ? match.Groups[1].Value
            : throw new UserException($"nanoff did not say which runtime suits the chip. Name it with {FlashHints.Target}.");
    }

    private void WriteConfiguration(Nanoff nanoff, NanoffCommands commands, Settings? settings)
    {
        using var jobs = new NanoffJobs();
        if (settings is not null)
        {
            Run(nanoff, commands.WriteSettings(jobs.ForSettings(settings)), $" ({WantedSettings.Describe(settings)})");
        }

        if (request.WifiName is not null)
        {
            Run(nanoff, commands.WriteWifi(jobs.ForWifi(request.WifiName, request.WifiPassword)));
        }
    }

    private string Run(Nanoff nanoff, NanoffCommand command, string remark = "")
    {
        report($"{command.Purpose}{remark}");
        return nanoff.Run(command, request.WifiPassword, request.BrokerPassword);
    }

    private RunningBox? ListenBefore(string port)
    {
        report($"Listen on {port} for a running box");
        BoxListener box;
        try
        {
            box = BoxListener.Find(port, ListenPatience, cancellation);
        }
        catch (IOException)
        {
            // A new board says nothing; and nanoff will name any fault of the port itself.
            return null;
        }

        using (box)
        {
            return box.Next<HelloRecord>(HelloPatience) is { } hello ? new(hello, box.Next<StatusRecord>(ListenPatience)) : null;
        }
    }

    private HelloRecord HelloAfter(string port)
    {
        var clock = Stopwatch.StartNew();
        while (clock.Elapsed < HelloPatience)
        {
            try
            {
                using var box = BoxListener.Find(port, HelloPatience - clock.Elapsed, cancellation);
                if (box.Next<HelloRecord>(HelloPatience) is { } hello)
                {
                    return hello;
                }
            }
            catch (IOException)
            {
                // A native USB port goes and comes back as the board restarts.
                Pause();
            }
        }

        throw new UserException($"All was written, but no hello came on {port}. Press the board's reset button and run 'edge monitor'.");
    }

    private void Pause()
    {
        cancellation.WaitHandle.WaitOne(RetryPause);
        cancellation.ThrowIfCancellationRequested();
    }

    private T? ReportFailureOf<T>(Func<T> find)
        where T : class
    {
        try
        {
            return find();
        }
        catch (UserException missing)
        {
            report(missing.Explanation);
            return null;
        }
    }

    [GeneratedRegex(@"Target '(\w+)' best matches")]
    private static partial Regex BestTarget();
}
