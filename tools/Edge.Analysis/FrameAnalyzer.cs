using Edge.Analysis.Input;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Recordings.Messages;
using Edge.Research.Synchrosqueezing;

namespace Edge.Analysis;

internal sealed record AnalysisOptions
{
    /// <summary>Give beats, breaths and alerts too.</summary>
    public bool Events { get; init; }

    /// <summary>The settings of the float64 transform for flow, or null for the box's integer one.</summary>
    public SstSettings? Exact { get; init; }

    /// <summary>What a user should know of results under these options.</summary>
    public IEnumerable<Message> Warnings =>
        Exact is { WindowSeconds: < Sampling.WindowSeconds and var seconds } ? [$"The SST's rate and WIN are of the first {seconds} s of each window."] : [];
}

/// <summary>The box's pipeline on the desktop, where every step can run at once.</summary>
internal sealed class FrameAnalyzer(BreathingSignal breathing, bool hasEcg, Action<RecordLine> emit, AnalysisOptions options)
{
    private const int BlockFrames = 1500;

    private readonly Pipeline _pipeline = new(
        breathing, hasEcg, new RecordFormatter(emit, options.Events), options.Exact is { } exact ? new ExactFlowTransform(exact) : null);

    private readonly short[] _frame = new short[Sampling.EcgPerFrame];

    /// <summary>Reads the source to its end as the records are taken. <paramref name="onBlock"/> sees each block's flow and ECG.</summary>
    public static IEnumerable<RecordLine> Run(IFrameSource source, AnalysisOptions options, Action<ReadOnlySpan<short>, ReadOnlySpan<short>>? onBlock = null)
    {
        var lines = new Queue<RecordLine>();
        var analyzer = new FrameAnalyzer(source.Breathing, source.HasEcg, lines.Enqueue, options);
        var (flow, ecg) = (new short[BlockFrames], new short[BlockFrames * Sampling.EcgPerFrame]);
        int frames;
        do
        {
            frames = source.Read(flow, ecg);
            analyzer.Push(flow.AsSpan(0, frames), ecg);
            onBlock?.Invoke(flow.AsSpan(0, frames), ecg.AsSpan(0, frames * Sampling.EcgPerFrame));
            if (frames == 0)
            {
                analyzer.Finish();
            }

            while (lines.TryDequeue(out var line))
            {
                yield return line;
            }
        }
        while (frames > 0);
    }

    public void Push(ReadOnlySpan<short> flow, ReadOnlySpan<short> ecg)
    {
        for (var i = 0; i < flow.Length; i++)
        {
            ecg.Slice(i * Sampling.EcgPerFrame, Sampling.EcgPerFrame).CopyTo(_frame);
            _pipeline.Push(flow[i], _frame, 0);
            if (!_pipeline.Ready)
            {
                Drain();
            }
        }
    }

    public void Finish()
    {
        _pipeline.Finish();
        Drain();
    }

    private void Drain()
    {
        while (_pipeline.Step(Pipeline.Unlimited))
        {
        }
    }
}
