namespace Edge.Dsp.Breathing;

/// <summary>Breathing over one window. A number that cannot be given is <see cref="Numbers.None"/>.</summary>
public sealed class FlowResult
{
    /// <summary>How far the numbers can be trusted.</summary>
    public Quality Quality;

    /// <summary>Why the quality is not good.</summary>
    public Reason Reason;

    /// <summary>60 × mean SSTIF.</summary>
    public int RateCentiBpm;

    /// <summary>Mean SSTAM.</summary>
    public int AmplitudeMilliLpm;

    /// <summary>WIN: the variance of SSTAM / SSTIF, in 0.001 (L/min/Hz)². Calibrated flow only.</summary>
    public long WinMilli;

    /// <summary>(1.4826 × the median absolute deviation of that ratio)², in WIN's unit.</summary>
    public long WinRobustMilli;

    /// <summary>SD / mean of that ratio, which needs no calibration.</summary>
    public int WinCvMicro;

    /// <summary>The wavelet's half-width Δ. WIN depends on it, so it goes wherever WIN goes.</summary>
    public int WaveletDeltaMilli;

    /// <summary>Whole breaths that ended in the window.</summary>
    public int Breaths;

    /// <summary>60 s over their mean duration.</summary>
    public int CountedRateCentiBpm;

    /// <summary>Their mean duration, T_Tot.</summary>
    public int MeanTotalMs;

    /// <summary>SD / mean of T_Tot.</summary>
    public int TotalCvMilli;

    /// <summary>Their mean T_I.</summary>
    public int MeanInspirationMs;

    /// <summary>Their mean volume breathed in.</summary>
    public int TidalMl;

    /// <summary>SD / mean of that volume.</summary>
    public int TidalCvMilli;

    /// <summary>Their mean peak inspiratory flow.</summary>
    public int PeakFlowCentiLpm;

    /// <summary>Counted rate × tidal volume.</summary>
    public int MinuteVentilationCentiLpm;

    /// <summary>The rapid shallow breathing index, counted rate over tidal volume, in 0.1 breaths/min/L.</summary>
    public int RsbiDeci;

    /// <summary>SD / mean of each breath's own RSBI.</summary>
    public int RsbiCvMilli;

    /// <summary>Makes the window unusable, with no numbers.</summary>
    internal void WithholdAll(Reason reason)
    {
        Quality = Quality.Unusable;
        Reason = reason;
        WithholdWin();
        RateCentiBpm = Numbers.None;
        AmplitudeMilliLpm = Numbers.None;
        WinCvMicro = Numbers.None;
        WaveletDeltaMilli = Numbers.None;
        Breaths = Numbers.None;
        CountedRateCentiBpm = Numbers.None;
        MeanTotalMs = Numbers.None;
        TotalCvMilli = Numbers.None;
        MeanInspirationMs = Numbers.None;
        TidalMl = Numbers.None;
        TidalCvMilli = Numbers.None;
        PeakFlowCentiLpm = Numbers.None;
        MinuteVentilationCentiLpm = Numbers.None;
        RsbiDeci = Numbers.None;
        RsbiCvMilli = Numbers.None;
    }

    /// <summary>Takes away the numbers that only calibrated flow can give.</summary>
    internal void WithholdWin()
    {
        WinMilli = Numbers.None;
        WinRobustMilli = Numbers.None;
    }
}
