using Edge.Analysis.Indices;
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
        console.WriteLine(FlowScale.Of(windows[0]) switch
        {
            BreathingSignal.CalibratedFlow => $"Breathing, from flow. WIN is in {Catalogue.Win.Unit.Text}.",
            BreathingSignal.NominalFlow => "Breathing, from flow. The box is not calibrated: volumes are nominal, which ? marks as doubtful, and there is no WIN.",
            BreathingSignal.UnitlessFlow => "Breathing, from flow in no known unit: there is no WIN and no volume.",
            _ => "Breathing, from chest movement: there is no WIN and no volume.",
        });
        console.WriteLine("Rate counts the breaths. SST is the rate of the transform's ridge.");
        console.Write(WindowsTable(windows, WindowPart.Breathing));
    }

    private static void ShowHeart(IAnsiConsole console, WindowRecord[] windows)
    {
        console.WriteLine("Heart, and breathing derived from the ECG (EDR).");
        console.Write(WindowsTable(windows, WindowPart.Ecg, WindowPart.Edr));
    }

    /// <summary>A row for each window that has these parts: their indices, and then their qualities.</summary>
    private static Table WindowsTable(WindowRecord[] windows, params WindowPart[] parts)
    {
        WindowIndex[] indices = [.. Catalogue.WindowsIn(Outputs.Terminal).Where(index => parts.Contains(index.Part))];
        var headings = indices.Select(index => index.TerminalHeading ?? index.Unit.After(index.Name, "\n")).Prepend("From");
        var table = new Table().Border(TableBorder.Simple)
            .AddColumns([.. headings.Select(heading => new TableColumn(heading).RightAligned().NoWrap().PadRight(0))])
            .AddColumns([.. parts.Select(part => parts.Length == 1 ? "Quality" : $"{part.Name} quality")]);
        foreach (var window in windows.Where(window => parts.All(part => part.Of(window) is not null)))
        {
            table.AddRow([new Text(LogTrial.Clock(window.StartS)), .. indices.Select(index => Cell(index, window)), .. parts.Select(part => Cell(part.Of(window)!))]);
        }

        return table;
    }

    private static Text Cell(WindowIndex index, WindowRecord window)
    {
        var given = index.In(window);
        var digits = Number(given?.Value, index.TerminalDecimals ?? index.Decimals);
        return given is { IsNominal: true, Value: not null } ? new Text(digits + "?", StyleOf(given.Quality)) : new Text(digits);
    }

    private static Text Cell(Section section) => new(Verdict(section.Quality, section.Reason), StyleOf(section.Quality));

    private static Style StyleOf(Quality quality) => new(quality switch
    {
        Quality.Good => Color.Default,
        Quality.Doubtful => Color.Olive,
        _ => Color.Red,
    });

    private static (double TimeS, string What)? Describe(Record record) => record switch
    {
        BeatRecord beat => (beat.TimeS, beat.Normal ? "beat" : "beat, ectopic"),
        BreathRecord breath => (breath.TimeS, $"breath, {Number(breath.TTotS, 2)} s{(breath.TidalMl is { } ml ? $", {ml} mL" : "")}"),
        EventRecord alert => (alert.TimeS, SafeText.Printable(alert.Describe())),
        _ => null,
    };
}
