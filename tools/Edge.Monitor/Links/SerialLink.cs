using Edge.Analysis;
using Edge.Analysis.Logs;
using Edge.IO.Serial;

namespace Edge.Monitor.Links;

/// <summary>The box on a USB port, or on whichever port has one. A pulled cable is waited for.</summary>
internal sealed class SerialLink : ILink
{
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(0.25);

    private readonly string? _port;

    /// <exception cref="UserException">There is no such port, or no USB port at all.</exception>
    public SerialLink(string? port)
    {
        if (port is null && UsbPorts.List().Count == 0)
        {
            throw new UserException($"No USB serial port was found. Plug the box in with a cable that carries data, or try {MonitorHints.Demo}.");
        }

        if (port is not null && !UsbPorts.Exists(port))
        {
            throw new UserException($"There is no serial port {port}. Is the box plugged in?");
        }

        _port = port;
    }

    public string Source => _port ?? "USB";

    public Origin Origin => Origin.Live;

    public Task RunAsync(ILinkListener listener, CancellationToken cancellation) =>
        Task.Factory.StartNew(() => Run(listener, cancellation), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Run(ILinkListener listener, CancellationToken cancellation)
    {
        do
        {
            try
            {
                using var reader = BoxFinder.Find(_port, BoxFinder.UsualPatience, cancellation);
                listener.OnLink(null);
                while (!cancellation.IsCancellationRequested)
                {
                    if (reader.ReadLine(RetryAfter, cancellation) is { } line)
                    {
                        listener.OnEntry(null, LogEntryKind.Received, line);
                    }
                }
            }
            catch (IOException failure)
            {
                listener.OnLink(failure.Message);
            }
        }
        while (!cancellation.WaitHandle.WaitOne(RetryAfter));
    }
}
