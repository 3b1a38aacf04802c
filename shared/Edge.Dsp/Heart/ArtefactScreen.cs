namespace Edge.Dsp.Heart;

/// <summary>
/// Looks at the raw samples under a new candidate for what no heart makes. It cuts out a pulse, drops a burst of noise, and flags what
/// it is less sure of. Sizes are in the steps of <see cref="Candidates.Size"/>, and a roughness has the size of that energy.
/// </summary>
internal sealed class ArtefactScreen : Stage
{
    /// <summary>The result, once the work is done.</summary>
    public ScreenVerdict Verdict;

    // A candidate of the usual size and this like the usual beat is plain. It is screened only now and then, or for a while after an artefact.
    private const int PlainLikenessQ10 = 1005;
    private const int PlainGrowthSteps = 10;
    private const int PlainUnscreened = 12;
    private const int WatchedAfterArtefact = 24;

    // A candidate is familiar if it has the usual form, and a size within this of the beats'. With a closer form, it may be any smaller.
    private const int FamiliarGrowthSteps = 12;
    private const int CloseFormQ10 = 985;

    // How far a corner's roughness may lie under the candidate's size: for a pulse that drove it, for one to be cut out, and for
    // one that makes a beat doubtful. The narrowest complexes lie 15 under.
    private const int DrivingUnderSteps = 22;
    private const int CutUnderSteps = 14;
    private const int SharpUnderSteps = 12;

    // Only so sharp a pulse is cut out of a familiar complex. One of a single sample is cut out even where the heart responds.
    private const int SurePercent = 95;
    private const int LonePercent = 200;

    // The least response of the ventricles, and how far its size may lie under the candidate's.
    private const int LeastResponseUv = 100;
    private const int ResponseUnderSteps = 44;

    // Roughness beyond so many times its floor is a burst. Against the candidate's size, it blurs a beat's time from the first of
    // these, makes a strange form suspect from the second, and is all there is from the third.
    private const int BurstFloors = 4;
    private const int BlurringSteps = -20;
    private const int SuspectSteps = -12;
    private const int DrowningSteps = 16;

    // The raw samples to each side of a main peak, and of a corner, in which an earlier cut matters.
    private const int PeakCutReach = 10;
    private const int CornerCutReach = 2;

    // A complex further under the beats' size is not what a pulse drove.
    private const int PacedUnderSteps = 24;

    private readonly short[] _samples;
    private readonly Candidates _candidates;
    private readonly Corner _corner;
    private readonly PulseCutter _cutter;
    private readonly Pacing _pacing = new();
    private Phase _phase;

    // A low quantile of the roughness under candidates, or 0 before the first.
    private long _floor;

    // The candidates still to be watched; below 0, those that have passed unscreened.
    private int _toWatch;

    // Of the candidate: the time now, its main peak's smooth sample, its size over the beats', and what has been found.
    private long _nowMs;
    private int _peak;
    private int _growth;
    private int _flags;
    private bool _driven;

    public ArtefactScreen(EcgHistory history, Candidates candidates)
    {
        _samples = history.Samples;
        _candidates = candidates;
        _corner = new Corner(history);
        _cutter = new PulseCutter(history);
    }

    private enum Phase
    {
        SearchEarly,
        SearchLate,
        MeasureNoise,
        Measure,
        Examine,
        Respond,
        Choose,
        Cut,
        Judge,
        Pop,
        Flag,
    }

    private int Size => _candidates.Rows[_candidates.End + Candidates.Size];

    private bool IsFamiliar =>
        _growth <= FamiliarGrowthSteps && _candidates.Rows[_candidates.End + Candidates.Likeness] >= (_growth < -FamiliarGrowthSteps ? CloseFormQ10 : BeatClassifier.SameForm);

    public void Reset()
    {
        _cutter.Reset();
        _pacing.Reset();
        _floor = 0;
        _toWatch = WatchedAfterArtefact;
        Busy = false;
    }

    /// <summary>Starts on the candidate in the next free row, given its main peak's smooth sample and the beats' size. A plain one leaves no work.</summary>
    public void Begin(long nowMs, int peak, int level)
    {
        short[] rows = _candidates.Rows;
        _growth = rows[_candidates.End + Candidates.Size] - level;
        _toWatch = _toWatch > -PlainUnscreened ? _toWatch - 1 : 0;
        Busy = _toWatch >= 0 || rows[_candidates.End + Candidates.Likeness] < PlainLikenessQ10 || _growth > PlainGrowthSteps || _growth < -PlainGrowthSteps;
        _nowMs = nowMs;
        _peak = peak;
        _phase = Phase.SearchEarly;
    }

