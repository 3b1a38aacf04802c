using Edge.Dsp;
using Edge.Firmware.Acquisition;
using Edge.Firmware.Layouts;
using Edge.Firmware.Output;
using Edge.Protocol;

namespace Edge.Firmware.Diagnostics;

/// <summary>What the tables of <c>hello</c> and <c>status</c> take their values from.</summary>
internal sealed class SelfReport : ISelfReport
{
    public readonly FrontEnd FrontEnd;
    public readonly Pipeline Pipeline;
    public readonly Session Session;
    public readonly Outbox Outbox;
    public readonly Uplink Uplink;

    /// <summary>As of the latest collection that the loop asked for.</summary>
    public int FreeBytes;

    /// <summary>The share of the last second in which the loop worked.</summary>
    public int LoadPercent;

    private readonly PowerOnFacts _facts;
    private readonly string _fault;

    public SelfReport(PowerOnFacts facts, string fault, FrontEnd frontEnd, Pipeline pipeline, Session session, Outbox outbox, Uplink uplink)
    {
        _facts = facts;
        _fault = fault;
        FrontEnd = frontEnd;
        Pipeline = pipeline;
        Session = session;
        Outbox = outbox;
        Uplink = uplink;
    }

    public void FillHello(RecordValues into) => HelloLayout.Fill(into, _facts, _fault, FrontEnd.Flow.ZeroPpm);

    public void FillStatus(RecordValues into) => StatusLayout.Fill(into, this);
}
