using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Breathing;

/// <summary>What some whole breaths add up to. Units are those of <see cref="BreathDetector"/>.</summary>
internal sealed class BreathSums
{
    public readonly Moments TotalMs = new();
    public readonly Moments TidalMl = new();
    public readonly Moments RsbiDeci = new();
    public readonly FlowLevels Levels = new();
    public int InspirationMs;
    public int PeakFlows;
    public int TroughFlows;
    public int HighestPeak;
    public int DeepestTrough;

    /// <summary>The volume that went in and did not come out, with the zero taken off.</summary>
    public long Unreturned;

    /// <summary>The longest stretch with no start of inspiration.</summary>
    public int LongestPauseFrames;

    public void Clear()
    {
        TotalMs.Clear();
        TidalMl.Clear();
        RsbiDeci.Clear();
        Levels.Clear();
        InspirationMs = 0;
        PeakFlows = 0;
        TroughFlows = 0;
        HighestPeak = 0;
        DeepestTrough = 0;
        Unreturned = 0;
        LongestPauseFrames = 0;
    }

    public void NotePause(int frames) => LongestPauseFrames = IntMath.Max(LongestPauseFrames, frames);

    /// <summary>Adds the breath that the detector has just completed.</summary>
    public void Add(BreathDetector detector, FlowLevels levels)
    {
        Breath breath = detector.Breath;
        TotalMs.Add(breath.TotalMs);
        Levels.Add(levels);
        InspirationMs += breath.InspirationMs;
        PeakFlows += detector.PeakFlow;
        TroughFlows += detector.TroughFlow;
        NoteExtremes(detector.PeakFlow, detector.TroughFlow);
        Unreturned += detector.Unreturned;
        if (breath.TidalMl > 0)
        {
            TidalMl.Add(breath.TidalMl);
            RsbiDeci.Add(600_000_000 / breath.TotalMs / breath.TidalMl);
        }
    }

    public void Add(BreathSums other)
    {
        TotalMs.Add(other.TotalMs);
        TidalMl.Add(other.TidalMl);
        RsbiDeci.Add(other.RsbiDeci);
        Levels.Add(other.Levels);
        InspirationMs += other.InspirationMs;
        PeakFlows += other.PeakFlows;
        TroughFlows += other.TroughFlows;
        NoteExtremes(other.HighestPeak, other.DeepestTrough);
        Unreturned += other.Unreturned;
        NotePause(other.LongestPauseFrames);
    }

    private void NoteExtremes(int peak, int trough)
    {
        HighestPeak = IntMath.Max(HighestPeak, peak);
        DeepestTrough = IntMath.Max(DeepestTrough, trough);
    }
}
