using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Breathing;

/// <summary>
/// Books each breath into the window's tally, or leaves it out with its span. Breaths wait apart while <see cref="AirBalance"/> doubts
/// them, because suction is known only some breaths after it ends.
/// </summary>
internal sealed class BreathLedger : Stage
{
    public readonly FlowTally Tally = new();
    public readonly FlowEvent Event = new();
    public readonly LiveBreathing Live = new();

    /// <summary>Those of the current breath, or of all the time that air has gone one way.</summary>
    public readonly FlowLevels Levels = new();

    /// <summary>After the steps: the breath that was completed, or null where it was not seen whole. Whoever takes it clears it.</summary>
    public Breath Completed;

    // One-way flow that has swung like breathing for so long, about a modest mean, is breathing over a steady leak.
    private const int LeakBlocks = 100;
    private const int LeastLeakSwing = 15 * Sampling.FlowCountsPerLpm;
    private const int MostRestingPercent = 25;

    // The end of a ventilator's blast into the open would pass for such a mean.
    private const int BlastFlow = 130 * Sampling.FlowCountsPerLpm;

    private readonly BreathDetector _detector;
    private readonly AirBalance _balance;
    private readonly BreathSums _doubted = new();
    private long _windowStartFrame;

    // The last start of inspiration, moved on by the time since that is left out: time without a signal is not time without a breath.
    private long _quietFrame;
    private long _leftOutToFrame;

    // The breath that is being booked.
    private Phase _phase;
    private int _pauseFrames;
    private bool _counts;
    private Reason _verdict;

    private bool _wasOneWay;

    public BreathLedger(BreathingSignal signal, BreathDetector detector)
    {
        _detector = detector;
        _balance = signal == BreathingSignal.ChestMovement ? null : new AirBalance(detector.IsScaled);
    }

    private enum Phase
    {
        Completing,
        Weighing,
        Settling,
        Booking,
    }

    private bool InDoubt => _balance != null && _balance.InDoubt;

    public void Reset()
    {
        Tally.Clear();
        Event.Reset();
        Live.Reset();
        Levels.Clear();
        _balance?.Reset();
        _doubted.Clear();
        _quietFrame = 0;
        _leftOutToFrame = 0;
        Busy = false;
        Completed = null;
        _windowStartFrame = 0;
    }

    /// <summary>The signal was lost, and the current breath with it.</summary>
    public void Interrupt()
    {
        _detector.Interrupt();
        Levels.Clear();
    }

    public void LeaveOut(Reason reason, long fromFrame, long toFrame)
    {
        Event.Note(reason, fromFrame > 0 ? fromFrame : 0, toFrame);
        Tally.LeaveOut(reason, InWindow(fromFrame), InWindow(toFrame));
        long from = fromFrame > _leftOutToFrame ? fromFrame : _leftOutToFrame;
        if (toFrame > from)
        {
            _quietFrame = from > _quietFrame ? _quietFrame + toFrame - from : (toFrame > _quietFrame ? toFrame : _quietFrame);
            _leftOutToFrame = toFrame;
        }
    }

    /// <summary>Starts on the breath that begins at this frame, and the one that it completes. The steps must end before the next sample.</summary>
    public void Begin(long frame)
    {
        // What is left of a breath after a lost span is not weighed as one, but it cannot give more air than a breath holds.
        if (_leftOutToFrame > _detector.StartFrame && _balance != null && !_detector.Clipped && -_detector.UnreturnedSoFar - _detector.TypicalVolume > _balance.Limit)
        {
            LeaveOut(Reason.Suction, _leftOutToFrame, frame);
        }

        _pauseFrames = _detector.OneWay.Lasts ? 0 : PauseFrames(frame);
        _quietFrame = frame;
        _phase = Phase.Completing;
        Busy = true;
    }

    public override void Step(int budget)
    {
        switch (_phase)
        {
            case Phase.Completing:
                Complete();
                _phase = _counts && _balance != null ? Phase.Weighing : Phase.Booking;
                break;
            case Phase.Weighing:
                bool wasInDoubt = _balance.InDoubt;
                _verdict = _balance.Add(_detector);
                _phase = wasInDoubt && !_balance.InDoubt ? Phase.Settling : Phase.Booking;
                break;
            case Phase.Settling:
                Settle();
                _phase = Phase.Booking;
                break;
            case Phase.Booking:
                Book();
                Busy = false;
                break;
        }
    }

    /// <summary>Looks for air that goes one way. Call it every half second, and then <see cref="Review"/>. True if that has more to do than usual.</summary>
    public bool Watch(long frame)
    {
        Event.Tick();
        _wasOneWay = _detector.OneWay.Lasts;
        _detector.Watch(frame);
        bool partEnds = _balance != null && frame % LeakTrend.PartFrames == 0;
        if (partEnds)
        {
            Tally.LeakTrend.Slack = _balance.Limit;
            if (InWindow(frame) < Sampling.FramesPerWindow)
            {
                Tally.LeakTrend.EndPart(Tally.Breaths.Levels);
            }
        }

        return partEnds || _detector.OneWay.Lasts || frame - _quietFrame >= FlowQuality.ApnoeaFrames;
    }

