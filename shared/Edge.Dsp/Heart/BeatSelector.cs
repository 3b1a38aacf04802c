namespace Edge.Dsp.Heart;

/// <summary>
/// Decides whether the oldest candidate is a beat. Each candidate earns <see cref="BeatEvidence"/>, and each interval costs a
/// penalty from <see cref="BeatRhythm"/>. The candidate is a beat if the best run of beats through the next few candidates
/// includes it. Sizes, evidence and penalties are all in the steps of <see cref="Candidates.Size"/>.
/// </summary>
internal sealed class BeatSelector : Stage
{
    /// <summary>After this long without a beat, the size of the beats is sought anew.</summary>
    public const int LostMs = 3000;

    public readonly BeatEvidence Evidence;
    public readonly BeatRhythm Rhythm;

    /// <summary>The verdict, once the work is done.</summary>
    public bool IsBeat;

    /// <summary>The time from the last beat to the oldest candidate.</summary>
    public int IntervalMs;

    private const int LastRowInView = 4 * Candidates.RowLength;

    // Evidence that decides with no weighing. Any will do for a candidate of the usual form, at most a little under the expected size.
    private const int SureEvidenceSteps = 26;
    private const int HopelessEvidenceSteps = -20;
    private const int UsualUnderExpectedSteps = 8;

    // A later candidate at most this far under the expected size is taken for the next beat.
    private const int NextBeatUnderExpectedSteps = 20;

    private readonly Candidates _candidates;
    private int _row;

    public BeatSelector(Candidates candidates)
    {
        _candidates = candidates;
        Evidence = new BeatEvidence(candidates);
        Rhythm = new BeatRhythm(candidates);
    }

    // The newest candidate that is weighed.
    private int Horizon => _candidates.End > LastRowInView ? LastRowInView : _candidates.End - Candidates.RowLength;

    public void Reset()
    {
        Evidence.Reset();
        Rhythm.Reset();
        Busy = false;
    }

    /// <summary>Starts on the oldest candidate. A plain case is decided at once, and leaves no work.</summary>
    public void Begin(int intervalMs)
    {
        short[] rows = _candidates.Rows;
        bool lost = intervalMs > LostMs;
        IntervalMs = intervalMs;
        IsBeat = false;

        // The background is poorly known just after the signal begins.
        int newest = _candidates.End - Candidates.RowLength;
        if (lost && rows[newest + Candidates.Background] < rows[Candidates.Oldest + Candidates.Background])
        {
            rows[Candidates.Oldest + Candidates.Background] = rows[newest + Candidates.Background];
        }

        if (!Evidence.TryExpect(lost) || intervalMs < BeatRhythm.RefractoryMs)
        {
            return;
        }

        int evidence = Evidence.For(Candidates.Oldest);
        bool usual = rows[Candidates.Oldest + Candidates.Likeness] >= BeatEvidence.SureLikenessQ10
            && rows[Candidates.Oldest + Candidates.Size] >= Evidence.Expected - UsualUnderExpectedSteps;
        IsBeat = (usual ? evidence > 0 : evidence >= SureEvidenceSteps)
            && (intervalMs >= BeatRhythm.TWaveEndMs || Rhythm.TWavePenalty(Candidates.Last, Candidates.Oldest, intervalMs) == 0)
            && (newest == Candidates.Oldest || BetweenMs(Candidates.Oldest, Candidates.Second) >= BeatRhythm.RefractoryMs);
        if (!IsBeat && evidence > HopelessEvidenceSteps)
        {
            _row = Horizon;
            Busy = true;
        }
    }

    /// <summary>Scores one candidate, from the last in view back to the oldest, and then decides.</summary>
    public override void Step(int budget)
    {
        short[] rows = _candidates.Rows;
        if (_row > Candidates.Last)
        {
            rows[_row + Candidates.Score] = (short)(Evidence.For(_row) + BestAfter(_row, _row + Candidates.RowLength));
            _row -= Candidates.RowLength;
        }
        else
        {
            int withOldest = rows[Candidates.Oldest + Candidates.Score] - Rhythm.Penalty(Candidates.Last, Candidates.Oldest, IntervalMs);
            IsBeat = withOldest > BestAfter(Candidates.Last, Candidates.Second);
            Busy = false;
        }
    }

    /// <summary>Learns from the verdict on the oldest candidate.</summary>
    public void Learn()
    {
        if (!IsBeat)
        {
            Evidence.LearnClutter();
            return;
        }

        bool lost = IntervalMs > LostMs;
        if (!lost)
        {
            Rhythm.Learn(IntervalMs, Evidence.IsEstablished);
        }

        Evidence.LearnBeat(lost);
    }

    /// <summary>The time from the oldest candidate to the next that is of a beat's size, or 0 if there is none.</summary>
    public int NextIntervalMs()
    {
        for (int row = Candidates.Second; row < _candidates.End; row += Candidates.RowLength)
        {
            if (_candidates.Rows[row + Candidates.Size] >= Evidence.Expected - NextBeatUnderExpectedSteps)
            {
                int intervalMs = BetweenMs(Candidates.Oldest, row);
                if (intervalMs >= BeatRhythm.RefractoryMs)
                {
                    return intervalMs;
                }
            }
        }

        return 0;
    }

    // The score of the best run that follows a beat in row `from`, using candidates from row `first` on, or none.
    private int BestAfter(int from, int first)
    {
        int horizon = Horizon;
        int silenceMs = BetweenMs(from, horizon) + BeatRhythm.RefractoryMs;
        int best = silenceMs > Rhythm.UsualIntervalMs ? -Rhythm.IntervalPenalty(silenceMs) : 0;
        for (int row = first; row <= horizon; row += Candidates.RowLength)
        {
            // No penalty is negative, so a score that is too low already needs none.
            int score = _candidates.Rows[row + Candidates.Score];
            if (score > best)
            {
                score -= Rhythm.Penalty(from, row, BetweenMs(from, row));
                best = score > best ? score : best;
            }
        }

        return best;
    }

    // Rows hold times modulo 2^16, and the last beat may be older than that.
    private int BetweenMs(int from, int to)
    {
        short[] rows = _candidates.Rows;
        return from == Candidates.Last
            ? IntervalMs + (short)(rows[to + Candidates.Time] - rows[Candidates.Oldest + Candidates.Time])
            : (short)(rows[to + Candidates.Time] - rows[from + Candidates.Time]);
    }
}
