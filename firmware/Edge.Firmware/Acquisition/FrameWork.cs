namespace Edge.Firmware.Acquisition;

/// <summary>What the loop does between samples.</summary>
internal abstract class FrameWork
{
    /// <summary>Stands for a time that the caller does not know.</summary>
    public const long UnknownUs = long.MinValue;

    /// <summary>True while work may remain.</summary>
    public bool Busy;

    /// <summary>True while the ECG is to be marked as lead off. It changes only in <see cref="AfterTenth"/>.</summary>
    public bool LeadOff;

    /// <summary>Works until the sample at <paramref name="dueUs"/> is nearly due, or no work is left.</summary>
    /// <param name="dueUs">The next sample's slot.</param>
    /// <param name="readUs">
    /// The time of the read that has just been made, which paces the serial port and saves a look at the clock for each piece of a line.
    /// After longer work it is <see cref="UnknownUs"/>, and the clock is asked.
    /// </param>
    public abstract void WorkUntil(long dueUs, long readUs);

    /// <summary>Follows each tenth of a second.</summary>
    public abstract void AfterTenth();
}
