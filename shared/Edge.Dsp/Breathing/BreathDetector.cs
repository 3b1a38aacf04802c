using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Breathing;

/// <summary>
/// Finds breaths in 50 Hz flow. One starts where flow crosses zero into inspiration, provided that it goes on to pass
/// a least flow and a least volume, both of which follow the patient's recent breaths.
/// Flow is in counts (0.01 L/min), and volume in counts × samples (1/300 mL). The longest phase that is summed,
/// 20 s at twice full scale, stays under 2^26.
/// </summary>
internal sealed class BreathDetector
{
    public const int VolumePerMl = 300;

    // A breath has returned if more than one part in so many of it came out, by volume or by peak flow.
    private const int ReturnedParts = 5;

    // An inspiration of over so many typical ones is a ventilator's blast into the open.
    private const int BlastBreaths = 4;

    // For flow of known scale: how far the zero may drift, how far a steady leak may set it off, and the most that one breath can say it is off.
    private const int DriftLimit = 10 * Sampling.FlowCountsPerLpm;
    private const int LeakLimit = 25 * Sampling.FlowCountsPerLpm;
    private const int ZeroErrorLimit = 8 * Sampling.FlowCountsPerLpm;
    private const int ZeroFrames = 3 * Sampling.FlowHz;

    // Flow can hover just above zero through a pause, so the start is put at most 200 ms before the least flow is passed.
    private const int LongestLead = 10;

    // An inspiration is over when its flow has stayed under one part in so many of the least flow for so many half seconds.
    private const int StallParts = 4;
    private const int StallTicks = 2;
    private const int TickFrames = Sampling.FlowHz / 2;

    private const int PauseFrames = 20 * Sampling.FlowHz;
    private const int OneWayFrames = 15 * Sampling.FlowHz;

    /// <summary>The breath that the latest <see cref="Begin"/> completed, if it returned true.</summary>
    public readonly Breath Breath = new();

    /// <summary>That breath's strongest expiratory flow, as a positive number, and its strongest inspiratory flow, in counts.</summary>
    public int TroughFlow;
    public int PeakFlow;

    /// <summary>The volume that went in with that breath, less what came out.</summary>
    public int Unreturned;

    /// <summary>The level of no flow, which follows the sensor's drift.</summary>
    public int Zero;

    /// <summary>The start of the current breath.</summary>
    public long StartFrame;

    public readonly OneWayFlow OneWay;
    public readonly bool IsScaled;

    /// <summary>The current breath had a clipped sample, so its volume is unknown.</summary>
    public bool Clipped;

    private readonly bool _chest;
    private readonly TypicalBreath _typical;
    private bool _armed;
    private bool _inspiring;
    private bool _whole;
    private int _zeroQ4;

    // The rise that may become, or is, an inspiration.
    private int _riseFrames;
    private int _strongFrames;
    private int _riseVolume;
    private int _risePeak;
    private int _backflow;
    private int _watchedVolume;
    private int _stalledTicks;

    // The current breath, once its inspiration is over.
    private int _inhaled;
    private int _inhaledPeak;
    private int _inspirationFrames;
    private int _exhaled;
    private int _trough;

    public BreathDetector(BreathingSignal signal)
    {
        IsScaled = signal == BreathingSignal.CalibratedFlow || signal == BreathingSignal.NominalFlow;
        _chest = signal == BreathingSignal.ChestMovement;
        _typical = new TypicalBreath(IsScaled, _chest);
        OneWay = new OneWayFlow(IsScaled);
        Reset();
    }

    public int TypicalVolume => _typical.Volume;

    public bool FlowsIn => _inspiring || _strongFrames > 0;

    /// <summary>Of the current breath, once its inspiration is over.</summary>
    public long InspirationEndFrame => StartFrame + _inspirationFrames;

    /// <summary>The volume that has gone in with the current breath, less what has come out.</summary>
    public int UnreturnedSoFar => _inhaled + _riseVolume - _exhaled;

    /// <summary>More has come out with the current breath than its own inspiration and a typical one put in.</summary>
    public bool IsOverdrawn => _exhaled - _inhaled > _typical.Volume;

    /// <summary>Of the current breath, so far.</summary>
    public bool HasReturned => _chest || _exhaled > _inhaled / ReturnedParts || -_trough > _inhaledPeak / ReturnedParts;

    public void Reset()
    {
        Zero = 0;
        _zeroQ4 = 0;
        StartFrame = 0;
        _typical.Reset();
        Interrupt();
        OneWay.Reset();
    }

    /// <summary>The signal was lost: the current breath is dropped, and the next must be seen from its start.</summary>
    public void Interrupt()
    {
        if (_inhaled > 0 && !HasReturned)
        {
            OneWay.EndBreath(this, _inhaled, InspirationEndFrame);
        }

        _armed = false;
        _inspiring = false;
        _whole = false;
        ClearRise();
        _inhaled = 0;
        _exhaled = 0;
        _trough = 0;
    }

    /// <summary>Takes a sample. True when an inspiration is confirmed: call <see cref="Begin"/> before the next sample.</summary>
    public bool Push(int level)
    {
        int flow = level - Zero;
        if (flow > 0)
        {
            _riseFrames++;
            _riseVolume += flow;
            if (flow > _risePeak)
            {
                _risePeak = flow;
            }

            if (_inspiring)
            {
                if (_backflow != 0)
                {
                    _backflow = _backflow > flow ? _backflow - flow : 0;
                }

                return false;
            }

            if (flow < _typical.LeastFlow)
            {
                _strongFrames = 0;
                _armed = true;
                return false;
            }

            _strongFrames++;
            return _armed && _riseVolume >= _typical.LeastVolume;
        }

        if (_riseFrames != 0 && !EndRise(flow))
        {
            return false;
        }

        _armed = true;
        _exhaled -= flow;
        if (flow < _trough)
        {
            _trough = flow;
        }

        return false;
    }

