using Edge.Dsp;
using Edge.Firmware.Acquisition;
using Edge.Firmware.Board;
using Edge.Firmware.Controls;
using Edge.Firmware.Diagnostics;
using Edge.Firmware.Output;

namespace Edge.Firmware;

/// <summary>Fills the time between samples with steps, the most urgent first. Each gets the budget that the time left allows at the board's measured speed.</summary>
internal sealed class Scheduler : IFrameWork
{
    /// <summary>With a sample and the loop's own work, a pass then stays under 1,700 units.</summary>
    public const int MostBudget = 1100;

    private const int LeastBudget = 400;

    // A step that overruns by 100 units still lets the next read count as on time.
    private const int LeastLeft = LeastBudget - 100;

    // Cost units of a sample, and of choosing a step and looking at the clock after it.
    private const int SampleCost = 150;
    private const int ChoiceCost = 90;

    // A slow board can afford neither to idle before a sample nor to take short steps. It begins a step of
    // this length whenever any time is left, and moves the late read onto the grid.
    private const int SlowStepUs = 3700;

    // What output gets each half second on a board too slow to keep up, so that it can still say so.
    private const int OverloadOutputSteps = 16;

    /// <summary>True while there may be work.</summary>
    public bool Pending;

    /// <summary>Set when the housekeeping is to be polled. Its calls are slow on the board, so it waits until just after a sample.</summary>
    public bool PollDue;

    private readonly IClock _clock;
    private readonly Pipeline _pipeline;
    private readonly Housekeeping _housekeeping;
    private readonly Panel _panel;
    private readonly Workload _workload;
    private readonly Session _session;
    private readonly Inbox _inbox;
    private readonly FrameBlocks _frames;
    private readonly Transmitter _transmitter;
    private readonly SerialPacer _serial;
    private readonly int _unitNs;
    private readonly int _leastBudget;

    // Times in µs: what a sample leaves of its period, and the time left that allows a step at all, and more than the least budget.
    private readonly long _spareUs;
    private readonly long _leastLeftUs;
    private readonly long _leastBudgetUs;

    public Scheduler(IClock clock, BoardSpeed speed, Pipeline pipeline, Housekeeping housekeeping, Panel panel, Outlet outlet)
    {
        _clock = clock;
        _pipeline = pipeline;
        _housekeeping = housekeeping;
        _panel = panel;
        _workload = housekeeping.Workload;
        _session = outlet.Session;
        _inbox = outlet.Inbox;
        _frames = outlet.Frames;
        _transmitter = outlet.Transmitter;
        _serial = outlet.Transmitter.Serial;
        _unitNs = speed.UnitNs;
        _spareUs = Sampler.PeriodUs - (2 * speed.AdcReadUs) - speed.UsOf(SampleCost);
        int slowBudget = SlowStepUs * 1000 / speed.UnitNs;
        _leastBudget = !speed.IsSlow || slowBudget < LeastBudget ? LeastBudget : slowBudget < MostBudget ? slowBudget : MostBudget;
        _leastBudgetUs = speed.UsOf(_leastBudget + ChoiceCost);
        _leastLeftUs = speed.UsOf(speed.IsSlow ? ChoiceCost : LeastLeft + ChoiceCost);
    }

    public bool AfterSample(long lateUs, long dueUs)
    {
        if (PollDue)
        {
            PollDue = false;
            _housekeeping.Poll();
        }
        else if (_serial.Left == 0 || !_serial.Send(dueUs + lateUs))
        {
            return Run(_spareUs - lateUs, dueUs);
        }

        // Most often nothing else waits, and this is far cheaper than a look at the clock.
        return _pipeline.Busy || _inbox.Busy || _frames.Backlog > 0 || (_serial.Left == 0 && _session.OutputDue)
            ? Run(dueUs - _clock.NowUs(), dueUs)
            : Pending = _serial.Left > 0;
    }

    public bool AfterFrame(long dueUs) => Run(dueUs - _clock.NowUs(), dueUs);

    public bool AfterTenth()
    {
        _session.Frames += Sampler.FramesPerTenth;
        Pending = PollDue = true;
        return _panel.LeadOffPolls > 0;
    }

    /// <summary>Works, whatever the time, until the backlog of frames lets the block be closed. The samples that this costs are reported as a gap.</summary>
    public void CatchUp()
    {
        while (_frames.Backlog > _frames.BacklogAllowed)
        {
            Step();
        }

        for (int i = 0; i < OverloadOutputSteps && _session.OutputDue && _serial.Left == 0 && !_inbox.Busy; i++)
        {
            _transmitter.Step(MostBudget);
        }
    }

    /// <summary>Takes one step, whatever the time. False if there was no work.</summary>
    public bool Step() => Run(int.MaxValue, _clock.NowUs() - Sampler.PeriodUs);

    // Takes steps while enough time is left. False when no work remains.
    private bool Run(long leftUs, long dueUs)
    {
        Pipeline pipeline = _pipeline;
        for (; leftUs >= _leastLeftUs; leftUs = dueUs - _clock.NowUs())
        {
            long units;
            int budget = leftUs <= _leastBudgetUs ? _leastBudget : (units = (leftUs * 1000 / _unitNs) - ChoiceCost) < MostBudget ? (int)units : MostBudget;
            if (_inbox.Busy)
            {
                _transmitter.ReleaseOutbox();
                _inbox.Step(budget);
            }
            else if (!pipeline.Ready && pipeline.Busy)
            {
                pipeline.Work(budget);
            }
            else if (_frames.Backlog > 0)
            {
                _frames.Feed(pipeline);
            }
            else if (_session.OutputDue && _serial.Left == 0)
            {
                _transmitter.Step(budget);
            }
            else if (pipeline.Busy)
            {
                pipeline.Work(budget);
                _workload.Spent += budget;
            }
            else
            {
                return Pending = PollDue || _serial.Left > 0;
            }
        }

        return Pending = true;
    }
}
