namespace Edge.Dsp.HeartRhythm;

/// <summary>Heart rate and its variability over one window. A number that cannot be given is <see cref="Numbers.None"/>.</summary>
public sealed class EcgResult
{
    /// <summary>How far the numbers can be trusted.</summary>
    public Quality Quality;

    /// <summary>Why the quality is not good.</summary>
    public Reason Reason;

    /// <summary>60 s over the mean time between beats, ectopic ones included.</summary>
    public int HeartRateCentiBpm;

    /// <summary>Beats found, ectopic ones included.</summary>
    public int Beats;

    /// <summary>Sample standard deviation of the normal intervals.</summary>
    public int SdnnCentiMs;

    /// <summary>Root mean square of the differences between successive normal intervals.</summary>
    public int RmssdCentiMs;

    /// <summary>Interquartile range of the normal intervals.</summary>
    public int IqrCentiMs;

    /// <summary>The share of beats that are ectopic, 0 to 1.</summary>
    public int EctopicShareMilli;

    /// <summary>log10 of the instantaneous heart rate's power off its ridge over that on it.</summary>
    public int NrrMilli;

    /// <summary><see cref="Reason.Irregular"/> or <see cref="Reason.Paced"/> where the rhythm is so, and otherwise none.</summary>
    public Reason Rhythm;

    /// <summary>Why a usable window has no SDNN, RMSSD, interquartile range or NRR.</summary>
    public Reason VariabilityReason;
}
