using Edge.Firmware.Board;
using Edge.Protocol;

namespace Edge.Firmware.Output;

/// <summary>
/// Sends a line in pieces, no faster than 115200 baud. The console holds up to 80 characters back, so a piece of 81 goes to
/// the UART at once. It is sent when the UART's 128 bytes have room for it, so the interpreter never waits for the port.
/// </summary>
internal sealed class SerialPacer
{
    private const int PieceBytes = 81;
    private const int ByteUs = 87;

    // What may still be in the UART as a piece is sent. That leaves ten bytes spare, for a piece that went out later than its caller's time.
    private const int WaitingBytes = 128 - PieceBytes - 10;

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
        long emptyAtUs = _freeAtUs + (WaitingBytes * ByteUs);
        _freeAtUs = (nowUs > emptyAtUs ? nowUs : emptyAtUs) + ((count - WaitingBytes) * ByteUs);
    }
}
