using System.Diagnostics;
using Edge.Analysis.Records;
using Edge.IO.Serial;

namespace Edge.Setup;

/// <summary>The sound records of a box on a serial port.</summary>
internal sealed class BoxListener(SerialLineReader reader, CancellationToken cancellation) : IDisposable
{
    /// <summary>Longer than the box's self-test, and than the time between its hellos.</summary>
    public static readonly TimeSpan HelloPatience = TimeSpan.FromSeconds(60);

    /// <inheritdoc cref="BoxFinder.Find"/>
    public static BoxListener Find(string? port, TimeSpan patience, CancellationToken cancellation) =>
        new(BoxFinder.Find(port, patience, cancellation), cancellation);

    /// <summary>The next record of this type, or null if none comes in time.</summary>
    public T? Next<T>(TimeSpan patience)
        where T : Record
    {
        var clock = Stopwatch.StartNew();
        while (reader.ReadLine(patience - clock.Elapsed, cancellation) is { } line)
        {
            if (WireLine.Parse(line).Record is T record)
            {
                return record;
            }
        }

        return null;
    }

    public void Dispose() => reader.Dispose();
}
