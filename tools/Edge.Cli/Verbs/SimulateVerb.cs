using System.CommandLine;
using Edge.Analysis;
using Edge.Analysis.Input;
using Edge.Cli.Views;
using Edge.Firmware.Configuration;
using Edge.Monitor.Links;
using Edge.Simulator;
using Edge.Simulator.Board;
using Edge.Simulator.Patient;

namespace Edge.Cli.Verbs;

internal static class SimulateVerb
{
    private const int UsualMinutes = 9;

    private static readonly Argument<string?> Recording = new("FILE") { Description = "A recording to play through the sensors. Without it: a synthetic patient.", Arity = ArgumentArity.ZeroOrOne };
    private static readonly Option<string> ScenarioName = new Option<string>("--scenario") { Description = "The synthetic patient. The default is variable." }
        .AcceptOnlyFromAmong([.. Scenario.All.Select(scenario => scenario.Name)]);

    private static readonly Option<double?> Minutes = new Option<double?>("--minutes") { Description = $"How long to run. The default is {UsualMinutes}, or all of FILE.", HelpName = "N" }.Within(0.01, 100_000);
    private static readonly Option<string[]> Faults = new Option<string[]>("--fault") { Description = "A fault of the board; give the flag once for each." }
        .AcceptOnlyFromAmong([.. BoardFaults.ByName.Keys]);

    private static readonly Option<bool> Events = new("--events") { Description = "Add each beat, breath and event." };
    private static readonly Option<bool> Json = new("--json") { Description = "Print the box's own records, one JSON object a line." };
    private static readonly Option<bool> Wire = new("--wire") { Description = "Print all that the box writes to its serial port." };
    private static readonly Option<bool> RealTime = new("--real-time") { Description = "Keep to the clock, in place of running flat out." };
    private static readonly Option<string> Serial = new("--serial") { Description = "Also write the box's output to this serial device.", HelpName = "PORT" };
    private static readonly Option<string> Broker = new("--broker")
    {
        Description = $"Also report to this broker: mqtt[s]://[user@]host[:port]. The password comes from {BrokerAddress.PasswordVariable} or a prompt.",
        HelpName = "URL",
    };

    private static readonly Option<string> Certificate = new("--broker-certificate") { Description = "The PEM certificate to trust for mqtts.", HelpName = "FILE" };
    private static readonly Option<string> Box = new("--box") { Description = "The box's name. The default is simulated.", HelpName = "NAME" };
    private static readonly InputFlags Input = new();

    public static Command Create()
    {
        var command = new Command("simulate", "Run the firmware on a virtual board, with a synthetic patient or a recording.")
        {
            Recording, ScenarioName, Minutes, Faults, Events, Json, Wire, RealTime, Serial, Broker, Certificate, Box,
        };
        Input.AddTo(command);
        command.SetAction((parsed, cancel) => Task.Run(() => Run(parsed, cancel), CancellationToken.None));
        return command;
    }

    private static int Run(ParseResult parsed, CancellationToken cancel)
    {
        var path = parsed.GetValue(Recording);
        if ((Input.MisuseWithOptionalFile(parsed, path) ?? Misuse(parsed, path)) is { } misuse)
        {
            Runner.Warn(misuse);
            return Runner.WrongUsage;
        }

        using var input = path is null ? null : AnalysisInput.Open(path, Input.Read(parsed));
        var seconds = 60 * (parsed.GetValue(Minutes) ?? (path is null ? UsualMinutes : double.PositiveInfinity));
        using IFrameSource patient = input is null
            ? new SyntheticPatient(Scenario.Named(parsed.GetValue(ScenarioName) ?? "") ?? Scenario.Variable, seconds)
            : new Excerpt(input.Frames ?? throw new UserException($"{path}: this log has no waveforms to play."), seconds);
        var options = (parsed.GetValue(Faults) ?? []).Distinct().Aggregate(new BoxOptions(), (box, fault) => BoardFaults.ByName[fault](box));
        var simulation = new Simulation(options, SettingsOf(parsed, options), parsed.GetValue(RealTime));
        using var output = new SimulationOutput(parsed.GetValue(Json), parsed.GetValue(Wire), parsed.GetValue(Events), parsed.GetValue(Serial));
        Terminal.WithProgress("Simulating", output.PrintsAsItGoes, report => simulation.Run(
            patient,
            (line, record) =>
            {
                output.Add(line, record);
                report(patient.Progress);
            },
            cancel));
        output.Complete();
        foreach (var warning in simulation.Warnings)
        {
            Runner.Warn(warning);
        }

        foreach (var warning in input?.Warnings ?? [])
        {
            Runner.Warn($"{path}: {warning}");
        }

        return simulation.Delivered ? Runner.Done : Runner.Failed;
    }

    private static string? Misuse(ParseResult parsed, string? path) =>
        path is not null && parsed.GetValue(ScenarioName) is not null ? "Give a FILE or a --scenario, not both."
        : parsed.GetValue(Json) && parsed.GetValue(Wire) ? "Give --json or --wire, not both."
        : parsed.GetValue(Certificate) is not null && parsed.GetValue(Broker) is null ? "--broker-certificate needs --broker."
        : parsed.GetValue(Broker) is null && parsed.GetValue(Faults)?.FirstOrDefault(BoardFaults.NeedsBroker) is { } fault ? $"--fault {fault} needs --broker."
        : null;

    private static Settings SettingsOf(ParseResult parsed, BoxOptions options)
    {
        var settings = options.CalibratedSettings();
        settings.BoxName = parsed.GetValue(Box) ?? settings.BoxName;
        if (parsed.GetValue(Broker) is { } url)
        {
            var address = BrokerAddress.Parse(url);
            var certificate = parsed.GetValue(Certificate);
            if (address.Tls != certificate is not null)
            {
                throw new UserException("A box needs --broker-certificate with mqtts://, and has no use for it with mqtt://.");
            }

            (settings.BrokerHost, settings.BrokerPort, settings.BrokerUser) = (address.Host, address.Port, address.User ?? "");
            settings.BrokerCertificate = certificate is null ? "" : File.ReadAllText(certificate).ReplaceLineEndings("\n").Trim() + "\n";
            settings.BrokerPassword = address.User is null ? "" : PasswordPrompt.Ask(BrokerAddress.PasswordVariable, "the broker's password");
        }

        return settings;
    }
}
