namespace Edge.Dsp.Heart;

/// <summary>
/// What the oldest candidate, which is a beat, says about the signal. Its contrast is its size over the background, and its margin
/// that over the clutter, both in the steps of <see cref="Candidates.Size"/>. Its familiarity is a correlation in Q10.
/// </summary>
internal static class BeatSigns
{
    /// <summary>The trust that a beat earns which stands well clear of its background.</summary>
    public const int ClearPoints = 3;

    /// <summary>The trust that a beat loses which may be none.</summary>
    public const int SuspectPoints = -2;

    // Noise that passes for a beat seldom stands 12 times over its background, or repeats a form as closely as a heart does.
    private const int ClearContrastSteps = 58;
    private const int RepeatedFormQ10 = 1005;
    private const int RepeatedFormPoints = 2;
    private const int SimilarFormQ10 = 975;
    private const int SimilarFormPoints = 1;

    private const int LeastContrastSteps = 16;
    private const int LeastMarginSteps = 8;

    // A pulse wave is blunter than the widest QRS, or as blunt and with no rest between its peaks.
    // A P wave is nearly as blunt, and small: this is the size of one of 0.25 mV.
    private const int PulseBluntnessSteps = 27;
    private const int WidestQrsBluntnessSteps = 24;
    private const int RestingContrastSteps = 48;
    private const int PWaveBluntnessSteps = 20;
    private const int PWaveSize = 130;

    // Crackle is sharp, and never the same twice.
    private const int CrackleBluntnessSteps = 0;
    private const int CrackleFormQ10 = 900;

    // Under this contrast a beat is noisy whatever its form, and from this familiarity on it is not noisy whatever else.
    private const int NoisyContrastSteps = 36;
    private const int UndisturbedFormQ10 = 1010;

    // A tall T wave leaves as small a margin as noise does, but does not disturb the form.
    private const int NoisyMarginSteps = 32;

    // A middling contrast needs a close form.
    private const int MiddlingContrastSteps = 54;
    private const int CloseFormQ10 = 1000;

    // Electrode motion stands well above the background, but makes steps, and one strange form after another.
    private const int StrangeFormQ10 = 850;

    /// <summary>Whether it looks like something other than a QRS complex. <paramref name="hasPrecedent"/> is false for the first beat.</summary>
    public static bool IsSuspect(short[] rows, int contrast, int margin, int familiarityQ10, bool hasPrecedent)
    {
        int bluntness = rows[Candidates.Oldest + Candidates.Bluntness];
        bool step = (rows[Candidates.Oldest + Candidates.Flags] & Candidates.Step) != 0;
        bool pulseWave = bluntness > (contrast < RestingContrastSteps ? WidestQrsBluntnessSteps : PulseBluntnessSteps);
        bool pWave = bluntness > PWaveBluntnessSteps && rows[Candidates.Oldest + Candidates.Size] < PWaveSize;
        bool crackle = hasPrecedent && familiarityQ10 < CrackleFormQ10 && bluntness <= CrackleBluntnessSteps;
        return step || pulseWave || pWave || crackle || contrast < LeastContrastSteps || margin < LeastMarginSteps;
    }

    /// <summary>The trust that it earns, if it is not suspect.</summary>
    public static int Points(int contrast, int familiarityQ10)
    {
        if (contrast >= ClearContrastSteps)
        {
            return ClearPoints;
        }

        if (familiarityQ10 >= RepeatedFormQ10)
        {
            return RepeatedFormPoints;
        }

        return familiarityQ10 >= SimilarFormQ10 ? SimilarFormPoints : SuspectPoints;
    }

    public static bool IsNoisy(short[] rows, int contrast, int margin, int familiarityQ10)
    {
        if (contrast < NoisyContrastSteps || (rows[Candidates.Oldest + Candidates.Flags] & (Candidates.Step | Candidates.Sharp | Candidates.Blurred)) != 0)
        {
            return true;
        }

        if (familiarityQ10 >= UndisturbedFormQ10)
        {
            return false;
        }

        bool afterOddForm = (rows[Candidates.Last + Candidates.Flags] & Candidates.UsualForm) == 0;
        return margin < NoisyMarginSteps
            || (contrast < MiddlingContrastSteps && familiarityQ10 < CloseFormQ10)
            || (afterOddForm && familiarityQ10 < StrangeFormQ10);
    }
}
