using System.Globalization;

namespace Edge.Recordings.Edf;

/// <summary>An EDF, EDF+ or BDF file. The pauses of a discontinuous file are read as missing samples.</summary>
internal sealed class EdfRecording : Recording
{
    private readonly EdfHeader _header;
    private readonly EdfSignal[] _signals;
    private readonly List<Run> _runs;

    public EdfRecording(string path)
        : base(path)
    {
        using var file = RecordingFiles.OpenRead(path);
        _header = file.CanSeek ? new EdfHeader(path, file) : throw new RecordingException(path, "EDF cannot be read from a pipe.");
        _signals = [.. _header.Signals.Where(signal => !signal.IsAnnotations && signal.Samples > 0)];
        Format = _header.Format;
        Channels = [.. _signals.Select(ChannelOf)];
        var records = _signals.Length > 0 ? CountRecords(file.Length - _header.Length) : 0;
        if (records == 0)
        {
            throw new RecordingException(path, "it holds no whole record of samples.");
        }

        var clock = _header.Signals.Find(signal => signal.IsAnnotations);
        var firstOnset = clock is null ? null : Onset(file, clock, 0);
        _runs = Format.EndsWith("+D", StringComparison.Ordinal) ? FindRuns(file, clock, records) : [new Run(0, records, 0)];
        Start = firstOnset is > 0 and < 1e7 && _header.Start?.Year < 9000 ? _header.Start?.AddSeconds(firstOnset.Value) : _header.Start;
        DurationSeconds = _runs[^1].StartSeconds + _runs[^1].Records * _header.RecordSeconds;
        if (_runs.Count > 1)
        {
            Warn($"The recording pauses {Phrase.Count(_runs.Count - 1, "time")}, for {DurationSeconds - records * _header.RecordSeconds:0.###} s in all; pauses are read as gaps.");
        }
    }

    private protected override SampleReader OpenChannel(Channel channel)
    {
        var signal = _signals[channel.Index];
        if (signal.IsLogarithmic)
        {
            throw new RecordingException(Path, $"{channel.Name} is stored as logarithms. Export it with a linear scale.");
        }

        return signal.HasScale
            ? new JoinedReader(channel.RateHz, Stretches(signal, channel.RateHz))
            : throw new RecordingException(Path, $"{channel.Name} has no scale: its header maps {signal.DigitalMin} to {signal.DigitalMax} onto {signal.PhysicalMin} to {signal.PhysicalMax}.");
    }

    private Channel ChannelOf(EdfSignal signal, int index)
    {
        // Rounding removes the error of a duration such as 0.1 s, which binary cannot hold.
        var channel = new Channel(index, signal.Label, signal.Unit, Math.Round(signal.Samples / _header.RecordSeconds, 10))
        {
            Rails = (Math.Min(signal.PhysicalMin, signal.PhysicalMax), Math.Max(signal.PhysicalMin, signal.PhysicalMax)),
        };
        return Limits.AllowsRate(channel.RateHz) ? channel : throw new RecordingException(Path, $"the rate of {channel.Name} is outside {Limits.RateRange}.");
    }

    private long CountRecords(long dataBytes)
    {
        var present = dataBytes / _header.RecordBytes;
        var records = _header.StatedRecords > 0 ? Math.Min(present, _header.StatedRecords) : present;
        var spare = dataBytes - records * _header.RecordBytes;
        if (records < _header.StatedRecords)
        {
            Warn($"The file is cut short: it holds {records:N0} of {_header.StatedRecords:N0} records.");
        }
        else if (spare > 0)
        {
            Warn($"The file has {Phrase.Count(spare, "byte")} after its last whole record, which are not read.");
        }

        return records;
    }

    private List<Run> FindRuns(FileStream file, EdfSignal? clock, long records)
    {
        var tolerance = 0.5 / Channels.Max(channel => channel.RateHz);
        var origin = OnsetOf(0);
        List<Run> runs = [new Run(0, 1, 0)];
        for (long record = 1; record < records; record++)
        {
            var onset = OnsetOf(record) - origin;
            var pause = onset - runs[^1].StartSeconds - runs[^1].Records * _header.RecordSeconds;

            // Onsets are often rounded to a millisecond.
            if (pause < -Math.Max(tolerance, 0.001) || pause > Limits.GapHours * 3600)
            {
                throw new RecordingException(Path, $"record {record + 1}: it starts {(pause < 0 ? "before" : $"more than {Limits.GapHours} hours after")} the end of the record before it.");
            }

            if (pause > Math.Max(tolerance, 0.001))
            {
                runs.Add(new Run(record, 0, onset));
            }

            runs[^1] = runs[^1] with { Records = runs[^1].Records + 1 };
        }

        return runs;

        double OnsetOf(long record) =>
            (clock is null ? null : Onset(file, clock, record)) ?? throw new RecordingException(Path, $"record {record + 1}: its start time is missing, which a discontinuous file needs.");
    }

    /// <summary>A record's first annotation is its start: signed seconds, ended by byte 20.</summary>
    private double? Onset(FileStream file, EdfSignal clock, long record)
    {
        Span<byte> text = stackalloc byte[Math.Min(64, clock.Samples * _header.SampleBytes)];
        file.Position = _header.Length + record * _header.RecordBytes + clock.Offset;
        file.ReadExactly(text);
        var end = text.IndexOfAny((byte)20, (byte)21);
        return end > 0 && double.TryParse(text[..end], NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds) && double.IsFinite(seconds) ? seconds : null;
    }

    private IEnumerable<JoinedReader.Stretch> Stretches(EdfSignal signal, double rateHz)
    {
        long position = 0;
        foreach (var run in _runs)
        {
            var gap = Math.Max(0, (long)Math.Round(run.StartSeconds * rateHz) - position);
            yield return new(gap);
            yield return new(run.Records * signal.Samples, () => new EdfSampleReader(Path, _header, signal, run.FirstRecord, rateHz));
            position += gap + run.Records * signal.Samples;
        }
    }

    /// <summary>Records that follow each other without a pause.</summary>
    private readonly record struct Run(long FirstRecord, long Records, double StartSeconds);
}
