using System.Text.Json;
using Edge.Analysis.Input;
using Edge.Analysis.Logs;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.IO;
using Edge.Reports.Trials;
using Edge.Simulator.Patient;

namespace Edge.Reports.Tests;

/// <summary>Writes logs of a box with a hostile name and note, and reads them back as trials.</summary>
internal sealed class TrialFiles : IDisposable
{
    public const string Name = "=1+1<img src=x onerror=alert(1)>../é";
    public const string Note = "@SUM(A1) </p><script>alert(1)</script>\u0014\0 \"two\"\nlines";

    public static readonly DateTimeOffset Started = new(2026, 3, 1, 9, 30, 0, TimeSpan.FromHours(1));

    private const int BlockFrames = 25;

    private readonly List<TrialResults> _opened = [];

    public TempFolder Folder { get; } = new();

    /// <summary>The variable patient, with no signal at all from <paramref name="gapFromS"/> to <paramref name="gapToS"/>.</summary>
    public TrialResults WithWaveforms(double seconds, string flow = "calibrated", int gapFromS = 0, int gapToS = 0) => Log(null, box =>
    {
        using var patient = new SyntheticPatient(Scenario.Variable, seconds);
        List<(double, string)> lines = [(0, box.Hello(Name, flow))];
        for (long frame = 0; frame < seconds * Sampling.FlowHz; frame += BlockFrames)
        {
            var wave = new WaveRecord { Frame = frame, Flow = new short[BlockFrames], Ecg = new short[BlockFrames * Sampling.EcgPerFrame] };
            patient.Read(wave.Flow, wave.Ecg);
            var coded = JsonSerializer.SerializeToNode(wave)!;
            if (frame < gapFromS * Sampling.FlowHz || frame >= gapToS * Sampling.FlowHz)
            {
                lines.Add(((double)(frame + BlockFrames) / Sampling.FlowHz, box.Live(new { type = "wave", frame, flow = coded["Flow"], ecg = coded["Ecg"] })));
            }
        }

        return lines;
    });

    /// <summary>As from a broker: a good, a doubtful and an unusable window, and no waveforms.</summary>
    public TrialResults ResultsOnly() => Log(Name, box =>
        [(0, box.Hello(Name)), (0, box.Status(0)), (200, box.Window(0)), (380, box.Window(1, 300, "doubtful", Name)), (560, box.Window(2, null, "unusable", "gaps"))]);

    public TrialResults Open(string path, InputOptions? options = null)
    {
        _opened.Add(TrialResults.Read(path, options ?? new InputOptions(), hint => hint.Option));
        return _opened[^1];
    }

    public void Dispose()
    {
        _opened.ForEach(trial => trial.Dispose());
        Folder.Dispose();
    }

    private TrialResults Log(string? topic, Func<ScriptedBox, List<(double TimeS, string Line)>> script)
    {
        var path = LogWriter.FreePath(Folder.Root, Started, "bed");
        using (var log = new LogWriter(LogWriter.CreateFile(path), new LogHeader(Started, "0.1.0", "a test", topic, Note)))
        {
            script(new ScriptedBox()).ForEach(entry => log.Append((long)(1000 * entry.TimeS), LogEntryKind.Received, entry.Line));
        }

        return Open(path);
    }
}
