using Edge.Analysis.Records;
using Edge.Firmware.Acquisition;
using Edge.Firmware.Output;
using Edge.Simulator.Board;
using Edge.Simulator.Patient;

namespace Edge.Firmware.Tests.Box;

public class WrapAroundTests
{
    [Theory]
    [InlineData(1L << 31)]
    [InlineData(1L << 32)]
    [InlineData(1000L << 32)]
    public void TheClockPassingThirtyTwoBitsChangesNoRecord(long boundaryUs)
    {
        var options = BoxRun.Unmetered with { Stalls = [Stall.ThreadSlices, Stall.Collections], BootId = 1 };

        var crossing = BoxRun.Of(70, options with { StartUs = boundaryUs - 10_000_000 });

        Assert.True(crossing.LastStatus is { Missed: > 0, TimeS: > 68 });
        Assert.Equal(BoxRun.Of(70, options).Lines, crossing.Lines);
    }

    [Theory]
    [InlineData(int.MaxValue - 1)]
    [InlineData(-2)]
    public void SequenceNumbersWrapToZero(int counter)
    {
        var run = Started(BoxRun.Unmetered with { Presses = [new(1, 1.3), new(2, 2.3), new(3, 3.3)] });
        var session = Find<Outlet>(run, "_loop", "_outlet").Session;
        session.IndexSequence = session.LiveSequence = counter;

        run.Box.Run(TestContext.Current.CancellationToken);

        var records = run.Records.Skip(1).Select(entry => entry.Record).ToArray();
        Assert.Equal([int.MaxValue - 1, int.MaxValue, 0, 1], records.Where(record => record is IndexRecord).Take(4).Select(record => record.Seq));
        Assert.Equal([int.MaxValue - 1, int.MaxValue, 0, 1], records.Where(record => record is not IndexRecord).Take(4).Select(record => record.Seq));
    }

    [Fact]
    public void FramesTimesAndTalliesCountOnPastThirtyTwoBits()
    {
        const long Start = (1L << 32) - 96;
        var run = Started(BoxRun.Unmetered with { Stalls = [Stall.ThreadSlices] });
        var sampler = Find<Sampler>(run, "_loop", "_sampler");
        Find<Outlet>(run, "_loop", "_outlet").Session.Frames = sampler.Stalls.Missed = sampler.Late = Start;

        run.Box.Run(TestContext.Current.CancellationToken);

        Assert.Equal(Enumerable.Range(0, 80).Select(block => Start + (25 * block)), run.All<WaveRecord>().Take(80).Select(wave => wave.Frame));
        Assert.Equal((Start / 50.0) + 39, run.All<StatusRecord>()[38].TimeS, 0.11);
        Assert.InRange(run.LastStatus.Missed, 1L << 32, Start + 300);
    }

    private static BoxRun Started(BoxOptions options)
    {
        var run = new BoxRun(new SyntheticPatient(Scenario.Steady, 40), options);
        run.Box.RunUntil(0);
        return run;
    }

    // Running up to the counters' ends would take years.
    private static T Find<T>(BoxRun run, params string[] fields) => (T)BoxRun.Find(run.Box, fields);
}
