using Edge.Analysis.Records;
using Edge.Research.Synchrosqueezing;

namespace Edge.Analysis.Indices;

/// <summary>Where in a window's record an index stands.</summary>
internal sealed record WindowField(WindowPart Part, Func<WindowRecord, double?> Of);

/// <summary>An index's column in the monitor's list of boxes, <paramref name="Width"/> characters wide.</summary>
internal sealed record WardColumn(string Heading, int Width);

/// <summary>A number of each 3-minute window.</summary>
internal sealed class WindowIndex(string key, string name, IndexUnit unit, int decimals, string explanation, WindowField source)
    : IndexEntry(key, name, unit, decimals, explanation)
{
    public WindowPart Part => source.Part;

    public ScaleNeed Needs { get; init; }

    /// <summary>The entries that hold the ends of its interval. Every output that shows the index shows them with it.</summary>
    public (WindowIndex Low, WindowIndex High)? Ends { get; init; }

    /// <summary>Its name in a CSV header, where that is not <see cref="Term.LowerName"/>.</summary>
    public string? CsvName { get; init; }

    /// <summary>Its heading in the terminal's narrow tables, where the name over the unit is too wide.</summary>
    public string? TerminalHeading { get; init; }

    public int? TerminalDecimals { get; init; }

    /// <summary>The same number for this moment, where a box's status has it. The monitor shows that, so the index is not among its window's.</summary>
    public Func<StatusRecord, LiveSection?>? Live { get; init; }

    /// <summary>Null for all but the few indices that a ward's overview has room for.</summary>
    public WardColumn? Ward { get; init; }

    /// <summary>The same number from the float64 transform, for the forms of WIN that head a picture of it.</summary>
    public Func<Rhythm, double>? OfRhythm { get; init; }

    /// <summary>Whether the window's signals can give this index at all, whatever their quality.</summary>
    public bool AppliesTo(WindowRecord window) => In(window) is not null;

    /// <summary>The number with its quality, as every output must give it; null where the index does not apply.</summary>
    public IndexValue? In(WindowRecord window) =>
        Part.Of(window) is { } section && Needs.IsMetBy(FlowScale.Of(window))
            ? new IndexValue(source.Of(window), section, Needs.IsNominalIn(FlowScale.Of(window)), IntervalIn(window))
            : null;

    /// <summary>The <see cref="Term.Label"/>, which says so if the index is nominal in these windows.</summary>
    public string LabelFor(IEnumerable<WindowRecord> windows) => windows.Any(window => In(window) is { IsNominal: true }) ? Unit.After($"{Name}, nominal", ", ") : Label;

    private ConfidenceInterval? IntervalIn(WindowRecord window) => Ends is var (low, high) ? ConfidenceInterval.Of(low.In(window)?.Value, high.In(window)?.Value) : null;
}
