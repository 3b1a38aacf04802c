using System.Text.Json.Serialization;

namespace Edge.Analysis.Logs;

/// <summary>A log's first line.</summary>
/// <param name="Started">The computer's clock, which each entry's time counts from.</param>
/// <param name="Tool">The version of <c>edge</c> that wrote the log.</param>
/// <param name="Source">Where the lines came from, in words.</param>
/// <param name="Box">The name in the broker's topic; null over USB, where <c>hello</c> gives it.</param>
/// <param name="Note">The user's own text.</param>
internal sealed record LogHeader(DateTimeOffset Started, string Tool, string Source, string? Box = null, string? Note = null)
{
    public const int CurrentVersion = 1;

    /// <summary>The source of a log of the monitor's demo.</summary>
    public const string DemoSource = "demo";

    /// <summary>How every log begins, whatever its version.</summary>
    public const string Signature = """{"format":"edge-log",""";

    [JsonPropertyOrder(-2)]
    public string Format { get; } = "edge-log";

    [JsonPropertyOrder(-1)]
    public int Version { get; init; } = CurrentVersion;
}

/// <summary>Each value is the character that marks the entry in the file.</summary>
internal enum LogEntryKind
{
    /// <summary>A line from the box, sound or not.</summary>
    Received = '>',

    /// <summary>The link to the box came up.</summary>
    Connected = '+',

    /// <summary>The link to the box went down. The text says how.</summary>
    Disconnected = '-',

    /// <summary>The recorder's own remark, such as that lines could not be written.</summary>
    Remark = '!',
}

/// <param name="ElapsedMs">Time since the log's start; null in a plain capture of the serial stream.</param>
/// <param name="Kind">What happened.</param>
/// <param name="Text">The line or remark.</param>
internal readonly record struct LogEntry(long? ElapsedMs, LogEntryKind Kind, string Text);
