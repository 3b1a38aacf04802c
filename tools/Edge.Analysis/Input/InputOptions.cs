using Edge.Recordings;

namespace Edge.Analysis.Input;

/// <summary>What a user says about a recording, where the file does not say it or could mean two things.</summary>
internal sealed record InputOptions
{
    /// <summary>As a channel's name, turns that signal off.</summary>
    public const string None = "none";

    /// <summary>The breathing channel's name, or its number from 1.</summary>
    public string? Flow { get; init; }

    /// <summary>The ECG channel's name, or its number from 1.</summary>
    public string? Ecg { get; init; }

    /// <summary>Rows a second, for text with no usable times.</summary>
    public double? RateHz { get; init; }

    /// <summary>The flow's unit, such as L/min.</summary>
    /// <exception cref="UserException">It is no unit of flow.</exception>
    public string? FlowUnit
    {
        get;
        init => field = value is null || Units.LitresPerMinute(value) is not null
            ? value
            : throw new UserException($"'{value}' is not a unit of flow; use L/min, L/s, mL/s or mL/min.");
    }

    /// <summary>Inspiration is negative in the file.</summary>
    public bool ReverseFlow { get; init; }

    /// <summary>Takes the first lead instead of preferring lead II, as the scoring of beat detectors does.</summary>
    public bool FirstEcgLead { get; init; }

    /// <summary>Stops the opening and the reading of the file.</summary>
    public CancellationToken Cancellation { get; init; }
}
