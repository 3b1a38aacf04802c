namespace Edge.Dsp.Breathing;

/// <summary>The state of the breathing signal at this moment, and its rate over the last four breaths or so.</summary>
internal sealed class LiveBreathing
{
    public Quality Quality;
    public Reason Reason;

    /// <summary>None while the signal is unusable.</summary>
    public int RateCentiBpm;

    public bool HasBreathed;

    private const int RecentBreaths = 4;
    private const int OverdueBreaths = 2;

    private int _recentTotalMs;

    /// <summary>The length of a recent breath, or 0.</summary>
    public int BreathFrames => _recentTotalMs / Sampling.FrameMs;

    public void Reset()
    {
        _recentTotalMs = 0;
        HasBreathed = false;
        Update(Reason.None, airAstray: false, 0);
    }

    /// <summary>A breath begins, and ends one of this length; 0 where that one does not count.</summary>
    public void OnBreath(int totalMs)
    {
        HasBreathed = true;
        if (totalMs is > 0 and <= FlowQuality.ApnoeaFrames * Sampling.FrameMs)
        {
            _recentTotalMs += _recentTotalMs == 0 ? totalMs : (totalMs - _recentTotalMs) / RecentBreaths;
        }
    }

    /// <summary><paramref name="fault"/> is why the signal cannot be read now, or none.</summary>
    public void Update(Reason fault, bool airAstray, long framesSinceBreath)
    {
        Reason = fault == Reason.None && !HasBreathed ? Reason.NoPatient : fault;
        bool usable = Reason == Reason.None;
        if (usable && _recentTotalMs > 0 && framesSinceBreath * Sampling.FrameMs > OverdueBreaths * _recentTotalMs)
        {
            Reason = Reason.Overdue;
        }
        else if (usable && airAstray)
        {
            Reason = Reason.Suction;
        }
        else if (!usable && Reason != Reason.Saturation)
        {
            _recentTotalMs = 0;
        }

        Quality = Qualities.Of(usable, Reason);
        RateCentiBpm = usable && _recentTotalMs > 0 ? 6_000_000 / _recentTotalMs : Numbers.None;
    }
}
