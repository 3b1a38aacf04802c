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

    private readonly JointSymbolicDynamics _symbolic;
    private readonly RrSeries _series = new();
    private readonly RateTally _tally = new();
    private readonly BeatFeatures _features = new();
    private Beat _beat;
    private long _timeMs;
    private Phase _phase;
    private int _liveIntervals;
    private int _liveMeanQ4;

    public HeartRhythmAnalyzer(Synchrosqueezer sst, JointSymbolicDynamics symbolic)
    {
        _symbolic = symbolic;
        Analysis = new RhythmAnalysis(sst, _features);
    }

    // What the waiting input needs next.
    private enum Phase
    {
        Interval,
        Tally,
        Features,
        Symbols,
        WindowEnd,
    }

    /// <summary>Starts again at time 0. The symbolic part has its own reset.</summary>
    public void Reset()
    {
        _series.Reset();
        _tally.Reset();
        _features.Reset();
        Analysis.Reset();
        _liveIntervals = 0;
        Busy = false;
        LiveRateCentiBpm = Numbers.None;
    }

    /// <summary>Takes a beat, which must not change while this is busy.</summary>
    public void Add(Beat beat)
    {
        Accept(beat.TimeMs, Phase.Interval);
        _beat = beat;
    }

    /// <summary>
    /// Starts on a window whose beats have all come. Every window is begun, in order, each once the last is
    /// complete. The steps that follow start <see cref="Analysis"/>, which completes the results.
    /// </summary>
    public void Begin(long windowStartMs, Quality ecgQuality, Reason ecgReason, EcgResult ecg, EdrResult edr)
    {
        Accept(windowStartMs + WindowMs, Phase.WindowEnd);
        ecg.Quality = ecgQuality;
        ecg.Reason = ecgReason;
        Analysis.Ecg = ecg;
        Analysis.Edr = edr;
    }

    /// <summary>Works on the waiting beat or window's end. It steps the symbolic part when that is in the way, and a result may then be ready there.</summary>
    public override void Step(int budget)
    {
        if (_tally.Busy)
        {
            _tally.Step(budget);
        }
        else if (_timeMs >= _tally.EndMs)
        {
            _tally.Close();
        }
        else if (_phase == Phase.WindowEnd)
        {
            _tally.Write(Analysis.Ecg);
            Analysis.Begin();
            Busy = false;
        }
        else if (Analysis.HoldsBeats && _timeMs - _features.StartMs >= BeatFeatures.Slots * BeatFeatures.SlotMs)
        {
            // The ring has no room for this beat until the last window's are released.
            Analysis.Step(budget - RouteCost);
        }
        else
        {
            AdvanceBeat(budget);
        }
    }

    private void Accept(long timeMs, Phase phase)
    {
        if (Busy)
        {
            throw new System.InvalidOperationException("Beats came faster than they were stepped through.");
        }

        _timeMs = timeMs;
        _phase = phase;
        Busy = true;
    }

    private void AdvanceBeat(int budget)
    {
        RrSeries series = _series;
        Beat beat = _beat;
        switch (_phase)
        {
            case Phase.Interval:
                series.Add(beat.TimeMs, beat.Normal, beat.AfterGap);
                FollowRate(series.MeasuredMs);
                _phase = Phase.Tally;
                break;
            case Phase.Tally:
                _tally.Add(beat.Normal, series.MeasuredMs, series.NormalMs);
                _phase = Phase.Features;
                break;
            case Phase.Features:
                // A beat that was reported after its window was begun must not change that window.
                if (beat.Normal && beat.TimeMs >= _tally.EndMs - WindowMs)
                {
                    _features.Add(beat.TimeMs, beat.RmsUv, beat.PeakUv + beat.TroughUv, beat.BaselineUv, series.NormalMs);
                }

                _phase = Phase.Symbols;
                if (!_symbolic.Busy)
                {
                    FeedSymbolic();
                }

                break;
            case Phase.Symbols when _symbolic.Busy:
                _symbolic.Step(budget);
                break;
            default:
                FeedSymbolic();
                break;
        }
    }

    private void FeedSymbolic()
    {
        RrSeries series = _series;
        if (series.HasNext)
        {
            series.Next();
            if (series.AfterBreak)
            {
                _symbolic.BreakCardiac();
            }

            _symbolic.AddCardiac(series.EndMs, series.LengthMs);
        }

        Busy = series.HasNext;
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
