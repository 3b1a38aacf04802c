using System.Diagnostics;
using System.IO.Ports;
using System.Text;

namespace Edge.IO.Serial;

/// <summary>Reads lines from a serial port. It never writes, and does not reset the board.</summary>
internal sealed class SerialLineReader : IDisposable
{
    /// <summary>Noise without line ends is cut into lines of this many bytes. It is several times the longest record.</summary>
    public const int LongestLine = 8192;

    private const int PollMs = 100;
    private const int UnixAccessDenied = 13;
    private const int UnixBusy = 16;

    private readonly SerialPort _port;
    private readonly Queue<string> _lines = new();
    private readonly TraceSplicer _splicer;
    private readonly byte[] _received = new byte[4096];
    private readonly byte[] _line = new byte[LongestLine];
    private int _length;

    private SerialLineReader(SerialPort port) => (_port, _splicer) = (port, new TraceSplicer(_lines.Enqueue));

    public string Port => _port.PortName;

    public int Baud => _port.BaudRate;

    /// <exception cref="IOException">The port is absent, busy or closed to this user.</exception>
    public static SerialLineReader Open(string port, int baud)
    {
        try
        {
            return new SerialLineReader(OpenWithoutReset(port, baud));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException or InvalidOperationException)
        {
            throw new IOException($"Cannot open {port}: {WhyNotOpened(port, failure)}", failure);
        }
    }

    /// <summary>The next line that is not empty, without its ending, or null if none comes in time.</summary>
    /// <exception cref="IOException">The port has gone, as when the cable is pulled.</exception>
    public string? ReadLine(TimeSpan patience, CancellationToken cancellation = default)
    {
        var clock = Stopwatch.StartNew();
        while (_lines.Count == 0 && clock.Elapsed < patience)
        {
            cancellation.ThrowIfCancellationRequested();
            Receive();
        }

        return _lines.TryDequeue(out var line) ? line : null;
    }

    /// <summary>Listens at one rate for a line that passes a test. All lines heard stay to be read.</summary>
    public bool Hears(int baud, Func<string, bool> test, TimeSpan patience, CancellationToken cancellation)
    {
        if (baud != Baud)
        {
            _port.BaudRate = baud;
        }

        var clock = Stopwatch.StartNew();
        while (!_lines.Any(test))
        {
            if (clock.Elapsed >= patience)
            {
                return false;
            }

            cancellation.ThrowIfCancellationRequested();
            Receive();
        }

        return true;
    }

    public void Dispose()
    {
        try
        {
            _port.Dispose();
        }
        catch (IOException)
        {
            // Closing drains the port, which fails once its device has gone.
        }
    }

    // An ESP32 board resets while RTS is on and DTR is off, so the two must never part. Unix turns both on as it opens
    // a port, and .NET would turn DTR off first: there both stay on. Windows opens with both off: there they stay off.
    private static SerialPort OpenWithoutReset(string name, int baud)
    {
        try
        {
            return OpenPort(name, baud, modemLinesOn: !OperatingSystem.IsWindows());
        }
        catch (IOException) when (!OperatingSystem.IsWindows())
        {
            // A pseudo-terminal has no such lines, and refuses to turn them on.
            return OpenPort(name, baud, modemLinesOn: false);
        }
    }

    private static SerialPort OpenPort(string name, int baud, bool modemLinesOn)
    {
        var port = new SerialPort(name, baud) { DtrEnable = modemLinesOn, RtsEnable = modemLinesOn, ReadTimeout = PollMs, ReadBufferSize = 1 << 16 };
        port.Open();
        return port;
    }

    private static string WhyNotOpened(string port, Exception failure) => failure switch
    {
        _ when IsGone(port) || failure is FileNotFoundException => "there is no such port. Is the box plugged in?",
        { InnerException.HResult: UnixAccessDenied } => "you are not in the group that owns it (dialout or uucp).",
        { InnerException.HResult: UnixBusy } => "another program has it open.",
        UnauthorizedAccessException when OperatingSystem.IsWindows() => "another program has it open.",
        _ => "it is not a serial port, or does not take this baud rate.",
    };

    private static bool IsGone(string port) => !OperatingSystem.IsWindows() && !File.Exists(port);

    private void Receive()
    {
        foreach (var next in _received.AsSpan(0, ReadSome()))
        {
            var ends = next is (byte)'\n' or (byte)'\r';
            if (!ends)
            {
                _line[_length++] = next;
            }

            if (_length == LongestLine || (ends && _length > 0))
            {
                EndLine();
            }
        }
    }

    private void EndLine()
    {
        _splicer.Take(Encoding.UTF8.GetString(_line, 0, _length));
        _length = 0;
    }

    private int ReadSome()
    {
        try
        {
            return _port.Read(_received, 0, _received.Length);
        }
        catch (TimeoutException) when (!IsGone(Port))
        {
            return 0;
        }
        catch (Exception failure) when (failure is TimeoutException or IOException or InvalidOperationException or UnauthorizedAccessException or OperationCanceledException)
        {
            if (_length == 0)
            {
                throw new IOException($"{Port} has gone. Is the cable out?", failure);
            }

            // The line that the cable cut is handed over first. The next read fails again.
            EndLine();
            return 0;
        }
    }
}
