using Edge.Dsp;

// The records' types and fields are generated from the box's .fields tables. This is all that is written by hand.
namespace Edge.Analysis.Records;

/// <summary>A record of the sequence that goes to the broker at QoS 1.</summary>
internal abstract record IndexRecord : Record;

/// <summary>A well-formed record of a type that a later firmware added.</summary>
internal sealed record UnknownRecord : Record;

/// <summary>Numbers that stand or fall together. All are null where it is unusable.</summary>
internal abstract record Section
{
    public required Quality Quality { get; init; }

    public string? Reason { get; init; }
}

/// <summary>A 3-minute window. A section is null where its signal is absent.</summary>
internal sealed partial record WindowRecord
{
    /// <summary>Flow, or else chest movement.</summary>
    public BreathingSection? Breathing => Flow ?? Resp;
}

/// <summary>An alert, which is <see cref="Active"/> or over, or a notice from the box, which may have a <see cref="Detail"/>.</summary>
internal sealed partial record EventRecord
{
    /// <summary>In words, such as "apnoea ended". The text is the box's: escape it.</summary>
    public string Describe() => $"{Name}{(Active == false ? " ended" : "")}{(Detail is null ? "" : ": " + Detail)}";
}
