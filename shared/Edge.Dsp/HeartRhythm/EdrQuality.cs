using Edge.Dsp.Breathing;
using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.HeartRhythm;

/// <summary>The rules that lower the quality of an ECG-derived rate. The first reason at the lowest quality stands.</summary>
internal static class EdrQuality
{
    /// <summary>The time that normal beats must cover for a good rate, or for NRR: 80% of a window.</summary>
    public const int WellCoveredMs = Sampling.WindowSeconds * 800;

    private const int LeastCoveredMs = Sampling.WindowSeconds * 500;

    // Noise has a highest peak too, and the wider the band the higher. Noise from beat to beat is white, and the spectra are weighted
    // towards the INF, so beyond the band's first part its peaks also rise with their place. About 1 in 25 is higher than all this.
    private const int NoisePercent = 115;
    private const int NoisePercentPer100Bins = 45;
    private const int NoiseRisePercent = 90;
    private const int NoiseRisesFromPercent = 22;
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

    // Beats cannot tell a rate from its mirror image, the heart rate less it. Up to the fastest rate that the vote can give, the image is a likely rate too.
    private const int FastestLikelyCentiBpm = (FeatureSpectrum.EndBin - 1) * 6000 / FeatureSpectrum.BinsPerHz;

    // Counted breaths this near to the rate show that it is not the image.
    private const int AgreementCentiBpm = 200;

    public static void JudgeCover(EdrResult result, int coveredMs)
    {
        if (coveredMs < WellCoveredMs)
        {
            Lower(result, coveredMs < LeastCoveredMs ? Quality.Unusable : Quality.Doubtful, Reason.TooFewBeats);
        }
    }

    public static void JudgeVote(EdrResult result, RhythmVote vote)
    {
        int rise = NoiseRisePercent * IntMath.Max(vote.PlacePercent - NoiseRisesFromPercent, 0);
        int margin = vote.ProminencePercent - NoisePercent - (((NoisePercentPer100Bins * vote.Bins) + rise) / 100);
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

    public static void JudgeRate(EdrResult result, int votedCentiBpm)
    {
        // The mask can press the ridge down, away from the rate that was voted for.
        if (100 * IntMath.Max(result.RateCentiBpm, votedCentiBpm) > NearNyquistPercent * result.NyquistCentiBpm)
        {
            Lower(result, Quality.Doubtful, Reason.NearNyquist);
        }

        if (result.RateCentiBpm < SlowestGoodCentiBpm)
        {
            Lower(result, Quality.Doubtful, Reason.SlowBreathing);
        }
    }

    /// <summary>
    /// Withdraws a rate where the breathing signal shows that it can only be a mirror image, and doubts one that may be, unless that signal
    /// bears it out. <paramref name="breathing"/> is null where there is no such signal.
    /// </summary>
    public static void JudgeMirror(EdrResult result, int heartCentiBpm, FlowResult breathing)
    {
        if (result.Quality == Quality.Unusable)
        {
            return;
        }

        bool checkable = breathing != null && breathing.Quality != Quality.Unusable;
        if (checkable && Reaches(breathing, result.NyquistCentiBpm))
        {
            Lower(result, Quality.Unusable, Reason.NearNyquist);
            result.RateCentiBpm = Numbers.None;
            result.RegularityMilli = Numbers.None;
            return;
        }

        int samplingCentiBpm = 100 * result.NyquistCentiBpm >= FewMissingPercent * heartCentiBpm ? heartCentiBpm : 2 * result.NyquistCentiBpm;
        bool borneOut = checkable && IntMath.Abs(breathing.CountedRateCentiBpm - result.RateCentiBpm) <= AgreementCentiBpm;
        if (samplingCentiBpm - result.RateCentiBpm <= FastestLikelyCentiBpm && !borneOut)
        {
            Lower(result, Quality.Doubtful, Reason.NearNyquist);
        }
    }

    // Either of a good signal's two rates is enough; a doubtful one needs both.
    private static bool Reaches(FlowResult breathing, int centiBpm)
    {
        bool ridge = breathing.RateCentiBpm >= centiBpm;
        bool counted = breathing.CountedRateCentiBpm >= centiBpm;
        return breathing.Quality == Quality.Good ? ridge || counted : ridge && counted;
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
