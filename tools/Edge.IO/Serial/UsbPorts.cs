using System.IO.Ports;

namespace Edge.IO.Serial;

/// <summary>Lists the serial ports that a box could be on.</summary>
internal static class UsbPorts
{
    public const string NoneFound = "No USB serial port was found. Plug the box in, with a cable that carries data.";

    // Linux's USB adapters and native USB; macOS's call-out devices for the same; on Windows the name says nothing.
    private static readonly string[] Prefixes = ["/dev/ttyUSB", "/dev/ttyACM", "/dev/cu.usb", "/dev/cu.wchusb", "/dev/cu.SLAB", "COM"];

    public static IReadOnlyList<string> List() => Among(SerialPort.GetPortNames());

    /// <summary>Any serial port or device of that name, on USB or not.</summary>
    public static bool Exists(string port) => File.Exists(port) || SerialPort.GetPortNames().Contains(port, StringComparer.OrdinalIgnoreCase);

    public static IReadOnlyList<string> Among(IEnumerable<string> ports) =>
        [.. ports.Where(port => Prefixes.Any(prefix => port.StartsWith(prefix, StringComparison.Ordinal))).Distinct().Order(StringComparer.Ordinal)];
}
