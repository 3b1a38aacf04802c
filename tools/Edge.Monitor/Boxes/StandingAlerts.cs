using Edge.Analysis.Indices;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Protocol;

namespace Edge.Monitor.Boxes;

/// <summary>The alerts that a box's events have raised and its status does not yet speak for: at most one for each signal.</summary>
internal sealed class StandingAlerts
{
    /// <summary>An event is dated back by up to half a minute. One that is older than this has waited in a queue.</summary>
    private const int StaleSeconds = 60;

    /// <summary>The live rate holds through a leak, so no status tells of one, and it stands until its event of ending.</summary>
    private static readonly string Lasting = Words.Of(Reason.Leak);

    private readonly Dictionary<WindowPart, string> _bySignal = [];
    private double _nowS;

    public IEnumerable<string> Standing => _bySignal.Values;

    public void Add(EventRecord alert)
    {
        var signal = AlertSpan.PartOf(alert.Name);
        if (alert.Active is not null)
        {
            _bySignal.Remove(signal);
        }

        if (alert.Active == true && (alert.Name == Lasting || alert.TimeS > _nowS - StaleSeconds))
        {
            _bySignal[signal] = alert.Name;
        }
    }

    public void Add(StatusRecord status)
    {
        _nowS = status.TimeS;
        foreach (var (signal, _) in _bySignal.Where(alert => alert.Value != Lasting).ToArray())
        {
            _bySignal.Remove(signal);
        }
    }
}
