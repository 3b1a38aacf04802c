using System.Text;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Dsp.Symbolic;
using Edge.Protocol;
using Edge.Protocol.Layouts;

namespace Edge.Analysis.Tests.Records;

public class RecordWriterTests
{
    [Theory]
    [InlineData(0, 0, "0")]
    [InlineData(0, -120, "-120")]
    [InlineData(3, 5, "0.005")]
    [InlineData(3, -1500, "-1.500")]
    [InlineData(1, 9_000_000_000_001, "900000000000.1")]
    [InlineData(2, Numbers.None, "null")]
    [InlineData(Slot.Flag, 1, "true")]
    [InlineData(Slot.FirstWord, (int)Reason.Apnoea, "\"apnoea\"")]
    [InlineData(Slot.FirstWord, (int)Reason.None, "null")]
    [InlineData(Slot.FirstWord, Numbers.None, "null")]
    public void ASlotShowsItsValue(byte slot, long value, string expected)
    {
        var layout = new OneSlot(slot);
        var values = new RecordValues(layout);
        values.Numbers[0] = value;

        Assert.Equal($"{{\"type\":\"event\",\"name\":{expected}}}\n", Write(layout, values, wire: false));
    }

    [Fact]
    public void EveryReasonHasItsOwnWords()
    {
        var reasons = Enum.GetValues<Reason>().Where(reason => reason != Reason.None).ToArray();

        Assert.Equal(reasons.Length, reasons.Select(Words.Of).OfType<string>().Distinct().Count());
    }

    [Fact]
    public void UsersTextComesBackAsItWent()
    {
        const string text = "\"},{\"type\":\"x\\ é 肺 🫁 \n<b>";
        var layout = new OneSlot(Slot.Text);
        var values = new RecordValues(layout);
        values.Attach(text);

        var line = Write(layout, values);

        Assert.True(System.Text.Ascii.IsValid(line));
        Assert.Equal(text, Assert.IsType<EventRecord>(WireLine.Parse(line).Record).Name);
    }

    [Fact]
    public void WavesSurviveAnyValuesAndAnyStepSize()
    {
        var random = new Random(1);
        for (var round = 0; round < 50; round++)
        {
            var span = 1 << random.Next(1, 17);
            short[] Samples(int count) => [.. Enumerable.Range(0, count).Select(_ => (short)random.Next(-span / 2, span / 2))];
            var (flow, ecg, values) = (Samples(WaveLayout.Frames), Samples(WaveLayout.Frames * Sampling.EcgPerFrame), new RecordValues(WaveLayout.Instance));
            WaveLayout.Fill(values, 9000, flow, ecg, 0, WaveLayout.Frames);

            var line = Write(WaveLayout.Instance, values, budget: random.Next(1, 2000));

            var wave = Assert.IsType<WaveRecord>(WireLine.Parse(line).Record);
            Assert.Equal(flow, wave.Flow);
            Assert.Equal(ecg, wave.Ecg);
            Assert.Equal(Write(WaveLayout.Instance, values), line);
        }
    }

    [Theory]
    [InlineData(BreathingSignal.CalibratedFlow, true, "flow ecg edr")]
    [InlineData(BreathingSignal.UnitlessFlow, false, "flow")]
    [InlineData(BreathingSignal.ChestMovement, true, "resp ecg edr")]
    [InlineData(BreathingSignal.None, true, "ecg edr")]
    public void AWindowHasTheSectionsOfItsSignalsAndKeepsItsValuesAfterOneThatIsLeftOut(BreathingSignal breathing, bool hasEcg, string sections)
    {
        var window = new WindowResult { Breathing = breathing, HasEcg = hasEcg };
        window.Edr.RegularityMilli = 123;
        var values = new RecordValues(WindowLayout.Instance);
        WindowLayout.Fill(values, window);

        var line = WireLine.Parse(Write(WindowLayout.Instance, values, budget: 1));

        var json = System.Text.Json.Nodes.JsonNode.Parse(line.Json!)!.AsObject();
        Assert.Equal($"type startS endS {sections} boot trial seq sum", string.Join(' ', json.Select(field => field.Key)));
        Assert.Equal(hasEcg ? 0.123 : null, Assert.IsType<WindowRecord>(line.Record).Edr?.Regularity);
    }

    [Fact]
    public void SymbolCountsKeepTheirRowsAndColumns()
    {
        var symbols = new SymbolicResult { HfCentiNu = 4321 };
        (symbols.Counts[(8 * 2) + 5], symbols.CardiacCounts[2], symbols.RespiratoryCounts[5]) = (7, 8, 9);
        (symbols.FrequentRespiratory[4], symbols.ForbiddenRespiratory[2]) = (3, 4);
        RecordLine? line = null;

        new RecordFormatter(written => line = written, withEvents: false).OnSymbols(symbols);

        var jsd = Assert.IsType<JsdRecord>(line?.Record);
        Assert.Equal((7, 8, 9, 43.21), (jsd.Counts[2][5], jsd.Cardiac![2], jsd.Respiratory![5], jsd.HfNu));
        Assert.Equal((3, 4), (jsd.Frequent!.Respiratory[4], jsd.Forbidden!.Respiratory[2]));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(Pipeline.Unlimited)]
    public void EachLineHasItsOwnEnvelopeWhateverTheLineBeforeHad(int budget)
    {
        var (values, envelope) = (new RecordValues(BeatLayout.Instance), new RecordValues(EnvelopeLayout.Instance));
        var writer = new RecordWriter(BeatLayout.Instance.MostCharacters);
        (int Boot, int Trial, int Seq)[] envelopes = [(0, 0, 0), (0, 0, 99), (0, 0, 100), (7, 0, 101), (7, 12, 102), (7, 12, int.MaxValue), (int.MaxValue, 9999, 3), (7, 12, 4)];
        foreach (var (boot, trial, seq) in envelopes)
        {
            EnvelopeLayout.Fill(envelope.Cleared(), boot, trial, seq);
            writer.Begin(BeatLayout.Instance, values, envelope);

            Assert.Equal(WireLine.Seal("""{"type":"beat","timeS":0.000,"normal":false}""", boot, trial, seq), Finish(writer, budget).TrimEnd('\n'));
        }
    }

    private static string Write(RecordLayout layout, RecordValues values, bool wire = true, int budget = Pipeline.Unlimited)
    {
        var envelope = new RecordValues(EnvelopeLayout.Instance);
        EnvelopeLayout.Fill(envelope, int.MaxValue, 9999, int.MaxValue);
        var writer = new RecordWriter(layout.MostCharacters);
        writer.Begin(layout, values, wire ? envelope : null);
        return Finish(writer, budget);
    }

    private static string Finish(RecordWriter writer, int budget)
    {
        while (writer.Busy)
        {
            writer.Step(budget);
        }

        return Encoding.ASCII.GetString(writer.Line.Bytes, 0, writer.Line.Length);
    }

    private sealed class OneSlot(byte slot) : RecordLayout([(byte)Opening.Length, .. Opening, slot, 0, Slot.End])
    {
        public override Route Route => Route.Serial;

        public override int MostValues => 1;

        public override int MostAttachments => 1;

        public override int MostCharacters => 200;

        public override int MostPackedBytes => 0;

        private static ReadOnlySpan<byte> Opening => "{\"type\":\"event\",\"name\":"u8;

        public override string WordOf(int vocabulary, int value) => Words.Of((Reason)value);
    }
}
