using Edge.Analysis.Logs;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Recordings.Messages;
using Spectre.Console;

namespace Edge.Cli.Views;

/// <summary>Records as tables for people.</summary>
internal static class ResultView
{
    public static void Show(IReadOnlyCollection<Record> records)
    {
        var console = Terminal.Output;
        var windows = records.OfType<WindowRecord>().ToArray();
        if (windows.Any(window => window.Breathing is not null))
        {
            ShowBreathing(console, windows);
        }

        if (windows.Any(window => window.Ecg is not null))
        {
            ShowHeart(console, windows);
        }

        // The last is shown even if it is not final, as in a log that was cut off.
        var symbols = records.OfType<JsdRecord>().ToArray();
        foreach (var jsd in symbols.Where(jsd => jsd.Final || ReferenceEquals(jsd, symbols[^1])))
        {
            SymbolsView.Show(console, jsd);
        }

        foreach (var (timeS, what) in records.Select(Describe).OfType<(double TimeS, string What)>().OrderBy(moment => moment.TimeS))
        {
            console.Profile.Out.Writer.WriteLine($"{timeS,10:0.000} s  {what}");
        }
    }

    /// <summary>A number, or a dash where there is none.</summary>
    public static string Number(double? value, int decimals) => value?.ToString("F" + decimals, null) ?? "-";

    public static string Verdict(Quality quality, string? reason) =>
        quality == Quality.Good ? "good" : $"{(quality == Quality.Doubtful ? "doubtful" : "unusable")}: {SafeText.Printable(reason ?? "")}";

    private static void ShowBreathing(IAnsiConsole console, WindowRecord[] windows)
    {
        var scale = windows[0].Flow?.Scale;
        console.WriteLine(scale switch
        {
            "calibrated" => "Breathing, from flow. WIN is in (L/min/Hz)².",
            "nominal" => "Breathing, from flow. The box is not calibrated: volumes are nominal, and there is no WIN.",
            "unitless" => "Breathing, from flow in no known unit: there is no WIN and no volume.",
            _ => "Breathing, from chest movement: there is no WIN and no volume.",
        });
        console.WriteLine("Rate counts the breaths. SST is the rate of the transform's ridge.");
        var table = NewTable("From", "Rate\n/min", "SST\n/min", "WIN", "Robust\nWIN", "WIN\nCV", "Tidal\nmL", "RSBI").AddColumn("Quality");
        foreach (var window in windows)
        {
            if (window.Breathing is { } flow)
            {
                string[] rates = [Number(flow.CountedRateBpm, 1), Number(flow.RateBpm, 1)];
                AddRow(table, window, [.. rates, Number(flow.Win, 1), Number(flow.WinRobust, 1), Number(flow.WinCv, 3), Number(flow.TidalMl, 0), Number(flow.Rsbi, 0)], flow);
            }
        }

        console.Write(table);
    }

    private static void ShowHeart(IAnsiConsole console, WindowRecord[] windows)
    {
        console.WriteLine("Heart, and breathing derived from the ECG (EDR).");
        var table = NewTable("From", "Heart\n/min", "SDNN\nms", "RMSSD\nms", "NRR", "EDR\n/min").AddColumns("ECG quality", "EDR quality");
        foreach (var window in windows)
        {
            if (window is { Ecg: { } ecg, Edr: { } edr })
            {
                AddRow(table, window, [Number(ecg.HeartRateBpm, 1), Number(ecg.SdnnMs, 1), Number(ecg.RmssdMs, 1), Number(ecg.Nrr, 2), Number(edr.RateBpm, 1)], ecg, edr);
            }
        }

        console.Write(table);
    }

    private static Table NewTable(params string[] numberHeaders) =>
        new Table().Border(TableBorder.Simple).AddColumns([.. numberHeaders.Select(header => new TableColumn(header).RightAligned().NoWrap().PadRight(0))]);

    private static void AddRow(Table table, WindowRecord window, string[] numbers, params Section[] sections) =>
        table.AddRow(
        [
            .. numbers.Prepend(LogTrial.Clock(window.StartS)).Select(cell => new Text(cell)),
            .. sections.Select(section => new Text(Verdict(section.Quality, section.Reason), new Style(section.Quality switch
            {
                Quality.Good => Color.Default,
                Quality.Doubtful => Color.Olive,
                _ => Color.Red,
            }))),
        ]);

    private static (double TimeS, string What)? Describe(Record record) => record switch
    {
        BeatRecord beat => (beat.TimeS, beat.Normal ? "beat" : "beat, ectopic"),
        BreathRecord breath => (breath.TimeS, $"breath, {Number(breath.TTotS, 2)} s{(breath.TidalMl is { } ml ? $", {ml} mL" : "")}"),
        EventRecord alert => (alert.TimeS, SafeText.Printable(alert.Describe())),
        _ => null,
    };
}
