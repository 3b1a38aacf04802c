namespace Edge.Dsp.Breathing;

/// <summary>What one window's samples and breaths add up to: all that its indices and its quality need, beside the SST.</summary>
internal sealed class FlowTally
{
    /// <summary>Levels are taken from every second frame, which is plenty for these figures and halves their cost.</summary>
    public const int Levels = Sampling.FramesPerWindow / FramesPerLevel;

    private const int FramesPerLevel = 2;
    private const int LevelsPerSecond = Sampling.FlowHz / FramesPerLevel;
    private const int Resting = 5 * Sampling.FlowCountsPerLpm;

    /// <summary>A round peak reaches its last count in steps no larger than this; a clipped one has a corner.</summary>
    private const int RoundTopStep = 5;

    public readonly Moments TotalMs = new();
    public readonly Moments TidalMl = new();
    public readonly Moments RsbiDeci = new();
    public long InspirationMs;
    public long PeakFlows;
    public long TroughFlows;

    public long Sum;
    public long SumOfSquares;
    public int Highest;
    public int Lowest;

    /// <summary>Frames on flat tops at the two extremes.</summary>
    public int AtHighest;
    public int AtLowest;

    public int FrozenRuns;

    /// <summary>Expiration froze at more than one level, which no ventilator's waveform does.</summary>
    public bool FrozenAtRandom;

    public int ClippedFrames;
    public int MissingFrames;

    /// <summary>Missing frames in runs too long to bridge.</summary>
    public int LostFrames;

    /// <summary>The longest stretch of this window with no start of inspiration.</summary>
    public int LongestPauseFrames;

    /// <summary>Whether air went one way at any time, and whether it did so away from the window's ends, which WIN leaves out.</summary>
    public bool Disconnected;
    public bool DisconnectedWithin;

    private int _previous;
    private int _before;
    private int _unchanged;
    private int _frozenExpiration;

    public FlowTally() => Clear();

    /// <summary>Of the levels, in counts squared.</summary>
    public long Variance => (SumOfSquares - (Sum * Sum / Levels)) / Levels;

    public void Clear()
    {
        TotalMs.Clear();
        TidalMl.Clear();
        RsbiDeci.Clear();
        InspirationMs = 0;
        PeakFlows = 0;
        TroughFlows = 0;
        Sum = 0;
        SumOfSquares = 0;
        AtHighest = 0;
        AtLowest = 0;
        FrozenRuns = 0;
        ClippedFrames = 0;
        MissingFrames = 0;
        LostFrames = 0;
        LongestPauseFrames = 0;
        _previous = 0;
        _before = 0;
        _unchanged = 0;
        _frozenExpiration = 0;
        Highest = int.MinValue;
        Lowest = int.MaxValue;
        Disconnected = false;
        DisconnectedWithin = false;
        FrozenAtRandom = false;
    }

    public void Add(int level)
    {
        Sum += level;
        SumOfSquares += level * level;
        if (level != _previous)
        {
            _before = _previous;
            _previous = level;
            _unchanged = 0;
        }
        else
        {
            _unchanged++;
            if (_unchanged % LevelsPerSecond == 0)
            {
                NoteStillSecond(level);
            }
        }

        if (level >= Highest)
        {
            AtHighest = (level == Highest ? AtHighest : 0) + (level - _before > RoundTopStep ? FramesPerLevel : 0);
            Highest = level;
        }

        if (level <= Lowest)
        {
            AtLowest = (level == Lowest ? AtLowest : 0) + (_before - level > RoundTopStep ? FramesPerLevel : 0);
            Lowest = level;
        }
    }

    /// <summary>Adds a breath, unless it holds an apnoea, which may belong to the window before.</summary>
    public void Add(Breath breath, int peakFlow, int troughFlow)
    {
        if (breath.TotalMs > FlowQuality.ApnoeaFrames * Sampling.FrameMs)
        {
            return;
        }

        TotalMs.Add(breath.TotalMs);
        InspirationMs += breath.InspirationMs;
        PeakFlows += peakFlow;
        TroughFlows += troughFlow;
        if (breath.TidalMl > 0)
        {
            TidalMl.Add(breath.TidalMl);
            RsbiDeci.Add(600_000_000 / breath.TotalMs / breath.TidalMl);
        }
    }

    private static bool IsSmall(int flow) => flow is > -Resting and < Resting;

    /// <summary>
    /// A level that does not change by one count in 2 s is a sensor that has stopped, as in a recalibration. So is one
    /// of 1 s, unless the flow has come gently to rest.
    /// </summary>
    private void NoteStillSecond(int level)
    {
        if (_unchanged == (IsSmall(level) && IsSmall(_before) ? 2 * LevelsPerSecond : LevelsPerSecond))
        {
            FrozenRuns++;
            if (level <= -Resting)
            {
                FrozenAtRandom |= _frozenExpiration != 0 && !IsSmall(level - _frozenExpiration);
                _frozenExpiration = _frozenExpiration == 0 ? level : _frozenExpiration;
            }
        }
    }
}
