using Edge.Dsp.FixedPoint;
using Edge.Dsp.Symbolic;

namespace Edge.Dsp.HeartRhythm;

/// <summary>Gathers one window's heart rate and variability as the beats come, and says whether that variability means anything.</summary>
/// <remarks>Whole ms. Normal intervals are at most 3,000 ms, so a window's squared differences sum to less than 2^34.</remarks>
internal sealed class RateTally
{
    /// <summary>The normal intervals. Step it after <see cref="Close"/>.</summary>
    public readonly IntervalStatistics Normal = new();

    private const int FewestIntervals = 20;
    private const int PacedPercent = 5;

    // A rhythm is irregular if RMSSD is over this share of the mean interval, and the intervals follow no smooth wave. In a sinus
    // arrhythmia, the mean square difference across two beats is about twice that across one; in fibrillation they are equal.
    // That ratio must pass 1 by so many times the share.
    private const int IrregularMilli = 70;
    private const int SmoothnessPerShare = 4;

    // Pauses with this share of the squared differences would raise RMSSD by 30%, if they are the heart's own.
    private const int PausesPercent = 70;

    // The RMS of differences is 1.25 times their mean size if they are Gaussian. Beyond this, a few that may be ectopic make much of it.
    private const int PeakedPercent = 150;

    private readonly IntervalSummary _summary = new();
    private int _beats;
    private int _ectopics;
    private int _paced;
    private int _intervals;
    private long _intervalsMs;
    private int _lastNormalMs;
    private int _secondLastNormalMs;
    private int _differences;
    private int _differencesMs;
    private long _differenceSquares;
    private int _wideDifferences;
    private long _wideDifferenceSquares;
    private long _pauseSquares;
    private bool _jumped;

    public void Reset()
    {
        Normal.Reset();
        _beats = 0;
        _ectopics = 0;
        _paced = 0;
        _intervals = 0;
        _intervalsMs = 0;
        _lastNormalMs = 0;
        _secondLastNormalMs = 0;
        _differences = 0;
        _differencesMs = 0;
        _differenceSquares = 0;
        _wideDifferences = 0;
        _wideDifferenceSquares = 0;
        _pauseSquares = 0;
        _jumped = false;
    }

    /// <summary>Counts the oldest of these beats, which <paramref name="series"/> has just judged.</summary>
    public void Add(BeatQueue beats, RrSeries series)
    {
        int intervalMs = beats.IntervalMs;
        _beats++;
        _ectopics += beats.Normal ? 0 : 1;
        _paced += beats.Paced ? 1 : 0;
        _intervals += intervalMs == 0 ? 0 : 1;
        _intervalsMs += intervalMs;
        switch (series.Kind)
        {
            case IntervalKind.Normal:
                AddNormal(intervalMs);
                break;
            case IntervalKind.Pause:
                // It would make two differences: one into it, and one out.
                long excessMs = intervalMs - series.Judge.ExpectedMs;
                _pauseSquares += 2 * excessMs * excessMs;
                break;
            case IntervalKind.Jump:
                _jumped = true;
                break;
        }

        _secondLastNormalMs = _lastNormalMs;
        _lastNormalMs = series.NormalMs;
    }

    /// <summary>Starts the summary of <see cref="Normal"/>, which <see cref="Write"/> needs.</summary>
    public void Close() => Normal.Summarize(_summary);

    /// <summary>Writes the numbers into a result that holds the signal's quality, which may fall. Returns why there is no variability, however usable the window is.</summary>
    public Reason Write(EcgResult result)
    {
        // Where most intervals are not normal, many of the beats may be false.
        bool mostlyEctopic = 2 * Normal.Count < _intervals;
        Quality quality = Qualities.Of(_intervals >= FewestIntervals, mostlyEctopic || _differences < FewestIntervals ? Reason.TooFewBeats : Reason.None);
        if (Qualities.IsWorse(quality, result.Quality))
        {
            result.Quality = quality;
            result.Reason = result.Reason == Reason.None ? Reason.TooFewBeats : result.Reason;
        }

        int rmssdCentiMs = _differences == 0 ? 0 : IntMath.Sqrt(10000 * _differenceSquares / _differences);
        Reason withheld = DoubtOfVariability(rmssdCentiMs, mostlyEctopic);
        bool usable = result.Quality != Quality.Unusable;
        bool varies = usable && withheld == Reason.None;
        result.Beats = usable ? _beats : Numbers.None;
        result.HeartRateCentiBpm = usable ? (int)IntMath.DivideRounded(6000000L * _intervals, _intervalsMs) : Numbers.None;
        result.EctopicShareMilli = usable ? ((1000 * _ectopics) + (_beats >> 1)) / _beats : Numbers.None;
        result.SdnnCentiMs = varies ? _summary.SdCentiMs : Numbers.None;
        result.IqrCentiMs = varies ? _summary.IqrCentiMs : Numbers.None;
        result.RmssdCentiMs = varies ? rmssdCentiMs : Numbers.None;
        result.NrrMilli = Numbers.None;
        result.VariabilityReason = usable ? withheld : Reason.None;
        result.Rhythm = result.VariabilityReason switch
        {
            Reason.Paced or Reason.Irregular => withheld,
            Reason.EctopicBeats when mostlyEctopic => Reason.Irregular,
            _ => Reason.None,
        };
        return withheld;
    }

    private void AddNormal(int intervalMs)
    {
        Normal.Add(intervalMs);
        if (_lastNormalMs != 0)
        {
            int differenceMs = intervalMs - _lastNormalMs;
            _differences++;
            _differencesMs += differenceMs < 0 ? -differenceMs : differenceMs;
            _differenceSquares += differenceMs * differenceMs;
        }

        if (_secondLastNormalMs != 0)
        {
            int differenceMs = intervalMs - _secondLastNormalMs;
            _wideDifferences++;
            _wideDifferenceSquares += differenceMs * differenceMs;
        }
    }

    private Reason DoubtOfVariability(int rmssdCentiMs, bool mostlyEctopic)
    {
        if (100 * _paced > PacedPercent * _beats)
        {
            return Reason.Paced;
        }

        if (_differences < FewestIntervals)
        {
            return mostlyEctopic ? Reason.EctopicBeats : Reason.TooFewBeats;
        }

        if (_jumped || IsIrregular(rmssdCentiMs))
        {
            return Reason.Irregular;
        }

        if (100 * _pauseSquares > PausesPercent * _differenceSquares)
        {
            return Reason.Pauses;
        }

        // A millisecond of each difference may be the rounding of beat times.
        bool peaked = (long)rmssdCentiMs * _differences > (long)PeakedPercent * (_differencesMs + _differences);
        return mostlyEctopic || peaked ? Reason.EctopicBeats : Reason.None;
    }

    private bool IsIrregular(int rmssdCentiMs)
    {
        int shareMilli = 1000 * rmssdCentiMs / _summary.MeanCentiMs;
        return shareMilli > IrregularMilli
            && 1000 * _wideDifferenceSquares * _differences <= (1000L + (SmoothnessPerShare * shareMilli)) * _differenceSquares * _wideDifferences;
    }
}