    /// <summary>Notes one-way flow and apnoea, and brings the live state up to date.</summary>
    public void Review(long frame)
    {
        Reason fault = _leftOutToFrame > frame - Sampling.FlowHz ? Event.Reason : Reason.None;
        if (_detector.OneWay.Lasts)
        {
            fault = NoteOneWay();
        }
        else if (frame - _quietFrame >= FlowQuality.ApnoeaFrames && Live.HasBreathed)
        {
            fault = Reason.Apnoea;
            Event.Note(fault, _quietFrame + Live.BreathFrames, frame);
        }

        Live.Update(fault, _balance != null && _balance.IsOverLimit, frame - _detector.StartFrame);
    }

    /// <summary>Ends the window before this frame. Whoever takes its tally must clear it before the next sample.</summary>
    public FlowTally CloseWindow(long frame)
    {
        // There is no waiting for a doubt to be settled, so the window does without what may be suction.
        bool astray = _detector.OneWay.Lasts || (_balance != null && _balance.IsAstray(_detector, IntMath.Min(PauseFrames(frame), FlowQuality.ApnoeaFrames)));
        if (astray || (InDoubt && _balance.IsOverLimit))
        {
            int from = InWindow(InDoubt ? _balance.FromFrame : _detector.StartFrame);
            Reason guess = Tally.LeftOutReason == Reason.None ? Reason.Suction : Tally.LeftOutReason;
            Tally.LeaveOut(_detector.OneWay.Lasts ? Reason.Disconnection : guess, from, astray ? Sampling.FramesPerWindow : InWindow(_balance.ToFrame));
        }
        else
        {
            Tally.Breaths.Add(_doubted);
        }

        _doubted.Clear();
        Tally.Breaths.NotePause(astray ? 0 : PauseFrames(frame));
        _windowStartFrame = frame;
        return Tally;
    }

    private int InWindow(long frame) => frame > _windowStartFrame ? (int)(frame - _windowStartFrame) : 0;

    private int PauseFrames(long frame) => InWindow(frame) - InWindow(_quietFrame);

    // A breath that holds an apnoea may belong to the window before. The levels of one that ends one-way flow hold some of that.
    private void Complete()
    {
        bool spoilt = _detector.Clipped || _detector.OneWay.Lasts;
        Completed = _detector.Begin(_quietFrame) ? _detector.Breath : null;
        _counts = Completed != null && !spoilt && Completed.TotalMs <= FlowQuality.ApnoeaFrames * Sampling.FrameMs;
    }

    private void Settle()
    {
        if (_verdict == Reason.Suction)
        {
            LeaveOut(_verdict, _balance.FromFrame, _balance.ToFrame);
        }
        else
        {
            Tally.Breaths.Add(_doubted);
            Tally.LeakBegan |= _verdict == Reason.Leak;
        }

        _doubted.Clear();
    }

    private void Book()
    {
        BreathSums sums = InDoubt ? _doubted : Tally.Breaths;
        sums.NotePause(_pauseFrames);
        if (_counts)
        {
            sums.Add(_detector, Levels);
        }

        if (!_detector.OneWay.Lasts)
        {
            Levels.Clear();
        }

        Breath breath = _detector.Breath;
        breath.InDoubt = _balance != null && _balance.IsOverLimit;
        Live.OnBreath(Completed != null && !breath.InDoubt ? breath.TotalMs : 0);
    }

    private Reason NoteOneWay()
    {
        long from = _detector.OneWay.FromFrame;
        if (!_wasOneWay)
        {
            from = InDoubt && _balance.FromFrame < from ? _balance.FromFrame : from;
            _balance.InDoubt = false;
            _doubted.Clear();
            Levels.Clear();
        }

        Reason reason = Reason.Disconnection;
        if (Levels.Blocks >= LeakBlocks)
        {
            // Breaths that never return rest at no flow in between. Where a leak has ended, it is the zero that is off.
            int mean = Levels.Mean;
            bool breathes = Levels.Highest - Levels.Lowest >= LeastLeakSwing && Levels.Highest < BlastFlow
                && (100 * Levels.Resting < MostRestingPercent * Levels.Blocks || 2 * IntMath.Abs(mean) < IntMath.Abs(_detector.Zero));

            // One slow breath can leave as much unreturned in that time.
            bool leaks = (long)IntMath.Abs(mean - _detector.Zero) * Levels.Blocks * StillRuns.BlockFrames > _detector.TypicalVolume / 4 * AirBalance.LimitQuarters;
            reason = breathes && leaks && _detector.TakeAsZero(mean) ? Reason.Leak : reason;
            Tally.LeakBegan |= reason == Reason.Leak;
            Levels.Clear();
        }

        LeaveOut(reason, from, _detector.OneWay.ToFrame);
        return reason;
    }
}
