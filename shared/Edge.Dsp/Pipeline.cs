using System;
using Edge.Dsp.Breathing;
using Edge.Dsp.Heart;
using Edge.Dsp.HeartRhythm;
using Edge.Dsp.Symbolic;
using Edge.Dsp.Synchrosqueezing;

namespace Edge.Dsp;

/// <summary>
/// The whole analysis: frames in, beats, breaths, windows and symbols out. It allocates only when it is constructed.
/// Each frame may leave follow-up work, which must be stepped through before the next frame; each window leaves long
/// work, which can be stepped through between later frames. The results do not depend on when or how it is stepped.
/// </summary>
/// <remarks>
/// The stepping contract, which every resumable piece of work inside keeps: its field <c>Busy</c> is true exactly while work
/// remains, and its <c>void Step(int budget)</c>, called only while <c>Busy</c>, does one piece. A piece always makes progress. Unless
/// it cannot be divided, it costs at most the budget, and 100 more for the calls that lead to it. It may cost much less.
/// No result depends on the budgets.
/// </remarks>
public sealed partial class Pipeline
{
    /// <summary>A budget that never cuts a step short.</summary>
    public const int Unlimited = 1 << 30;

    /// <summary><see cref="CanPush"/>, at the price of a field.</summary>
    internal bool Ready;

    /// <summary>True while <see cref="Work"/> has something to do. With <see cref="Ready"/>, that is a window's analysis, which can wait.</summary>
    internal bool Busy;

    private readonly Relay _relay;
    private readonly FlowTransform _integerTransform;
    private readonly FlowStream _flow;
    private readonly BeatDetector _beats;
    private readonly HeartRhythmAnalyzer _heart;
    private readonly JointSymbolicDynamics _symbols;
    private readonly WindowAnalysis _window;
    private readonly Alerts _alerts;

    /// <summary>Makes a pipeline for these signals.</summary>
    public Pipeline(BreathingSignal breathing, bool hasEcg, IPipelineListener listener)
        : this(breathing, hasEcg, listener, null)
    {
    }

    /// <summary>With a <paramref name="flowTransform"/> in place of the integer one, the pipeline cannot be reset.</summary>
    internal Pipeline(BreathingSignal breathing, bool hasEcg, IPipelineListener listener, RhythmTransform flowTransform)
    {
        _alerts = new Alerts(listener ?? throw new ArgumentNullException(nameof(listener)));
        Synchrosqueezer workspace = new();
        if (breathing != BreathingSignal.None)
        {
            _integerTransform = flowTransform == null ? new FlowTransform(workspace) : null;
            flowTransform ??= _integerTransform;
            _flow = new FlowStream(breathing, flowTransform.Input);
        }

        if (hasEcg)
        {
            _symbols = new JointSymbolicDynamics();
            _heart = new HeartRhythmAnalyzer(workspace, _symbols.Cardiac);
        }

        _relay = new Relay(_heart, _symbols?.Breaths, listener);
        _beats = hasEcg ? new BeatDetector(_relay) : null;
        _window = new WindowAnalysis(breathing, flowTransform, _heart, _symbols, listener);
        Reset();
    }

    /// <summary>Whether <see cref="Push"/> can take a frame now. While it cannot, call <see cref="Step"/>.</summary>
    public bool CanPush => Ready;

    internal long Frames => _nextTickFrame - _framesToTick;

    internal bool Analysing => _window.Busy;

    /// <summary>The state of the breathing signal now; null where there is none.</summary>
    internal LiveBreathing Flow => _flow?.Ledger.Live;

    /// <summary>The state of the ECG now; null where there is none.</summary>
    internal BeatDetector Beats => _beats;

    internal int LiveHeartRateCentiBpm => _beats == null || _beats.Quality == Quality.Unusable ? Numbers.None : _heart.LiveRateCentiBpm;

    /// <summary>Drops all that is under way, and starts again at time 0.</summary>
    public void Reset()
    {
        _integerTransform?.Reset();
        _flow?.Reset();
        _beats?.Reset();
        _heart?.Reset();
        _symbols?.Reset();
        _window.Reset();
        _alerts.Reset();
        _nextTickFrame = TickFrames;
        _framesToTick = TickFrames;
        _flowDue = false;
        _tick = Tick.NotDue;
        _ending = Ending.NotYet;
        Ready = true;
        Busy = false;
    }

    /// <summary>Takes one frame (see <see cref="Sampling"/>). The samples of an absent signal are not read.</summary>
    /// <exception cref="InvalidOperationException"><see cref="CanPush"/> is false.</exception>
    public void Push(int flow, short[] ecg, int ecgOffset)
    {
        if (!Ready)
        {
            throw new InvalidOperationException("The pipeline has work pending, or has finished.");
        }

        // The frame of a tick is also the dearest for the flow's decimator.
        bool hurried = false;
        _framesToTick--;
        if (_framesToTick == 0)
        {
            _tick = Tick.Watch;
            hurried = true;
            Ready = false;
            Busy = true;
        }

        BeatDetector beats = _beats;
        if (beats != null)
        {
            beats.Push(ecg, ecgOffset);
            hurried |= beats.Odd;
            if (beats.Busy)
            {
                Ready = false;
                Busy = true;
            }
        }

        if (_flow != null && _flow.Push(flow, hurried))
        {
            _flowDue = true;
            Ready = false;
            Busy = true;
        }
    }

    /// <summary>Ends the input. The steps that follow give the results still due; a part of a window adds only to the last symbols.</summary>
    public void Finish()
    {
        if (_ending == Ending.NotYet)
        {
            _ending = Ending.Beats;
            Ready = false;
            Busy = true;
        }
    }

    /// <summary>
    /// Does one piece of work, of about <paramref name="budget"/> cost units at most (IL instructions, plus 10 for each call).
    /// False when there was nothing to do.
    /// </summary>
    public bool Step(int budget)
    {
        if (!Busy)
        {
            return false;
        }

        Work(budget);
        return true;
    }

    /// <summary>The contract's step, whose name the public <see cref="Step"/> has taken. Call it only while <see cref="Busy"/>.</summary>
    internal void Work(int budget)
    {
        if (Ready)
        {
            _window.Step(budget);
            if (!_window.Busy)
            {
                // The listener may have ended the input when it was given the window.
                Busy = !Ready;
            }

            return;
        }

        // Later stages go first, so that each is idle when an earlier one hands it more.
        BeatDetector beats = _beats;
        if (beats == null)
        {
            StepOwnWork(budget);
        }
        else if (_heart.Busy)
        {
            _heart.Step(budget);
        }
        else if (beats.Busy)
        {
            beats.Step(budget);
        }
        else
        {
            StepOwnWork(budget);
        }

        if ((beats != null && (beats.Busy || _heart.Busy)) || _flowDue || _tick != Tick.NotDue)
        {
            return;
        }

        Ready = _ending == Ending.NotYet;
        Busy = Ready ? _window.Busy : _ending != Ending.Done;
    }
}
