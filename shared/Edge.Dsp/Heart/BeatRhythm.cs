using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Heart;

/// <summary>
/// Follows the usual interval between beats, and says how unlikely a beat is at a given time after another.
/// Penalties, sizes and bluntness are in the steps of <see cref="Candidates.Size"/>.
/// </summary>
internal sealed class BeatRhythm
{
    /// <summary>No beat comes this soon after another.</summary>
    public const int RefractoryMs = 200;

    /// <summary>No T wave comes this long after its beat.</summary>
    public const int TWaveEndMs = 480;

    /// <summary>A wave blunter than this may be a P or T wave.</summary>
    public const int TWaveBluntnessSteps = 16;

    /// <summary>The mean interval of recent beats.</summary>
    public int UsualIntervalMs;

    private const int ImpossibleSteps = 10000;

    // Until the heart has recovered, each so many ms too soon cost a step.
    private const int RecoveryMs = 340;
    private const int RecoveryMsPerStep = 17;

    // Before a T wave's peak is past, a blunt wave that is this much smaller than its beat pays so many steps for each one more.
    private const int TWavePeakMs = 380;
    private const int TWaveSmallerSteps = 17;
    private const int SmallerWeight = 2;

    // A peaked T wave looks like a ventricular beat, but hardly any of those comes before recovery, or so soon in a slow rhythm.
    private const int WideBluntnessSteps = 22;
    private const int WideWeight = 6;
    private const int SlowIntervalMs = 1000;

    // In percent of the usual interval. The penalty is 9 steps at half of it and 18 at twice.
    private const int EarlyPercent = 80;
    private const int LatestPercent = 230;
    private const int EarlyCentiStepsPerPercent = 30;
    private const int LateCentiStepsPerPercent = 18;

    // An irregular rhythm says less about the next beat: this irregularity halves that penalty.
    private const int HalvingIrregularityQ8 = 32;

    // No rhythm is known at first, so the first intervals count for little.
    private const int FirstIntervalMs = 800;
    private const int FirstIrregularityQ8 = 96;

    // The usual interval moves by one part in so many towards each new one.
    private const int FirstIntervalParts = 2;
    private const int IntervalParts = 16;

    private readonly short[] _rows;

    // The mean distance of an interval from the usual one, as a share of it.
    private int _irregularityQ8;

    public BeatRhythm(Candidates candidates) => _rows = candidates.Rows;

    public void Reset()
    {
        UsualIntervalMs = FirstIntervalMs;
        _irregularityQ8 = FirstIrregularityQ8;
    }

    /// <summary>Takes the interval before a beat, as at most half off the usual one.</summary>
    public void Learn(int intervalMs, bool established)
    {
        int changeMs = IntMath.Clamp(intervalMs - UsualIntervalMs, -UsualIntervalMs / 2, UsualIntervalMs / 2);
        _irregularityQ8 += (((IntMath.Abs(changeMs) << 8) / UsualIntervalMs) - _irregularityQ8) >> 3;
        UsualIntervalMs += changeMs / (established ? IntervalParts : FirstIntervalParts);
    }

    /// <summary>All that counts against a beat in row <paramref name="to"/>, so long after one in row <paramref name="from"/>.</summary>
    public int Penalty(int from, int to, int intervalMs)
    {
        if (intervalMs < RefractoryMs)
        {
            return ImpossibleSteps;
        }

        int penalty = IntervalPenalty(intervalMs);
        if (intervalMs < TWaveEndMs)
        {
            penalty += TWavePenalty(from, to, intervalMs);
        }

        if (intervalMs < RecoveryMs)
        {
            penalty += (RecoveryMs - intervalMs) / RecoveryMsPerStep;
        }

        return penalty;
    }

    /// <summary>Soon after a beat, a much blunter wave is its T wave, however tall. So is a blunt one that is much smaller.</summary>
    public int TWavePenalty(int from, int to, int intervalMs)
    {
        short[] rows = _rows;
        int bluntness = rows[to + Candidates.Bluntness];
        int blunter = bluntness - rows[from + Candidates.Bluntness] - TWaveBluntnessSteps;
        int penalty = blunter > 0 ? blunter : 0;
        if (intervalMs >= TWavePeakMs || bluntness < TWaveBluntnessSteps)
        {
            return penalty;
        }

        int smaller = rows[from + Candidates.Size] - rows[to + Candidates.Size] - TWaveSmallerSteps;
        if (smaller > 0)
        {
            penalty += SmallerWeight * smaller;
        }

        if (blunter > 0 && bluntness > WideBluntnessSteps && (intervalMs < RecoveryMs || UsualIntervalMs > SlowIntervalMs))
        {
            penalty += WideWeight * (bluntness - WideBluntnessSteps);
        }

        return penalty;
    }

    /// <summary>The penalty of an interval for being shorter or longer than the usual one.</summary>
    public int IntervalPenalty(int intervalMs)
    {
        int percent = 100 * intervalMs / UsualIntervalMs;
        int centiSteps = 0;
        if (percent < EarlyPercent)
        {
            centiSteps = (EarlyPercent - percent) * EarlyCentiStepsPerPercent;
        }
        else if (percent > 100)
        {
            centiSteps = ((percent < LatestPercent ? percent : LatestPercent) - 100) * LateCentiStepsPerPercent;
        }

        return centiSteps * HalvingIrregularityQ8 / (100 * (HalvingIrregularityQ8 + _irregularityQ8));
    }
}
