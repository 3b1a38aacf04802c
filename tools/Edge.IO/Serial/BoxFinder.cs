using System.Diagnostics;
using Edge.Analysis;

namespace Edge.IO.Serial;

/// <summary>Finds the port and the baud rate of a box by listening for its records.</summary>
internal static class BoxFinder
{
    /// <summary>Long enough to try each rate twice.</summary>
    public static readonly TimeSpan UsualPatience = TimeSpan.FromSeconds(5);

    // The runtime's console runs at 921600 baud on most images, and at 115200 on some.
    private static readonly int[] Rates = [921_600, 115_200];

    // A box sends two waveform records a second, so this holds a whole one.
    private static readonly TimeSpan Dwell = TimeSpan.FromSeconds(1.2);

    /// <summary>Opens the box on <paramref name="port"/>, or else on whichever USB port has one. No line heard meanwhile is lost.</summary>
    /// <exception cref="IOException">No box was heard; trying again may help.</exception>
    /// <exception cref="UserException">Several were heard.</exception>
    public static SerialLineReader Find(string? port, TimeSpan patience, CancellationToken cancellation = default) =>
        FindAmong(port is null ? UsbPorts.List() : [port], patience, cancellation);

    public static SerialLineReader FindAmong(IReadOnlyList<string> ports, TimeSpan patience, CancellationToken cancellation = default)
    {
        if (ports.Count == 0)
        {
            throw new IOException(UsbPorts.NoneFound);
        }

        var searches = ports.Select(port => Task.Factory.StartNew(() => Listen(port, patience, cancellation), TaskCreationOptions.LongRunning)).ToArray();
        var outcomes = Task.WhenAll(searches).GetAwaiter().GetResult();
        var boxes = outcomes.Select(outcome => outcome.Box).OfType<SerialLineReader>().ToList();
        if (boxes.Count == 1)
        {
            return boxes[0];
        }

        // Taking the first of several could put one patient's signals under another's name.
        var names = string.Join(", ", boxes.Select(box => box.Port));
        boxes.ForEach(box => box.Dispose());
        cancellation.ThrowIfCancellationRequested();
        throw boxes.Count > 1
            ? new UserException($"There are boxes on {names}. Name the port that you mean.")
            : new IOException(string.Join(" ", outcomes.Select(outcome => outcome.Failure)));
    }

    private static (SerialLineReader? Box, string? Failure) Listen(string port, TimeSpan patience, CancellationToken cancellation)
    {
        SerialLineReader? reader = null;
        try
        {
            reader = SerialLineReader.Open(port, Rates[0]);
            var clock = Stopwatch.StartNew();
            for (var attempt = 0; clock.Elapsed < patience; attempt++)
            {
                if (reader.Hears(Rates[attempt % Rates.Length], EndsLikeRecord, patience < Dwell ? patience : Dwell, cancellation))
                {
                    return (reader, null);
                }
            }

            reader.Dispose();
            return (null, $"No box was heard on {port}.");
        }
        catch (Exception failure) when (failure is IOException or OperationCanceledException)
        {
            reader?.Dispose();
            return (null, failure.Message);
        }
    }

    // Bytes taken at a wrong rate never spell this, and the tail of a torn record is proof enough.
    private static bool EndsLikeRecord(string line) =>
        line.Contains(",\"sum\":\"", StringComparison.Ordinal) && line.EndsWith("\"}", StringComparison.Ordinal);
}
