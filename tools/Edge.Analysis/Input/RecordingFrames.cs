using Edge.Dsp;
using Edge.Recordings;
using Edge.Recordings.Messages;

namespace Edge.Analysis.Input;

/// <summary>A recording as the pipeline's frames: channels chosen, units converted, rates changed.</summary>
internal sealed class RecordingFrames : IFrameSource
{
    private readonly ChannelChoice _choice;
    private BreathingChannel? _breathing;
    private CountReader? _flow;
    private CountReader? _ecg;
    private long _frames;

    private RecordingFrames(Recording recording, ChannelChoice choice)
    {
        Recording = recording;
        _choice = choice;
    }

    /// <summary>The format, start, duration and every channel.</summary>
    public Recording Recording { get; }

    public Channel? FlowChannel => _choice.Flow;

    public Channel? EcgChannel => _choice.Ecg;

    /// <summary>What was damaged, assumed or chosen. A wrong checksum joins these only when reading ends.</summary>
    public IReadOnlyList<Message> Warnings => [.. Recording.WarningMessages, .. _choice.Warnings, .. _breathing?.Warnings ?? []];

    public BreathingSignal Breathing => _breathing?.Signal ?? BreathingSignal.None;

    public bool HasEcg => EcgChannel is not null;

    /// <summary>False where the ECG had no usable unit, and was scaled to a usual size.</summary>
    public bool EcgInMicrovolts { get; private set; }

    public double Progress => Math.Min(1, _frames / (Recording.DurationSeconds * Sampling.FlowHz));

    public static RecordingFrames Open(string path, InputOptions options)
    {
        var recording = Recording.Load(path, options.RateHz, options.Cancellation);
        RecordingFrames? frames = null;
        try
        {
            frames = new RecordingFrames(recording, new ChannelChoice(recording, options));
            frames.OpenChannels(options);
            return frames;
        }
        catch
        {
            (frames ?? (IDisposable)recording).Dispose();
            throw;
        }
    }

    public int Read(Span<short> flow, Span<short> ecg)
    {
        var frames = Math.Max(Fill(_flow, flow), Fill(_ecg, ecg[..(flow.Length * Sampling.EcgPerFrame)]) / Sampling.EcgPerFrame);
        _frames += frames;
        return frames;
    }

    public void Dispose()
    {
        _flow?.Dispose();
        _ecg?.Dispose();
        Recording.Dispose();
    }

    private static int Fill(CountReader? reader, Span<short> counts)
    {
        counts.Fill(Sampling.Missing);
        return reader?.Read(counts) ?? 0;
    }

    private void OpenChannels(InputOptions options)
    {
        if (FlowChannel is { } flow)
        {
            _breathing = new BreathingChannel(flow, new SignalSurvey(Recording, flow, BreathingChannel.BlockSeconds, options.Cancellation), options);

            // A cut-off peak spoils a volume, but not the timing of a beat or of a belt's breath.
            var rails = Breathing == BreathingSignal.ChestMovement ? null : flow.Rails;
            _flow = new CountReader(Recording.Read(flow), Sampling.FlowHz, _breathing.Scale, rails);
        }

        if (EcgChannel is { } ecg)
        {
            var scale = SignalScale.ForEcg(Recording, ecg, options.Cancellation);
            EcgInMicrovolts = scale.Gain == Units.Microvolts(ecg.Unit);
            _ecg = new CountReader(Recording.Read(ecg), Sampling.EcgHz, scale, rails: null);
        }
    }
}
