using Edge.Analysis.Records;
using Edge.Dsp;

namespace Edge.Analysis.Indices;

/// <summary>One number, and how far it can be trusted.</summary>
internal sealed class IndexValue
{
    public IndexValue(double? number, Section section, bool isNominal = false, ConfidenceInterval? interval = null)
    {
        var usable = section.Quality is Quality.Good or Quality.Doubtful;
        Value = usable && double.IsFinite(number ?? double.NaN) ? number : null;
        Interval = Value is null ? null : interval;
        Quality = !usable ? Quality.Unusable : isNominal ? Quality.Doubtful : section.Quality;
        SignalReason = section.Reason;
        IsNominal = isNominal;
    }

    /// <summary>Null where it is unusable, whatever the record holds, and where the record has none.</summary>
    public double? Value { get; }

    /// <summary>Null for all but WIN, and where there is no <see cref="Value"/>.</summary>
    public ConfidenceInterval? Interval { get; }

    public Quality Quality { get; }

    /// <summary>True for a volume from a box that was never calibrated. It is no measurement, and at best doubtful.</summary>
    public bool IsNominal { get; }

    /// <summary>What was wrong with the signal, in the record's word.</summary>
    public string? SignalReason { get; }

    /// <summary>All that stands against the number, such as "nominal, artefact".</summary>
    public string? Reason => ReasonWith(SignalReason);

    /// <summary>The same, with other words for the signal's fault.</summary>
    public string? ReasonWith(string? fault) => !IsNominal || Quality == Quality.Unusable ? fault : fault is null ? "nominal" : $"nominal, {fault}";
}
