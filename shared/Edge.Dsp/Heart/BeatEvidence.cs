using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Heart;

/// <summary>
/// Follows the size of the beats and of the clutter between them, and says how much a candidate looks like a beat: by its size
/// against a threshold and, in noise, by its form. Evidence, sizes and bluntness are in the steps of <see cref="Candidates.Size"/>,
/// of which 16 make a factor of two. Likeness is a correlation in Q10.
/// </summary>
internal sealed class BeatEvidence
{
    /// <summary>A candidate this like the usual beat has its form.</summary>
    public const int SureLikenessQ10 = 1010;

    /// <summary>The size to expect of the oldest candidate, if it is a beat.</summary>
    public int Expected;

    /// <summary>The usual size of the rejected candidates.</summary>
    public int ClutterQ4;

    /// <summary>While beats are not lost, no envelope peak under this energy is worth measuring. It spares most P and T waves a step.</summary>
    public long LeastEnergy;

    // The number of beats after which their size is believed.
    private const int EstablishedBeats = 6;

    // Sizes that are not ratios: a narrow complex of about 0.03 mV, and one of 0.2 mV, which a P wave of 0.3 mV does not reach.
    private const int SmallestSize = 90;
    private const int OverAnyPWaveSize = 138;

    // Waves in view are small if the largest is under this.
    private const int SmallWavesSize = OverAnyPWaveSize + 4;

    // How far under the beats' level a peak is not worth measuring, a candidate may still resume lost beats, and the level is learnt anew.
    private const int NotWorthMeasuringSteps = 48;
    private const int ResumingSteps = 24;
    private const int RelearningSteps = 32;

    // Smaller candidates resume lost beats if they are this sharp, and this far over their background.
    private const int SharpBluntnessSteps = BeatRhythm.TWaveBluntnessSteps / 2;
    private const int ResumingContrastSteps = 40;

    // The threshold lies this far under the expected size. It rises part of the way towards a margin over the background,
    // and then towards one over the clutter, but always stays a little under.
    private const int UnderExpectedSteps = 37;
    private const int OverBackgroundSteps = 52;
    private const int TowardsBackgroundSixteenths = 8;
    private const int OverClutterSteps = 24;
    private const int TowardsClutterSixteenths = 7;
    private const int LeastUnderExpectedSteps = 4;

    // Large, wide ectopic beats raise the level. A much sharper wave after one, if clear of the noise, is no P or T wave, and gets a lower threshold.
    private const int MuchSharperSteps = 12;
    private const int ClearContrastSteps = 32;
    private const int AfterWideBeatSteps = 10;

    private const int MostSizeEvidenceSteps = 34;

    // A suspect candidate is a beat only where the rhythm needs one.
    private const int MostSuspectEvidenceSteps = 7;

    // Form counts mostly in noise: in a clean signal an odd form is an ectopic beat. Its weight, in steps for a whole unit of
    // correlation, starts to grow where beats stand less than this far over the background, and grows over so many steps.
    private const int CleanContrastSteps = 56;
    private const int NoiseRangeSteps = 32;
    private const int LeastFormWeight = 2;
    private const int MostFormWeight = 26;
    private const int NeutralLikenessQ10 = 680;
    private const int LeastLikenessQ10 = 300;

    // Where all in view is smaller than the beats were, the expected size comes this far down to it.
    private const int ShrinkEighths = 3;

    // Once established, one huge beat or artefact moves the level no more than one of nearly twice the usual size.
    private const int MostLevelChangeSteps = 14;

    // The clutter moves by one part in so many towards each rejected candidate, and sinks with each beat.
    private const int ClutterParts = 8;
    private const int ClutterSinkingQ4 = 4;

    private readonly Candidates _candidates;

    // The usual size of the beats.
    private int _levelQ4;
    private int _beats;

    public BeatEvidence(Candidates candidates) => _candidates = candidates;

    /// <summary>Enough beats have been seen for their size to be believed.</summary>
    public bool IsEstablished => _beats >= EstablishedBeats;

    /// <summary>The usual size of the beats.</summary>
    public int Level => _levelQ4 >> 4;

    public void Reset()
    {
        LeastEnergy = 0;
        ClutterQ4 = 0;
        _levelQ4 = 0;
        _beats = 0;
    }

    /// <summary>False if an envelope peak of this size cannot be a beat.</summary>
    public bool IsWorthMeasuring(int size, bool lost) =>
        size >= SmallestSize && (lost || _beats < EstablishedBeats || size >= (_levelQ4 >> 4) - NotWorthMeasuringSteps);

