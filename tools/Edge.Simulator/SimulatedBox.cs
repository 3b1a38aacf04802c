using Edge.Analysis;
using Edge.Analysis.Input;
using Edge.Dsp;
using Edge.Firmware;
using Edge.Firmware.Acquisition;
using Edge.Firmware.Board;
using Edge.Simulator.Board;
using Edge.Simulator.Metering;

namespace Edge.Simulator;

/// <summary>The firmware on a virtual board, on a patient. Each line of its serial port goes to a callback, which may block or throw.</summary>
internal sealed class SimulatedBox
{
    private const int FrameUs = Sampling.FrameMs * 1000;
    private const int FramesAtOnce = Protocol.Layouts.WaveLayout.Frames;

    private readonly Queue<(string Text, double Seconds)> _lines = new();
    private readonly Action<string> _onLine;
    private bool _started;
    private long _frames;

    /// <summary><paramref name="build"/> is the metered build to run, where the caller wants to read its counters.</summary>
    public SimulatedBox(IFrameSource patient, BoxOptions options, Action<string> onLine, MeteredBuild? build = null)
    {
        if (patient.Breathing is BreathingSignal.UnitlessFlow or BreathingSignal.ChestMovement)
        {
            throw new UserException($"The box's sensor needs airway flow of known scale. Give its unit with {AnalysisHints.FlowUnit}, or play the ECG alone with {AnalysisHints.Flow.SetTo(InputOptions.None)}.");
        }

        _onLine = onLine;
        build ??= options.UnitNs > 0 ? new MeteredBuild() : null;
        Board = new VirtualBoard(patient, options, build is null ? () => 0 : () => build.Cost, line => _lines.Enqueue((line, Seconds)));
        Application = build is null ? new Application(Board) : (IApplication)(object)build.New<Application>(Board);
        Board.UsedBytes = () => HeapSize.Of(Application);
    }

    public VirtualBoard Board { get; }

    public IApplication Application { get; }

    /// <summary>Simulated time from the patient's first sample.</summary>
    public double Seconds => Board.PatientUs / 1e6;

    /// <summary>When the box wrote the line that the callback has. Lines are handed over half a second at a time.</summary>
    public double LineSeconds { get; private set; }

    /// <summary>Runs to the end of the patient's signals, then ends the trial. A cancelled run ends the trial too.</summary>
    public void Run(CancellationToken cancel = default)
    {
        RunUntil(double.PositiveInfinity, cancel);
        Application.Finish();
        Deliver();
    }

    /// <summary>Runs until the box has sampled this much of the patient, or all there is. True if there was this much.</summary>
    public bool RunUntil(double seconds, CancellationToken cancel = default)
    {
        if (!_started)
        {
            _started = true;
            Application.Start();
            Board.StartPatient(Board.Clock.TimeUs + Sampler.PeriodUs);
            Deliver();
        }

        while (!cancel.IsCancellationRequested && FramesLeft(seconds) is > 0 and var left)
        {
            var frames = (int)Math.Min(left, FramesAtOnce);
            Application.Run(frames);

            // The clock shows the pauses between trials, and the count shows frames that a stall passed over.
            _frames = Math.Max(_frames + frames, (Board.SampledUs + (FrameUs / 2)) / FrameUs);
            Deliver();
        }

        return _frames >= Math.Round(seconds * Sampling.FlowHz);
    }

    private double FramesLeft(double seconds) => Math.Min(Math.Round(seconds * Sampling.FlowHz), Board.Signals.Length) - _frames;

    // The firmware would take a failure of the reader or the listener for a defect of its own, and restart.
    private void Deliver()
    {
        Board.Signals.Failure?.Throw();
        while (_lines.TryDequeue(out var line))
        {
            LineSeconds = line.Seconds;
            _onLine(line.Text);
        }
    }
}
