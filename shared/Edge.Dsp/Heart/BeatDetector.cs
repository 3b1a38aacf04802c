namespace Edge.Dsp.Heart;

/// <summary>
/// Finds and classifies heartbeats in a stream of ECG frames, and judges the signal. Peaks of a wavelet's energy become
/// candidates, and each waits two seconds, so that the verdict on it can use what follows. Beats arrive in time
/// order, at most 3 s late and at most one a step. Step it to its end before the next frame.
/// </summary>
internal sealed class BeatDetector : QrsEnvelope
{
    // By then the next beat is in view even at 30 a minute.
    private const int DecisionAgeMs = 2200;
    private const int DecidedAgeMs = DecisionAgeMs + ReviewMs;
    private const int LongestIntervalMs = 30000;

    // The bit of EcgHistory.Unreadable for the frame of a peak that is confirmed now.
    private const int PeakFrame = 1 << 13;

    // An interval over an artefact may hide a beat if it is longer than this share of the usual one.
    private const int HidingPercent = 150;

    private const int ReplayedAtOnce = ReplayedFrames / 3;

    private const long Running = long.MaxValue;
    private const int FlushMs = (HoldFrames + 1) * Sampling.FrameMs;

    private readonly IBeatListener _listener;
    private readonly Beat _beat = new();
    private readonly Candidates _candidates = new();
    private readonly BeatClassifier _classifier = new();
    private readonly EcgQuality _quality = new();
    private readonly ComplexMeter _meter;
    private readonly ArtefactScreen _screen;
    private readonly BeatSelector _selector;
    private Phase _phase;

    // When the input ended, or Running.
    private long _endMs;

    // The flags that the next candidate takes over from what came before it.
    private int _nextFlags;

    public BeatDetector(IBeatListener listener)
    {
        _listener = listener;
        _meter = new ComplexMeter(History, _candidates);
        _screen = new ArtefactScreen(History, _candidates);
        _selector = new BeatSelector(_candidates);
        Reset();
    }

    // A phase is one step. Search to Enqueue measure a new candidate, and Decide to Deliver judge the oldest.
    private enum Phase
    {
        Search,
        Locate,
        Resample,
        Form,
        Baseline,
        Screen,
        ReplayOldest,
        ReplayMiddle,
        ReplayNewest,
        Enqueue,
        Decide,
        Weigh,
        Conclude,
        Classify,
        Deliver,
    }

    /// <summary>How far the latest beats can be trusted. A lead that is off shows at once.</summary>
    public Quality Quality => _quality.Quality;

    public Reason Reason => _quality.Reason;

    public LeadOffSpan LeadOff => _quality.LeadOff;

    /// <summary>The verdict on the window that was closed last.</summary>
    public Quality WindowQuality => _quality.Books.Quality;

    public Reason WindowReason => _quality.Books.Reason;

    public override void Reset()
    {
        base.Reset();
        _candidates.Reset();
        _meter.Reset();
        _screen.Reset();
        _selector.Reset();
        _classifier.Reset();
        _quality.Reset();
        _phase = Phase.Decide;
        _beat.RmsUv = 0;
        _beat.TimeMs = -LongestIntervalMs;
        _endMs = Running;
        Busy = false;
        _nextFlags = 0;
    }

    /// <summary>Ends the input. The steps that follow deliver the beats that are still due.</summary>
    public void Finish()
    {
        ReadClock();
        _endMs = NowMs;
        Busy = true;
    }

    /// <summary>Judges the next window in turn. Call it 3 s after the window's end, or when the steps after <see cref="Finish"/> are done.</summary>
    public void CloseWindow() => _quality.Books.CloseWindow(_endMs);

