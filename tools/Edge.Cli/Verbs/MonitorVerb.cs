using System.CommandLine;
using Edge.Analysis;
using Edge.Firmware.Configuration;
using Edge.Monitor;
using Edge.Monitor.Dashboard;
using Edge.Monitor.Links;
using Edge.Simulator;
using Edge.Simulator.Board;
using Edge.Simulator.Patient;

namespace Edge.Cli.Verbs;

internal static class MonitorVerb
{
    private static readonly Argument<string?> Log =
        new Argument<string?>("LOG") { Description = "A saved log to play again. Without it: the box on USB.", Arity = ArgumentArity.ZeroOrOne }.WithoutFlags();

    private static readonly Option<string> Port = new("--port") { Description = "The box's serial port, where several are plugged in.", HelpName = "NAME" };
    private static readonly Option<string> Broker = new("--broker")
    {
        Description = $"Watch every box on this broker: mqtt[s]://[user@]host[:port]. The password comes from {BrokerAddress.PasswordVariable} or a prompt.",
        HelpName = "URL",
    };

    private static readonly Option<string> Certificate = new("--broker-certificate") { Description = "The PEM certificate to trust for mqtts.", HelpName = "FILE" };
    private static readonly Option<bool> Demo = new("--demo") { Description = "Watch a simulated box and patient." };
    private static readonly Option<double?> Speed = new Option<double?>("--speed") { Description = "Play LOG this many times faster; 0 is flat out.", HelpName = "N" }.Within(0, 10_000);
    private static readonly Option<string> Logs = new("--logs") { Description = "Where to record. The default is edge-logs.", HelpName = "FOLDER" };
    private static readonly Option<bool> NoRecord = new("--no-record") { Description = "Keep no log." };
    private static readonly Option<string> Note = new("--note") { Description = "Text to show, and to keep in the log.", HelpName = "TEXT" };
    private static readonly Option<string> Reference = new("--reference") { Description = "A cut-off from 'edge cohort' to draw beside WIN.", HelpName = "FILE" };
    private static readonly Option<string> Listen = new("--listen") { Description = $"The dashboard's address. The default is 127.0.0.1:{DashboardAccess.UsualPort}.", HelpName = "[IP:]PORT" };
    private static readonly Option<bool> AllowRemote = new("--allow-remote") { Description = "Let --listen name an address beyond loopback. Every browser then needs the access token." };
    private static readonly Option<bool> NoDashboard = new("--no-dashboard") { Description = "Serve no dashboard." };

    public static Command Create()
    {
        var command = new Command("monitor", "Watch and record a box, live in the terminal and in a browser.")
        {
            Log, Port, Broker, Certificate, Demo, Speed, Logs, NoRecord, Note, Reference, Listen, AllowRemote, NoDashboard,
        };
        command.Validators.Add(result =>
        {
            if (Misuse(option => result.GetResult(option) is { Implicit: false }, replays: result.GetValue(Log) is not null) is { } misuse)
            {
                result.AddError(misuse);
            }
        });
        command.SetAction(RunAsync);
        return command;
    }

    private static string? Misuse(Func<Option, bool> given, bool replays) =>
        new[] { replays, given(Port), given(Broker), given(Demo) }.Count(chosen => chosen) > 1 ? "Give only one of LOG, --port, --broker and --demo."
        : given(Speed) && !replays ? "--speed needs a LOG."
        : given(Certificate) && !given(Broker) ? "--broker-certificate needs --broker."
        : given(Logs) && (given(NoRecord) || replays) ? "--logs does not go with --no-record or a LOG, as nothing is recorded."
        : given(Listen) && given(NoDashboard) ? "--listen does not go with --no-dashboard."
        : given(AllowRemote) && !given(Listen) ? "--allow-remote needs --listen, such as --listen 0.0.0.0."
        : null;

    private static Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var access = parsed.GetValue(NoDashboard)
            ? null
            : new DashboardAccess(parsed.GetValue(Listen), parsed.GetValue(AllowRemote), Environment.GetEnvironmentVariable(DashboardAccess.TokenVariable));
        var reference = WinReference.Load(parsed.GetValue(Reference));
        var link = Link(parsed);
        var replay = link as ReplayLink;
        var folder = replay is not null || parsed.GetValue(NoRecord) ? null : parsed.GetValue(Logs) ?? "edge-logs";
        return MonitorSession.RunAsync(link, new MonitorOptions(folder, access, parsed.GetValue(Note) ?? replay?.Header?.Note, reference), cancellation);
    }

    private static ILink Link(ParseResult parsed) =>
        parsed.GetValue(Log) is { } log ? new ReplayLink(log, parsed.GetValue(Speed) ?? 1)
        : parsed.GetValue(Broker) is { } broker ? Connect(BrokerAddress.Parse(broker), parsed.GetValue(Certificate))
        : parsed.GetValue(Demo) ? new DemoLink(Simulate)
        : new SerialLink(parsed.GetValue(Port));

    private static SubscriberLink Connect(BrokerAddress address, string? certificatePath) =>
        new(address, address.User is null ? null : PasswordPrompt.Ask(BrokerAddress.PasswordVariable, "the broker's password"), certificatePath);

    private static void Simulate(Action<string> onLine, CancellationToken cancellation)
    {
        using var patient = new SyntheticPatient(Scenario.Variable, double.PositiveInfinity);
        var options = new BoxOptions { UnitNs = 0 };
        var settings = options.CalibratedSettings();
        settings.BoxName = "demo";
        new SimulatedBox(patient, options with { ReadSettings = () => SettingsFile.Write(settings) }, onLine).Run(cancellation);
    }
}
