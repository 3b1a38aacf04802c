using System.Text.Json;
using Edge.Analysis.Records;

namespace Edge.TestSupport;

/// <summary>Writes a box's lines one by one, numbered and sealed, for tests that choose what a box says.</summary>
internal sealed class ScriptedBox(int boot = 1)
{
    private int _liveSeq;
    private int _indexSeq;

    public int Trial { get; set; }

    /// <summary>The level of a frame's flow, and minus that of its ECG, so that a sample tells where it came from.</summary>
    public static short LevelAt(long frame) => (short)((frame % 1000) + 1);

    public string Hello(string name = "bed-4", string flow = "calibrated", bool passed = true, int protocol = 1) =>
        Live(new { type = "hello", protocol, firmware = "0.1.0", box = name, settings = "loaded", flow, ecg = true, selfTest = new { passed } });

    public string Status(double timeS, string? ecgFault = null) =>
        Live(new { type = "status", timeS, flow = Rate(null, 18), ecg = Rate(ecgFault, 72) });

    /// <summary>Half a second, the given number of them into the trial.</summary>
    public string Wave(long block, short[]? flow = null)
    {
        flow ??= [.. Enumerable.Range(0, 25).Select(i => LevelAt((25 * block) + i))];
        var wave = new WaveRecord { Frame = 25 * block, Flow = flow, Ecg = [.. flow.SelectMany(level => Enumerable.Repeat((short)-level, 5))] };
        var coded = JsonSerializer.SerializeToNode(wave)!;
        return Live(new { type = "wave", frame = wave.Frame, flow = coded["Flow"], ecg = coded["Ecg"] });
    }

    /// <summary>WIN's interval reaches a factor of 2 each way.</summary>
    public string Window(int number, double? win = 120.5, string quality = "good", string? reason = null) => Index(new
    {
        type = "window",
        startS = 180 * number,
        endS = 180 * (number + 1),
        flow = new { quality, reason, scale = "calibrated", rateBpm = 18.2, win, winRobust = win, rsbi = 41.0, tidalMl = 440, winLow = win / 2, winHigh = win * 2 },
    });

    public string Alert(double timeS, string name, bool active) => Index(new { type = "event", timeS, name, active });

    public string Live(object record) => WireLine.Seal(JsonSerializer.Serialize(record), boot, Trial, _liveSeq++);

    public string Index(object record) => WireLine.Seal(JsonSerializer.Serialize(record), boot, Trial, _indexSeq++);

    private static object Rate(string? fault, double bpm) =>
        new { quality = fault is null ? "good" : "unusable", reason = fault, rateBpm = fault is null ? bpm : (double?)null };
}
