namespace Edge.Dsp.Breathing;

/// <summary>
/// The work on each 50 Hz sample of breathing: bridges marks, feeds the transform, finds the spans in which the sensor failed, and
/// seeks breaths outside them. The search runs 200 ms behind, which is as long as it takes to know a frozen run by its end.
/// </summary>
internal sealed class FlowStream : Stage
{
    public readonly BreathLedger Ledger;

    /// <summary>Up to 200 ms of missing samples hold the last level. A longer run is a gap, filled with the level of no flow.</summary>
    private const int BridgedFrames = 10;

    private const int BlockFrames = StillRuns.BlockFrames;
    private const int DelayFrames = 2 * BlockFrames;

    private readonly IFlowInput _transform;
    private readonly BreathDetector _detector;
    private readonly ChestSlope _slope;
    private readonly RecentFlow _recent = new();
    private readonly StillRuns _still;
    private int _level;
    private int _missingRun;

    // Samples from here up need no preparing. One comparison thus finds a mark, the end of a gap, and chest movement, in place of three on each frame.
    private int _lowestPlain;

    // The block that is filling, and the sums of the two before.
    private long _blockEndFrame;
    private int _framesLeft;
    private int _sum;
    private int _lastSum;
    private int _delayedSum;

    // One bit for each block, the newest lowest: it held a clipped sample, it lay in a gap, and no breath may be sought in it.
    private int _clippedBlocks;
    private int _lostBlocks;
    private int _blindBlocks;

    private Phase _phase;
    private bool _breathBegins;

    public FlowStream(BreathingSignal signal, IFlowInput transform)
    {
        _transform = transform;
        _detector = new BreathDetector(signal);
        _slope = signal == BreathingSignal.ChestMovement ? new ChestSlope() : null;
        _still = new StillRuns(_recent, _detector, _slope != null);
        Ledger = new BreathLedger(signal, _detector);
        Reset();
    }

    private enum Phase
    {
        AddingBlock,
        JudgingRun,
        NotingRun,
        NotingMarks,
        EndingBlock,
        BeginningBreath,
        BookingBreath,
    }

    public void Reset()
    {
        Busy = false;
        _detector.Reset();
        _slope?.Reset();
        _recent.Reset();
        _still.Reset();
        Ledger.Reset();
        _level = 0;
        _missingRun = 0;
        _lowestPlain = int.MaxValue;
        _blockEndFrame = BlockFrames;
        _framesLeft = BlockFrames;
        _sum = 0;
        _lastSum = 0;
        _delayedSum = 0;
        _clippedBlocks = 0;

        // The time before the first sample is no flow that was seen.
        _lostBlocks = 2;
        _blindBlocks = 6;
    }

    /// <summary>Takes a sample or a mark. True when that leaves steps, which must end before the next sample.</summary>
    /// <param name="sample">A level or a mark.</param>
    /// <param name="hurried">The frame has much other work, so a block's end is left to the steps.</param>
    public bool Push(int sample, bool hurried)
    {
        if (sample >= _lowestPlain)
        {
            _level = sample;
        }
        else
        {
            sample = Prepare(sample);
        }

        _transform.Push(sample);
        short[] samples = _recent.Samples;
        int next = _recent.Next;
        samples[next] = (short)sample;
        _recent.Next = (next + 1) & RecentFlow.Mask;
        _sum += sample;
        bool begins = _detector.Push(samples[(next - DelayFrames) & RecentFlow.Mask]);
        _framesLeft--;
        if (_framesLeft == 0)
        {
            bool marked = (_clippedBlocks | _lostBlocks) != 0;
            if (marked || hurried || _blindBlocks != 0 || !_still.AddIfMoving(_lastSum))
            {
                _breathBegins = begins;
                return Start(marked ? Phase.NotingMarks : (hurried || _blindBlocks != 0 ? Phase.AddingBlock : Phase.JudgingRun));
            }

            EndBlock();
        }

        return begins && _blindBlocks == 0 && Start(Phase.BeginningBreath);
    }

