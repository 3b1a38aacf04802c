namespace Edge.Monitor.Views;

// What the terminal and the dashboard show. A number that must not be shown never gets into these.
// Dashboard/Page/api.js declares the same shapes for the browser.

internal enum Presence
{
    Live,
    Replay,
    Demo,
    Silent,
    Offline,
    Ended,
}

internal enum RecordingState
{
    On,
    Off,
    Failing,
}

internal enum CheckOutcome
{
    Unchecked,
    Agrees,
    Differs,
}

internal sealed record WardView(
    string Source, string? Note, RecordingState Recording, IReadOnlyList<string> Alerts, ReferenceView Reference, IReadOnlyList<BoxSummary> Boxes);

internal sealed record ReferenceView(double Win, string Label, string Caveat);

/// <summary><paramref name="Readings"/> are by their keys in the catalogue.</summary>
internal sealed record BoxSummary(
    int Id, string Name, Presence Presence, double? TrialS, IReadOnlyList<string> Alerts, IReadOnlyDictionary<string, Reading> Readings);

internal sealed record BoxDetail(BoxSummary Summary, Trace? Flow, Trace? Ecg, IReadOnlyList<WindowRow> Windows, WordMap? Words, IReadOnlyList<Fact> Facts);

/// <summary>The samples up to <paramref name="EndS"/>, in L/min or mV, null where there is none.</summary>
internal sealed record Trace(int Hz, double EndS, double?[] Samples, IReadOnlyList<Mark> Marks);

internal readonly record struct Mark(double TimeS, bool Normal);

/// <summary><paramref name="HeartRhythm"/> says that it was irregular or paced, or is null.</summary>
internal sealed record WindowRow(double StartS, double EndS, IReadOnlyDictionary<string, Reading> Readings, Check Check, string? HeartRhythm);

/// <summary>Whether the desktop gets the box's numbers from the same waveforms.</summary>
internal sealed record Check(CheckOutcome Outcome, string Text);

internal sealed record WordMap(double StartS, double EndS, int[][]? Counts, string? Remark);

internal sealed record Fact(string Name, string Text);

/// <summary>The SST of flow: a column each second, and in each a byte for every rate from <paramref name="LowestBpm"/> up.</summary>
internal sealed record RhythmView(double StartS, double LowestBpm, double StepBpm, byte[] Levels, double?[] RidgeBpm);
