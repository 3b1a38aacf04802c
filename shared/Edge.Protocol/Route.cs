namespace Edge.Protocol;

/// <summary>Where a record goes. Every record goes to the serial port.</summary>
internal enum Route
{
    /// <summary>Nowhere else.</summary>
    Serial,

    /// <summary>Also to the broker's <c>live</c> topic, if the link is up.</summary>
    Live,

    /// <summary>Also to the broker's <c>records</c> topic, and it waits in the outbox until that has it.</summary>
    Index,

    /// <summary>As <see cref="Index"/>, but a flood of them pushes only other events out of the outbox.</summary>
    Event,
}
