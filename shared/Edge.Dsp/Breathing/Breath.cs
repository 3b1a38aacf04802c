namespace Edge.Dsp.Breathing;

/// <summary>One breath, known once the next begins; one that a gap or a disconnection cuts is never given. The detector reuses the object, so a listener copies what it keeps.</summary>
public sealed class Breath
{
    /// <summary>The start of inspiration, from the first sample.</summary>
    public long TimeMs;

    /// <summary>T_Tot, the time to the next start of inspiration.</summary>
    public int TotalMs;

    /// <summary>T_I, the length of inspiration.</summary>
    public int InspirationMs;

    /// <summary>The volume breathed in; <see cref="Numbers.None"/> where the signal has no scale or was clipped.</summary>
    public int TidalMl;

    /// <summary>The highest inspiratory flow; none where <see cref="TidalMl"/> is none.</summary>
    public int PeakFlowCentiLpm;

    /// <summary>So much air has gone astray that this may be suction, and no breath of the patient's.</summary>
    internal bool InDoubt;
}
