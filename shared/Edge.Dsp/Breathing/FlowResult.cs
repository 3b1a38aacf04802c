namespace Edge.Dsp.Breathing;

/// <summary>Breathing over one window. A number that cannot be given is <see cref="Numbers.None"/>.</summary>
public sealed class FlowResult
{
    /// <summary>How far the numbers can be trusted.</summary>
    public Quality Quality;

    /// <summary>Why the quality is not good.</summary>
    public Reason Reason;

    /// <summary>The seconds that the SST's figures rest on, of the window's inner 160.</summary>
    public int UsedSeconds;

    /// <summary>60 × mean SSTIF.</summary>
    public int RateCentiBpm;

    /// <summary>Mean SSTAM.</summary>
    public int AmplitudeMilliLpm;

    /// <summary>WIN: the variance of SSTAM / SSTIF, in 0.001 (L/min/Hz)². Calibrated flow only.</summary>
    public long WinMilli;

    /// <summary>The lower end of WIN's 90% interval, which covers sampling error only.</summary>
    public long WinLowMilli;

    /// <summary>The upper end of that interval.</summary>
    public long WinHighMilli;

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

    /// <summary>1 − the volume breathed out over that breathed in, before the sensor's zero is followed.</summary>
    public int LeakShareMilli;

    /// <summary>The transform found a second ridge that scores nearly as well as the one it took.</summary>
    internal bool HasRivalRidge;

    /// <summary>Makes the window unusable, with no numbers.</summary>
    internal void WithholdAll(Reason reason)
    {
        Quality = Quality.Unusable;
        Reason = reason;
        WithholdRhythm();
        LeakShareMilli = Numbers.None;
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

    /// <summary>Takes away all that the transform gives.</summary>
    internal void WithholdRhythm()
    {
        WithholdWin();
        HasRivalRidge = false;
        UsedSeconds = Numbers.None;
        RateCentiBpm = Numbers.None;
        AmplitudeMilliLpm = Numbers.None;
        WinCvMicro = Numbers.None;
        WaveletDeltaMilli = Numbers.None;
    }

    /// <summary>Takes away the numbers that only calibrated flow can give.</summary>
    internal void WithholdWin()
    {
        WinMilli = Numbers.None;
        WinLowMilli = Numbers.None;
        WinHighMilli = Numbers.None;
        WinRobustMilli = Numbers.None;
    }
}
