using Edge.Recordings;

namespace Edge.Disturbances.Tests.Bench;

/// <summary>Flow in L/min or an ECG in mV. NaN is a missing sample.</summary>
internal sealed record Signal(double[] Values, int Hz)
{
    public double Seconds => (double)Values.Length / Hz;

    /// <summary>The whole of a recording's channel, by its name or else the first, in the file's unit.</summary>
    public static Signal Read(string path, int hz, string? channel = null)
    {
        using var recording = Recording.Open(path);
        using var samples = new Resampler(recording.Read(recording.Channels.First(found => channel is null || found.Name == channel)), hz);
        var values = new double[(int)(recording.DurationSeconds * hz)];
        return new Signal(values[..samples.Read(values)], hz);
    }

    public Signal Cut(double fromS, double seconds) => this with { Values = Values.AsSpan((int)(fromS * Hz), (int)(seconds * Hz)).ToArray() };

    /// <summary>Each sample replaced by a function of its time in seconds and its value.</summary>
    public Signal Changed(Func<double, double, double> change) => this with { Values = [.. Values.Select((value, i) => change((double)i / Hz, value))] };
}
