using Edge.Recordings.Messages;
using Edge.Reports.Cohort;
using Edge.Reports.Export;

namespace Edge.Reports;

/// <summary>The options of reports, exports and pictures that messages point to.</summary>
internal static class ReportHints
{
    public static readonly Hint GoodOnly = Hint.Of<CohortJob>(nameof(CohortJob.GoodOnly));
    public static readonly Hint Edf = Hint.Of<ExportJob>(nameof(ExportJob.Edf));
    public static readonly Hint StartTime = Hint.Of<ExportJob>(nameof(ExportJob.Start));
    public static readonly Hint ExcerptStart = Hint.Of<FrameExcerpt>(nameof(FrameExcerpt.StartS));
    public static readonly Hint ExcerptSeconds = Hint.Of<FrameExcerpt>(nameof(FrameExcerpt.Seconds));
}
