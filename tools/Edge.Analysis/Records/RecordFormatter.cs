using System.Text;
using Edge.Dsp;
using Edge.Dsp.Breathing;
using Edge.Dsp.Heart;
using Edge.Dsp.Symbolic;
using Edge.Protocol;
using Edge.Protocol.Layouts;

namespace Edge.Analysis.Records;

/// <summary>A record's JSON, without the wire's numbers, and its fields.</summary>
internal sealed class RecordLine(string json)
{
    public string Json => json;

    public Record Record => field ??= RecordJson.Parse(Encoding.UTF8.GetBytes(json));
}

/// <summary>Writes the pipeline's results with the box's own writer. Beats, breaths and alerts are left out unless <paramref name="withEvents"/>.</summary>
internal sealed class RecordFormatter(Action<RecordLine> emit, bool withEvents) : IPipelineListener
{
    private static readonly RecordLayout[] Layouts = [WindowLayout.Instance, SymbolsLayout.Instance, BeatLayout.Instance, BreathLayout.Instance, AlertLayout.Instance];

    private readonly RecordWriter _writer = new(RecordWriter.LongestOf(Layouts));
    private readonly RecordValues _values = new(Layouts);

    public void OnBeat(Beat beat)
    {
        if (withEvents)
        {
            BeatLayout.Fill(_values.Cleared(), beat);
            Emit(BeatLayout.Instance);
        }
    }

    public void OnBreath(Breath breath)
    {
        if (withEvents)
        {
            BreathLayout.Fill(_values.Cleared(), breath);
            Emit(BreathLayout.Instance);
        }
    }

    public void OnAlert(Reason reason, bool active, long timeMs)
    {
        if (withEvents)
        {
            AlertLayout.Fill(_values.Cleared(), reason, active, timeMs);
            Emit(AlertLayout.Instance);
        }
    }

    public void OnWindow(WindowResult window)
    {
        WindowLayout.Fill(_values.Cleared(), window);
        Emit(WindowLayout.Instance);
    }

    public void OnSymbols(SymbolicResult symbols)
    {
        SymbolsLayout.Fill(_values.Cleared(), symbols);
        Emit(SymbolsLayout.Instance);
    }

    private void Emit(RecordLayout layout)
    {
        _writer.Begin(layout, _values, envelope: null);
        while (_writer.Busy)
        {
            _writer.Step(Pipeline.Unlimited);
        }

        emit(new RecordLine(Encoding.ASCII.GetString(_writer.Line.Bytes, 0, _writer.Line.Length - 1)));
    }
}
