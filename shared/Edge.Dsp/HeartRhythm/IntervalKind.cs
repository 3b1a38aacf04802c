namespace Edge.Dsp.HeartRhythm;

/// <summary>What the time between two beats is to the variability.</summary>
internal enum IntervalKind
{
    /// <summary>No interval, or one that there is nothing yet to judge by.</summary>
    Unknown,

    /// <summary>From one normal beat to the next.</summary>
    Normal,

    /// <summary>It ends or begins at a beat that is ectopic, by its form or by coming early.</summary>
    Ectopic,

    /// <summary>Far too long, with no early beat before it: the heart dropped a beat, or the detector did.</summary>
    Pause,

    /// <summary>So many in a row were too short or too long that the heart has jumped to another rate.</summary>
    Jump,
}
