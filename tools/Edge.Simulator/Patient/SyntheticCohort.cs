using System.Runtime.InteropServices;
using System.Text;
using Edge.Analysis;
using Edge.Dsp;
using Edge.IO;
using Edge.Recordings.Messages;

namespace Edge.Simulator.Patient;

/// <summary>
/// An example for <c>edge cohort</c>: simulated patients with invented outcomes. The failures are made to breathe faster
/// and more evenly, on the whole, as in the papers. So the report shows what was put in, and nothing about weaning.
/// </summary>
internal static class SyntheticCohort
{
    public static readonly Hint ExampleHint = new(nameof(SyntheticCohort));

    private const string Label = "SYNTHETIC example (simulated patients; invented outcomes)";
    private const int SamplesPerFrame = 1 + Sampling.EcgPerFrame;

    /// <summary>Writes the table, and beside it a WFDB record for each subject. Every third one fails, and the second is disconnected.</summary>
    public static void Write(string tablePath, int subjects = 30, int seconds = 1800)
    {
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(tablePath) is { Length: > 0 } parent ? parent : ".").FullName;
        OutputFile.Check(tablePath, force: true);
        string[] names = [.. Enumerable.Range(1, subjects).Select(number => $"synthetic{number:D2}")];
        if (names.SelectMany(name => new[] { PathOf(name, ".hea"), PathOf(name, ".dat") }).Prepend(tablePath).FirstOrDefault(Path.Exists) is { } taken)
        {
            // Not even where the report may be replaced: this could be a real table of outcomes.
            throw new UserException($"{taken} exists, and {ExampleHint} replaces nothing; leave it out, or name a table in a new folder.");
        }

        var random = new Random(1);
        var table = new StringBuilder("recording,outcome,cohort\n");
        foreach (var (i, name) in names.Index())
        {
            var failed = i % 3 == 2;
            using var patient = new SyntheticPatient(Invent(name, failed, disconnected: i == 1, random), seconds, seed: i);
            var samples = Interleave(patient, seconds * Sampling.FlowHz);
            OutputFile.Write(PathOf(name, ".dat"), MemoryMarshal.AsBytes(samples.AsSpan()).ToArray(), force: false);
            OutputFile.Write(PathOf(name, ".hea"), Encoding.ASCII.GetBytes(Header(name, samples)), force: false);
            table.Append(name).Append(failed ? ",failure," : ",success,").Append(Label).Append('\n');
        }

        OutputFile.Write(tablePath, Encoding.ASCII.GetBytes(table.ToString()), force: false);

        string PathOf(string name, string ending) => Path.Combine(folder, name + ending);
    }

    private static Scenario Invent(string name, bool failed, bool disconnected, Random random)
    {
        var breathing = new SyntheticBreathing
        {
            RateBpm = Between(15, 28) + (failed ? 4 : 0),
            AmplitudeLpm = Between(24, 38),
            RateSwing = Between(0.04, 0.14),
            AmplitudeSwing = failed ? Between(0.04, 0.2) : Between(0.08, 0.35),
            DisconnectionsS = disconnected ? SyntheticBreathing.Unbroken(fromS: 40, toS: 140) : [],
        };
        return new(name, breathing, new EcgSettings { HeartRateBpm = Between(70, 105) + (failed ? 8 : 0), BreathingInRhythm = Between(0.01, 0.05), RhythmJitter = Between(0.005, 0.02) });

        double Between(double lowest, double highest) => lowest + (highest - lowest) * random.NextDouble();
    }

    private static short[] Interleave(SyntheticPatient patient, int frames)
    {
        var samples = new short[frames * SamplesPerFrame];
        for (var at = 0; at < samples.Length; at += SamplesPerFrame)
        {
            patient.Read(samples.AsSpan(at, 1), samples.AsSpan(at + 1, Sampling.EcgPerFrame));
        }

        return samples;
    }

    private static string Header(string name, short[] samples)
    {
        short flowSum = 0, ecgSum = 0;
        for (var i = 0; i < samples.Length; i++)
        {
            (i % SamplesPerFrame == 0 ? ref flowSum : ref ecgSum) += samples[i];
        }

        return $"""
            {name} 2 {Sampling.FlowHz} {samples.Length / SamplesPerFrame}
            {name}.dat 16 {Sampling.FlowCountsPerLpm}/L/min 16 0 {samples[0]} {flowSum} 0 Flow
            {name}.dat 16x{Sampling.EcgPerFrame} 1000/mV 16 0 {samples[1]} {ecgSum} 0 ECG
            # {Label}

            """;
    }
}
