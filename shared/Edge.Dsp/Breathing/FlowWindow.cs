namespace Edge.Dsp.Breathing;

/// <summary>Completes the result of a window that has been counted: runs its SST, and judges the rhythm.</summary>
internal sealed class FlowWindow : Stage
{
    private readonly BreathingSignal _signal;
    private readonly RhythmTransform _transform;
    private readonly FlowCount _count;
    private readonly FlowResult _result;

    public FlowWindow(BreathingSignal signal, RhythmTransform transform, FlowCount count, FlowResult result)
    {
        _signal = signal;
        _transform = transform;
        _count = count;
        _result = result;
    }

    /// <summary>Starts on the window that was counted last, unless that is unusable already.</summary>
    public void Begin()
    {
        Busy = _result.Quality != Quality.Unusable;
        if (Busy)
        {
            _transform.Begin(_result);
        }
    }

    public override void Step(int budget)
    {
        if (_transform.Busy)
        {
            _transform.Step(budget);
        }
        else
        {
            Judge(_result);
            Busy = false;
        }
    }

    private void Judge(FlowResult result)
    {
        if (FlowQuality.HasNoRhythm(_count.Variance, result))
        {
            result.WithholdAll(Reason.NoClearRhythm);
            return;
        }

        if (result.Reason == Reason.None)
        {
            result.Reason = FlowQuality.DoubtOfRhythm(result, _count.HasBurst, _signal);
        }

        result.Quality = result.Reason == Reason.None ? Quality.Good : Quality.Doubtful;
        if (result.TidalMl == Numbers.None)
        {
            result.AmplitudeMilliLpm = Numbers.None;
        }

        if (_signal != BreathingSignal.CalibratedFlow)
        {
            result.WithholdWin();
        }
    }
}
