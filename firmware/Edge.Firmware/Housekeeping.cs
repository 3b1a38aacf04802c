using Edge.Dsp;
using Edge.Firmware.Acquisition;
using Edge.Firmware.Board;
using Edge.Firmware.Controls;
using Edge.Firmware.Diagnostics;
using Edge.Firmware.Output;

namespace Edge.Firmware;

/// <summary>The slow work of the loop: the supply, the panel and the broker ten times a second, and the box's reports on itself.</summary>
internal sealed class Housekeeping
{
    private const int PollsPerSecond = Sampling.FlowHz / Sampler.FramesPerTenth;
    private const int HelloSeconds = 10;

    // While a slow board analyses a window, it reports on itself less often.
    private const int BusyStatusSeconds = 2;
    private const int BusyHelloSeconds = 30;

    // Asking for the free memory costs a collection.
    private const int MemorySeconds = 600;

    public readonly Workload Workload = new Workload();

    private readonly IBoard _board;
    private readonly FrontEnd _frontEnd;
    private readonly Panel _panel;
    private readonly Pipeline _pipeline;
    private readonly Outlet _outlet;
    private readonly SelfReport _report;
    private readonly PowerOnFacts _facts;
    private int _pollsLeft;
    private int _seconds;
    private long _lastUs;
    private long _lastIdleUs;

    public Housekeeping(IBoard board, PowerOnFacts facts, FrontEnd frontEnd, Panel panel, Pipeline pipeline, Outlet outlet, SelfReport report)
    {
        _board = board;
        _frontEnd = frontEnd;
        _panel = panel;
        _pipeline = pipeline;
        _outlet = outlet;
        _report = report;
        _facts = facts;
        report.FreeBytes = board.FreeBytes();
    }

    /// <summary>Starts the seconds, and the measure of the load, afresh.</summary>
    public void Restart()
    {
        _pollsLeft = PollsPerSecond;
        _lastUs = _board.Clock.NowUs();
        _lastIdleUs = _board.Clock.IdleUs;
    }

    public void Poll()
    {
        _frontEnd.Supply.Read();
        _panel.Poll();
        _outlet.PollBroker();
        _pollsLeft--;
        if (_pollsLeft == 0)
        {
            _pollsLeft = PollsPerSecond;
            EndSecond();
        }
    }

    private void EndSecond()
    {
        _frontEnd.Flow.SetSupply(_frontEnd.Supply.Microvolts);
        _panel.Pattern = PatternToShow();
        MeasureLoad();
        Workload.EndSecond(_pipeline.Analysing);
        _seconds = (_seconds + 1) % MemorySeconds;
        if (_seconds == 0)
        {
            _report.FreeBytes = _board.FreeBytes();
        }

        SendReports();
    }

    private LedPattern PatternToShow()
    {
        if (!_facts.SelfTestPassed || _facts.SettingsProblem != null)
        {
            return LedPattern.DoubleFlash;
        }

        bool signalsGood = _pipeline.Flow.Quality == Quality.Good && _pipeline.Beats.Quality == Quality.Good;
        return signalsGood ? LedPattern.Steady : LedPattern.SlowBlink;
    }

    private void MeasureLoad()
    {
        long nowUs = _board.Clock.NowUs();
        long idleUs = _board.Clock.IdleUs;
        long elapsedUs = nowUs - _lastUs;
        long workedUs = elapsedUs - (idleUs - _lastIdleUs);

        // One microsecond more keeps the divisor above 0.
        _report.LoadPercent = (int)(100 * workedUs / (elapsedUs + 1));
        _lastUs = nowUs;
        _lastIdleUs = idleUs;
    }

    private void SendReports()
    {
        bool busy = _pipeline.Analysing && _facts.Speed.IsSlow;
        if (!busy || _seconds % BusyStatusSeconds == 0)
        {
            _outlet.SendStatus();
        }

        if (_seconds % (busy ? BusyHelloSeconds : HelloSeconds) == 0 || _panel.Zeroed)
        {
            _panel.Zeroed = false;
            _outlet.SendHello();
        }
    }
}
