using Edge.Dsp.Breathing;

namespace Edge.Dsp.HeartRhythm;

/// <summary>The rules that lower the quality of an ECG-derived rate. The first reason at the lowest quality stands.</summary>
internal static class EdrQuality
{
    /// <summary>The time that normal beats must cover for a good rate, or for NRR: 80% of a window.</summary>
    public const int WellCoveredMs = Sampling.WindowSeconds * 800;

    private const int LeastCoveredMs = Sampling.WindowSeconds * 500;

    // Pure noise has a highest peak too, and the wider the band the higher: usually less than this, and seldom 50 more.
    private const int NoisePercent = 115;
    private const int NoisePercentPer100Bins = 45;
    private const int GoodMarginPercent = 50;
    private const int HighestGoodRivalPercent = 75;

    // One feature alone may be showing a blood-pressure wave or an artefact of sampling.
    private const int FewestGoodWitnesses = 2;
    private const int LoneMarginPercent = 10;

    // Below this, vasomotor and electrode drift look like breathing.
    private const int SlowestGoodCentiBpm = 550;
    private const int NearNyquistPercent = 88;

    // A few missing beats leave the image where it was. Many, as in bigeminy, bring the INF under this share of the heart rate, and the image with it.
    private const int FewMissingPercent = 40;

    // Beats cannot tell a rate from its mirror image, the heart rate less it. Up to here the image is a likely rate too.
    private const int FastestLikelyCentiBpm = 3500;

    public static void JudgeCover(EdrResult result, int coveredMs)
    {
        if (coveredMs < WellCoveredMs)
        {
            Lower(result, coveredMs < LeastCoveredMs ? Quality.Unusable : Quality.Doubtful, Reason.TooFewBeats);
        }
    }

    public static void JudgeVote(EdrResult result, RhythmVote vote)
    {
        int margin = vote.ProminencePercent - NoisePercent - (NoisePercentPer100Bins * vote.Bins / 100);
        bool alone = vote.Witnesses < FewestGoodWitnesses;
        if (margin < 0 || vote.Witnesses == 0 || (alone && margin < LoneMarginPercent))
        {
            Lower(result, Quality.Unusable, Reason.NoClearRhythm);
        }
        else if (margin < GoodMarginPercent || alone || vote.RivalPercent > HighestGoodRivalPercent)
        {
            Lower(result, Quality.Doubtful, Reason.NoClearRhythm);
        }
    }

    public static void JudgeRate(EdrResult result, int votedCentiBpm, int heartCentiBpm)
    {
        int samplingCentiBpm = 100 * result.NyquistCentiBpm >= FewMissingPercent * heartCentiBpm ? heartCentiBpm : 2 * result.NyquistCentiBpm;

        // The mask can press the ridge down, away from the rate that was voted for.
        int rate = result.RateCentiBpm > votedCentiBpm ? result.RateCentiBpm : votedCentiBpm;
        if (100 * rate > NearNyquistPercent * result.NyquistCentiBpm || samplingCentiBpm - rate <= FastestLikelyCentiBpm)
        {
            Lower(result, Quality.Doubtful, Reason.NearNyquist);
        }

        if (result.RateCentiBpm < SlowestGoodCentiBpm)
        {
            Lower(result, Quality.Doubtful, Reason.SlowBreathing);
        }
    }

    /// <summary>
    /// Withdraws a rate where the breathing signal shows that it can only be a mirror image. Either of a good signal's
    /// two rates is enough for that; a doubtful one needs both.
    /// </summary>
    public static void JudgeAgainst(EdrResult result, FlowResult breathing)
    {
        if (result.Quality == Quality.Unusable || breathing.Quality == Quality.Unusable)
        {
            return;
        }

        bool ridge = breathing.RateCentiBpm >= result.NyquistCentiBpm;
        bool counted = breathing.CountedRateCentiBpm >= result.NyquistCentiBpm;
        if (breathing.Quality == Quality.Good ? ridge || counted : ridge && counted)
        {
            Lower(result, Quality.Unusable, Reason.NearNyquist);
            result.RateCentiBpm = Numbers.None;
            result.RegularityMilli = Numbers.None;
        }
    }

    private static void Lower(EdrResult result, Quality quality, Reason reason)
    {
        if (Qualities.IsWorse(quality, result.Quality))
        {
            result.Quality = quality;
            result.Reason = reason;
        }
    }
}