    public override void Step(int budget)
    {
        switch (_phase)
        {
            case Phase.AddingBlock when _still.AddIfMoving(_lastSum):
            case Phase.EndingBlock:
                EndBlock();
                _phase = Phase.BeginningBreath;
                Busy = _breathBegins && _blindBlocks == 0;
                break;
            case Phase.AddingBlock:
                _phase = Phase.JudgingRun;
                break;
            case Phase.JudgingRun:
                _phase = _still.Judge(_lastSum) ? Phase.NotingRun : Phase.EndingBlock;
                break;
            case Phase.NotingRun:
                NoteStillRun();
                _phase = Phase.EndingBlock;
                break;
            case Phase.NotingMarks:
                NoteMarks();
                _phase = Phase.EndingBlock;
                break;
            case Phase.BeginningBreath:
                BeginBreath();
                _phase = Phase.BookingBreath;
                break;
            case Phase.BookingBreath:
                Ledger.Step(budget);
                Busy = Ledger.Busy;
                break;
        }
    }

    private bool Start(Phase phase)
    {
        _phase = phase;
        Busy = true;
        return true;
    }

    private void BeginBreath()
    {
        _still.OnBreath();
        long frame = _blockEndFrame - _framesLeft - 1 - DelayFrames;
        Ledger.Begin(_slope == null || frame < Sampling.FlowHz ? frame : frame - ChestSlope.DelayFrames);
    }

    // A mark holds the last level, and chest movement becomes its slope.
    private int Prepare(int sample)
    {
        _missingRun = sample >= Sampling.Clipped ? 0 : _missingRun + (_missingRun <= BridgedFrames ? 1 : 0);
        _lowestPlain = _missingRun == 0 && _slope == null ? Sampling.Lowest : int.MaxValue;
        if (sample >= Sampling.Lowest)
        {
            _level = sample;
        }
        else if (sample == Sampling.Clipped)
        {
            _clippedBlocks |= 1;
        }
        else if (_missingRun <= BridgedFrames)
        {
            Ledger.Tally.BridgedFrames++;
        }
        else
        {
            _lostBlocks |= 1;
            _slope?.Reset();
            _level = _slope == null ? _detector.Zero : _level;
            return _slope == null ? _level : 0;
        }

        return _slope == null ? _level : _slope.Push(_level);
    }

    private void EndBlock()
    {
        if (_blindBlocks != 0)
        {
            Ledger.Interrupt();
            _blindBlocks = (_blindBlocks << 1) & 7;
        }

        Ledger.Levels.Add(_delayedSum, _recent, DelayFrames + 1, _detector.Zero);
        _delayedSum = _lastSum;
        _lastSum = _sum;
        _sum = 0;
        _framesLeft = BlockFrames;
        _blockEndFrame += BlockFrames;
    }

    private void NoteMarks()
    {
        _still.Interrupt();
        if ((_lostBlocks & 1) != 0)
        {
            // A gap's first frames were bridged, before it was known to be one.
            bool begins = (_lostBlocks & 2) == 0;
            Ledger.Tally.BridgedFrames -= begins && Ledger.Tally.BridgedFrames >= BridgedFrames ? BridgedFrames : 0;
            Ledger.LeaveOut(Reason.Gaps, _blockEndFrame - BlockFrames - (begins ? BridgedFrames : 0), _blockEndFrame);
            _blindBlocks |= 1;
        }
        else if ((_clippedBlocks & 1) != 0)
        {
            Ledger.LeaveOut(Reason.Saturation, _blockEndFrame - BlockFrames, _blockEndFrame);
        }

        // The detector is about to take the block before this one.
        _detector.Clipped |= (_clippedBlocks & 6) != 0;
        _clippedBlocks = (_clippedBlocks << 1) & 7;
        _lostBlocks = (_lostBlocks << 1) & 3;
    }

    // The run may reach most of a block further each way.
    private void NoteStillRun()
    {
        long to = _blockEndFrame - _still.FaultAgeFrames;
        Ledger.LeaveOut(_still.FaultReason, to - _still.FaultFrames - (BlockFrames / 2), to + (BlockFrames / 2));

        // Air that goes one way is followed to its end.
        _blindBlocks |= _detector.OneWay.Lasts && _detector.FlowsIn ? 0 : 2;
    }
}
