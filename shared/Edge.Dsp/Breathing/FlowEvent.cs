namespace Edge.Dsp.Breathing;

/// <summary>
/// The one event of the breathing signal that is under way, with the frames at which it really began and ended.
/// Faults that touch make one event, under the name of the gravest.
/// </summary>
internal sealed class FlowEvent
{
    /// <summary>None between events.</summary>
    public Reason Reason;

    /// <summary>Tells an event from the next.</summary>
    public int Number;

    public long FromFrame;

    /// <summary>The end of the event so far, or of the last one.</summary>
    public long ToFrame;

    // An event is over so many half seconds after its last sign. Clipping can come with each breath, and is then one event.
    private const int LingerTicks = 3;
    private const int SaturationLingerTicks = 12;

    // The box's sensor shows a disconnection as saturation at first.
    private const int UnnamedFrames = 2 * Sampling.FlowHz;

    private int _ticksLeft;

    /// <summary>False while it may yet turn out to have a graver cause.</summary>
    public bool IsNamed => Reason != Reason.Saturation || ToFrame - FromFrame >= UnnamedFrames || _ticksLeft < SaturationLingerTicks - 1;

    public void Reset() => Reason = Reason.None;

    public void Note(Reason reason, long fromFrame, long toFrame)
    {
        if (Reason == Reason.None)
        {
            Number++;
            Reason = reason;
            FromFrame = fromFrame;
            ToFrame = toFrame;
        }

        Reason = Gravity(reason) > Gravity(Reason) ? reason : Reason;
        FromFrame = fromFrame < FromFrame ? fromFrame : FromFrame;
        ToFrame = toFrame > ToFrame ? toFrame : ToFrame;
        _ticksLeft = Reason == Reason.Saturation ? SaturationLingerTicks : LingerTicks;
    }

    /// <summary>Call it every half second.</summary>
    public void Tick()
    {
        if (Reason != Reason.None)
        {
            _ticksLeft--;
            Reason = _ticksLeft < 0 ? Reason.None : Reason;
        }
    }

    private static int Gravity(Reason reason)
    {
        switch (reason)
        {
            case Reason.Saturation: return 0;
            case Reason.Frozen: return 1;
            case Reason.Gaps: return 2;
            case Reason.Suction: return 3;
            case Reason.Apnoea: return 4;
            case Reason.Disconnection: return 5;
            default: return 6;
        }
    }
}
