namespace Edge.Dsp.Breathing;

/// <summary>The ways in which a ventilator or a patient can hold the flow still, breath after breath.</summary>
internal enum StillKind
{
    /// <summary>A strong flow in.</summary>
    SetFlow,

    /// <summary>A strong flow out.</summary>
    SteadyExpiration,

    /// <summary>No flow, begun with a jump from inspiration, as when a ventilator holds the breath.</summary>
    Hold,

    /// <summary>No flow, begun with a jump from expiration.</summary>
    CutExpiration,

    /// <summary>Little flow, ended with a jump.</summary>
    EndedPause,

    /// <summary>Little flow, with no jump.</summary>
    Pause,
}
