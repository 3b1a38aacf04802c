using Edge.Analysis.Indices;
using Edge.Dsp;
using Hl7.Fhir.Model;

namespace Edge.Reports.Export;

/// <summary>Puts the catalogue's codes and units into FHIR's types. Every index has one of Edge's own codes, and standard ones where they fit.</summary>
internal static class FhirCoding
{
    /// <summary>Names Edge's own code system for good. The project has no web address to name it by.</summary>
    public const string Own = "urn:uuid:7c0f6f0e-3b58-4d0c-9a52-1e6b8d4f27a3";

    public const string Ucum = "http://unitsofmeasure.org";

    private const string Loinc = "http://loinc.org";
    private const string Mdc = "urn:iso:std:iso:11073:10101";

    private static IEnumerable<Term> Terms =>
    [
        .. Catalogue.WindowsIn(Outputs.Fhir).SelectMany(index => index.Ends is var (low, high) ? [index, low, high] : new[] { index }),
        .. Catalogue.HalfHoursIn(Outputs.Fhir),
        Catalogue.WordMap,
        .. WordIndices.Counts.Select(word => word.Term),
    ];

    public static CodeSystem OwnSystem() => new()
    {
        Url = Own,
        Version = "1",
        Name = "EdgeIndices",
        Status = PublicationStatus.Active,
        CaseSensitive = true,
        Content = CodeSystemContentMode.Complete,
        Concept =
        [
            .. Terms.Select(term => new CodeSystem.ConceptDefinitionComponent { Code = term.OwnCode, Display = term.Name, Definition = term.Explanation }),
            .. Enum.GetValues<Quality>().Select(quality => new CodeSystem.ConceptDefinitionComponent { Code = Of(quality).Code, Definition = "The quality of the signal." }),
        ],
    };

    public static Coding Of(Quality quality) => new(Own, Judgement.Of(quality, null));

    public static CodeableConcept Of(Term term, StandardCodes? codes = null, bool fromChest = false)
    {
        (string System, string? Code)[] standard = [(Loinc, codes?.Loinc), (Mdc, (fromChest ? codes?.MdcFromChest : null) ?? codes?.Mdc)];
        return new()
        {
            Coding = [.. standard.Where(coding => coding.Code is not null).Select(coding => new Coding(coding.System, coding.Code)), new Coding(Own, term.OwnCode, term.Name)],
            Text = term.Name,
        };
    }

    public static bool IsVitalSign(CodeableConcept code) => code.Coding.Exists(coding => coding.System == Loinc);

    public static Quantity Amount(double value, IndexUnit unit) => new()
    {
        Value = (decimal)value,
        Unit = unit == IndexUnit.None ? null : unit.Text,
        System = Ucum,
        Code = unit.Ucum,
    };
}
