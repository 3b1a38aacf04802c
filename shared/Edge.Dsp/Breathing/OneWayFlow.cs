namespace Edge.Dsp.Breathing;

/// <summary>Finds air that goes one way far beyond what lungs hold, as from a ventilator into the open. Units are those of <see cref="BreathDetector"/>.</summary>
internal sealed class OneWayFlow
{
    /// <summary>True from when it is found until a breath has returned.</summary>
    public bool Lasts;

    /// <summary>The span in which the air went one way.</summary>
    public long FromFrame;
    public long ToFrame;

    // Air goes one way beyond so many typical breaths, of flow with and without a scale. With one, it must also be over 3 L.
    private const int ScaledBreaths = 4;
    private const int UnscaledBreaths = 8;
    private const int LeastVolume = 3000 * BreathDetector.VolumePerMl;

    // Half as many typical breaths are enough where nothing has come back for this long.
    private const int UnreturnedFrames = 8 * Sampling.FlowHz;

    // So many typical breaths more than went in can come out of a patient.
    private const int ReserveBreaths = 4;

    private readonly bool _scaled;

    // What went in with the breaths that have not returned.
    private int _pushed;

    // The air goes out, and not in.
    private bool _drawn;

    public OneWayFlow(bool scaled)
    {
        _scaled = scaled;
    }

    public void Reset()
    {
        Lasts = false;
        _pushed = 0;
    }

    /// <summary>Takes a breath as it ends, and the frame up to which it lost air if it did not return.</summary>
    public void EndBreath(BreathDetector breath, int inhaled, long toFrame)
    {
        if (breath.HasReturned && !(Lasts && _drawn && breath.IsOverdrawn))
        {
            Reset();
            return;
        }

        FromFrame = _pushed == 0 && !Lasts ? breath.StartFrame : FromFrame;
        ToFrame = toFrame > ToFrame ? toFrame : ToFrame;
        _pushed += _pushed < int.MaxValue / 2 ? inhaled : 0;
    }

    /// <summary>Looks at the breath under way. <paramref name="endless"/>: its flow in has lasted longer than any inspiration.</summary>
    public void Watch(BreathDetector breath, bool endless, long frame)
    {
        int typical = breath.TypicalVolume;
        int limit = typical == 0 ? int.MaxValue : typical * (_scaled ? ScaledBreaths : UnscaledBreaths);
        bool overdue = _pushed > limit / 2 && frame - FromFrame > UnreturnedFrames && !breath.HasReturned && !breath.FlowsIn;
        limit = _scaled && limit < LeastVolume ? LeastVolume : limit;
        int unreturned = breath.UnreturnedSoFar;
        bool drawn = -unreturned - (typical * ReserveBreaths) > limit;
        if (!Lasts && (drawn || endless || overdue || _pushed + unreturned > limit))
        {
            Lasts = true;
            _drawn = drawn;
            FromFrame = drawn ? breath.InspirationEndFrame : (_pushed == 0 ? breath.StartFrame : FromFrame);
            ToFrame = frame;
        }

        if (drawn || endless)
        {
            ToFrame = frame;
        }
        else if (Lasts && unreturned > ReserveBreaths * typical)
        {
            ToFrame = breath.FlowsIn ? frame : breath.InspirationEndFrame;
        }
    }
}
