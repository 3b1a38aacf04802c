using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Breathing;

/// <summary>
/// Finds flow that a sensor has frozen or zeroed. The box's noise hides equal samples, so stillness is judged on blocks of 100 ms.
/// Real flow also stands nearly still for up to a second, so a run counts only if it is long, or begins or ends with a jump.
/// </summary>
internal sealed class StillRuns
{
    public const int BlockFrames = 5;

    /// <summary>The length of the run that <see cref="Judge"/> last called a fault, and how long ago it ended, in frames.</summary>
    public int FaultFrames;
    public int FaultAgeFrames;

    public Reason FaultReason;

    // A block's sum stays in a run within the root of this floor, or of 17 times the level: about 3.5 SDs of the box's noise.
    private const int StillFloor = 100 * 100;
    private const int StillPerCount = 17;

    // Blocks whose sums differ by no more are dead: not even the heartbeat moves the flow.
    private const int DeadChange = 5;

    // The fewest blocks of a run with a jump, at no flow and elsewhere.
    private const int EnteredBlocks = 3;
    private const int FrozenBlocks = 4;

    // The most blocks of a short pause.
    private const int PauseBlocks = 10;

    // The fewest blocks of a run without one: in strong flow, in weak flow, and where it is dead.
    private const int StrongBlocks = 13;
    private const int WeakBlocks = 20;
    private const int DeadBlocks = 15;
    private const int RestFlow = 50;
    private const int StrongFlow = 6 * Sampling.FlowCountsPerLpm;
    private const int WeakFlow = 150;

    // A level is the mean of so many blocks at most, which bounds the sum.
    private const int LevelBlocks = 1000;

    private readonly RecentFlow _recent;
    private readonly BreathDetector _detector;
    private readonly StillHabits _habits = new();
    private readonly bool _chest;
    private int _blocks;
    private int _total;
    private int _lastSum;
    private int _deadBlocks;
    private bool _jumpedIn;
    private bool _afterInspiration;
    private bool _fault;

    public StillRuns(RecentFlow recent, BreathDetector detector, bool chest)
    {
        _recent = recent;
        _detector = detector;
        _chest = chest;
    }

    public void Reset()
    {
        _habits.Reset();
        Interrupt();
    }

    /// <summary>The flow is marked as missing or clipped, and so says nothing.</summary>
    public void Interrupt()
    {
        _blocks = 0;
        _deadBlocks = 0;
        _jumpedIn = false;
        _fault = false;
    }

    public void OnBreath() => _habits.OnBreath();

    /// <summary>
    /// Takes the sum of the block before the newest, so that what follows a run can be seen.
    /// False where the flow has stood still for long enough to be looked into: the sum must then go to <see cref="Judge"/>.
    /// </summary>
    public bool AddIfMoving(int sum)
    {
        int blocks = _blocks;
        if (blocks >= EnteredBlocks)
        {
            return false;
        }

        if (blocks == 0 || !IsNear(sum, _total / blocks))
        {
            Begin(sum);
            return true;
        }

        if (blocks + 1 == EnteredBlocks)
        {
            return false;
        }

        Extend(sum);
        return true;
    }

    /// <summary>True while a run is a fault.</summary>
    public bool Judge(int sum)
    {
        int mean = _total / (_blocks < LevelBlocks ? _blocks : LevelBlocks);
        if (IsNear(sum, mean))
        {
            Extend(sum);
            return JudgeSoFar(mean / BlockFrames);
        }

        bool fault = JudgeWhole(mean / BlockFrames);
        Begin(sum);
        return fault;
    }

    private bool IsNear(int sum, int mean)
    {
        long off = sum - mean;
        return _chest ? off == 0 : off * off <= StillFloor || off * off * BlockFrames <= StillPerCount * (mean < 0 ? -mean : mean);
    }

    private void Begin(int sum)
    {
        _blocks = 1;
        _total = sum;
        _lastSum = sum;
        _deadBlocks = 1;
    }

