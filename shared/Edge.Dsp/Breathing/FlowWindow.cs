using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Breathing;

/// <summary>
/// Makes a closed window's result. Its steps take from the tally all that needs no SST, and clear it; they must end before
/// the next frame comes. The transform then adds the rhythm, and <see cref="Judge"/> the verdict.
/// </summary>
internal sealed class FlowWindow : Stage
{
    public readonly WindowSpans LeftOut = new();

    private readonly BreathingSignal _signal;
    private readonly FlowResult _result;
    private FlowTally _tally;
    private long _variance;
    private bool _hasBurst;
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
                GiveTiming(_tally, _result);
                _phase = _tally.TidalMl.Count > 0 ? Phase.Volumes : Phase.Clearing;
                break;
            case Phase.Volumes:
                GiveVolumes(_tally, _result);
                _phase = Phase.Clearing;
                break;
            case Phase.Clearing:
                _tally.Clear();
                Busy = false;
                break;
        }
    }

    /// <summary>Completes a usable window's result, once the transform has written its rhythm.</summary>
    public void Judge()
    {
        FlowResult result = _result;
        if (FlowQuality.HasNoRhythm(_variance, result))
        {
            result.WithholdAll(Reason.NoClearRhythm);
            return;
        }

        if (result.Reason == Reason.None)
        {
            result.Reason = FlowQuality.DoubtOfRhythm(result, _hasBurst, _signal);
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
        int meanTotalDeciMs = tally.TotalMs.Mean(10);
        int rateCentiBpm = meanTotalDeciMs > 0 ? (60_000_000 + (meanTotalDeciMs / 2)) / meanTotalDeciMs : 0;
        Reason fault = FlowQuality.FaultOfSignal(tally, rateCentiBpm);
        result.WithholdAll(fault);
        if (fault == Reason.None)
        {
            result.Quality = Quality.Doubtful;
            result.Reason = FlowQuality.DoubtOfSignal(tally, rateCentiBpm);
            result.CountedRateCentiBpm = rateCentiBpm;
        }
    }

    private static void GiveVolumes(FlowTally tally, FlowResult result)
    {
        long tidalCentiMl = tally.TidalMl.Mean(100);
        result.TidalMl = tally.TidalMl.Mean(1);
        result.TidalCvMilli = tally.TidalMl.CvMilli();
        result.PeakFlowCentiLpm = (int)(tally.PeakFlows / result.Breaths);
        result.MinuteVentilationCentiLpm = (int)IntMath.DivideRounded(result.CountedRateCentiBpm * tidalCentiMl, 100_000);
        result.RsbiDeci = (int)IntMath.DivideRounded(result.CountedRateCentiBpm * 10_000L, tidalCentiMl);
        result.RsbiCvMilli = tally.RsbiDeci.CvMilli();
    }

    private void GiveTiming(FlowTally tally, FlowResult result)
    {
        result.Breaths = tally.TotalMs.Count;
        result.MeanTotalMs = tally.TotalMs.Mean(1);
        result.TotalCvMilli = tally.TotalMs.CvMilli();
        result.MeanInspirationMs = (int)(tally.InspirationMs / result.Breaths);
        _variance = tally.Variance;
        _hasBurst = FlowQuality.HasBurst(tally);
    }
}
