using System.Text;
using Edge.Reports.Export;
using Edge.Reports.Trials;
using Firely.Fhir.Validation;
using Hl7.Fhir.Model;
using Hl7.Fhir.Serialization;
using Hl7.Fhir.Specification.Source;
using Hl7.Fhir.Specification.Terminology;

namespace Edge.Reports.Tests.Export;

public sealed class FhirExportTests : IDisposable
{
    private const string Profiles = "http://hl7.org/fhir/StructureDefinition/";

    private static readonly Lazy<Validator> Firely = new(() =>
    {
        var specification = new CachedResolver(ZipSource.CreateValidationSource());
        return new Validator(specification, new LocalTerminologyService(specification));
    });

    private readonly TrialFiles _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void TheBundleIsValidAndItsVitalSignsMeetTheirProfiles(bool startIsKnown)
    {
        var bundle = Export(_files.WithWaveforms(360, gapFromS: 200, gapToS: 300), startIsKnown ? TrialFiles.Started : null);

        Assert.Empty(Faults(bundle));
        foreach (var (loinc, profile) in new[] { ("9279-1", "resprate"), ("8867-4", "heartrate") })
        {
            Assert.Equal(2, Coded(bundle, loinc).Length);
            Assert.Empty(Coded(bundle, loinc).SelectMany(observation => Faults(observation, Profiles + profile)));
        }
    }

    [Fact]
    public void TheValidatorDoesFindAFault()
    {
        var bundle = Export(_files.ResultsOnly(), TrialFiles.Started);
        Assert.Empty(Faults(bundle));

        Coded(bundle, "win")[2].Value = new Integer(1);

        Assert.Contains(Faults(bundle), fault => fault.Contains("obs-6", StringComparison.Ordinal));
    }

    [Fact]
    public void AWindowHasItsTimeValueAndQualityOrTheReasonForNoValue()
    {
        var bundle = Export(_files.ResultsOnly(), TrialFiles.Started);

        var wins = Coded(bundle, "win");

        Assert.Equal([120.5m, 300m, null], wins.Select(win => (win.Value as Quantity)?.Value));
        Assert.Equal(["good", "doubtful", "unusable"], wins.Select(win => win.Meta!.Tag[0].Code));
        Assert.Equal(("2026-03-01T09:33:00+01:00", "2026-03-01T09:36:00+01:00"), (((Period)wins[1].Effective!).Start, ((Period)wins[1].Effective!).End));
        Assert.Equal(("error", "unusable (gaps)"), (wins[2].DataAbsentReason!.Coding[0].Code, wins[2].DataAbsentReason!.Text));
        Assert.Equal(TrialFiles.Name, Resources<Device>(bundle).Single().DeviceName[0].Name);
    }

    [Fact]
    public void EveryOwnCodeIsDefinedAndTheWordsAreThoseOfTheRecord()
    {
        var trial = _files.WithWaveforms(360);
        var bundle = Export(trial, TrialFiles.Started);

        var used = Resources<Observation>(bundle).SelectMany(observation => observation.Component.Select(part => part.Code!).Append(observation.Code!))
            .SelectMany(code => code.Coding).Where(coding => coding.System == FhirCoding.Own).Select(coding => coding.Code);

        Assert.Subset(Resources<CodeSystem>(bundle).Single().Concept.Select(concept => concept.Code).ToHashSet(), used.ToHashSet());
        Assert.Equal(trial.Symbols[0].Counts.SelectMany(row => row), Coded(bundle, "wordMap").Single().Component.Select(part => ((Integer)part.Value!).Value!.Value));
    }

    [Fact]
    public void NominalFlowGivesNoWinAndItsVolumesAreDoubtfulWithNoStandardCode()
    {
        var bundle = Export(_files.WithWaveforms(180, "nominal"), TrialFiles.Started);

        var tidal = Coded(bundle, "tidalVolume").Single();

        Assert.Empty(Coded(bundle, "win"));
        Assert.Equal(("doubtful", FhirCoding.Own), (tidal.Meta!.Tag[0].Code, tidal.Code!.Coding.Single().System));
    }

    private static Bundle Export(TrialResults trial, DateTimeOffset? start) =>
        new FhirJsonDeserializer().Deserialize<Bundle>(Encoding.UTF8.GetString(FhirBundle.Of(trial, start, TrialFiles.Note)));

    private static IEnumerable<T> Resources<T>(Bundle bundle) => bundle.Entry.Select(entry => entry.Resource).OfType<T>();

    private static Observation[] Coded(Bundle bundle, string code) =>
        [.. Resources<Observation>(bundle).Where(observation => observation.Code!.Coding.Exists(coding => coding.Code == code))];

    private static string[] Faults(Resource resource, string? profile = null) =>
    [
        .. (profile is null ? Firely.Value.Validate(resource) : Firely.Value.Validate(resource, profile)).Issue
            .Where(issue => issue.Severity is OperationOutcome.IssueSeverity.Error or OperationOutcome.IssueSeverity.Fatal)
            .Select(issue => issue.ToString()!),
    ];
}
