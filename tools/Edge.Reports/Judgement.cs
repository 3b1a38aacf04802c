using Edge.Analysis.Indices;
using Edge.Analysis.Records;
using Edge.Dsp;

namespace Edge.Reports;

internal static class Judgement
{
    /// <summary>A quality in words, with the record's reason where it has one: "doubtful (artefact)".</summary>
    public static string Of(Quality quality, string? reason) => quality.ToString().ToLowerInvariant() + (reason is null ? "" : $" ({reason})");

    /// <summary>The same in the bedside's words, or nothing where there is no such signal.</summary>
    public static string Plain(Section? section) => section is null ? "" : Of(section.Quality, PlainReason.Of(section.Reason));

    /// <summary>The same for one number, with all that stands against it: "doubtful (nominal, artefact)".</summary>
    public static string Plain(IndexValue? given) => given is null ? "" : Of(given.Quality, given.ReasonWith(PlainReason.Of(given.SignalReason)));
}
