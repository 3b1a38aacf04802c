using Edge.Recordings.Messages;

namespace Edge.Recordings;

/// <summary>A WFDB, EDF, BDF or text recording. Memory use does not grow with its length.</summary>
/// <example><code>
/// using var recording = Recording.Open("mitdb/100");
/// using var ecg = new Resampler(recording.Read(recording.Channels[0]), 250);
/// var second = new double[250];
/// while (ecg.Read(second) == second.Length) { Console.WriteLine(second.Max()); }
/// </code></example>
public abstract class Recording : IDisposable
{
    private const int MostWarnings = 50;

    private readonly List<string> _warnings = [];
    private readonly List<Message> _messages = [];

    private protected Recording(string path) => Path = path;

    /// <summary>The file that was opened; for a WFDB record, its header.</summary>
    public string Path { get; }

    /// <summary>The format's name, such as "WFDB", "EDF+D" or "PB-840".</summary>
    public string Format { get; private protected init; } = "";

    /// <summary>The signals, in the file's order.</summary>
    public IReadOnlyList<Channel> Channels { get; private protected init; } = [];

    /// <summary>The date and time of the first sample, where the file gives both. Its kind is UTC only where the zone is known.</summary>
    public DateTime? Start { get; private protected init; }

    /// <summary>The length, gaps included.</summary>
    public double DurationSeconds { get; private protected init; }

    /// <summary>What was damaged or had to be assumed, a line each. A WFDB checksum is compared when its signal has been read to the end.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary><see cref="Warnings"/>, with the options in them still to be named.</summary>
    internal IReadOnlyList<Message> WarningMessages => _messages;

    /// <summary>Opens a file, whose content decides the format, or a WFDB record by its name with or without ".hea".</summary>
    /// <param name="path">The file or record.</param>
    /// <param name="rateHz">Rows a second, for text that has no usable times. A file that states its own rate keeps it.</param>
    /// <exception cref="RecordingException">The file is absent, damaged, ambiguous or in no known format.</exception>
    public static Recording Open(string path, double? rateHz = null) => Load(path, rateHz, CancellationToken.None);

    /// <summary>As <see cref="Open"/>. Text is parsed whole at once, which <paramref name="cancellation"/> can stop.</summary>
    internal static Recording Load(string path, double? rateHz, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (rateHz is { } given && !Limits.AllowsRate(given))
        {
            throw new RecordingException(path, $"a rate of {given} Hz is outside {Limits.RateRange}.");
        }

        var recording = RecordingFiles.Open(path, rateHz, cancellation);
        if (!(recording.DurationSeconds is > 0 and <= Limits.Days * 86_400.0))
        {
            recording.Dispose();
            throw new RecordingException(path, recording.DurationSeconds > 0 ? $"it lasts more than {Limits.Days} days." : "it holds no samples.");
        }

        if (rateHz is { } asked && !recording.Channels.Any(channel => Math.Abs(channel.RateHz / asked - 1) < 0.001))
        {
            recording.Warn($"The file gives its own rate, so {RecordingHints.Rate.SetTo(asked)} is not used.");
        }

        return recording;
    }

    /// <summary>The files in a folder that may be recordings, by name. A WFDB record is listed once, by its header.</summary>
    public static IReadOnlyList<string> List(string folder) => RecordingFiles.List(folder);

    /// <summary>Starts to read one channel. Several readers may be open at once, until the recording is disposed of.</summary>
    /// <exception cref="RecordingException">This channel is damaged or has no usable scale.</exception>
    public SampleReader Read(Channel channel)
    {
        ArgumentNullException.ThrowIfNull(channel);
        return Channels.Contains(channel) ? OpenChannel(channel) : throw new ArgumentException("The channel belongs to another recording.", nameof(channel));
    }

    /// <summary>Releases the recording's working storage.</summary>
    public void Dispose()
    {
        Close();
        GC.SuppressFinalize(this);
    }

    internal void Warn(Message warning)
    {
        if (_warnings.Count < MostWarnings && !_warnings.Contains(warning.ToString()))
        {
            _warnings.Add(warning.ToString());
            _messages.Add(warning);
        }
    }

    private protected abstract SampleReader OpenChannel(Channel channel);

    private protected virtual void Close()
    {
    }
}
