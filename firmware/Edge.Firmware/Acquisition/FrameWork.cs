namespace Edge.Firmware.Acquisition;

/// <summary>What the loop does between samples.</summary>
internal abstract class FrameWork
{
    /// <summary>True while work may remain.</summary>
    public bool Busy;

    /// <summary>True while the ECG is to be marked as lead off. It changes only in <see cref="AfterTenth"/>.</summary>
    public bool LeadOff;

    /// <summary>Works until the sample at <paramref name="dueUs"/> is nearly due, or no work is left.</summary>
    public abstract void WorkUntil(long dueUs);

    /// <summary>Follows each tenth of a second.</summary>
    public abstract void AfterTenth();
}
