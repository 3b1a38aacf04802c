using Edge.Dsp;
using Edge.Firmware.Acquisition;
using Edge.Firmware.Board;
using Edge.Firmware.Controls;
using Edge.Firmware.Diagnostics;
using Edge.Firmware.Output;
using Edge.Protocol.Layouts;

namespace Edge.Firmware;

/// <summary>One boot of the box: frames from the sampler into the pipeline and the wave blocks, trial after trial.</summary>
internal sealed class Loop
{
    // The end of the input waits at most a minute for the broker.
    private const int MostPollsToDeliver = 600;

    private readonly IClock _clock;
    private readonly Sampler _sampler;
    private readonly Pipeline _pipeline;
    private readonly Panel _panel;
    private readonly Outlet _outlet;
    private readonly FrameBlocks _frames;
    private readonly Housekeeping _housekeeping;
    private readonly Scheduler _scheduler;

    /// <summary>Allocates all that the loop needs. <paramref name="fault"/> names the exception that ended the boot before, if one did.</summary>
    public Loop(IBoard board, Outbox outbox, string fault)
    {
        PowerOnFacts facts = new PowerOnFacts(board);
        Session session = new Session(board.NewBootId());
        Inbox inbox = new Inbox(session, outbox);
        Uplink uplink = new Uplink(board.Broker, facts.Settings);
        FrontEnd frontEnd = new FrontEnd(board.Clock, board.Adc, facts.Settings, facts.Chip);
        _clock = board.Clock;
        _sampler = frontEnd.Sampler;
        _pipeline = new Pipeline(facts.Settings.Breathing, true, inbox);
        _panel = new Panel(board.Pins, frontEnd.Flow, inbox);
        SelfReport report = new SelfReport(facts, fault, frontEnd, _pipeline, session, outbox, uplink);
        _outlet = new Outlet(board.Serial, session, inbox, outbox, uplink, report);
        _frames = _outlet.Frames;
        _housekeeping = new Housekeeping(board, facts, frontEnd, _panel, _pipeline, _outlet, report);
        _scheduler = new Scheduler(_clock, facts.Speed, _pipeline, _housekeeping, _panel, _outlet);
        if (fault != null)
        {
            inbox.Notify(Notice.Restart, LinkState.Off);
        }

        BeginTrial();
    }

    public void Run(int frames)
    {
        while (frames > 0)
        {
            int room = WaveLayout.Frames - _frames.Filled;
            int count = frames < room ? frames : room;
            _sampler.Take(count, _frames, _pipeline, _scheduler);
            frames -= count;
            if (count == room)
            {
                EndBlock();
            }
        }
    }

    /// <summary>Ends the trial, and waits until the broker, if it can be reached, has every index record.</summary>
    public void Finish()
    {
        EndTrial();
        for (int poll = 0; poll < MostPollsToDeliver && _outlet.IsDelivering; poll++)
        {
            _clock.WaitUntil(_clock.NowUs() + (Sampler.FramesPerTenth * Sampling.FrameMs * 1000));
            _outlet.PollBroker();
            WorkUntilIdle();
        }
    }

    private void EndBlock()
    {
        if (_frames.Backlog > _frames.BacklogAllowed)
        {
            _scheduler.CatchUp();
        }

        _outlet.SendWave(_housekeeping.Workload.Shedding);
        if (_panel.TrialWanted)
        {
            NextTrial();
        }
    }

    private void NextTrial()
    {
        EndTrial();
        _panel.TrialWanted = false;
        _pipeline.Reset();
        _outlet.Session.Trial++;
        _outlet.Session.Frames = 0;
        _outlet.Inbox.Notify(Notice.Trial, LinkState.Off);
        BeginTrial();
    }

    private void BeginTrial()
    {
        _outlet.SendHello();
        WorkUntilIdle();
        _housekeeping.Restart();
        _sampler.Restart();
    }

    // Sampling pauses meanwhile, so that a window under analysis and the last symbols are not lost.
    private void EndTrial()
    {
        _scheduler.PollDue = false;
        _outlet.Session.Frames += _frames.Filled % Sampler.FramesPerTenth;
        WorkUntilIdle();
        if (_frames.Filled > 0)
        {
            _outlet.SendWave(false);
        }

        _pipeline.Finish();
        WorkUntilIdle();
    }

    private void WorkUntilIdle()
    {
        // A whole period is offered at a time, as the serial port is paced by it.
        long dueUs = _clock.NowUs() + Sampler.PeriodUs;
        _scheduler.WorkRegardless();
        while (_scheduler.Busy)
        {
            dueUs = _clock.WaitUntil(dueUs) + Sampler.PeriodUs;
            _scheduler.WorkRegardless();
        }
    }
}
