namespace Edge.Dsp.Breathing;

/// <summary>
/// The work on each 50 Hz sample of breathing: bridges marks, feeds the transform, the breath detector and the
/// window's tally, and keeps the signal's state at this moment.
/// </summary>
internal sealed class FlowStream
{
    /// <summary>Up to 200 ms of missing samples hold the last level. A longer run is a gap, filled with the level of no flow.</summary>
    private const int BridgedFrames = 10;

    // One-way flow this near a window's ends does not touch WIN. The state outlasts the fault by the breath that shows it to be over.
    private const int HarmlessFirstSeconds = 15;
    private const int HarmlessLastSeconds = 8;

    // The live rate rests on about this many breaths.
    private const int RecentBreaths = 4;

    /// <summary>Why the signal cannot be read at this moment, or none.</summary>
    public Reason LiveReason;

    /// <summary>The rate over the last four breaths or so; none while there is a <see cref="LiveReason"/>.</summary>
    public int LiveRateCentiBpm;

    private readonly IFlowInput _transform;
    private readonly BreathDetector _detector;
    private readonly ChestSlope _slope;
    private readonly FlowTally _tally = new();
    private int _level;
    private int _missingRun;

    // Samples from here up need no preparing. One comparison thus finds a mark, the end of a gap, and chest movement, in place of three on each frame.
    private int _lowestPlain;
    private long _lastStartFrame;
    private long _windowStartFrame;
    private bool _seenBreath;
    private bool _clipped;
    private bool _tallied;
    private int _recentTotalMs;

    public FlowStream(BreathingSignal signal, IFlowInput transform)
    {
        _transform = transform;
        _detector = new BreathDetector(signal);
        _slope = signal == BreathingSignal.ChestMovement ? new ChestSlope() : null;
        Reset();
    }

    public void Reset()
    {
        _detector.Reset();
        _slope?.Reset();
        _tally.Clear();
        _lastStartFrame = 0;
        _windowStartFrame = 0;
        _level = 0;
        _missingRun = 0;
        _recentTotalMs = 0;
        _seenBreath = false;
        _clipped = false;
        _tallied = false;
        _lowestPlain = int.MaxValue;
        LiveReason = Reason.NoPatient;
        LiveRateCentiBpm = Numbers.None;
    }

    /// <summary>Takes a sample or a mark. True when a breath begins: call <see cref="BeginBreath"/> before the next sample.</summary>
    public bool Push(int sample)
    {
        if (sample >= _lowestPlain)
        {
            _level = sample;
        }
        else if (_missingRun < BridgedFrames || sample >= Sampling.Clipped)
        {
            sample = Prepare(sample);
        }
        else
        {
            return PushLost();
        }

        _transform.Push(sample);
        _tallied = !_tallied;
        if (_tallied)
        {
            _tally.Add(sample);
        }

        return _detector.Push(sample);
    }

    /// <summary>Returns the breath that the one beginning at this frame completes, or null where that was not seen whole.</summary>
    public Breath BeginBreath(long frame)
    {
        NotePause(frame);
        _lastStartFrame = frame;
        _seenBreath = true;
        if (!_detector.Begin(_slope == null || frame < Sampling.FlowHz ? frame : frame - ChestSlope.DelayFrames))
        {
            return null;
        }

        Breath breath = _detector.Breath;
        _tally.Add(breath, _detector.PeakFlow, _detector.TroughFlow);
        if (breath.TotalMs <= FlowQuality.ApnoeaFrames * Sampling.FrameMs)
        {
            _recentTotalMs += _recentTotalMs == 0 ? breath.TotalMs : (breath.TotalMs - _recentTotalMs) / RecentBreaths;
        }

        return breath;
    }

    /// <summary>Brings the live state up to date. Call it every half second.</summary>
    public void Watch(long frame)
    {
        long quiet = frame - _lastStartFrame;
        _detector.Watch(quiet < Sampling.FramesPerWindow ? (int)quiet : Sampling.FramesPerWindow);
        if (_detector.OneWay)
        {
            long second = (frame - _windowStartFrame) / Sampling.FlowHz;
            _tally.Disconnected = true;
            _tally.DisconnectedWithin |= second >= HarmlessFirstSeconds && second < Sampling.WindowSeconds - HarmlessLastSeconds;
        }

        LiveReason = ReasonNow(quiet);
        _clipped = false;
        if (LiveReason != Reason.None && LiveReason != Reason.Saturation)
        {
            _recentTotalMs = 0;
        }

        LiveRateCentiBpm = LiveReason == Reason.None && _recentTotalMs > 0 ? 6_000_000 / _recentTotalMs : Numbers.None;
    }

    /// <summary>Ends the window before this frame. Whoever takes its tally must clear it before the next sample.</summary>
    public FlowTally CloseWindow(long frame)
    {
        NotePause(frame);
        _windowStartFrame = frame;
        return _tally;
    }

    private Reason ReasonNow(long quietFrames)
    {
        if (_missingRun > BridgedFrames)
        {
            return Reason.Gaps;
        }

        if (_detector.OneWay)
        {
            return Reason.Disconnection;
        }

        if (_clipped)
        {
            return Reason.Saturation;
        }

        if (!_seenBreath)
        {
            return Reason.NoPatient;
        }

        return quietFrames >= FlowQuality.ApnoeaFrames ? Reason.Apnoea : Reason.None;
    }

    // A mark holds the last level, and chest movement becomes its slope.
    private int Prepare(int sample)
    {
        _missingRun = sample < Sampling.Clipped ? _missingRun + 1 : 0;
        if (sample >= Sampling.Lowest)
        {
            _level = sample;
        }
        else if (sample == Sampling.Clipped)
        {
            _tally.ClippedFrames++;
            _detector.Clipped = true;
            _clipped = true;
        }
        else
        {
            _tally.MissingFrames++;
        }

        _lowestPlain = _missingRun == 0 && _slope == null ? Sampling.Lowest : int.MaxValue;
        return _slope == null ? _level : _slope.Push(_level);
    }

    // A gap is filled with the level of no flow, and no breath is sought in it.
    private bool PushLost()
    {
        if (_missingRun == BridgedFrames)
        {
            _missingRun++;
            _detector.Interrupt();
            _slope?.Reset();
            _level = _slope == null ? _detector.Zero : _level;
        }

        // Time without a signal is not time without a breath.
        _lastStartFrame++;
        _tally.MissingFrames++;
        _tally.LostFrames++;
        int level = _slope == null ? _level : 0;
        _transform.Push(level);
        _tallied = !_tallied;
        if (_tallied)
        {
            _tally.Add(level);
        }

        return false;
    }

    private void NotePause(long frame)
    {
        int pause = (int)(frame - (_lastStartFrame > _windowStartFrame ? _lastStartFrame : _windowStartFrame));
        if (pause > _tally.LongestPauseFrames)
        {
            _tally.LongestPauseFrames = pause;
        }
    }
}