    /// <summary>Whether a candidate waits that is large enough to be a beat.</summary>
    public bool IsBeatInView()
    {
        for (int row = Candidates.Oldest; row < _candidates.End; row += Candidates.RowLength)
        {
            if (_candidates.Rows[row + Candidates.Size] > (_levelQ4 >> 4) - UnderExpectedSteps)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>When beats were lost, a much smaller candidate must have their form, or be sharp and clear: else it is noise, or a P wave with no beat.</summary>
    public bool CanResume(int row)
    {
        short[] rows = _candidates.Rows;
        int size = rows[row + Candidates.Size];
        return _beats < EstablishedBeats
            || size >= (_levelQ4 >> 4) - ResumingSteps
            || size >= OverAnyPWaveSize
            || rows[row + Candidates.Likeness] >= SureLikenessQ10
            || (rows[row + Candidates.Bluntness] <= SharpBluntnessSteps && size - rows[row + Candidates.Background] >= ResumingContrastSteps);
    }

    /// <summary>Sets <see cref="Expected"/> from the candidates in view. False, with no change, if the oldest one cannot be a beat.</summary>
    public bool TryExpect(bool lost)
    {
        short[] rows = _candidates.Rows;
        int largest = 0;
        for (int at = Candidates.Oldest + Candidates.Size; at < _candidates.End; at += Candidates.RowLength)
        {
            largest = rows[at] > largest ? rows[at] : largest;
        }

        // With only small, blunt waves in view, the beats may have stopped while the P waves go on.
        int bluntness = rows[Candidates.Oldest + Candidates.Bluntness];
        if ((lost || (largest < SmallWavesSize && bluntness > BeatRhythm.TWaveBluntnessSteps)) && !CanResume(Candidates.Oldest))
        {
            return false;
        }

        Expected = _levelQ4 >> 4;
        if (lost || (_beats < EstablishedBeats && largest > Expected))
        {
            Expected = largest;
        }
        else if (largest < Expected && bluntness < BeatRhythm.TWaveBluntnessSteps - 1)
        {
            Expected -= (Expected - largest) * ShrinkEighths / 8;
        }

        return true;
    }

    /// <summary>The evidence that a row is a beat; negative where it speaks against.</summary>
    public int For(int row)
    {
        short[] rows = _candidates.Rows;
        int next = row + Candidates.RowLength < _candidates.End ? row + Candidates.RowLength : row;
        int background = (rows[row + Candidates.Background] + rows[next + Candidates.Background]) >> 1;
        int size = rows[row + Candidates.Size];
        int threshold = Threshold(background);
        int lastBluntness = rows[Candidates.Last + Candidates.Bluntness];
        if (lastBluntness > BeatRhythm.TWaveBluntnessSteps && rows[row + Candidates.Bluntness] < lastBluntness - MuchSharperSteps && size - background >= ClearContrastSteps)
        {
            threshold -= AfterWideBeatSteps;
        }

        int noise = IntMath.Clamp(CleanContrastSteps - (Expected - background), 0, NoiseRangeSteps);
        int formWeight = LeastFormWeight + (noise * (MostFormWeight - LeastFormWeight) / NoiseRangeSteps);
        int likenessQ10 = IntMath.Max(rows[row + Candidates.Likeness], LeastLikenessQ10) - NeutralLikenessQ10;
        int evidence = IntMath.Clamp(size - threshold, -MostSizeEvidenceSteps, MostSizeEvidenceSteps) + ((formWeight * likenessQ10) >> 10);
        return evidence > MostSuspectEvidenceSteps && (rows[row + Candidates.Flags] & Candidates.Suspect) != 0 ? MostSuspectEvidenceSteps : evidence;
    }

    /// <summary>Learns from the oldest candidate, which is no beat.</summary>
    public void LearnClutter() => ClutterQ4 += ((_candidates.Rows[Candidates.Oldest + Candidates.Size] << 4) - ClutterQ4) / ClutterParts;

    /// <summary>Learns from the oldest candidate, which is a beat.</summary>
    public void LearnBeat(bool lost)
    {
        int changeQ4 = (_candidates.Rows[Candidates.Oldest + Candidates.Size] << 4) - _levelQ4;
        ClutterQ4 = ClutterQ4 > ClutterSinkingQ4 ? ClutterQ4 - ClutterSinkingQ4 : 0;
        if (lost && (_beats < EstablishedBeats || changeQ4 < -RelearningSteps << 4))
        {
            _beats = 0;
            ClutterQ4 = 0;
        }

        if (_beats < EstablishedBeats)
        {
            _beats++;
        }
        else
        {
            changeQ4 = IntMath.Clamp(changeQ4, -MostLevelChangeSteps << 4, MostLevelChangeSteps << 4);
        }

        _levelQ4 += changeQ4 / _beats;
        LeastEnergy = _beats < EstablishedBeats ? 0 : Candidates.EnergyUnder((_levelQ4 >> 4) - NotWorthMeasuringSteps);
    }

    private int Threshold(int background)
    {
        int threshold = Expected - UnderExpectedSteps;
        int shortfall = background + OverBackgroundSteps - threshold;
        if (shortfall > 0)
        {
            threshold += shortfall * TowardsBackgroundSixteenths / 16;
        }

        shortfall = (ClutterQ4 >> 4) + OverClutterSteps - threshold;
        if (shortfall > 0)
        {
            threshold += shortfall * TowardsClutterSixteenths / 16;
        }

        return threshold < Expected - LeastUnderExpectedSteps ? threshold : Expected - LeastUnderExpectedSteps;
    }
}