    public override void Step(int budget)
    {
        switch (_phase)
        {
            case Phase.Search:
                BeginCandidate();
                break;
            case Phase.Locate:
                LocateCandidate();
                break;
            case Phase.Resample:
                _meter.Resample();
                _phase = Phase.Form;
                break;
            case Phase.Form:
                _meter.TakeForm();
                _phase = Phase.Baseline;
                break;
            case Phase.Baseline:
                _meter.TakeBaseline();
                _classifier.Liken(_candidates.Rows, _candidates.End);
                _screen.Begin(NowMs, _meter.Peak, _selector.Evidence.Level);
                _phase = _screen.Busy ? Phase.Screen : Phase.Enqueue;
                break;
            case Phase.Screen:
                Screen(budget);
                break;
            case Phase.ReplayOldest:
                ForgetPeak();
                Replay(ReplayedFrames - 1, 2 * ReplayedAtOnce);
                _phase = Phase.ReplayMiddle;
                break;
            case Phase.ReplayMiddle:
                Replay((2 * ReplayedAtOnce) - 1, ReplayedAtOnce);
                _phase = Phase.ReplayNewest;
                break;
            case Phase.ReplayNewest:
                Rest();
                if (Replay(ReplayedAtOnce - 1, 0))
                {
                    OnPeak();
                }

                break;
            case Phase.Enqueue:
                Enqueue();
                break;
            case Phase.Decide:
                Decide();
                break;
            case Phase.Weigh:
                _selector.Step(budget);
                _phase = _selector.Busy ? Phase.Weigh : Phase.Conclude;
                break;
            case Phase.Conclude:
                Conclude();
                break;
            case Phase.Classify:
                _classifier.Classify(_candidates.Rows, FollowsGap() || IsSpoilt() ? 0 : _selector.IntervalMs, _selector.NextIntervalMs());
                _phase = Phase.Deliver;
                break;
            case Phase.Deliver:
                Deliver();
                break;
        }
    }

    protected override bool OnOddFrame(bool still)
    {
        bool lost = _endMs != Running || _quality.AddFrame(NowMs, still, History, _beat, _selector.Rhythm.UsualIntervalMs) != History.Fault;
        if (lost)
        {
            History.Unreadable |= 1;
        }

        if ((History.Unreadable & PeakFrame) != 0)
        {
            _nextFlags |= Candidates.AfterGap;
        }

        return lost && _endMs == Running;
    }

    protected override void OnReview()
    {
        if (_endMs == Running)
        {
            _quality.Review(NowMs - DecidedAgeMs, ReviewMs, Background, History.Unreadable != 0, _beat.RmsUv > 0);
            if (_quality.Quality == Quality.Good && !_selector.Evidence.IsBeatInView())
            {
                _quality.AwaitBeat(NowMs, _selector.Rhythm.UsualIntervalMs);
            }

            Busy = IsOldestDue();
        }
    }

    protected override void OnPeak()
    {
        if (Peak > _selector.Evidence.LeastEnergy || IsLost())
        {
            _phase = Phase.Search;
            Busy = true;
        }
        else
        {
            Peak = 0;
        }
    }

    // The pending work is done, unless the oldest candidate is due or the input has ended. An idle step would cost a call.
    private void Rest()
    {
        _phase = Phase.Decide;
        Busy = _endMs != Running || IsOldestDue();
    }

    private bool IsOldestDue() =>
        _candidates.End > Candidates.Oldest && (_candidates.End == Candidates.Full || NowMs - FlushMs >= _endMs || _candidates.AgeOfOldestMs(NowMs) >= DecisionAgeMs);

    private void Decide()
    {
        if (IsOldestDue())
        {
            long intervalMs = NowMs - _candidates.AgeOfOldestMs(NowMs) - _beat.TimeMs;
            _selector.Begin(intervalMs > LongestIntervalMs ? LongestIntervalMs : (int)intervalMs);
            _phase = _selector.Busy ? Phase.Weigh : Phase.Conclude;
            if (_selector.IsBeat && intervalMs >= BeatRhythm.TWaveEndMs && _classifier.IsUsual(_candidates.Rows))
            {
                // A plain beat of the usual form is quickly judged and compared, so this step has room for it.
                Conclude();
            }
        }
        else if (NowMs - FlushMs < _endMs)
        {
            // Unreadable frames follow the input, until its last peak is confirmed.
            Repeat();
        }
        else
        {
            _quality.Review(_endMs, DecidedAgeMs + (int)(_endMs % ReviewMs), Background, gaps: false, _beat.RmsUv > 0);
            Busy = false;
        }
    }

    // No beat for a while, and none among the candidates that wait.
    private bool IsLost() =>
        NowMs - _beat.TimeMs > BeatSelector.LostMs + (_candidates.End == Candidates.Oldest ? ReviewMs : DecidedAgeMs);

    private bool FollowsGap() => _selector.IntervalMs >= EcgQuality.PauseMs || (_candidates.Rows[Candidates.Oldest + Candidates.Flags] & Candidates.AfterGap) != 0;

