using Edge.Analysis;
using Edge.Analysis.Input;
using Edge.Dsp;
using Edge.Firmware.Acquisition;
using Edge.Firmware.Output;
using Edge.Simulator.Board;
using Edge.Simulator.Metering;

namespace Edge.Simulator.Budget;

/// <summary>
/// Runs the whole firmware and counts all that it and the board layer do: for each window, and for each pass of
/// its loop, from one look at the clock to the next. Each figure is the highest that was met.
/// </summary>
internal sealed class LoopMeter
{
    // Sampling and output are told apart over the last minute of each window, when the analysis of the one before is long over.
    private const int QuietSeconds = 60;
    private const int QuietSamples = QuietSeconds * Sampling.EcgHz;
    private const int StrideSeconds = 10;

    private readonly MeteredBuild _build;
    private readonly BoardAccount _board;
    private readonly Func<long> _acquisition;
    private readonly Func<long> _outputSteps;
    private PassCounts _passStart;
    private Dictionary<string, long> _windowStart;
    private long _windowStartBytes;
    private long _quietCost;
    private long _quietOutputCost;

    /// <summary><paramref name="build"/> must be one that profiles.</summary>
    public LoopMeter(MeteredBuild build, IFrameSource patient, BoxOptions options)
    {
        var box = new SimulatedBox(patient, options, _ => { }, build);
        _build = build;
        _board = box.Board.Account;
        _acquisition = build.CounterOf(typeof(Sampler).Namespace + ".");
        _outputSteps = build.CounterOf($"{typeof(Transmitter)}.{nameof(Transmitter.Step)}", $"{typeof(Inbox)}.{nameof(Inbox.Step)}", $"{typeof(SerialPacer)}.");
        box.RunUntil(0);
        (_passStart, _windowStart, _windowStartBytes) = (Counts(), CostByPart(), AllocatedBytes);
        box.Board.Clock.Looked += EndPass;
        for (var second = StrideSeconds; box.RunUntil(second); second += StrideSeconds)
        {
            AppBytes = Math.Max(AppBytes, build.BytesOf(box.Application, "Edge"));
            if (second % Sampling.WindowSeconds == Sampling.WindowSeconds - QuietSeconds)
            {
                (_quietCost, _quietOutputCost) = (0, 0);
            }
            else if (second % Sampling.WindowSeconds == 0)
            {
                EndWindow(isFirst: second == Sampling.WindowSeconds);
            }
        }

        if (SampleCost == 0)
        {
            throw new UserException($"There is no window to count, as one needs {Sampling.WindowSeconds} s.");
        }
    }

    /// <summary>Null for a patient of one window, as a window's analysis is done during the next.</summary>
    public LoopProfile? Loop { get; private set; }

    public long WorstPassCost { get; private set; }

    public long AppBytes { get; }

    public long AllocatedBytesPerSecond { get; private set; }

    public long SampleCost { get; private set; }

    public long OutputCost { get; private set; }

    private long AllocatedBytes => _build.AllocatedBytes + _board.AllocatedBytes;

    private static long MeanRoundedUp(long sum, int count) => (sum + count - 1) / count;

    private PassCounts Counts() => new(
        _build.Cost + _board.Cost,
        _acquisition() + _board.CostOf(BoardCall.ReadAdc),
        _outputSteps());

    private Dictionary<string, long> CostByPart() => _build.Profile()
        .Select(entry => (Part: LoopProfile.PartOf(entry.Method), entry.Cost))
        .Concat(BoardCall.All.Select(call => (call.Part, Cost: _board.CostOf(call))))
        .AggregateBy(entry => entry.Part, 0L, (sum, entry) => sum + entry.Cost)
        .ToDictionary();

    // A pass holds at most one step. If that was output, so was the scheduler's work of choosing it.
    private void EndPass()
    {
        var now = Counts();
        var cost = now.Total - _passStart.Total;
        WorstPassCost = Math.Max(WorstPassCost, cost);
        _quietCost += cost;
        _quietOutputCost += now.OutputSteps > _passStart.OutputSteps ? cost - (now.Acquisition - _passStart.Acquisition) : 0;
        _passStart = now;
    }

    private void EndWindow(bool isFirst)
    {
        SampleCost = Math.Max(SampleCost, MeanRoundedUp(_quietCost - _quietOutputCost, QuietSamples));
        OutputCost = Math.Max(OutputCost, MeanRoundedUp(_quietOutputCost, QuietSamples));
        AllocatedBytesPerSecond = Math.Max(AllocatedBytesPerSecond, MeanRoundedUp(AllocatedBytes - _windowStartBytes, Sampling.WindowSeconds));
        var now = CostByPart();
        var window = new LoopProfile(now.ToDictionary(part => part.Key, part => part.Value - _windowStart.GetValueOrDefault(part.Key)));
        if (!isFirst && window.Cost > (Loop?.Cost ?? 0))
        {
            Loop = window;
        }

        (_windowStart, _windowStartBytes) = (now, AllocatedBytes);
    }

    private readonly record struct PassCounts(long Total, long Acquisition, long OutputSteps);
}
