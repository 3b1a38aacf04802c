using Edge.Analysis.Input;
using Edge.Dsp.Breathing;
using Edge.Dsp.Heart;
using Edge.Dsp.Symbolic;
using Edge.Dsp.Tests.HeartRhythm;

namespace Edge.Dsp.Tests.Symbolic;

/// <summary>The whole pipeline on real recordings, against the oracle on the beats that it found and the breaths of its usable windows.</summary>
public class RecordedSymbolsTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("theatre/theatre1.hea", BreathingSignal.CalibratedFlow, 9, 1, 1450)]
    [InlineData("fantasia/f1o02m.hea", BreathingSignal.ChestMovement, 20, 3, 3500)]
    [InlineData("bidmc/bidmc_01_Signals.csv", BreathingSignal.ChestMovement, 2, 1, 440)]
    public void CountsEqualTheOracleWithFlowABeltOrImpedance(string recording, BreathingSignal signal, int running, int finals, int fewestWords)
    {
        using var frames = RecordingFrames.Open(Needs.Data(recording), new InputOptions());
        var heard = new Heard();
        var pipeline = new Pipeline(frames.Breathing, hasEcg: true, heard);
        var (flow, ecg) = (new short[1], new short[Sampling.EcgPerFrame]);
        for (var more = true; more;)
        {
            more = frames.Read(flow, ecg) > 0;
            if (more)
            {
                pipeline.Push(flow[0], ecg, 0);
            }
            else
            {
                pipeline.Finish();
            }

            while (pipeline.Step(Pipeline.Unlimited))
            {
            }
        }

        output.WriteLine($"{heard.Counts.Sum()} words");
        Assert.Equal((signal, running, finals), (frames.Breathing, heard.Running, heard.Finals));
        Assert.InRange(heard.Counts.Sum(), fewestWords, int.MaxValue);
        Assert.Equal(SymbolicRun.OracleCounts(RrSeriesTests.Clean(heard.Beats), heard.UsableBreaths), heard.Counts);
    }

    private sealed class Heard : IPipelineListener
    {
        private const int ApnoeaMs = 20000;

        private readonly List<TimedInterval> _breaths = [];
        private readonly List<long> _unusableStartsMs = [];

        public List<(long, bool, bool)> Beats { get; } = [];

        public IEnumerable<TimedInterval> UsableBreaths =>
            _breaths.Select(breath => breath with { AfterBreak = breath.AfterBreak || IsUnusable(breath.EndMs - breath.LengthMs) }).Where(breath => !IsUnusable(breath.EndMs));

        /// <summary>Those of the final results together.</summary>
        public int[] Counts { get; private set; } = new int[64];

        public int Running { get; private set; }

        public int Finals { get; private set; }

        public void OnBeat(Beat beat) => Beats.Add((beat.TimeMs, beat.Normal, beat.AfterGap));

        public void OnBreath(Breath breath)
        {
            if (!breath.InDoubt && breath.TotalMs <= ApnoeaMs)
            {
                _breaths.Add(new TimedInterval(breath.TimeMs + breath.TotalMs, breath.TotalMs, _breaths.Count == 0 || _breaths[^1].EndMs != breath.TimeMs));
            }
        }

        public void OnSymbols(SymbolicResult symbols)
        {
            Running += symbols.Final ? 0 : 1;
            Finals += symbols.Final ? 1 : 0;
            Counts = symbols.Final ? [.. Counts.Zip(symbols.Counts, (sum, count) => sum + count)] : Counts;
        }

        public void OnAlert(Reason reason, bool active, long timeMs)
        {
        }

        public void OnWindow(WindowResult window)
        {
            if (window.Flow.Quality == Quality.Unusable)
            {
                _unusableStartsMs.Add(window.StartMs);
            }
        }

        private bool IsUnusable(long timeMs) => _unusableStartsMs.Exists(startMs => timeMs > startMs && timeMs <= startMs + SymbolicRun.WindowMs);
    }
}
