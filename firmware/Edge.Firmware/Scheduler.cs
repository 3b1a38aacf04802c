using Edge.Dsp;
using Edge.Dsp.FixedPoint;
using Edge.Firmware.Acquisition;
using Edge.Firmware.Board;
using Edge.Firmware.Controls;
using Edge.Firmware.Diagnostics;
using Edge.Firmware.Output;

namespace Edge.Firmware;

/// <summary>Fills the time between samples with steps, the most urgent first. Each gets the budget that the time left allows at the board's measured speed.</summary>
internal sealed class Scheduler : FrameWork
{
    /// <summary>With the loop's own work, it then looks at the clock at least once in 1,700 units.</summary>
    public const int MostBudget = 1400;

    /// <summary>Cost units of choosing a step, with the look at the clock for it.</summary>
    public const int ChoiceCost = 100;

    private const int LeastBudget = 400;

    // A step that overruns by 100 units still lets the next read count as on time.
    private const int LeastLeft = LeastBudget - 100;

    // A slow board can afford neither to idle before a sample nor to take short steps. It begins a step of
    // this length whenever any time is left, and moves the late read onto the grid.
    private const int SlowStepUs = 4100;

    // What output gets each half second on a board too slow to keep up, so that it can still say so.
    private const int OverloadOutputSteps = 16;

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

    // Times in µs: the time left that allows a step at all, more than the least budget, and the most.
    private readonly long _leastLeftUs;
    private readonly long _leastBudgetUs;
    private readonly long _mostBudgetUs;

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
        _leastBudget = speed.IsSlow ? IntMath.Clamp(SlowStepUs * 1000 / speed.UnitNs, LeastBudget, MostBudget) : LeastBudget;
        _leastLeftUs = speed.UsOf(speed.IsSlow ? ChoiceCost : LeastLeft + ChoiceCost);
        _leastBudgetUs = speed.UsOf(_leastBudget + ChoiceCost);
        _mostBudgetUs = speed.UsOf(MostBudget + ChoiceCost);
    }

    /// <remarks>It follows most samples, so it chooses its steps in line: each call would add a sixth to its cost.</remarks>
    public override void WorkUntil(long dueUs, long readUs)
    {
        if (PollDue)
        {
            PollDue = false;
            _housekeeping.Poll();
        }
        else if (_serial.Left > 0)
        {
            _serial.Send(readUs == UnknownUs ? _clock.NowUs() : readUs);
        }

        // A look at the clock costs more than a look for work, so that comes first.
        Pipeline pipeline = _pipeline;
        while (pipeline.Busy || (_session.OutputDue && _serial.Left == 0) || _inbox.Busy || _frames.Backlog > 0)
        {
            long leftUs = dueUs - _clock.NowUs();
            int budget = MostBudget;
            if (leftUs < _mostBudgetUs)
            {
                if (leftUs < _leastLeftUs)
                {
                    Busy = true;
                    return;
                }

                budget = leftUs <= _leastBudgetUs ? _leastBudget : ((int)leftUs * 1000 / _unitNs) - ChoiceCost;
            }

            if (_inbox.Busy)
            {
                _transmitter.ReleaseOutbox();
                _inbox.Step(budget);
                continue;
            }

            if (!pipeline.Ready && pipeline.Busy)
            {
                pipeline.Work(budget);
                continue;
            }

            if (_frames.Backlog > 0)
            {
                _frames.Feed(pipeline);
                continue;
            }

            // If a step had all the time left, the clock need not be asked again. Nor after one that wrote, as another in what is
            // left would spend two thirds of its cost on calls.
            bool isLast;
            if (_session.OutputDue && _serial.Left == 0)
            {
                _transmitter.Step(budget);
                isLast = _transmitter.Writer.Busy;
            }
            else
            {
                pipeline.Work(budget);
                _workload.Spent += budget;
                isLast = budget < MostBudget;
            }

            if (isLast)
            {
                Busy = true;
                return;
            }
        }

        Busy = _serial.Left > 0;
    }

    public override void AfterTenth()
    {
        _session.Frames += Sampler.FramesPerTenth;
        LeadOff = _panel.LeadOffPolls > 0;
        PollDue = true;
        Busy = true;
    }

    /// <summary>Works, whatever the time, until the backlog of frames lets the block be closed. The samples that this costs are reported as a gap.</summary>
    public void CatchUp()
    {
        while (_frames.Backlog > _frames.BacklogAllowed)
        {
            WorkRegardless();
        }

        for (int i = 0; i < OverloadOutputSteps && _session.OutputDue && _serial.Left == 0 && !_inbox.Busy; i++)
        {
            _transmitter.Step(MostBudget);
        }
    }

    /// <summary>Works for a sample's period whatever is due, or for one of the longest steps where that takes longer.</summary>
    public void WorkRegardless()
    {
        long nowUs = _clock.NowUs();
        WorkUntil(nowUs + (_mostBudgetUs > Sampler.PeriodUs ? _mostBudgetUs : Sampler.PeriodUs), nowUs);
    }
}
