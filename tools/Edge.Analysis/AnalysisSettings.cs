using Edge.Research.Synchrosqueezing;

namespace Edge.Analysis;

/// <summary>How a file is analysed. The defaults are those of <c>edge analyze</c>, and suit a file that names its channels and units.</summary>
public sealed class AnalysisSettings
{
    /// <summary>The breathing channel's name, its number from 1, or "none". By default it is found by its name and unit.</summary>
    public string? Flow { get; init; }

    /// <summary>The ECG channel's name, its number from 1, or "none". The default is lead II, or else the first lead.</summary>
    public string? Ecg { get; init; }

    /// <summary>Rows a second, for text that has no usable times.</summary>
    public double? RateHz { get; init; }

    /// <summary>The flow's unit, where the file gives none or a wrong one: L/min, L/s, mL/s or mL/min.</summary>
    public string? FlowUnit { get; init; }

    /// <summary>Inspiration is negative in the file.</summary>
    public bool ReverseFlow { get; init; }

    /// <summary>Which trial of a box's log, from 1. The default is the longest.</summary>
    public int? Trial { get; init; }

    /// <summary>Gives a record for each beat, breath and alert too.</summary>
    public bool Events { get; init; }

    /// <summary>The settings of the float64 transform for flow, with a window of at most 180 s. The default is the box's integer transform.</summary>
    public SstSettings? Exact { get; init; }
}
