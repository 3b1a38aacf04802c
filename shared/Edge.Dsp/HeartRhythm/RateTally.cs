using Edge.Dsp.FixedPoint;
using Edge.Dsp.Symbolic;

namespace Edge.Dsp.HeartRhythm;

/// <summary>Gathers heart rate and variability as the beats come, and keeps those of the last closed window.</summary>
/// <remarks>Whole ms. Normal intervals are at most 3,000 ms, so a window's squared differences sum to less than 2^34.</remarks>
internal sealed class RateTally : Stage
{
    /// <summary>The end of the window that is filling. A beat, and the interval that it ends, count where the beat falls.</summary>
    public long EndMs = WindowMs;

    private const int WindowMs = Sampling.WindowSeconds * 1000;
    private const int FewestIntervals = 20;

    private readonly IntervalStatistics _normal = new();
    private readonly IntervalSummary _summary = new();
    private int _beats;
    private int _ectopics;
    private int _intervals;
    private long _intervalsMs;
    private int _lastNormalMs;
    private int _differences;
    private long _differenceSquares;

    private int _closedBeats;
    private int _closedRateCentiBpm;
    private int _closedEctopicMilli;
    private int _closedRmssdCentiMs;

    public void Reset()
    {
        Restart();
        EndMs = WindowMs;
        _lastNormalMs = 0;
    }

    /// <summary>Counts a beat, with the lengths that <see cref="RrSeries"/> gave for it.</summary>
    public void Add(bool normal, int measuredMs, int normalMs)
    {
        _beats++;
        _ectopics += normal ? 0 : 1;
        _intervals += measuredMs == 0 ? 0 : 1;
        _intervalsMs += measuredMs;
        if (normalMs != 0)
        {
            _normal.Add(normalMs);
            if (_lastNormalMs != 0)
            {
                _differences++;
                _differenceSquares += (normalMs - _lastNormalMs) * (normalMs - _lastNormalMs);
            }
        }

        _lastNormalMs = normalMs;
    }

    /// <summary>Starts closing the window. <see cref="EndMs"/> moves on with the last step, and no beat may be added before it.</summary>
    public void Close()
    {
        _normal.Summarize(_summary);
        Busy = true;
    }

    public override void Step(int budget)
    {
        if (_normal.Busy)
        {
            _normal.Step(budget);
            return;
        }

        // Variability needs runs of normal beats, and most of the window's.
        bool varies = _differences >= FewestIntervals && 2 * _summary.Count >= _intervals;
        _closedBeats = _beats;
        _closedRateCentiBpm = _intervals < FewestIntervals ? Numbers.None : (int)IntMath.DivideRounded(6000000L * _intervals, _intervalsMs);
        _closedEctopicMilli = _beats == 0 ? 0 : ((1000 * _ectopics) + (_beats >> 1)) / _beats;
        _closedRmssdCentiMs = varies ? IntMath.Sqrt(10000 * _differenceSquares / _differences) : Numbers.None;
        EndMs += WindowMs;
        Restart();
    }

    /// <summary>Writes the closed window's numbers into a result that holds the signal's quality, which may fall.</summary>
    public void Write(EcgResult result)
    {
        bool varies = _closedRmssdCentiMs != Numbers.None;
        Quality quality = Qualities.Of(_closedRateCentiBpm != Numbers.None, varies ? Reason.None : Reason.TooFewBeats);
        if (Qualities.IsWorse(quality, result.Quality))
        {
            result.Quality = quality;
            result.Reason = result.Reason == Reason.None ? Reason.TooFewBeats : result.Reason;
        }

        bool usable = result.Quality != Quality.Unusable;
        result.Beats = usable ? _closedBeats : Numbers.None;
        result.HeartRateCentiBpm = usable ? _closedRateCentiBpm : Numbers.None;
        result.EctopicShareMilli = usable ? _closedEctopicMilli : Numbers.None;
        result.SdnnCentiMs = usable && varies ? _summary.SdCentiMs : Numbers.None;
        result.IqrCentiMs = usable && varies ? _summary.IqrCentiMs : Numbers.None;
        result.RmssdCentiMs = usable ? _closedRmssdCentiMs : Numbers.None;
        result.NrrMilli = Numbers.None;
        result.VariabilityReason = usable && !varies ? Reason.TooFewBeats : Reason.None;
    }

    private void Restart()
    {
        _normal.Reset();
        _beats = 0;
        _ectopics = 0;
        _intervals = 0;
        _differences = 0;
        _intervalsMs = 0;
        _differenceSquares = 0;
        Busy = false;
    }
}
