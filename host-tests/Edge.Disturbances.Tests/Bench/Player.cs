using System.Runtime.InteropServices;
using Edge.Analysis;
using Edge.Analysis.Input;
using Edge.Analysis.Records;
using Edge.Simulator;
using Edge.Simulator.Board;
using Record = Edge.Analysis.Records.Record;

namespace Edge.Disturbances.Tests.Bench;

/// <summary>Saves a signal as a WFDB record, and gives what Edge makes of it: every record but the waveforms.</summary>
internal static class Player
{
    private const string WaveStart = "{\"type\":\"wave\"";

    private static readonly AnalysisOptions WithEvents = new() { Events = true };

    /// <summary><paramref name="options"/> apply to a file only.</summary>
    public static List<Record> PlayFlow(Signal flow, Route route, AnalysisOptions? options = null) => Play(flow, "Flow", "L/min", 100, route, options);

    public static List<Record> PlayEcg(Signal ecg, Route route) => Play(ecg, "ECG", "mV", 1000, route, null);

    public static WindowRecord FirstEcgWindow(Signal ecg, Route route) => PlayEcg(ecg, route).OfType<WindowRecord>().First();

    private static List<Record> Play(Signal signal, string name, string unit, int countsPerUnit, Route route, AnalysisOptions? options)
    {
        using var folder = new TempFolder();
        var counts = Array.ConvertAll(signal.Values, value => double.IsNaN(value) ? short.MinValue : (short)Math.Clamp(Math.Round(value * countsPerUnit), -short.MaxValue, short.MaxValue));
        File.WriteAllBytes(folder.PathOf("bench.dat"), MemoryMarshal.AsBytes(counts.AsSpan()));
        var header = folder.Write("bench.hea", $"bench 1 {signal.Hz} {counts.Length}\nbench.dat 16 {countsPerUnit}/{unit} 16 0 {counts[0]} {(short)counts.Sum(count => (long)count)} 0 {name}\n");
        using var frames = RecordingFrames.Open(header, new InputOptions());
        return route == Route.File ? [.. FrameAnalyzer.Run(frames, options ?? WithEvents).Select(line => line.Record)] : ThroughBox(frames);
    }

    private static List<Record> ThroughBox(IFrameSource frames)
    {
        List<Record> records = [];
        new SimulatedBox(frames, new BoxOptions { UnitNs = 0 }, line =>
        {
            if (!line.StartsWith(WaveStart, StringComparison.Ordinal) && WireLine.Parse(line).Record is { } record)
            {
                records.Add(record);
            }
        }).Run();
        return records;
    }
}