    /// <summary>Starts the breath confirmed at this frame. True if that completes a whole one.</summary>
    public bool Begin(long frame)
    {
        _riseFrames = _riseFrames < _strongFrames + LongestLead ? _riseFrames : _strongFrames + LongestLead;
        long start = frame + 1 - _riseFrames;
        int frames = (int)(start - StartFrame);
        bool returned = HasReturned;
        bool wasOneWay = OneWay.Lasts;

        // After a blast the patient's own expiration may follow, but a breath of the usual size has lost it.
        OneWay.EndBreath(this, _inhaled, _inhaled > BlastBreaths * _typical.Volume ? InspirationEndFrame : start);
        bool complete = _whole && !OneWay.Lasts && (!wasOneWay || StartFrame >= OneWay.ToFrame);
        if (complete)
        {
            Describe(frames);
        }

        if (complete && !wasOneWay)
        {
            _typical.Learn(_inhaledPeak, _inhaled, StartFrame);
            if (returned && !_chest && !Clipped && frames < PauseFrames)
            {
                FollowZero();
            }
        }

        _whole = true;
        StartFrame = start;
        _inspiring = true;
        Clipped = false;
        _backflow = 0;
        _watchedVolume = 0;
        _exhaled = 0;
        _trough = 0;
        _inhaled = 0;
        return complete;
    }

    /// <summary>Takes a level as that of no flow, if a leak could be so large.</summary>
    public bool TakeAsZero(int level)
    {
        if (!IsScaled || IntMath.Abs(level) > LeakLimit)
        {
            return false;
        }

        Zero = level;
        _zeroQ4 = level << 4;
        Interrupt();
        OneWay.Reset();
        return true;
    }

    /// <summary>Call it every half second.</summary>
    public void Watch(long frame)
    {
        if (!_chest)
        {
            EndStalledInspiration();
            OneWay.Watch(this, _riseFrames > OneWayFrames && _riseVolume > _riseFrames * _typical.LeastFlow, frame);
        }

        if (frame - StartFrame < PauseFrames)
        {
            return;
        }

        // In a long pause the sums are bounded, and the thresholds sink.
        if (_riseFrames > PauseFrames)
        {
            _riseVolume = _riseVolume / _riseFrames * PauseFrames;
            _riseFrames = PauseFrames;
            _strongFrames = _strongFrames < PauseFrames ? _strongFrames : PauseFrames;
        }

        _exhaled -= _exhaled >> 4;
        if (!OneWay.Lasts)
        {
            _typical.Sink();
        }
    }

    // Flow that stops without turning, as into an open circuit, can stand a little above the zero that is followed.
    private void EndStalledInspiration()
    {
        bool stalls = _inspiring && _watchedVolume > 0 && StallParts * (_riseVolume - _watchedVolume) < TickFrames * _typical.LeastFlow;
        _stalledTicks = stalls ? _stalledTicks + 1 : 0;
        _watchedVolume = _riseVolume;
        if (_stalledTicks == StallTicks)
        {
            _riseFrames -= StallTicks * TickFrames;
            EndInspiration();
            ClearRise();
        }
    }

    // False for a small dip, which does not end an inspiration. On the chest the heartbeat makes larger ones.
    private bool EndRise(int flow)
    {
        if (_inspiring)
        {
            _riseFrames++;
            _backflow -= flow;
            if (_backflow <= (_chest ? _typical.LeastVolume : _typical.LeastVolume >> 4))
            {
                return false;
            }

            EndInspiration();
        }
        else
        {
            _exhaled -= _riseVolume;
        }

        ClearRise();
        return true;
    }

    private void ClearRise()
    {
        _riseFrames = 0;
        _strongFrames = 0;
        _riseVolume = 0;
        _risePeak = 0;
    }

    private void EndInspiration()
    {
        _inspiring = false;
        _inhaled = _riseVolume;
        _inhaledPeak = _risePeak;
        _inspirationFrames = _riseFrames - 1;
        if (_typical.Volume == 0)
        {
            _typical.Set(_risePeak, _riseVolume);
        }
    }

    private void Describe(int frames)
    {
        bool measured = IsScaled && !Clipped;
        Breath.TimeMs = StartFrame * Sampling.FrameMs;
        Breath.TotalMs = frames * Sampling.FrameMs;
        Breath.InspirationMs = _inspirationFrames * Sampling.FrameMs;
        Breath.TidalMl = measured ? (_inhaled + (VolumePerMl / 2)) / VolumePerMl : Numbers.None;
        Breath.PeakFlowCentiLpm = measured ? _inhaledPeak : Numbers.None;
        PeakFlow = _inhaledPeak;
        TroughFlow = -_trough;
        Unreturned = _inhaled - _exhaled;
    }

    // What goes in comes out, so what does not is the error of the zero. It is spread over a fixed time, or the short jolts of suction
    // would weigh as much as whole breaths. A sixteenth of it is taken.
    private void FollowZero()
    {
        int error = (_inhaled - _exhaled) / ZeroFrames;
        int limitQ4 = IntMath.Max(DriftLimit << 4, IntMath.Abs(_zeroQ4));
        _zeroQ4 = IsScaled
            ? IntMath.Clamp(_zeroQ4 + IntMath.Clamp(error, -ZeroErrorLimit, ZeroErrorLimit), -limitQ4, limitQ4)
            : _zeroQ4 + error;
        Zero = (_zeroQ4 + 8) >> 4;
    }
}
