using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Breathing;

/// <summary>
/// What goes in comes out. A breath that breaks this rule opens a doubt, and the breaths that follow settle it: the air comes back,
/// as after a sigh; or it stays away, as after suction; or it goes on being lost, as through a leak. Units are those of <see cref="BreathDetector"/>.
/// </summary>
internal sealed class AirBalance
{
    /// <summary>The air that one breath may leave unreturned, in quarters of a typical breath.</summary>
    public const int LimitQuarters = 5;

    public bool InDoubt;

    /// <summary>The span in which the doubted air went astray.</summary>
    public long FromFrame;
    public long ToFrame;

    /// <summary>The most air that this patient's breathing leaves astray.</summary>
    public int Limit;

    // The limit is the largest of LimitQuarters, so many times the usual error of a breath, and a volume.
    private const int LimitErrors = 6;
    private const int LeastLimit = 500 * BreathDetector.VolumePerMl;

    // A breath bears on a doubt with one part in so many of the limit. So many breaths that do not, settle it.
    private const int DoubtParts = 3;
    private const int SettlingBreaths = 2;

    // Suction takes 2 to 15 s. Air that leaves sooner is pushed out by the patient, and air that goes astray for longer leaks.
    private const int ShortestFrames = 2 * Sampling.FlowHz;
    private const int LeakFrames = 25 * Sampling.FlowHz;

    // A cough is over so many times the usual strongest flow out, and that excess lasts no longer than this.
    private const int CoughTroughs = 2;
    private const int CoughFrames = 40;

    // The usual values are means over about so many breaths. The usual loss starts as if from so many breaths that lost nothing,
    // because the first may be a cough.
    private const int UsualBreaths = 12;
    private const int AssumedBreaths = 2;

    private readonly int _leastLimit;
    private int _breaths;
    private int _usualFlowQ4;
    private int _usualError;
    private int _usualTrough;
    private long _astray;
    private int _calmBreaths;

    public AirBalance(bool scaled)
    {
        _leastLimit = scaled ? LeastLimit : 0;
    }

    /// <summary>More air is astray than breathing explains.</summary>
    public bool IsOverLimit => InDoubt && ToFrame - FromFrame >= ShortestFrames && (_astray > Limit || _astray < -Limit);

    public void Reset()
    {
        InDoubt = false;
        _breaths = 0;
        _usualFlowQ4 = 0;
        _usualError = 0;
        _usualTrough = 0;
        Limit = int.MaxValue;
    }

    /// <summary>Whether a breath that is still under way has already lost more air than any breath of its own could make up for.</summary>
    public bool IsAstray(BreathDetector detector, int frames)
    {
        long error = Error(detector.UnreturnedSoFar, detector.Zero, frames) + (InDoubt ? _astray : 0);
        return error < -Limit || error - (3L * detector.TypicalVolume) > Limit;
    }

    /// <summary>Takes the breath that the detector has just completed. Gives the cause of a doubt that it settles as a fault, or none.</summary>
    public Reason Add(BreathDetector detector)
    {
        int frames = detector.Breath.TotalMs / Sampling.FrameMs;
        long start = detector.Breath.TimeMs / Sampling.FrameMs;
        long error = Error(detector.Unreturned, detector.Zero, frames);
        bool cough = detector.TroughFlow > CoughTroughs * _usualTrough && error < 0 && -error < (detector.TroughFlow - _usualTrough) * CoughFrames;
        error = cough ? 0 : error;
        bool bears = (error < 0 ? -error : error) > Limit / DoubtParts;
        if (!InDoubt && bears)
        {
            InDoubt = true;
            _astray = 0;
            FromFrame = error > 0 ? start : start + (detector.Breath.InspirationMs / Sampling.FrameMs);
        }

        Reason verdict = Reason.None;
        if (InDoubt)
        {
            bool adds = bears && (error > 0 ? _astray >= 0 : _astray <= 0);
            _astray += error;
            _calmBreaths = adds ? 0 : _calmBreaths + 1;
            ToFrame = adds ? start + frames : ToFrame;
            verdict = Settle();
        }

        Learn(detector, error, frames, bears);
        return verdict;
    }

    private long Error(int unreturned, int zero, int frames) => unreturned + ((long)(zero - (_usualFlowQ4 >> 4)) * frames);

    private Reason Settle()
    {
        bool over = IsOverLimit;
        if (ToFrame - FromFrame > LeakFrames && over)
        {
            _usualFlowQ4 += (int)((_astray << 4) / (ToFrame - FromFrame));
            InDoubt = false;
            return Reason.Leak;
        }

        InDoubt = _calmBreaths < (over ? SettlingBreaths : 1);
        return over && !InDoubt ? Reason.Suction : Reason.None;
    }

    // An outlying breath counts as one at the edge of doubt, so that a fault hardly moves the usual values, and uneven breathing does.
    private void Learn(BreathDetector detector, long error, int frames, bool outlying)
    {
        _breaths += _breaths < UsualBreaths ? 1 : 0;
        int edge = Limit / DoubtParts;
        int bounded = outlying ? (error < 0 ? -edge : edge) : (int)error;
        _usualFlowQ4 += outlying ? 0 : (int)((error << 4) / IntMath.Max(frames, ShortestFrames) / (_breaths + AssumedBreaths));
        _usualTrough += (detector.TroughFlow - _usualTrough) / _breaths;
        _usualError += (IntMath.Abs(bounded) - _usualError) / UsualBreaths;
        if (!InDoubt)
        {
            Limit = IntMath.Max(IntMath.Max(_leastLimit, detector.TypicalVolume / 4 * LimitQuarters), LimitErrors * _usualError);
        }
    }
}
