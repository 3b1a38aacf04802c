namespace Edge.Dsp.Heart;

/// <summary>One heartbeat. The detector reuses the object, so a listener copies what it keeps.</summary>
public sealed class Beat
{
    /// <summary>The QRS complex's main peak, from the first sample.</summary>
    public long TimeMs;

    /// <summary>False for an ectopic beat. The irregular beats of atrial fibrillation are normal.</summary>
    public bool Normal;

    /// <summary>The signal was unreadable since the beat before, so the time between them is no RR interval.</summary>
    internal bool AfterGap;

    /// <summary>A pacing pulse came just before this complex. False also where the recording does not show the pulses.</summary>
    internal bool Paced;

    /// <summary>The complex's highest point above the local baseline, µV.</summary>
    internal int PeakUv;

    /// <summary>The complex's lowest point below the local baseline, µV, as a positive number.</summary>
    internal int TroughUv;

    /// <summary>The complex's root mean square about its own mean, over 120 ms, µV.</summary>
    internal int RmsUv;

    /// <summary>The local baseline: the median of the 120 ms about the main peak, µV.</summary>
    internal int BaselineUv;
}
