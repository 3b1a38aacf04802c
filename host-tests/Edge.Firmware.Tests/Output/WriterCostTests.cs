using Edge.Dsp;
using Edge.Firmware.Layouts;
using Edge.Protocol;
using Edge.Protocol.Layouts;
using Edge.Simulator.Metering;

namespace Edge.Firmware.Tests.Output;

/// <summary>The writer's cost constants against the meter. Each case is made mostly of what one or two of them stand for.</summary>
public class WriterCostTests(ITestOutputHelper output)
{
    private static readonly Dictionary<string, (RecordLayout Layout, Action<RecordValues> Fill)> Records = new()
    {
        ["short numbers"] = (SymbolsLayout.Instance, values => Array.Fill(values.Numbers, 1)),
        ["long numbers"] = (SymbolsLayout.Instance, values => values.Numbers.AsSpan(5).Fill(-999_999)),
        ["words"] = (NoticeLayout.Instance, values => NoticeLayout.Fill(values, Firmware.Output.Notice.Link, Board.LinkState.CertificateRefused, 0)),
        ["window"] = (WindowLayout.Instance, values => LongRecords.Window().Numbers.CopyTo(values.Numbers, 0)),
        ["small steps"] = (WaveLayout.Instance, values => Wave(values, 16)),
        ["large steps"] = (WaveLayout.Instance, values => Wave(values, 1 << 16)),
        ["plain text"] = (HelloLayout.Instance, values => Hello(values, new string('b', 100), [])),
        ["escaped text"] = (HelloLayout.Instance, values => Hello(values, new string('é', 40), [])),
        ["short list"] = (HelloLayout.Instance, values => Hello(values, "", new int[60])),
        ["long list"] = (HelloLayout.Instance, values => Hello(values, "", [.. Enumerable.Repeat(52_500, 60)])),
    };

    public static TheoryData<string> Cases => [.. Records.Keys];

