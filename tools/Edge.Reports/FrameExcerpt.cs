using Edge.Analysis;
using Edge.Analysis.Input;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Recordings.Messages;

namespace Edge.Reports;

/// <summary>A stretch of a recording or log, in memory as the pipeline's frames: 36 KB a minute.</summary>
/// <param name="Name">The file's name, without its folder.</param>
/// <param name="StartS">Where it starts in the recording.</param>
/// <param name="Breathing">What the flow samples are.</param>
/// <param name="Flow">One sample a frame.</param>
/// <param name="Ecg">Five samples a frame, or null where there is no ECG.</param>
internal sealed record FrameExcerpt(string Name, double StartS, BreathingSignal Breathing, short[] Flow, short[]? Ecg)
{
    public const double LatestStartS = Recordings.Limits.Days * 86_400.0;

    /// <summary>What the reader said of the file.</summary>
    public IReadOnlyList<Message> Warnings { get; private init; } = [];

    public double Seconds => (double)Flow.Length / Sampling.FlowHz;

    /// <summary>Reads so many seconds, or fewer where the recording ends first.</summary>
    public static FrameExcerpt Read(string path, InputOptions options, double startS, int seconds, int? trial = null)
    {
        using var input = AnalysisInput.Open(path, options, trial);
        var source = input.Frames ?? throw new UserException($"{path}: this log holds no waveforms.");
        var flow = new short[seconds * Sampling.FlowHz];
        var ecg = new short[flow.Length * Sampling.EcgPerFrame];
        var toSkip = (long)Math.Round(startS * Sampling.FlowHz);
        while (toSkip > 0 && Fill((int)Math.Min(toSkip, flow.Length)) is > 0 and var skipped)
        {
            toSkip -= skipped;
        }

        var frames = Fill(flow.Length);
        if (frames == 0)
        {
            throw new UserException($"{path}: it ends at {startS - (double)toSkip / Sampling.FlowHz:0.##} s, so nothing starts at {startS} s.");
        }

        return new(Path.GetFileName(path), startS, source.Breathing, flow[..frames], source.HasEcg ? ecg[..(frames * Sampling.EcgPerFrame)] : null)
        {
            Warnings = [.. input.Warnings],
        };

        int Fill(int wanted)
        {
            var filled = 0;
            while (filled < wanted
                && source.Read(flow.AsSpan(filled..wanted), ecg.AsSpan((filled * Sampling.EcgPerFrame)..(wanted * Sampling.EcgPerFrame))) is > 0 and var read)
            {
                filled += read;
            }

            return filled;
        }
    }

    /// <summary>The pipeline's records, with times from the excerpt's start.</summary>
    public List<Record> Analyze(AnalysisOptions? options = null) => Analyze(0, Flow.Length, options);

    /// <summary>
    /// The worst of a section in the pipeline's windows that cover the whole excerpt; the last one ends with it. Null
    /// for an excerpt that is shorter than a window.
    /// </summary>
    public Section? Judge(Func<WindowRecord, Section?> section, AnalysisOptions? options = null)
    {
        var lastStart = Flow.Length - Sampling.FramesPerWindow;
        var tail = lastStart > 0 && lastStart % Sampling.FramesPerWindow != 0 ? Analyze(lastStart, Sampling.FramesPerWindow, options) : [];
        return Analyze(options).Concat(tail).OfType<WindowRecord>().Select(section).MaxBy(judged => judged?.Quality);
    }

    private List<Record> Analyze(int firstFrame, int frames, AnalysisOptions? options)
    {
        List<Record> records = [];
        var analyzer = new FrameAnalyzer(Breathing, Ecg is not null, line => records.Add(line.Record), options ?? new AnalysisOptions());
        analyzer.Push(Flow.AsSpan(firstFrame, frames), (Ecg ?? new short[Flow.Length * Sampling.EcgPerFrame]).AsSpan(firstFrame * Sampling.EcgPerFrame));
        analyzer.Finish();
        return records;
    }
}
