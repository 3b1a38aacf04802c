using Edge.Recordings.Messages;

namespace Edge.Analysis;

/// <summary>The options of an analysis that messages point to, under their public names.</summary>
internal static class AnalysisHints
{
    public static readonly Hint Flow = Hint.Of<AnalysisSettings>(nameof(AnalysisSettings.Flow));
    public static readonly Hint Ecg = Hint.Of<AnalysisSettings>(nameof(AnalysisSettings.Ecg));
    public static readonly Hint FlowUnit = Hint.Of<AnalysisSettings>(nameof(AnalysisSettings.FlowUnit));
    public static readonly Hint ReverseFlow = Hint.Of<AnalysisSettings>(nameof(AnalysisSettings.ReverseFlow));
    public static readonly Hint Trial = Hint.Of<AnalysisSettings>(nameof(AnalysisSettings.Trial));
    public static readonly Hint Exact = Hint.Of<AnalysisSettings>(nameof(AnalysisSettings.Exact));
}