    private void Extend(int sum)
    {
        _blocks += _blocks < int.MaxValue / BlockFrames ? 1 : 0;
        _total += _blocks <= LevelBlocks ? sum : 0;
        _deadBlocks += _deadBlocks < DeadBlocks && IntMath.Abs(sum - _lastSum) <= DeadChange ? 1 : 0;
        _lastSum = sum;
    }

    private bool JudgeSoFar(int level)
    {
        if (_blocks == EnteredBlocks)
        {
            const int StartAge = (EnteredBlocks + 1) * BlockFrames;
            _jumpedIn = !_chest && _recent.Jump(level, IsZeroed(level), StartAge - 1, 1) > 0;
            _afterInspiration = _recent.At(StartAge + BlockFrames + 1) > level;
        }

        _fault = _fault || ((IsHold(level) || IsLong(level, 1)) && !_habits.Holds(KindOf(level, jumpsOut: false), level, _blocks));
        return _fault && Describe(level, BlockFrames);
    }

    private bool JudgeWhole(int level)
    {
        bool zeroed = IsZeroed(level);
        int jump = !_chest && (_blocks >= FrozenBlocks || zeroed) ? _recent.Jump(level, zeroed, (2 * BlockFrames) + 1, -1) : 0;

        // Some ventilators report weak flow as zero, so a short pause can end with a small step.
        bool jumpsOut = jump >= (_jumpedIn || _blocks > PauseBlocks ? 1 : RecentFlow.LeastJump);
        bool fault = _fault;
        if (jumpsOut || IsHold(level) || IsLong(level, 2))
        {
            StillKind kind = KindOf(level, jumpsOut);
            fault = fault || (jumpsOut && !_habits.Holds(kind, level, _blocks));
            _habits.Learn(kind, level, _blocks);
        }

        fault = fault && Describe(level, 2 * BlockFrames);
        _jumpedIn = false;
        _fault = false;
        return fault;
    }

    // The run's first or last block may hold a little of the flow beside it.
    private bool IsZeroed(int level) => IntMath.Abs(level) < RestFlow && _deadBlocks >= IntMath.Clamp(_blocks - 2, EnteredBlocks - 1, DeadBlocks);

    private bool IsHold(int level) => _jumpedIn && IntMath.Abs(level) < RestFlow && (_blocks >= FrozenBlocks || IsZeroed(level));

    // Whether the run would be too long for real flow, were it so many times as long.
    private bool IsLong(int level, int times)
    {
        int size = IntMath.Abs(level - _detector.Zero);
        return _deadBlocks * times >= DeadBlocks || (size >= WeakFlow && _blocks * times >= (size >= StrongFlow ? StrongBlocks : WeakBlocks));
    }

    private StillKind KindOf(int level, bool jumpsOut)
    {
        if (IsHold(level))
        {
            return _afterInspiration ? StillKind.Hold : StillKind.CutExpiration;
        }

        int flow = level - _detector.Zero;
        if (IntMath.Abs(flow) >= StrongFlow)
        {
            return flow > 0 ? StillKind.SetFlow : StillKind.SteadyExpiration;
        }

        return jumpsOut ? StillKind.EndedPause : StillKind.Pause;
    }

    private bool Describe(int level, int ageFrames)
    {
        FaultFrames = _blocks * BlockFrames;
        FaultAgeFrames = ageFrames;
        FaultReason = Reason.Frozen;
        if (IntMath.Abs(level) < RestFlow && FaultFrames >= FlowQuality.ApnoeaFrames)
        {
            FaultReason = Reason.Apnoea;
        }
        else if (_jumpedIn && IntMath.Abs(level) >= StrongFlow && _blocks >= StrongBlocks)
        {
            // A sensor freezes at the level that it had, so this flow is real.
            FaultReason = level > 0 ? Reason.Disconnection : Reason.Suction;
        }

        return true;
    }
}
