using Edge.Recordings.Messages;

namespace Edge.Recordings.Wfdb;

/// <summary>A WFDB record of one segment or many, with a fixed or a variable layout.</summary>
internal sealed class WfdbRecording : Recording
{
    private readonly List<Segment> _segments = [];
    private readonly List<WfdbSignal> _layout;
    private readonly bool _matchesByName;

    public WfdbRecording(string headerPath)
        : base(headerPath)
    {
        var header = WfdbHeader.Read(headerPath);
        _layout = header.Signals;
        _matchesByName = header.Segments is [(not null, 0), ..];
        if (header.Segments.Count == 0)
        {
            var whole = Locate(header, header.Frames);
            _segments.Add(whole with { Frames = Math.Min(whole.Frames, whole.Signals.Max(signal => signal?.FramesInFile) ?? 0) });
        }

        foreach (var (path, frames) in header.Segments)
        {
            var part = path is null ? null : ReadSegmentHeader(header, path, frames);
            _layout = _layout.Count == 0 && part is not null ? part.Signals : _layout;
            _segments.Add(part is null || frames == 0 ? new Segment(frames, [], false) : Locate(part, frames));
        }

        if (header.Segments.Count > 0 && header.Frames > 0 && header.Segments.Sum(segment => segment.Frames) is var listed && listed != header.Frames)
        {
            Warn($"The header states {header.Frames:N0} frames, but its segments hold {listed:N0}.");
        }

        Format = header.Segments.Count == 0 ? "WFDB" : "WFDB, multi-segment";
        Start = header.Start;
        DurationSeconds = _segments.Sum(segment => segment.Frames) / header.FrameRateHz;
        Channels = [.. _layout.Select((signal, i) => new Channel(i, signal.Name, signal.Unit, header.FrameRateHz * signal.SamplesPerFrame) { Rails = _matchesByName ? null : signal.Rails })];
        if (Channels.FirstOrDefault(channel => !Limits.AllowsRate(channel.RateHz)) is { } fast)
        {
            throw new RecordingException(Path, $"the rate of {fast.Name} is outside {Limits.RateRange}.");
        }
    }

    private protected override SampleReader OpenChannel(Channel channel) =>
        new JoinedReader(channel.RateHz, _segments.Select(segment => StretchOf(channel, segment)));

    private static WfdbHeader ReadSegmentHeader(WfdbHeader record, string path, long frames)
    {
        var part = WfdbHeader.Read(path);
        var fault = part.Segments.Count > 0 ? "a segment cannot have segments of its own."
            : Math.Abs(part.FrameRateHz / record.FrameRateHz - 1) > 1e-6 ? $"the segment's rate of {part.FrameRateHz} Hz is not the record's {record.FrameRateHz} Hz."
            : part.Frames != frames && part.Frames != 0 ? $"the segment has {part.Frames} samples, but the record's header gives it {frames}."
            : null;
        return fault is null ? part : throw new RecordingException(path, fault);
    }

    private Segment Locate(WfdbHeader header, long statedFrames)
    {
        var signals = StoredSignal.Locate(header);
        var cutShort = signals.OfType<StoredSignal>().Where(signal => signal.FramesInFile < statedFrames).ToArray();
        foreach (var cut in cutShort)
        {
            Warn($"{FileName(cut)} is cut short: it holds {cut.FramesInFile:N0} of {statedFrames:N0} frames.");
        }

        return new Segment(statedFrames > 0 ? statedFrames : signals.Min(signal => signal?.FramesInFile) ?? 0, signals, header.Frames > 0 && cutShort.Length == 0);
    }

    private JoinedReader.Stretch StretchOf(Channel channel, Segment segment)
    {
        var wanted = _layout[channel.Index];
        var length = segment.Frames * wanted.SamplesPerFrame;
        var namesakesBefore = _layout.Take(channel.Index).Count(signal => signal.Name == wanted.Name);
        var stored = _matchesByName
            ? segment.Signals.Where(signal => signal?.Signal.Name == wanted.Name).ElementAtOrDefault(namesakesBefore)
            : segment.Signals.ElementAtOrDefault(channel.Index);
        if (stored is null)
        {
            return new(length);
        }

        if (stored.Signal.Name != wanted.Name || stored.Signal.SamplesPerFrame != wanted.SamplesPerFrame || Units.Factor(stored.Signal.Unit, wanted.Unit) is not { } factor)
        {
            throw new RecordingException(Path, $"in {FileName(stored)}, {channel.Name} has another name, rate or kind of unit than in the rest of the record.");
        }

        Message warning = $"The checksum of {channel.Name} in {FileName(stored)} does not match its header: the samples have changed since it was written.";
        return new(length, () => new WfdbSampleReader(stored, channel.RateHz, segment.Frames, factor, segment.HasChecksums ? () => Warn(warning) : null));
    }

    private static string FileName(StoredSignal stored) => SafeText.Printable(System.IO.Path.GetFileName(stored.Signal.File));

    private sealed record Segment(long Frames, StoredSignal?[] Signals, bool HasChecksums);
}
