using Edge.Analysis.Indices;
using Edge.Analysis.Logs;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Monitor.Views;

namespace Edge.Monitor.Boxes;

/// <summary>Decides what may be shown of a box at this moment.</summary>
internal sealed class BoxView(int id, string name, LiveTrial trial, double reference)
{
    /// <summary>A window stands until the next is overdue: the box has a minute to work that out.</summary>
    private const int WindowLifeSeconds = Sampling.WindowSeconds + 75;

    private const int SettlingSeconds = 10;

    public required Presence Presence { get; init; }

    public required DateTimeOffset? LastHeard { get; init; }

    /// <summary>Its first live record is not yet overdue.</summary>
    public required bool IsNew { get; init; }

    public required bool StatusIsFresh { get; init; }

    /// <summary>Two boxes are sending under this name.</summary>
    public required bool NameIsShared { get; init; }

    private bool IsPresent => Presence is Presence.Live or Presence.Replay or Presence.Demo;

    private StatusRecord? Status => IsPresent && StatusIsFresh ? trial.Status : null;

    /// <summary>Why none of this box's numbers, old or new, can be trusted.</summary>
    private string? Distrust => NameIsShared ? "Two boxes share this name" : trial.Hello?.SelfTest is { Passed: false } ? "Self-test failed" : null;

    public BoxSummary Summary()
    {
        var silence = Distrust ?? (Status is not null ? null : Presence == Presence.Ended ? "Replay ended" : "No data");
        var window = trial.Windows.Count > 0 ? trial.Windows[^1].Window : null;
        var overdue = Status?.TimeS > (window?.EndS ?? 0) + WindowLifeSeconds;
        var noWindow = overdue ? "Waiting for a window" : window is null ? "Due after 3 minutes" : null;
        var readings = Reading.Withhold(Reading.Of(Status), silence).Concat(Reading.Withhold(Reading.Of(window, reference), silence ?? noWindow));
        return new BoxSummary(id, name, Presence, Status?.TimeS, [.. Alerts()], readings.ToDictionary());
    }

    public BoxDetail Detail(LineCounts counts) => new(
        Summary(),
        FlowScale.Of(trial.Hello) == BreathingSignal.None ? null : trial.Waveforms?.Flow(),
        trial.Hello?.Ecg == false ? null : trial.Waveforms?.Ecg(),
        [.. trial.Windows.Select(Row)],
        Words(),
        [.. Facts(counts)]);

    /// <summary>Null for a window too old to have been kept.</summary>
    public WindowRow? Row(WindowRecord window) => trial.Windows.Where(row => ReferenceEquals(row.Window, window)).Select(Row).FirstOrDefault();

    private WindowRow Row((WindowRecord Window, Check Check) row) =>
        new(row.Window.StartS, row.Window.EndS, Reading.Withhold(Reading.Of(row.Window, reference), Distrust), row.Check, Distrust is null ? row.Window.Ecg?.Rhythm : null);

    private WordMap? Words()
    {
        if (trial.Symbols is not { } symbols)
        {
            return null;
        }

        var usable = Distrust is null && HalfHourIndex.HasWords(symbols);
        return new WordMap(symbols.StartS, symbols.EndS, usable ? symbols.Counts : null, Distrust ?? Reading.Capitalised(symbols.Reason));
    }

    private IEnumerable<string> Alerts()
    {
        if (Presence == Presence.Offline || (Presence == Presence.Silent && !IsNew))
        {
            yield return LastHeard is { } heard ? $"No data since {heard:HH:mm:ss}" : "No live data yet";
        }

        if (Distrust is not null)
        {
            yield return Distrust;
        }

        foreach (var fault in SignalFaults().Distinct())
        {
            yield return fault;
        }

        if (trial.Hello?.Settings == "damaged")
        {
            yield return "Settings damaged: the box runs on defaults";
        }

        if (trial.Windows.Any(row => row.Check.Outcome == CheckOutcome.Differs))
        {
            yield return "Box and desktop differ";
        }
    }

    private IEnumerable<string> SignalFaults()
    {
        if (Status is not { } status)
        {
            return [];
        }

        var awaitsFirstBeat = status.TimeS < SettlingSeconds && status.Ecg?.Reason == Protocol.Words.Of(Reason.TooFewBeats);
        return Fault("Flow", status.Flow).Concat(Fault("ECG", awaitsFirstBeat ? null : status.Ecg))
            .Concat(trial.Alerts.Standing.Select(alert => $"{(AlertSpan.PartOf(alert) == WindowPart.Ecg ? "ECG" : "Flow")}: {PlainReason.Of(alert)}"));

        static string[] Fault(string signal, Section? section) =>
            section is { Quality: Quality.Unusable } ? [$"{signal}: {PlainReason.Of(section.Reason) ?? "unusable"}"] : [];
    }

    private IEnumerable<Fact> Facts(LineCounts counts)
    {
        if (trial.Hello is { } hello)
        {
            yield return new("Firmware", hello.Firmware ?? "unknown");
            yield return new("Flow scale", hello.Flow ?? "unknown");
            if (hello.Fault is { } fault)
            {
                yield return new("Restarted after", fault);
            }
        }

        if (Status is { } status)
        {
            yield return new("Broker", status.Link ?? "unknown");
            yield return new("Load", status.Load is { } load ? $"{100 * load:0}%" : "unknown");
            yield return new("Missed samples", $"{status.Missed}");
            yield return new("Dropped by the box", $"{status.Dropped}");
        }

        yield return new("Records", $"{counts.Records}");
        foreach (var (kind, count) in counts.Faults)
        {
            yield return new(kind, $"{count}");
        }
    }
}
