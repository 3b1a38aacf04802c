using Edge.Recordings.Messages;

namespace Edge.Recordings;

/// <summary>One signal of a recording. Its sample n stands n / <see cref="RateHz"/> seconds after the recording's start.</summary>
public sealed class Channel
{
    internal Channel(int index, string name, string unit, double rateHz)
    {
        Index = index;
        Name = SafeText.Printable(name).Trim() is { Length: > 0 } given ? given : $"channel {index + 1}";
        Unit = Units.Canonical(SafeText.Printable(unit));
        RateHz = rateHz;
    }

    /// <summary>The place in <see cref="Recording.Channels"/>, from 0.</summary>
    public int Index { get; }

    /// <summary>The name in the file, or one such as "channel 2" where it has none.</summary>
    public string Name { get; }

    /// <summary>The samples' unit, or empty. Units of flow and voltage have one spelling each, such as L/min, mL/s and uV.</summary>
    public string Unit { get; }

    /// <summary>Samples a second.</summary>
    public double RateHz { get; }

    /// <summary>The ends of the converter's range in <see cref="Unit"/>, where the file states them.</summary>
    internal (double Low, double High)? Rails { get; init; }

    /// <summary>The name, and the unit in brackets.</summary>
    public override string ToString() => Unit.Length == 0 ? Name : $"{Name} ({Unit})";
}
