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
    // On a screen under this width, a row of all the breathing's indices would leave its quality no room.
    private const int WideScreen = 110;
    private const int IndicesOnNarrowScreen = 5;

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

        var moments = records.Select(Describe).OfType<(double TimeS, string What)>().Concat(AlertSpan.Of(records.OfType<EventRecord>()).SelectMany(Describe));
        foreach (var (timeS, what) in moments.OrderBy(moment => moment.TimeS))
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
        console.WriteLine("Used is the time that the transform's figures rest on, of 160 s.");
        var indices = IndicesOf(WindowPart.Breathing);
        foreach (var fitting in indices.Chunk(console.Profile.Width < WideScreen ? IndicesOnNarrowScreen : indices.Length))
        {
            console.Write(WindowsTable(windows, fitting, WindowPart.Breathing));
        }
    }

    private static void ShowHeart(IAnsiConsole console, WindowRecord[] windows)
    {
        console.WriteLine("Heart, and breathing derived from the ECG (EDR).");
        console.Write(WindowsTable(windows, IndicesOf(WindowPart.Ecg, WindowPart.Edr), WindowPart.Ecg, WindowPart.Edr));
    }

    private static WindowIndex[] IndicesOf(params WindowPart[] parts) => [.. Catalogue.WindowsIn(Outputs.Terminal).Where(index => parts.Contains(index.Part))];

    /// <summary>A row for each window that has these parts: the indices, and then the parts' qualities.</summary>
    private static Table WindowsTable(WindowRecord[] windows, WindowIndex[] indices, params WindowPart[] parts)
    {
        var columns = indices.SelectMany(Columns).ToArray();
        var headings = columns.Select(column => column.Heading).Prepend("From");
        var hasRemarks = parts.Contains(WindowPart.Ecg) && windows.Any(window => HeartRemark.Of(window) is not null);
        var table = new Table().Border(TableBorder.Simple)
            .AddColumns([.. headings.Select(heading => new TableColumn(heading).RightAligned().NoWrap().PadRight(0))])
            .AddColumns([.. parts.Select(part => parts.Length == 1 ? "Quality" : $"{part.Name} quality")])
            .AddColumns(hasRemarks ? [HeartRemark.Heading] : Array.Empty<string>());
        foreach (var window in windows.Where(window => parts.All(part => part.Of(window) is not null)))
        {
            Text[] remark = hasRemarks ? [new(SafeText.Printable(HeartRemark.Of(window) ?? ""))] : [];
            table.AddRow([new Text(LogTrial.Clock(window.StartS)), .. columns.Select(column => column.Cell(window)), .. parts.Select(part => Cell(part.Of(window)!)), .. remark]);
        }

        return table;
    }

    private static IEnumerable<(string Heading, Func<WindowRecord, Text> Cell)> Columns(WindowIndex index)
    {
        yield return (index.TerminalHeading ?? index.Unit.After(index.Name, "\n"), window => Cell(index, window));
        if (index.Ends is not null)
        {
            yield return (ConfidenceInterval.Name.Replace(' ', '\n'), window => new(index.In(window)?.Interval is { } interval ? index.TextOfInterval(interval) : "-"));
        }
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
        EventRecord { Active: null } notice => (notice.TimeS, SafeText.Printable(notice.Describe())),
        _ => null,
    };

    private static IEnumerable<(double TimeS, string What)> Describe(AlertSpan span)
    {
        var name = SafeText.Printable(span.Name);
        if (span.FromS is { } fromS)
        {
            yield return (fromS, span.IsOpen ? $"{name}, until the end" : name);
        }

        if (span.ToS is { } toS)
        {
            yield return (toS, span.Seconds is { } seconds ? $"{name} ended, after {seconds:0.0} s" : $"{name} ended");
        }
    }
}
