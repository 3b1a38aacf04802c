namespace Edge.Analysis.Indices;

/// <summary>A unit as people read it, as a CSV header spells it, and as UCUM codes it for FHIR.</summary>
internal sealed record IndexUnit(string Text, string InCsv, string Ucum)
{
    public static readonly IndexUnit None = new("", "", "1");
    public static readonly IndexUnit Percent = Plain("%");
    public static readonly IndexUnit Seconds = Plain("s");
    public static readonly IndexUnit Milliseconds = Plain("ms");
    public static readonly IndexUnit Millilitres = Plain("mL");
    public static readonly IndexUnit LitresPerMinute = Plain("L/min");
    public static readonly IndexUnit PerMinute = new("/min", "1/min", "/min");
    public static readonly IndexUnit BreathsPerMinute = PerMinute with { Text = "breaths/min" };
    public static readonly IndexUnit PerMinutePerLitre = new("/min/L", "1/min/L", "/min/L");
    public static readonly IndexUnit FlowPerHertzSquared = new("(L/min/Hz)²", "(L/min/Hz)^2", "L2/min2/Hz2");

    /// <summary>The text with this unit after it, or alone where there is no unit.</summary>
    public string After(string text, string separator) => this == None ? text : text + separator + Text;

    private static IndexUnit Plain(string symbol) => new(symbol, symbol, symbol);
}