    [Theory]
    [MemberData(nameof(Cases))]
    public void TheFieldsCostLittleLessThanIsChargedForThem(string record)
    {
        var device = new MeteredBuild();
        var (layout, values) = OnDevice(device, record);
        var fields = device.New<FieldWriter>((object)device.New<JsonLine>(5000));
        fields.Begin((dynamic)layout, (dynamic)values);
        var left = 0;

        var cost = device.CostOf(() => left = fields.Write(Pipeline.Unlimited));

        output.WriteLine($"{record}: {cost} of {Pipeline.Unlimited - left}");
        Assert.InRange((double)cost / (Pipeline.Unlimited - left), 0.75, 1);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void NoStepOfARecordOverrunsItsBudgetAndTheLongestUsesMostOfIt(string record)
    {
        var device = new MeteredBuild();
        var (layout, values) = OnDevice(device, record);
        var envelope = Values(device, EnvelopeLayout.Instance, into => EnvelopeLayout.Fill(into, int.MaxValue, 1, int.MaxValue));
        var writer = device.New<RecordWriter>(5000);
        var shares = StepCosts.Budgets.Select(budget =>
        {
            writer.Begin((dynamic)layout, (dynamic)values, (dynamic)envelope);
            return (double)StepCosts.Of(device, (object)writer, budget).Max() / budget;
        }).ToArray();

        output.WriteLine($"{record}: {shares.Min():F2} to {shares.Max():F2}");
        Assert.InRange(shares.Max(), 0.85, 1);
    }

    [Fact]
    public void AKnownEnvelopeCostsLittleLessThanIsAllowedForIt()
    {
        var device = new MeteredBuild();
        var (known, line) = (device.New<KnownEnvelope>(), device.New<JsonLine>(200));
        long[] envelope = [1, 0, int.MaxValue];
        line.Add(",\"boot\":1,\"trial\":0,\"seq\":5");
        known.Keep(envelope, line, 0);

        Assert.InRange(device.CostOf(() => known.AddTo(line, envelope)), 0.75 * KnownEnvelope.MostCost, KnownEnvelope.MostCost);
    }

    [Fact]
    public void TheChecksumsStepsUseMostOfTheirBudgetAndNoMore()
    {
        var device = new MeteredBuild();
        var line = device.New<JsonLine>(5000);
        var ending = device.New<LineEnding>((object)line);
        foreach (var budget in StepCosts.Budgets)
        {
            line.Length = 1000 + (budget % 251);
            ending.Begin();
            StepCosts.AssertFit(budget, StepCosts.Of(device, (object)ending, budget), unusedAtMost: 220);
        }
    }

    [Fact]
    public void AShortLineIsEndedInOneStepOnceTheBudgetAllows()
    {
        var device = new MeteredBuild();
        var line = device.New<JsonLine>(200);
        var ending = device.New<LineEnding>((object)line);
        List<long> Steps(int budget)
        {
            line.Length = 87;
            ending.Begin();
            return StepCosts.Of(device, (object)ending, budget);
        }

        var cost = (int)Assert.Single(Steps(Pipeline.Unlimited));

        Assert.Single(Steps(cost + 300));
    }

    [Fact]
    public void ATypicalStepOfFieldsLeavesNoMoreThanTheLongestFieldNeeds()
    {
        var device = new MeteredBuild();
        var (layout, values) = OnDevice(device, "long numbers");
        var writer = device.New<RecordWriter>(5000);
        foreach (var budget in StepCosts.Budgets)
        {
            writer.Begin((dynamic)layout, (dynamic)values, null);
            StepCosts.AssertFit(budget, StepCosts.Of(device, (object)writer, budget), unusedAtMost: 740);
        }
    }

    [Fact]
    public void AListIsChargedWhatItCostsAndStopsWhereItsLongestItemNoLongerFits()
    {
        var device = new MeteredBuild();
        var line = device.New<JsonLine>(5000);
        var attachment = device.New<AttachmentWriter>((object)line);
        (long Cost, int Charged) Write(int items, int budget)
        {
            line.Length = 0;
            attachment.BeginNumbers(Enumerable.Repeat(52_500, items).ToArray());
            var left = 0;
            return (device.CostOf(() => left = attachment.Write(budget)), budget - left);
        }

        var (cost, charged) = Write(1, Pipeline.Unlimited);

        Assert.InRange((double)cost / charged, 0.75, 1);
        Assert.All(StepCosts.Budgets, budget => Assert.InRange(Write(100, budget).Charged, budget - 260, budget));
    }

    [Fact]
    public void OneSampleIsChargedAboutWhatItsCallCosts()
    {
        var device = new MeteredBuild();
        var attachment = device.New<AttachmentWriter>((object)device.New<JsonLine>(100));
        attachment.BeginSamples(new short[10], 0, 10);
        var left = 0;

        var cost = device.CostOf(() => left = attachment.Write(0));

        Assert.InRange((double)cost / -left, 0.75, 1.25);
    }

    private static (object Layout, object Values) OnDevice(MeteredBuild device, string record) =>
        ((object)LongRecords.TwinIn(device, Records[record].Layout), Values(device, Records[record].Layout, Records[record].Fill));

    private static object Values(MeteredBuild device, RecordLayout layout, Action<RecordValues> fill)
    {
        var values = new RecordValues(layout);
        fill(values);
        var layouts = Array.CreateInstance(device.TwinOf(typeof(RecordLayout)), 1);
        layouts.SetValue((object)LongRecords.TwinIn(device, layout), 0);
        var twin = device.New<RecordValues>((object)layouts);
        values.Numbers.CopyTo((long[])twin.Numbers, 0);
        values.Attachments.CopyTo((object[])twin.Attachments, 0);
        return twin;
    }

    private static void Wave(RecordValues values, int span)
    {
        var random = new Random(2);
        short[] Samples(int count) => [.. Enumerable.Range(0, count).Select(_ => (short)random.Next(-span / 2, span / 2))];
        WaveLayout.Fill(values, 9000, Samples(WaveLayout.Frames), Samples(WaveLayout.Frames * Sampling.EcgPerFrame), 0, WaveLayout.Frames);
    }

    // Every text of the record is this one, and so is every list.
    private static void Hello(RecordValues values, string text, int[] list)
    {
        var board = new Simulator.Board.VirtualBoard(new Simulator.Patient.SyntheticPatient(Simulator.Patient.Scenario.Steady, 1), new(), () => 0, _ => { });
        HelloLayout.Fill(values, new Diagnostics.PowerOnFacts(board), null, 0);
        for (var i = 0; i < values.Attachments.Length; i++)
        {
            values.Attachments[i] = values.Attachments[i] is Array ? list : text;
        }
    }
}
