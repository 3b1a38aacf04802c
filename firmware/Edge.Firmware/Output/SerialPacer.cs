using Edge.Firmware.Board;
using Edge.Protocol;

namespace Edge.Firmware.Output;

/// <summary>
/// Sends a line in pieces, no faster than 115200 baud. The console holds up to 80 characters back and then writes them
/// at once. With one more piece that still fits the UART's 128 bytes, so the interpreter never waits for the port.
/// </summary>
internal sealed class SerialPacer
{
    private const int PieceBytes = 44;
    private const int ByteUs = 87;

    /// <summary>Bytes of the line that are still to go.</summary>
    public int Left;

    private readonly ISerialLink _serial;
    private readonly JsonLine _line;
    private long _freeAtUs;

    public SerialPacer(ISerialLink serial, JsonLine line)
    {
        _serial = serial;
        _line = line;
    }

    /// <summary>Sends the next piece, unless it is too soon.</summary>
    public void Send(long nowUs)
    {
        if (nowUs < _freeAtUs)
        {
            return;
        }

        int count = Left < PieceBytes ? Left : PieceBytes;
        _serial.Write(_line.Bytes, _line.Length - Left, count);
        Left -= count;
        _freeAtUs = nowUs + (count * ByteUs);
    }
}
