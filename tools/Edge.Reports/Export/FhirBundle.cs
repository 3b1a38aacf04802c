using System.Text;
using Edge.Analysis.Indices;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Reports.Trials;
using Hl7.Fhir.Model;
using Hl7.Fhir.Serialization;

namespace Edge.Reports.Export;

/// <summary>A trial as a FHIR R4 collection: an Observation for each index of each window, the Device, and Edge's code system.</summary>
internal sealed class FhirBundle
{
    private const string AbsentReasons = "http://terminology.hl7.org/CodeSystem/data-absent-reason";
    private const string Categories = "http://terminology.hl7.org/CodeSystem/observation-category";
    private const string AbsentExtension = "http://hl7.org/fhir/StructureDefinition/data-absent-reason";

    private readonly Bundle _bundle = new() { Type = Bundle.BundleType.Collection };
    private readonly DateTimeOffset? _start;
    private readonly string _subject;
    private readonly string _device;
    private readonly string? _warnings;

    private FhirBundle(TrialResults trial, DateTimeOffset? start, string? subject)
    {
        _start = start;
        _warnings = Text(trial.Warnings);
        Add(FhirCoding.OwnSystem());
        _subject = Add(new Patient { Identifier = Text(subject) is { } id ? [new Identifier { Value = id }] : [] });
        _device = Add(new Device
        {
            Type = new CodeableConcept { Text = "Edge, a research instrument and not a medical device" },
            DeviceName = Text(trial.Box) is { } box ? [new() { Name = box, Type = DeviceNameType.UserFriendlyName }] : [],
            Version = [new() { Value = trial.Input.Frames is null && Text(trial.Input.Trial?.Hello?.Firmware) is { } firmware ? firmware : TrialResults.ToolVersion }],
        });
    }

    /// <summary>With no <paramref name="start"/> the Observations' times are marked unknown, and only their notes place them.</summary>
    public static byte[] Of(TrialResults trial, DateTimeOffset? start, string? subject)
    {
        var bundle = new FhirBundle(trial, start, subject);
        foreach (var window in trial.Windows)
        {
            bundle.AddWindow(window);
        }

        foreach (var jsd in trial.Symbols)
        {
            bundle.AddSymbols(jsd);
        }

        return Encoding.UTF8.GetBytes(bundle._bundle.ToJson(pretty: true) + "\n");
    }

    /// <summary>A FHIR string may be neither blank nor hold control characters.</summary>
    private static string? Text(string? text) => string.Concat(text?.Select(c => char.IsControl(c) ? ' ' : c) ?? []).Trim() is [_, ..] clean ? clean : null;

    private static Observation.ComponentComponent Component(Term term, double value) => new() { Code = FhirCoding.Of(term), Value = FhirCoding.Amount(value, term.Unit) };

    private void AddWindow(WindowRecord window)
    {
        foreach (var index in Catalogue.WindowsIn(Outputs.Fhir))
        {
            if (index.In(window) is { } given)
            {
                // A nominal volume is no measurement, so it gets no standard code.
                var code = FhirCoding.Of(index, given.IsNominal ? null : index.Codes, fromChest: FlowScale.Of(window) == BreathingSignal.ChestMovement);
                var observation = Observe(code, window.StartS, window.EndS, given.Value is { } number ? FhirCoding.Amount(number, index.Unit) : null, given.Quality, given.Reason);
                if (index.Part == WindowPart.Ecg && Text(HeartRemark.Of(window)) is { } remark)
                {
                    observation.Note.Add(new Annotation { Text = $"{HeartRemark.Heading}: {remark}." });
                }

                if (index.Ends is var (low, high) && given.Interval is { } interval)
                {
                    observation.Component.AddRange([Component(low, interval.Low), Component(high, interval.High)]);
                }
            }
        }
    }

    private void AddSymbols(JsdRecord jsd)
    {
        var usable = jsd.Quality != Quality.Unusable;
        var words = Observe(FhirCoding.Of(Catalogue.WordMap), jsd.StartS, jsd.EndS, usable ? new Integer(jsd.Words) : null, jsd.Quality, jsd.Reason);
        words.Component.AddRange(WordIndices.Counts.Where(_ => usable).Select(word =>
            new Observation.ComponentComponent { Code = FhirCoding.Of(word.Term), Value = new Integer(jsd.Counts[word.Cardiac][word.Respiratory]) }));

        foreach (var index in Catalogue.HalfHoursIn(Outputs.Fhir))
        {
            if (index.In(jsd) is { } number)
            {
                Observe(FhirCoding.Of(index, index.Codes), jsd.StartS, jsd.EndS, FhirCoding.Amount(number, index.Unit), index.IsOfWords ? jsd.Quality : null, jsd.Reason);
            }
        }
    }

    private Observation Observe(CodeableConcept code, double startS, double endS, DataType? value, Quality? quality, string? reason)
    {
        var judged = quality is { } known ? Text(Judgement.Of(known, reason)) : null;
        var observation = new Observation
        {
            Meta = quality is { } tag ? new Meta { Tag = [FhirCoding.Of(tag)] } : null,
            Status = ObservationStatus.Final,
            Category = FhirCoding.IsVitalSign(code) ? [new CodeableConcept(Categories, "vital-signs")] : [],
            Code = code,
            Subject = new ResourceReference(_subject),
            Device = new ResourceReference(_device),
            Effective = Span(startS, endS),
            Value = value,
            DataAbsentReason = value is not null ? null : new CodeableConcept(AbsentReasons, quality == Quality.Unusable ? "error" : "not-performed", judged),
            Note = [new Annotation { Text = $"From {startS} s to {endS} s of the recording.{(judged is null ? "" : $" Signal {judged}.")}" }],
        };
        if (_warnings is not null)
        {
            observation.Note.Add(new Annotation { Text = _warnings });
        }

        Add(observation);
        return observation;
    }

    private Period Span(double startS, double endS) => _start is { } start
        ? new Period(new FhirDateTime(start.AddSeconds(startS)), new FhirDateTime(start.AddSeconds(endS)))
        : new Period { Extension = [new Extension(AbsentExtension, new Code("unknown"))] };

    private string Add(Resource resource)
    {
        resource.Id = Guid.NewGuid().ToString();
        var address = $"urn:uuid:{resource.Id}";
        _bundle.Entry.Add(new Bundle.EntryComponent { FullUrl = address, Resource = resource });
        return address;
    }
}
