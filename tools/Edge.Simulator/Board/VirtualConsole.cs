using System.Text;
using Edge.Firmware.Board;
using Edge.Simulator.Metering;

namespace Edge.Simulator.Board;

/// <summary>
/// The interpreter's console at 115200 baud. It holds text until a line ends or passes 80 characters, then hands it
/// to the UART, and stops the loop for whatever does not fit the UART's 128 bytes.
/// </summary>
internal sealed class VirtualConsole(VirtualClock clock, int callUs, BoardAccount account, Action<string> onLine) : ISerialLink
{
    private const int HeldBytes = 80;
    private const int FifoBytes = 128;
    private const double ByteUs = 1e6 * 10 / 115200;

    private readonly StringBuilder _line = new();
    private int _held;
    private double _emptyAtUs;

    /// <summary>The time for which the port has stopped the loop.</summary>
    public long BlockedUs { get; private set; }

    public void Write(byte[] text, int offset, int count)
    {
        // The runtime takes only strings, and makes one by way of an array of characters.
        account.Charge(BoardCall.WriteConsole, HeapSize.OfArray(count * sizeof(char)) + HeapSize.OfText(count));
        clock.Spend(callUs);
        foreach (var character in text.AsSpan(offset, count))
        {
            if (++_held > HeldBytes || character == '\n')
            {
                Flush();
            }

            if (character != '\n')
            {
                _line.Append((char)character);
            }
            else if (_line.Length > 0)
            {
                onLine(_line.ToString());
                _line.Clear();
            }
        }
    }

    private void Flush()
    {
        var now = clock.TimeUs;
        _emptyAtUs = Math.Max(_emptyAtUs, now) + (_held * ByteUs);
        _held = 0;
        var waitUs = (long)Math.Max(0, _emptyAtUs - (FifoBytes * ByteUs) - now);
        BlockedUs += waitUs;
        clock.Spend(waitUs);
    }
}
