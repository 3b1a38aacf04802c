using Edge.Analysis;
using Edge.Analysis.Indices;
using Edge.Analysis.Logs;
using Edge.Dsp;
using Edge.Recordings;

namespace Edge.Reports.Trials;

/// <summary>The settings and versions that a trial's numbers came from, as names and values.</summary>
internal static class Provenance
{
    public static IEnumerable<string[]> Of(TrialResults trial, WinReference reference)
    {
        var (recording, log, hello) = (trial.Input.Recording, trial.Input.Log, trial.Input.Trial?.Hello);
        var delta = trial.Windows.Select(window => window.Flow?.Delta).Max();
        (string Name, object? Value)[] facts =
        [
            ("File", trial.Name),
            ("Format", recording?.Recording.Format ?? (log!.Header is { } header ? $"Edge log, version {header.Version}, written by edge {header.Tool}" : "Capture of a box's serial output")),
            ("Trial", log is null ? null : $"{trial.Input.Trial!.Number} of {log.Trials.Count}"),
            ("Breathing channel", Describe(recording?.FlowChannel)),
            ("Flow unit given", trial.Options.FlowUnit),
            ("Flow reversed", trial.Options.ReverseFlow ? "yes" : null),
            ("ECG channel", Describe(recording?.EcgChannel)),
            ("Box", trial.Box),
            ("Board", hello?.Board),
            ("Firmware", hello is null ? null : $"{hello.Firmware}, protocol {hello.Protocol}"),
            ("Self-test", hello?.SelfTest is { } test ? test.Passed ? "passed" : "FAILED" : null),
            ("Box settings", hello?.SettingsProblem is { } problem ? $"{hello.Settings}: {problem}" : hello?.Settings),
            ("Flow scale", trial.Windows.Select(window => window.Flow?.Scale).FirstOrDefault() ?? hello?.Flow),
            ("Link", log is null ? null : Describe(log.Counts)),
            ("Computed", trial.Input.Frames is null ? "on the box" : $"from the waveforms, by the box's integer pipeline at {Sampling.FlowHz} Hz and {Sampling.EcgHz} Hz"),
            ("Windows", $"{Sampling.WindowSeconds} s{(delta is null ? "" : $", wavelet Δ {delta}")}"),
            ("WIN reference", trial.Windows.Any(Catalogue.Win.AppliesTo) ? $"{reference.Value:F1} ({reference.Label})" : null),
            ("Report", $"edge {TrialResults.ToolVersion}"),
        ];
        return facts.Where(fact => fact.Value is not null).Select(fact => new[] { fact.Name, $"{fact.Value}" });
    }

    private static string? Describe(Channel? channel) => channel is null ? null : $"{channel}, {channel.RateHz:0.###} Hz";

    private static string Describe(LineCounts counts) =>
        string.Join("; ", counts.Faults.Where(fault => fault.Count > 0).Select(fault => $"{fault.Name}: {fault.Count}").Prepend($"{counts.Records} records in the log"));
}