    // An artefact may have moved either end of the oldest candidate's interval, or hidden a beat within it.
    private bool IsSpoilt()
    {
        int flags = _candidates.Rows[Candidates.Oldest + Candidates.Flags];
        return ((flags | (int)_candidates.Rows[Candidates.Last + Candidates.Flags]) & Candidates.Blurred) != 0
            || ((flags & Candidates.AfterArtefact) != 0 && 100 * _selector.IntervalMs > HidingPercent * _selector.Rhythm.UsualIntervalMs);
    }

    private void BeginCandidate()
    {
        int size = Candidates.SizeOf(Peak);
        Peak = 0;
        if (!_selector.Evidence.IsWorthMeasuring(size, IsLost()))
        {
            Rest();
            return;
        }

        _candidates.Rows[_candidates.End + Candidates.Size] = (short)size;
        _meter.Search();
        _phase = Phase.Locate;
    }

    private void LocateCandidate()
    {
        short[] rows = _candidates.Rows;
        int row = _candidates.End;
        rows[row + Candidates.Background] = (short)Candidates.SizeOf(Background * Frames);
        rows[row + Candidates.Flags] = (short)_nextFlags;
        _phase = Phase.Resample;
        if (!_meter.TryLocate(NowMs))
        {
            Rest();
        }
    }

    private void Screen(int budget)
    {
        _screen.Step(budget);
        if (_screen.Busy)
        {
            return;
        }

        _phase = _screen.Verdict == ScreenVerdict.Kept ? Phase.Enqueue : Phase.ReplayOldest;
        _nextFlags |= _screen.Verdict == ScreenVerdict.Kept ? 0 : Candidates.AfterArtefact;
        if (_screen.Verdict == ScreenVerdict.Dropped)
        {
            Rest();
        }
    }

    private void Enqueue()
    {
        if (!IsLost() || _selector.Evidence.CanResume(_candidates.End))
        {
            _meter.TakeHeights();
            _candidates.End += Candidates.RowLength;
            _nextFlags = 0;
        }

        Rest();
    }

    private void Conclude()
    {
        // An artefact says nothing about the clutter that beats must stand over.
        int flags = _candidates.Rows[Candidates.Oldest + Candidates.Flags];
        if (_selector.IsBeat || (flags & Candidates.Suspect) == 0)
        {
            _selector.Learn();
        }

        if (_selector.IsBeat)
        {
            _classifier.Compare(_candidates.Rows);
            _phase = Phase.Classify;
        }
        else
        {
            Remove(wasBeat: false, (FollowsGap() ? Candidates.AfterGap : 0) | ((flags & (Candidates.AfterArtefact | Candidates.Suspect)) != 0 ? Candidates.AfterArtefact : 0));
        }
    }

    private void Deliver()
    {
        short[] rows = _candidates.Rows;
        Beat beat = _beat;
        beat.TimeMs = NowMs - _candidates.AgeOfOldestMs(NowMs);
        bool spoilt = IsSpoilt();
        beat.AfterGap = spoilt || FollowsGap();
        beat.Paced = (rows[Candidates.Oldest + Candidates.Flags] & Candidates.Paced) != 0;
        bool admitted = _quality.Admit(rows, beat.TimeMs, _selector, _classifier.Familiarity, beat.AfterGap, spoilt);
        Remove(wasBeat: true, admitted ? 0 : Candidates.AfterGap);
        if (admitted)
        {
            beat.Normal = (rows[Candidates.Last + Candidates.Flags] & Candidates.Normal) != 0;
            beat.PeakUv = rows[Candidates.Last + Candidates.Peak];
            beat.TroughUv = rows[Candidates.Last + Candidates.Trough];
            beat.RmsUv = rows[Candidates.Last + Candidates.Rms];
            beat.BaselineUv = rows[Candidates.Last + Candidates.Baseline];
            _listener.OnBeat(beat);
        }
    }

    // The flags pass to the next candidate.
    private void Remove(bool wasBeat, int flags)
    {
        _candidates.Remove(wasBeat);
        Rest();
        if (_candidates.End == Candidates.Oldest)
        {
            _nextFlags |= flags;
        }
        else if (flags != 0)
        {
            _candidates.Rows[Candidates.Oldest + Candidates.Flags] = (short)(flags | (int)_candidates.Rows[Candidates.Oldest + Candidates.Flags]);
        }
    }
}
