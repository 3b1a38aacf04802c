using Edge.Dsp;
using Edge.Firmware.Output;
using Edge.Protocol;
using Edge.Protocol.Layouts;
using Edge.Simulator.Metering;

namespace Edge.Firmware.Tests.Output;

public class OutboxTests
{
    private static readonly long[] LongWindow = LongRecords.Window().Filled();
    private static readonly long[] Alert = LongRecords.Alert().Filled();

    private readonly Outbox _outbox = new();
    private int _sequence = 1000;

    [Theory]
    [InlineData(1)]
    [InlineData(1000)]
    public void AnyValuesComeBackAsTheyWentIn(int budget)
    {
        var random = new Random(budget);
        long[] values = [0, 1, -1, 125, 126, Numbers.None, int.MaxValue, long.MaxValue - 2, -(long.MaxValue - 2), .. Enumerable.Range(0, 100).Select(_ => random.NextInt64(long.MinValue, long.MaxValue) >> random.Next(1, 64))];

        Add(SymbolsLayout.Instance, values, budget);

        var entry = TakeAll(budget).Single();
        Assert.Equal(values, entry.Values);
        Assert.Equal((SymbolsLayout.Instance, int.MaxValue, 200, 1000), (entry.Layout, _outbox.Boot, _outbox.Trial, entry.Sequence));
    }

    [Fact]
    public void ThirtyMinutesOfTheLongestIndicesOutlastAFloodOfEvents()
    {
        var symbols = LongRecords.Symbols().Filled();
        for (var window = 0; window < 10; window++)
        {
            Add(WindowLayout.Instance, LongWindow);
            Add(SymbolsLayout.Instance, symbols);
            for (var alert = 0; alert < 100; alert++)
            {
                Add(AlertLayout.Instance, Alert);
            }
        }

        Add(SymbolsLayout.Instance, symbols);

        var kept = TakeAll();
        var alerts = kept.Count(entry => entry.Layout == AlertLayout.Instance);
        Assert.Equal(21, kept.Count - alerts);
        Assert.InRange(alerts, Outbox.ProtectedEvents, 100);
        Assert.Equal(1000 - alerts, _outbox.Dropped);
        Assert.Equal(_sequence - 2, kept[^2].Sequence);
    }

    [Fact]
    public void WhenFullTheOldestGoesAndALateAcknowledgementRemovesNothing()
    {
        Add(WindowLayout.Instance, LongWindow);
        _outbox.MarkShown();
        _outbox.OldestInFlight = true;

        for (var window = 1; window < 60; window++)
        {
            Add(WindowLayout.Instance, LongWindow);
        }

        Assert.Equal((false, 0), (_outbox.OldestInFlight, _outbox.Shown));
        Assert.InRange(_outbox.Dropped, 10, 40);
        Assert.Equal(Enumerable.Range(1000, 60).Skip((int)_outbox.Dropped), TakeAll().Select(entry => entry.Sequence));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(-86_400_000)]
    public void StepsOfPackingAndUnpackingUseMostOfTheirBudgetAndNoMore(long value)
    {
        var device = new MeteredBuild();
        var outbox = device.New<Outbox>();
        foreach (var budget in StepCosts.Budgets)
        {
            Array.Fill((long[])outbox.Values.Numbers, value);
            outbox.Values.Count = outbox.Values.Numbers.Length;
            outbox.BeginPacking(LongRecords.TwinIn(device, SymbolsLayout.Instance), 1, 1, 1);
            Assert.InRange(StepCosts.Of(device, (object)outbox, budget).Max(), budget - 330, budget);
            outbox.BeginUnpacking(0);
            Assert.InRange(StepCosts.Of(device, (object)outbox, budget).Max(), budget - 330, budget);
            outbox.RemoveOldest();
        }
    }

    private void Add(RecordLayout layout, long[] values, int budget = 1000)
    {
        _outbox.BeginPacking(layout, int.MaxValue, 200, _sequence++);
        var parts = values.Chunk(_outbox.Values.Numbers.Length).ToArray();
        foreach (var part in parts)
        {
            part.CopyTo(_outbox.Values.Numbers, 0);
            (_outbox.Values.Count, _outbox.Values.Continues) = (part.Length, part != parts[^1]);
            Finish(budget);
        }
    }

    private List<(RecordLayout Layout, int Sequence, long[] Values)> TakeAll(int budget = 1000)
    {
        List<(RecordLayout, int, long[])> entries = [];
        for (; _outbox.Length > 0; _outbox.RemoveOldest())
        {
            List<long> values = [];
            _outbox.BeginUnpacking(0);
            do
            {
                Array.Clear(_outbox.Values.Cleared().Numbers);
                Finish(budget);
                values.AddRange(_outbox.Values.Filled());
            }
            while (_outbox.Values.Continues);
            entries.Add((_outbox.Layout, _outbox.Sequence, [.. values]));
        }

        return entries;
    }

    private void Finish(int budget)
    {
        _outbox.Resume();
        while (_outbox.Busy)
        {
            _outbox.Step(budget);
        }
    }
}
