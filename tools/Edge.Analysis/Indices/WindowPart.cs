using Edge.Analysis.Records;

namespace Edge.Analysis.Indices;

/// <summary>The indices of a window that share a quality.</summary>
/// <param name="Name">As the CSV headers have it.</param>
/// <param name="Of">Its section of a window; null where that has no such signal.</param>
internal sealed record WindowPart(string Name, Func<WindowRecord, Section?> Of)
{
    public static readonly WindowPart Breathing = new("breathing", window => window.Breathing);
    public static readonly WindowPart Ecg = new("ECG", window => window.Ecg);

    /// <summary>The breathing that is derived from the ECG.</summary>
    public static readonly WindowPart Edr = new("EDR", window => window.Edr);

    public static IReadOnlyList<WindowPart> All { get; } = [Breathing, Ecg, Edr];
}
