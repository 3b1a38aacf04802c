using Edge.Analysis.Records;
using Edge.Dsp.Breathing;
using Edge.Dsp.Heart;
using Edge.Dsp.Symbolic;
using Edge.Simulator.Patient;

namespace Edge.Dsp.Tests;

public class PipelineTests
{
    [Theory]
    [InlineData(400, 1)]
    [InlineData(1250, 3)]
    [InlineData(400, 0)]
    public void RecordsDoNotDependOnWhenOrHowItIsStepped(int budget, int mostStepsAFrame)
    {
        var frames = Frames(Scenario.Named("ectopy")!, 560);
        var random = new Random(6);

        var stepped = Records(pipeline => Feed(pipeline, frames, () => random.Next(1, budget), () => random.Next(mostStepsAFrame + 1)));

        Assert.Equal(Records(pipeline => Feed(pipeline, frames)), stepped);
        Assert.Equal(3, stepped.Count(json => json.Contains("\"window\"", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(100)]
    [InlineData(184)]
    public void AResetForgetsEverything(double afterSeconds)
    {
        var (first, second) = (Frames(Scenario.Named("rapid-shallow")!, afterSeconds), Frames(Scenario.Variable, 200));
        var lines = new List<string>();
        var pipeline = new Pipeline(BreathingSignal.CalibratedFlow, true, new RecordFormatter(line => lines.Add(line.Json), withEvents: true));
        Feed(pipeline, first, () => 1000, () => 1, finish: false);

        pipeline.Reset();
        lines.Clear();
        Feed(pipeline, second);

        Assert.Equal(Records(fresh => Feed(fresh, second)), lines.Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(179.98, 0, 1)]
    [InlineData(180, 1, 1)]
    [InlineData(181, 1, 1)]
    [InlineData(1800, 10, 1)]
    [InlineData(1900, 10, 2)]
    public void EachWholeWindowAndEachSpanIsGivenOnce(double seconds, int windows, int finals)
    {
        var records = Records(pipeline => Feed(pipeline, Frames(Scenario.Variable, seconds)));

        Assert.Equal(windows, records.Count(json => json.Contains("\"window\"", StringComparison.Ordinal)));
        Assert.Equal(finals, records.Count(json => json.Contains("\"final\":true", StringComparison.Ordinal)));
    }

    [Fact]
    public void NothingIsAllocatedAfterConstruction()
    {
        var frames = Frames(Scenario.Named("lead-off")!, 400);
        var counter = new Counter();
        var pipeline = new Pipeline(BreathingSignal.CalibratedFlow, true, counter);
        Feed(pipeline, frames);
        pipeline.Reset();

        var before = GC.GetAllocatedBytesForCurrentThread();
        Feed(pipeline, frames);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(4, counter.Windows);
    }

    [Fact]
    public void LeadOffEventsGiveTheSpanEvenWhereItIsShortOrFlickers()
    {
        var scenario = Scenario.Steady with { Ecg = new() { LeadOff = [new(10.14, 20.3), new(20.4, 21.72), new(30.1, 30.2)] } };
        List<Analysis.Records.Record> records = [];

        Feed(new Pipeline(BreathingSignal.CalibratedFlow, true, new RecordFormatter(line => records.Add(line.Record), withEvents: true)), Frames(scenario, 40));

        var events = records.OfType<EventRecord>().ToArray();
        Assert.Equal([true, false, true, false], events.Select(alert => alert.Active));
        Assert.Equal([10.14, 21.72, 30.1, 30.2], events.Select(alert => alert.TimeS), (expected, actual) => Math.Abs(expected - actual) < 0.025);
    }

    [Fact]
    public void AFrameIsRefusedWhileWorkIsPending()
    {
        var pipeline = new Pipeline(BreathingSignal.CalibratedFlow, false, new Counter());
        while (pipeline.CanPush)
        {
            pipeline.Push(0, null, 0);
        }

        Assert.Throws<InvalidOperationException>(() => pipeline.Push(0, null, 0));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AStepIsFalseOnlyWhenNothingIsLeftToDo(bool hasEcg)
    {
        var counter = new Counter();
        var pipeline = new Pipeline(BreathingSignal.CalibratedFlow, hasEcg, counter);
        Assert.False(pipeline.Step(1));

        Feed(pipeline, Frames(Scenario.Variable, 183), () => 1, finish: false);
        Assert.Equal((1, true, false), (counter.Windows, pipeline.CanPush, pipeline.Step(1)));

        pipeline.Finish();
        Assert.True(pipeline.Step(1));
        Feed(pipeline, ([], []));
        Assert.Equal((1, false, false), (counter.Windows, pipeline.CanPush, pipeline.Step(1)));
    }

    [Fact]
    public void AListenerMayEndTheInputWhenItIsGivenAWindow()
    {
        var counter = new Counter();
        var pipeline = new Pipeline(BreathingSignal.CalibratedFlow, true, counter);
        counter.AfterWindow = pipeline.Finish;

        Feed(pipeline, Frames(Scenario.Variable, 183), finish: false);

        Assert.Equal((1, 1, false), (counter.Windows, counter.Finals, pipeline.CanPush));
    }

    [Fact]
    public void AnySamplesAtAllGiveAWindowAndNoException()
    {
        short[] extremes = [Sampling.Highest, Sampling.Lowest, Sampling.Missing, Sampling.Clipped, Sampling.LeadOff, 0, 1];
        var random = new Random(7);
        for (var round = 0; round < 24; round++)
        {
            short[] Runs(int length, int longest)
            {
                var samples = new short[length];
                for (int at = 0, run; at < length; at += run)
                {
                    run = Math.Min(length - at, random.Next(1, longest));
                    samples.AsSpan(at, run).Fill(extremes[random.Next(round % 2 == 0 ? 2 : extremes.Length)]);
                }

                return samples;
            }

            var counter = new Counter();
            var longestRun = 2 << (round / 2);

            Feed(new Pipeline((BreathingSignal)(1 + (round / 2 % 4)), true, counter), (Runs(18_000, longestRun), Runs(90_000, longestRun)));

            Assert.Equal(2, counter.Windows);
        }
    }

    internal static (short[] Flow, short[] Ecg) Frames(Scenario scenario, double seconds)
    {
        var count = (int)Math.Round(seconds * Sampling.FlowHz);
        var (flow, ecg) = (new short[count], new short[count * Sampling.EcgPerFrame]);
        using var patient = new SyntheticPatient(scenario, seconds);
        patient.Read(flow, ecg);
        return (flow, ecg);
    }

    // Sorted, since only the order between types of record may depend on the steps.
    private static string[] Records(Action<Pipeline> run)
    {
        var lines = new List<string>();
        run(new Pipeline(BreathingSignal.CalibratedFlow, true, new RecordFormatter(line => lines.Add(line.Json), withEvents: true)));
        return [.. lines.Order(StringComparer.Ordinal)];
    }

    private static void Feed(Pipeline pipeline, (short[] Flow, short[] Ecg) frames, Func<int>? budget = null, Func<int>? steps = null, bool finish = true)
    {
        for (var frame = 0; frame < frames.Flow.Length; frame++)
        {
            pipeline.Push(frames.Flow[frame], frames.Ecg, frame * Sampling.EcgPerFrame);
            for (var left = steps?.Invoke() ?? int.MaxValue; (left > 0 || !pipeline.CanPush) && pipeline.Step(budget?.Invoke() ?? Pipeline.Unlimited); left--)
            {
            }
        }

        if (finish)
        {
            pipeline.Finish();
            while (pipeline.Step(budget?.Invoke() ?? Pipeline.Unlimited))
            {
            }
        }
    }

    private sealed class Counter : IPipelineListener
    {
        public int Windows { get; private set; }

        public int Finals { get; private set; }

        public Action? AfterWindow { get; set; }

        public void OnWindow(WindowResult window)
        {
            Windows++;
            AfterWindow?.Invoke();
        }

        public void OnBeat(Beat beat)
        {
        }

        public void OnBreath(Breath breath)
        {
        }

        public void OnAlert(Reason reason, bool active, long timeMs)
        {
        }

        public void OnSymbols(SymbolicResult symbols) => Finals += symbols.Final ? 1 : 0;
    }
}
