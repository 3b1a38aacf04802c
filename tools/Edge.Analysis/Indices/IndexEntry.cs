namespace Edge.Analysis.Indices;

/// <summary>An index's codes in LOINC, which here mark a vital sign, and in ISO/IEEE 11073 (MDC).</summary>
/// <param name="Mdc">The code in MDC.</param>
/// <param name="Loinc">Null where none fits.</param>
/// <param name="MdcFromChest">Takes the place of <paramref name="Mdc"/> where the signal is chest movement.</param>
internal sealed record StandardCodes(string Mdc, string? Loinc = null, string? MdcFromChest = null);

/// <summary>An entry of the <see cref="Catalogue"/>: a number that is read from a record.</summary>
internal abstract class IndexEntry(string key, string name, IndexUnit unit, int decimals, string explanation) : Term(key, name, unit, decimals, explanation)
{
    public Outputs ShownIn { get; init; } = Outputs.All;

    public StandardCodes? Codes { get; init; }
}
