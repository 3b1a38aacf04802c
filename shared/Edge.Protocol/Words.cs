using Edge.Dsp;

namespace Edge.Protocol;

/// <summary>The words that records use for enums. Programs match on them, so they never change.</summary>
internal static class Words
{
    /// <summary>No word has more characters.</summary>
    public const int Longest = 20;

    public static string Of(Quality quality)
    {
        switch (quality)
        {
            case Quality.Good: return "good";
            case Quality.Doubtful: return "doubtful";
            default: return "unusable";
        }
    }

    /// <summary>Null for <see cref="Reason.None"/>.</summary>
    public static string Of(Reason reason)
    {
        switch (reason)
        {
            case Reason.NoPatient: return "no patient";
            case Reason.Apnoea: return "apnoea";
            case Reason.Disconnection: return "disconnection";
            case Reason.Saturation: return "saturation";
            case Reason.Gaps: return "gaps";
            case Reason.NoClearRhythm: return "no clear rhythm";
            case Reason.Artefact: return "artefact";
            case Reason.SlowBreathing: return "slow breathing";
            case Reason.RateMismatch: return "rate mismatch";
            case Reason.LeadOff: return "lead off";
            case Reason.Flat: return "flat";
            case Reason.Clipped: return "clipped";
            case Reason.Noisy: return "noisy";
            case Reason.Asystole: return "asystole";
            case Reason.TooFewBeats: return "too few beats";
            case Reason.NearNyquist: return "near Nyquist";
            case Reason.TooFewWords: return "too few words";
            case Reason.Leak: return "leak";
            case Reason.TooSmallOrFast: return "too small or fast";
            case Reason.Frozen: return "frozen";
            case Reason.Suction: return "suction";
            case Reason.TwoRidges: return "two ridges";
            case Reason.Overdue: return "overdue";
            case Reason.Paced: return "paced";
            case Reason.Irregular: return "irregular";
            case Reason.EctopicBeats: return "ectopic beats";
            case Reason.Pauses: return "pauses";
            default: return null;
        }
    }

    public static string Of(BreathingSignal signal)
    {
        switch (signal)
        {
            case BreathingSignal.CalibratedFlow: return "calibrated";
            case BreathingSignal.NominalFlow: return "nominal";
            case BreathingSignal.UnitlessFlow: return "unitless";
            case BreathingSignal.ChestMovement: return "chest";
            default: return "none";
        }
    }
}
