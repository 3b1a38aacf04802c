namespace Edge.Firmware.Controls;

internal enum Press
{
    None,

    /// <summary>Let go within two seconds.</summary>
    Short,

    /// <summary>Held for two seconds. It counts at once, and only once.</summary>
    Long,
}

/// <summary>Tells short presses from long ones. Polls come ten times a second, which outlasts any bounce.</summary>
internal sealed class Button
{
    private const int LongPolls = 20;

    /// <summary>Polls for which the button has been down, up to a long press. While it is 0, an open button needs no poll.</summary>
    public int HeldPolls;

    public Press Poll(bool down)
    {
        if (!down)
        {
            bool wasShort = HeldPolls > 0 && HeldPolls < LongPolls;
            HeldPolls = 0;
            return wasShort ? Press.Short : Press.None;
        }

        if (HeldPolls == LongPolls)
        {
            return Press.None;
        }

        HeldPolls++;
        return HeldPolls == LongPolls ? Press.Long : Press.None;
    }
}
