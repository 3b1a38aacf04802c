using Edge.Analysis.Input;
using Edge.Analysis.Logs;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Recordings.Messages;

namespace Edge.Analysis;

/// <summary>A file to analyse: a recording, or one trial of a box's log.</summary>
internal sealed class AnalysisInput : IDisposable
{
    private readonly FlowBlocks? _logFlow;
    private readonly bool _reverseFlow;
    private long _framesRead;

    private AnalysisInput(RecordingFrames recording) => Frames = Recording = recording;

    private AnalysisInput(LogFile log, LogTrial trial, bool reverseFlow)
    {
        (Log, Trial) = (log, trial);
        Frames = trial.Frames > 0 || reverseFlow ? new LogFrames(log, trial, reverseFlow) : null;
        (_logFlow, _reverseFlow) = (new FlowBlocks(reverseFlow), reverseFlow);
    }

    /// <summary>Null for a log that holds only the box's results.</summary>
    public IFrameSource? Frames { get; }

    /// <summary>Null for a log.</summary>
    public RecordingFrames? Recording { get; }

    /// <summary>Null for a recording, as is <see cref="Trial"/>.</summary>
    public LogFile? Log { get; }

    public LogTrial? Trial { get; }

    public double Progress => Frames?.Progress ?? 0;

    /// <summary>Complete only once the records have been read. They do not name the file.</summary>
    public IEnumerable<Message> Warnings
    {
        get
        {
            var warnings = Recording?.Warnings
                ?? Log!.Warnings(Trial!).Concat(FlowDirection.Judge(_logFlow!.Blocks, Sampling.FlowHz, gain: 1, "the flow", _reverseFlow));

            // The rate shows where times in minutes were taken for seconds.
            var rate = (Recording?.FlowChannel ?? Recording?.EcgChannel) is { } channel ? $" at {channel.RateHz:0.#} Hz" : "";
            return _framesRead is > 0 and < Sampling.FramesPerWindow
                ? warnings.Append<Message>($"It lasts {_framesRead / Sampling.FlowHz} s{rate}, and a window needs {Sampling.WindowSeconds} s.")
                : warnings;
        }
    }

    public static AnalysisInput Open(string path, InputOptions options, int? trial = null)
    {
        if (!LogFile.IsLog(path))
        {
            return trial is null
                ? new AnalysisInput(RecordingFrames.Open(path, options))
                : throw NotALog(path);
        }

        var log = OpenLog(path, options with { ReverseFlow = false });
        return new AnalysisInput(log, log.Choose(trial), options.ReverseFlow);
    }

    public static UserException NotALog(string path) => new($"{path}: {AnalysisHints.Trial} is for a box's log, and this is none.");

    public static LogFile OpenLog(string path, InputOptions options) => options == new InputOptions { Cancellation = options.Cancellation }
        ? LogFile.Load(path, options.Cancellation)
        : throw new UserException($"{path}: a box's log has fixed channels and units, so it takes no options for them.");

    /// <summary>Can be read once. <paramref name="onBlock"/> sees the flow and ECG as they are read.</summary>
    public IEnumerable<RecordLine> Records(AnalysisOptions options, Action<ReadOnlySpan<short>, ReadOnlySpan<short>>? onBlock = null) => Frames is not null
        ? FrameAnalyzer.Run(Frames, options, (flow, ecg) =>
        {
            _framesRead += flow.Length;
            _logFlow?.Add(flow);
            onBlock?.Invoke(flow, ecg);
        })
        : options.Exact is not null
            ? throw new UserException($"{Log!.Path}: {AnalysisHints.Exact} needs waveforms, and this log has none.")
            : Log!.Records(Trial!)
                .Where(entry => entry.Record is WindowRecord or JsdRecord || (options.Events && entry.Record is BeatRecord or BreathRecord or EventRecord))
                .Select(entry => new RecordLine(entry.Json));

    public void Dispose() => Frames?.Dispose();
}
