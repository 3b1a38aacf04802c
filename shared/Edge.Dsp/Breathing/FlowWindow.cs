using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Breathing;

/// <summary>
/// Makes a closed window's result. Its steps take from the tally all that needs no SST, and clear it; they must end before
/// the next frame comes. The transform then adds the rhythm, and <see cref="Judge"/> the verdict.
/// </summary>
internal sealed class FlowWindow : Stage
{
    /// <summary>What the closed window leaves out.</summary>
    public WindowSpans LeftOut = new();

    private readonly BreathingSignal _signal;
    private readonly FlowResult _result;
    private FlowTally _tally;
    private long _variance;
    private bool _hasBurst;
    private Reason _leftOutReason;
    private Phase _phase;

    public FlowWindow(BreathingSignal signal, FlowResult result)
    {
        _signal = signal;
        _result = result;
    }

    private enum Phase
    {
        Screening,
        Timing,
        Volumes,
        Doubting,
        Clearing,
    }

    public void Begin(FlowTally tally)
    {
        _tally = tally;
        _phase = Phase.Screening;
        Busy = true;
    }

    public override void Step(int budget)
    {
        switch (_phase)
        {
            case Phase.Screening:
                Screen(_tally, _result);
                _phase = _result.Quality == Quality.Unusable ? Phase.Clearing : Phase.Timing;
                break;
            case Phase.Timing:
                GiveTiming(_tally.Breaths, _result);
                _phase = _tally.Breaths.TidalMl.Count > 0 ? Phase.Volumes : Phase.Doubting;
                break;
            case Phase.Volumes:
                GiveVolumes(_tally.Breaths, _result);
                _phase = Phase.Doubting;
                break;
            case Phase.Doubting:
                _tally.LeakTrend.EndPart(_tally.Breaths.Levels);
                _result.Reason = FlowQuality.DoubtOfSignal(_tally, _result);
                _variance = _tally.Breaths.Levels.Variance;
                _hasBurst = FlowQuality.HasBurst(_tally.Breaths);
                _phase = Phase.Clearing;
                break;
            case Phase.Clearing:
                TakeSpans(_tally);
                _tally.Clear();
                Busy = false;
                break;
        }
    }

    /// <summary>Completes a usable window's result, once the transform has written its rhythm.</summary>
    public void Judge()
    {
        FlowResult result = _result;
        bool leftOut = _leftOutReason != Reason.None;
        if (leftOut && FlowQuality.IsTooShort(result))
        {
            result.WithholdAll(_leftOutReason);
            return;
        }

        if (FlowQuality.HasNoRhythm(_variance, result))
        {
            result.WithholdAll(Reason.NoClearRhythm);
            return;
        }

        if (result.Reason == Reason.None)
        {
            result.Reason = leftOut && FlowQuality.IsShort(result) ? _leftOutReason : FlowQuality.DoubtOfRhythm(result, _hasBurst, _signal);
        }

        result.Quality = Qualities.Of(usable: true, result.Reason);
        if (result.TidalMl == Numbers.None)
        {
            result.AmplitudeMilliLpm = Numbers.None;
        }

        if (_signal != BreathingSignal.CalibratedFlow)
        {
            result.WithholdWin();
        }
    }

    // A usable window stays doubtful until its rhythm has been judged too.
    private static void Screen(FlowTally tally, FlowResult result)
    {
        int meanTotalDeciMs = tally.Breaths.TotalMs.Mean(10);
        int rateCentiBpm = meanTotalDeciMs > 0 ? (60_000_000 + (meanTotalDeciMs / 2)) / meanTotalDeciMs : 0;
        Reason fault = FlowQuality.FaultOfSignal(tally, rateCentiBpm);
        result.WithholdAll(fault);
        if (fault == Reason.None)
        {
            result.Quality = Quality.Doubtful;
            result.CountedRateCentiBpm = rateCentiBpm;
        }
    }

    private static void GiveTiming(BreathSums breaths, FlowResult result)
    {
        result.Breaths = breaths.TotalMs.Count;
        result.MeanTotalMs = breaths.TotalMs.Mean(1);
        result.TotalCvMilli = breaths.TotalMs.CvMilli();
        result.MeanInspirationMs = breaths.InspirationMs / result.Breaths;
    }

    private static void GiveVolumes(BreathSums breaths, FlowResult result)
    {
        long tidalCentiMl = breaths.TidalMl.Mean(100);
        result.TidalMl = breaths.TidalMl.Mean(1);
        result.TidalCvMilli = breaths.TidalMl.CvMilli();
        result.PeakFlowCentiLpm = breaths.PeakFlows / result.Breaths;
        result.MinuteVentilationCentiLpm = (int)IntMath.DivideRounded(result.CountedRateCentiBpm * tidalCentiMl, 100_000);
        result.RsbiDeci = (int)IntMath.DivideRounded(result.CountedRateCentiBpm * 10_000L, tidalCentiMl);
        result.RsbiCvMilli = breaths.RsbiDeci.CvMilli();
        result.LeakShareMilli = breaths.Levels.LeakShareMilli;
    }

    // The tally fills the spare list with the next window's spans.
    private void TakeSpans(FlowTally tally)
    {
        WindowSpans spare = LeftOut;
        LeftOut = tally.LeftOut;
        _leftOutReason = tally.LeftOutReason;
        tally.LeftOut = spare;
    }
}
