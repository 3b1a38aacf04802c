using System.Reflection;
using Edge.Analysis.Input;
using Edge.Analysis.Records;
using Edge.Firmware.Configuration;
using Edge.Simulator;
using Edge.Simulator.Board;
using Edge.Simulator.Patient;
using Record = Edge.Analysis.Records.Record;

namespace Edge.Firmware.Tests.Box;

/// <summary>A simulated box, and all that it has written to its serial port.</summary>
internal sealed class BoxRun
{
    /// <summary>The desktop build, for tests in which the time that work takes does not matter.</summary>
    public static readonly BoxOptions Unmetered = new() { UnitNs = 0 };

    public BoxRun(IFrameSource patient, BoxOptions options) => Box = new SimulatedBox(patient, options, Take);

    public SimulatedBox Box { get; }

    public List<string> Lines { get; } = [];

    /// <summary>Each record, with its line and the simulated time at which the line was out.</summary>
    public List<(Record Record, string Line, double AtS)> Records { get; } = [];

    public StatusRecord LastStatus => All<StatusRecord>()[^1];

    /// <summary>Runs a box to the end of its patient.</summary>
    public static BoxRun Of(IFrameSource patient, BoxOptions options)
    {
        var run = new BoxRun(patient, options);
        run.Box.Run();
        return run;
    }

    public static BoxRun Of(double seconds, BoxOptions options) => Of(new SyntheticPatient(Scenario.Variable, seconds), options);

    /// <summary>The same box with its calibrated settings changed.</summary>
    public static BoxOptions Changed(BoxOptions options, Action<Settings> change)
    {
        var settings = options.CalibratedSettings();
        change(settings);
        return options with { ReadSettings = () => SettingsFile.Write(settings) };
    }

    /// <summary>A part of the running firmware, by the private fields that lead to it.</summary>
    public static object Find(SimulatedBox box, params string[] fields) =>
        fields.Aggregate((object)box.Application, (owner, name) => owner.GetType().GetField(name, BindingFlags.NonPublic | BindingFlags.Instance)!.GetValue(owner)!);

    public T[] All<T>() => [.. Records.Select(entry => entry.Record).OfType<T>()];

    public EventRecord[] Events(string name) => [.. All<EventRecord>().Where(record => record.Name == name)];

    public string[] IndexLines() => [.. Records.Where(entry => entry.Record is IndexRecord).Select(entry => entry.Line)];

    public short[] Flow() => [.. All<WaveRecord>().SelectMany(wave => wave.Flow)];

    public short[] Ecg() => [.. All<WaveRecord>().SelectMany(wave => wave.Ecg)];

    private void Take(string line)
    {
        Lines.Add(line);
        if (WireLine.Parse(line).Record is { } record)
        {
            Records.Add((record, line, Box.LineSeconds));
        }
    }
}
