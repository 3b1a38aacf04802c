namespace Edge.Dsp.Heart;

/// <summary>What <see cref="ArtefactScreen"/> makes of a candidate.</summary>
internal enum ScreenVerdict
{
    /// <summary>It may be a beat, and its flags say how doubtful it is.</summary>
    Kept,

    /// <summary>It is an artefact.</summary>
    Dropped,

    /// <summary>A pulse was cut out from under it, so its stretch must be searched again.</summary>
    Cut,
}
