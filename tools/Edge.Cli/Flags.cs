using Edge.Analysis;
using Edge.IO;
using Edge.Monitor;
using Edge.Recordings;
using Edge.Recordings.Messages;
using Edge.Reports;
using Edge.Setup.Flashing;
using Edge.Simulator.Patient;

namespace Edge.Cli;

/// <summary>The flag for each option that a library's message may point to.</summary>
internal static class Flags
{
    private static readonly Dictionary<string, string> ByOption = new (Hint Hint, string Flag)[]
    {
        (RecordingHints.Rate, "--rate"),
        (AnalysisHints.Flow, "--flow"),
        (AnalysisHints.Ecg, "--ecg"),
        (AnalysisHints.FlowUnit, "--flow-unit"),
        (AnalysisHints.ReverseFlow, "--reverse-flow"),
        (AnalysisHints.Trial, "--trial"),
        (AnalysisHints.Exact, "--exact"),
        (OutputFile.ForceHint, "--force"),
        (SyntheticCohort.ExampleHint, "--example"),
        (ReportHints.GoodOnly, "--good-only"),
        (ReportHints.Edf, "--edf"),
        (ReportHints.StartTime, "--start"),
        (ReportHints.ExcerptStart, "--start"),
        (ReportHints.ExcerptSeconds, "--window"),
        (MonitorHints.LogFolder, "--logs"),
        (MonitorHints.NoLog, "--no-record"),
        (MonitorHints.AllowRemote, "--allow-remote"),
        (MonitorHints.Port, "--port"),
        (MonitorHints.Demo, "'edge monitor --demo'"),
        (FlashHints.Image, "--image"),
        (FlashHints.Settings, "--settings"),
        (FlashHints.Box, "--box"),
        (FlashHints.Broker, "--broker"),
        (FlashHints.Certificate, "--broker-certificate"),
        (FlashHints.Port, "--port"),
        (FlashHints.Target, "--target"),
        (FlashHints.Runtime, "--runtime"),
    }.ToDictionary(entry => entry.Hint.Option, entry => entry.Flag);

    /// <summary>The tool's <see cref="OptionNaming"/>.</summary>
    public static string For(Hint hint) => (hint.Value ?? hint.Placeholder) is { } value ? $"{ByOption[hint.Option]} {value}" : ByOption[hint.Option];
}
