using Edge.Analysis;
using Edge.Analysis.Input;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Simulator;
using Edge.Simulator.Board;
using Record = Edge.Analysis.Records.Record;

namespace Edge.Hardware.Tests.Accuracy;

/// <summary>The flow samples and the windows of one ventilator recording.</summary>
internal sealed record Playback(List<short> Flow, List<BreathingSection> Windows)
{
    /// <summary>Each recording, given straight to the pipeline.</summary>
    public static Playback[] Direct() => [.. Needs.VentilatorRecordings().Select(path =>
    {
        using var recording = RecordingFrames.Open(path, new InputOptions());
        var playback = new Playback([], []);
        var analyzer = new FrameAnalyzer(recording.Breathing, hasEcg: false, line => playback.Take(line.Record), new AnalysisOptions());
        var (flow, ecg) = (new short[Sampling.FlowHz], new short[Sampling.EcgHz]);
        while (recording.Read(flow, ecg) is > 0 and var frames)
        {
            playback.Flow.AddRange(flow.AsSpan(0, frames));
            analyzer.Push(flow.AsSpan(0, frames), ecg);
        }

        analyzer.Finish();
        return playback;
    })];

    /// <summary>The same through the sensor models and the firmware.</summary>
    public static Playback[] Through(BoxOptions box) => [.. Needs.VentilatorRecordings().Select((path, patient) =>
    {
        using var recording = RecordingFrames.Open(path, new InputOptions());
        var playback = new Playback([], []);
        new SimulatedBox(recording, box with { Seed = patient }, line => playback.Take(WireLine.Parse(line).Record)).Run();
        return playback;
    })];

    private void Take(Record? record)
    {
        if (record is WaveRecord wave)
        {
            Assert.Equal(Flow.Count, wave.Frame);
            Flow.AddRange(wave.Flow);
        }
        else if (record is WindowRecord window)
        {
            Windows.Add(window.Flow!);
        }
    }
}
