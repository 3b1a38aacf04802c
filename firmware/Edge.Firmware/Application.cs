using System;
using Edge.Firmware.Board;
using Edge.Firmware.Output;
using Edge.Protocol;

namespace Edge.Firmware;

/// <summary>The firmware. It runs the loop, and after an unexpected exception says so and starts a new one.</summary>
internal sealed class Application : IApplication
{
    public const int LongestFaultName = 48;

    private const int PauseAfterFaultUs = 1000000;

    // A fault that comes back within this time may lie in a record of the outbox itself.
    private const int SettledUs = 60000000;

    private readonly IBoard _board;
    private readonly Outbox _outbox = new Outbox();
    private Loop _loop;
    private string _fault;
    private long _faultUs;

    public Application(IBoard board)
    {
        _board = board;
    }

    public void Start()
    {
        try
        {
            _loop = new Loop(_board, _outbox, _fault);
        }
        catch (Exception failure)
        {
            Abandon(failure);
        }
    }

    public void Run(int frames)
    {
        if (_loop == null)
        {
            _board.Clock.WaitUntil(_faultUs + PauseAfterFaultUs);
            Start();
            return;
        }

        try
        {
            _loop.Run(frames);
        }
        catch (Exception failure)
        {
            Abandon(failure);
        }
    }

    public void Finish() => _loop?.Finish();

    // Only the exception's type is reported, as its message might quote a setting.
    private void Abandon(Exception failure)
    {
        long nowUs = _board.Clock.NowUs();
        _loop = null;
        if (_fault != null && nowUs - _faultUs < SettledUs)
        {
            _outbox.DropAll();
        }

        string name = failure.GetType().Name;
        _fault = name.Length > LongestFaultName ? name.Substring(0, LongestFaultName) : name;
        _faultUs = nowUs;

        // In plain words too: it ends a half-written line, and is seen even if the next start fails as well.
        byte[] line = Ascii.BytesOf("\nEdge restarts after " + _fault + "\n");
        _board.Serial.Write(line, 0, line.Length);
    }
}