    public override void Step(int budget)
    {
        switch (_phase)
        {
            case Phase.SearchEarly:
                _corner.Search(Corner.First);
                _phase = Phase.SearchLate;
                break;
            case Phase.SearchLate:
                _corner.Search(Corner.First + Corner.HalfLength);
                _phase = Phase.MeasureNoise;
                break;
            case Phase.MeasureNoise:
                _corner.MeasureNoise();
                _phase = Phase.Measure;
                break;
            case Phase.Measure:
                _corner.Measure();
                _phase = Phase.Examine;
                break;
            case Phase.Examine:
                Examine();
                break;
            case Phase.Respond:
                _driven = _corner.SharpnessPercent < LonePercent && HasResponse();
                _flags = _driven ? 0 : _flags;
                _phase = _driven ? Phase.Judge : Phase.Choose;
                break;
            case Phase.Choose:
                Choose();
                break;
            case Phase.Cut:
                _cutter.Step(budget);
                Verdict = ScreenVerdict.Cut;
                Busy = _cutter.Busy;
                break;
            case Phase.Judge:
                Judge();
                break;
            case Phase.Pop:
                _flags |= Pops.IsAt(_samples, _peak) ? Candidates.Suspect : 0;
                _phase = Phase.Flag;
                break;
            case Phase.Flag:
                Flag();
                break;
        }
    }

    // How far an energy's size lies over the candidate's.
    private int StepsOver(long energy) => Candidates.SizeOf(energy > 0 ? energy : 0) - Size;

    private void Examine()
    {
        _cutter.Age(_nowMs);
        int steps = StepsOver(_corner.Own);
        bool brief = _corner.IsBrief;
        _flags = brief && steps >= -SharpUnderSteps ? Candidates.Sharp : 0;
        _driven = false;
        _phase = Phase.Judge;
        if (brief && _corner.IsPulse && _cutter.CutsAround(_corner.At, CornerCutReach) == 0)
        {
            _pacing.OnPulse(_nowMs - ((EcgHistory.Kept - _corner.At) * EcgHistory.SampleMs));
            _toWatch = WatchedAfterArtefact;
            _phase = steps >= -DrivingUnderSteps ? Phase.Respond : Phase.Judge;
        }
    }

    private bool HasResponse()
    {
        long responseUv = Pacing.ResponseUv(_samples, _corner.At + EcgHistory.SmoothToRaw);
        return responseUv > LeastResponseUv && StepsOver(responseUv * responseUv) > -ResponseUnderSteps;
    }

    private void Choose()
    {
        _phase = Phase.Judge;
        if (StepsOver(_corner.Own) >= -CutUnderSteps && !_corner.Shifts && (_corner.SharpnessPercent >= SurePercent || !IsFamiliar))
        {
            _cutter.Begin(_corner);
            _phase = Phase.Cut;
        }
    }

    private void Judge()
    {
        bool familiar = IsFamiliar;
        int burstSteps = StepsOver(ExcessRoughness());
        long cuts = _cutter.CutsAround(_peak - EcgHistory.SmoothToRaw, PeakCutReach);
        if (burstSteps > BlurringSteps || _flags != 0)
        {
            _toWatch = WatchedAfterArtefact;
        }

        // What a cut leaves of a large pulse is no beat either.
        if ((!familiar && burstSteps > DrowningSteps) || (cuts != 0 && _growth > FamiliarGrowthSteps))
        {
            Verdict = ScreenVerdict.Dropped;
            Busy = false;
            return;
        }

        bool suspect = !familiar && (_flags != 0 || cuts != 0 || burstSteps > SuspectSteps);
        _flags |= suspect ? Candidates.Suspect : 0;
        _flags |= burstSteps > BlurringSteps || (cuts & (cuts >> 1)) != 0 ? Candidates.Blurred : 0;
        _phase = familiar || suspect || _driven ? Phase.Flag : Phase.Pop;
    }

    // The floor falls at once, by up to three quarters, and rises by an eighth with each candidate. Smaller waves do not count, or a notched complex would be a burst.
    private long ExcessRoughness()
    {
        long roughness = _corner.Roughness;
        long floor = _floor == 0 ? roughness : _floor;
        if (_growth >= -FamiliarGrowthSteps)
        {
            _floor = 1 + (roughness >= floor ? floor + (floor >> 3) : (roughness > floor / 4 ? roughness : floor / 4));
        }

        return roughness - (BurstFloors * floor);
    }

    private void Flag()
    {
        short[] rows = _candidates.Rows;
        int row = _candidates.End;
        long timeMs = _nowMs - (short)(_nowMs - rows[row + Candidates.Time]);
        int flags = _flags | (_growth >= -PacedUnderSteps && _pacing.OnComplex(timeMs, _driven) ? Candidates.Paced : 0);
        rows[row + Candidates.Flags] += (short)flags;
        Verdict = ScreenVerdict.Kept;
        Busy = false;
    }
}
