using System.IO.Ports;

namespace Edge.IO.Serial;

/// <summary>A serial device on which a simulated box appears as a real one would.</summary>
internal sealed class SerialOutput : IDisposable
{
    private readonly SerialPort _port;

    public SerialOutput(string name)
    {
        try
        {
            _port = new SerialPort(name, 115200) { WriteTimeout = 10_000 };
            _port.Open();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new IOException($"Cannot open {name} as a serial port: {failure.GetBaseException().Message}", failure);
        }
    }

    public void WriteLine(string line)
    {
        try
        {
            _port.Write(line + "\n");
        }
        catch (TimeoutException failure)
        {
            throw new IOException($"Nothing is reading from {_port.PortName}.", failure);
        }
    }

    // Closing a port throws away what it has not sent.
    public void Dispose()
    {
        SpinWait.SpinUntil(() => !_port.IsOpen || _port.BytesToWrite == 0, TimeSpan.FromSeconds(2));
        Thread.Sleep(200);
        _port.Dispose();
    }
}
