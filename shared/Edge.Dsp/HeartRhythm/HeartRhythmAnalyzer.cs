using Edge.Dsp.Heart;
using Edge.Dsp.Symbolic;
using Edge.Dsp.Synchrosqueezing;

namespace Edge.Dsp.HeartRhythm;

/// <summary>
/// All that follows from beats: the RR series for the symbolic part, and each window's heart rate, variability,
/// breathing rate and NRR. Each input is worked off before the next is given, so no result depends on when the steps run.
/// </summary>
internal sealed class HeartRhythmAnalyzer : Stage
{
    /// <summary>The long work on a window, which its owner steps. The SST is in use while that is busy.</summary>
    public readonly RhythmAnalysis Analysis;

    /// <summary>The rate over about the last eight beats; none until four have followed a gap. It keeps its value while no beat comes.</summary>
    public int LiveRateCentiBpm = Numbers.None;

    private const int FewestLiveIntervals = 4;
    private const int LiveIntervals = 8;
    private const int LongestLiveMs = 10000;
    private const int WindowMs = Sampling.WindowSeconds * 1000;

    private readonly CardiacSeries _cardiac;
    private readonly BeatQueue _waiting = new();
    private readonly RrSeries _series = new();
    private readonly RateTally _tally = new();
    private readonly BeatFeatures _features = new();

    // Null where the input is the end of a window, or of a part of one.
    private Beat _beat;

    // The end of the window whose beats are being counted. A beat, and the interval that it ends, count where the beat falls.
    private long _endMs = WindowMs;
    private bool _isPart;
    private Phase _phase;
    private int _liveIntervals;
    private int _liveMeanQ4;

    public HeartRhythmAnalyzer(Synchrosqueezer sst, CardiacSeries cardiac)
    {
        _cardiac = cardiac;
        Analysis = new RhythmAnalysis(sst, _features);
    }

    // What the waiting input needs next.
    private enum Phase
    {
        Features,
        Interval,
        Tally,
        Series,
        Result,
        Verdict,
        NextWindow,
    }

    /// <summary>Starts again at time 0. The symbolic part has its own reset.</summary>
    public void Reset()
    {
        _waiting.Reset();
        _series.Reset();
        _tally.Reset();
        _features.Reset();
        Analysis.Reset();
        _endMs = WindowMs;
        _liveIntervals = 0;
        Busy = false;
        LiveRateCentiBpm = Numbers.None;
    }

    /// <summary>Takes a beat, which must not change while this is busy.</summary>
    public void Add(Beat beat) => Accept(beat, Phase.Features);

    /// <summary>
    /// Starts on the next window, 3 s after its end and once the last is complete. <paramref name="ecg"/> holds the signal's quality.
    /// The steps that follow start <see cref="Analysis"/>, which completes the results.
    /// </summary>
    public void Begin(EcgResult ecg, EdrResult edr)
    {
        Accept(null, Phase.Series);
        _isPart = false;
        Analysis.Ecg = ecg;
        Analysis.Edr = edr;
    }

    /// <summary>Starts on the part of a window that the input ends with, which counts only for the half hour. <paramref name="ecg"/> holds its signal's quality.</summary>
    public void BeginPart(EcgResult ecg)
    {
        Begin(ecg, null);
        _isPart = true;
    }

    /// <summary>Works on the waiting beat or window's end, and steps the cardiac series through what that gives it.</summary>
    public override void Step(int budget)
    {
        switch (_phase)
        {
            case Phase.Features when Analysis.HoldsBeats && _beat.TimeMs - _features.StartMs >= BeatFeatures.Slots * BeatFeatures.SlotMs:
                // The ring has no room for this beat until the last window's are released.
                Analysis.Step(budget - RouteCost);
                break;
            case Phase.Features:
                TakeBeat(_beat);
                break;
            case Phase.Interval:
                JudgeInterval();
                break;
            case Phase.Tally:
                _tally.Add(_waiting, _series);
                _waiting.RemoveOldest();
                _phase = Phase.Series;
                break;
            case Phase.Series or Phase.NextWindow when _cardiac.Busy:
                _cardiac.Step(budget);
                ChooseNext();
                break;
            case Phase.Series:
                FeedSeries();
                break;
            case Phase.Result:
                _tally.Close();
                _phase = Phase.Verdict;
                break;
            case Phase.Verdict when _tally.Normal.Busy:
                _tally.Normal.Step(budget);
                break;
            case Phase.Verdict:
                GiveVerdict(Analysis.Ecg);
                break;
            case Phase.NextWindow:
                OpenNextWindow();
                break;
        }
    }

    private void Accept(Beat beat, Phase phase)
    {
        if (Busy)
        {
            throw new System.InvalidOperationException("Beats came faster than they were stepped through.");
        }

        _beat = beat;
        _phase = phase;
        Busy = true;
    }

    private void TakeBeat(Beat beat)
    {
        FollowRate(_waiting.Add(beat));

        // A beat that was reported after its window was begun must not change that window.
        if (beat.Normal && beat.TimeMs >= _endMs - WindowMs)
        {
            _features.Add(beat.TimeMs, beat.RmsUv, beat.PeakUv + beat.TroughUv, beat.BaselineUv);
        }

        _phase = Phase.Series;
        ChooseNext();
    }

    private void JudgeInterval()
    {
        _series.Add(_waiting);
        if (_series.NormalMs != 0 && _waiting.TimeMs >= _endMs - WindowMs)
        {
            _features.AddInterval(_waiting.TimeMs, _series.NormalMs);
        }

        _phase = Phase.Tally;
    }

    private void FeedSeries()
    {
        RrSeries series = _series;
        if (series.HasNext)
        {
            series.Next();
            _cardiac.Add(series.EndMs, series.LengthMs, series.AfterBreak);
        }

        ChooseNext();
    }

    // Once the series has all that is known, goes on to the next beat that can be judged. At a window's end, its last beat waits for no other.
    private void ChooseNext()
    {
        if (_phase != Phase.Series || _cardiac.Busy || _series.HasNext)
        {
            return;
        }

        if (_waiting.Count > (_beat == null ? 0 : 1) && _waiting.TimeMs < _endMs)
        {
            _phase = Phase.Interval;
        }
        else
        {
            _phase = Phase.Result;
            Busy = _beat == null;
        }
    }

    // A part may be too short for the noise in it to make it unusable, and it needs no least number of beats.
    private void GiveVerdict(EcgResult ecg)
    {
        bool sound = ecg.Quality != Quality.Unusable && ecg.Reason != Reason.Noisy;
        Reason withheld = _tally.Write(ecg);
        if (_isPart ? sound : ecg.Quality != Quality.Unusable)
        {
            _cardiac.Accept(_tally.Normal, withheld);
        }
        else
        {
            _cardiac.Reject();
            _series.Reset();
        }

        _phase = Phase.NextWindow;
    }

    private void OpenNextWindow()
    {
        _tally.Reset();
        _endMs += WindowMs;
        Busy = false;
        if (!_isPart)
        {
            Analysis.Begin();
        }
    }

    private void FollowRate(int measuredMs)
    {
        if (measuredMs == 0 || measuredMs > LongestLiveMs)
        {
            _liveIntervals = 0;
        }
        else
        {
            _liveIntervals += _liveIntervals < LiveIntervals ? 1 : 0;
            _liveMeanQ4 += ((measuredMs << 4) - _liveMeanQ4) / _liveIntervals;
        }

        LiveRateCentiBpm = _liveIntervals < FewestLiveIntervals ? Numbers.None : (6000000 << 4) / _liveMeanQ4;
    }
}
