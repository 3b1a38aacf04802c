using Edge.Analysis.Indices;
using Edge.Analysis.Records;
using Edge.Dsp;

namespace Edge.Reports.Cohort;

/// <summary>A row of the table of outcomes, and what was found in its recording.</summary>
/// <param name="Name">The recording, as the table names it.</param>
/// <param name="Failed">Whether weaning failed.</param>
/// <param name="StartS">Where the trial starts in the recording.</param>
internal sealed record Subject(string Name, bool Failed, double StartS)
{
    /// <summary>The trial's first 3 minutes, as in Wu et al. 2014.</summary>
    public WindowRecord? Window { get; init; }

    /// <summary>The trial's first 30 minutes, as in Caminal et al. 2010, or all of a shorter one.</summary>
    public JsdRecord? Symbols { get; init; }

    /// <summary>Why this subject counts in no statistic, or null.</summary>
    public string? LeftOut { get; init; }

    /// <summary>What the reader said of the file.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Whether the first window has numbers that may be wrong.</summary>
    public bool IsDoubtful => Window?.Breathing?.Quality == Quality.Doubtful;

    /// <summary>Null where the subject adds no WIN to the statistics.</summary>
    public IndexValue? Win => Window is not null && Catalogue.Win.In(Window) is { Value: not null } win ? win : null;

    public string Outcome => Failed ? "failure" : "success";

    /// <summary>What the user should be told of this subject: the file's warnings, and why it is left out or in doubt.</summary>
    public IEnumerable<string> Remarks => LeftOut is not null ? Warnings.Append($"left out. {LeftOut}")
        : IsDoubtful ? Warnings.Append($"counted, but its first window is {Judgement.Plain(Window!.Breathing)}.")
        : Warnings;

    /// <summary>The number that this subject adds to the statistics, or null where it has none that can be pooled with the others'.</summary>
    public double? ValueOf(IndexEntry index) => index switch
    {
        WindowIndex ofWindow => Window is not null && ofWindow.In(Window) is { IsNominal: false } measured ? measured.Value : null,

        // A short trial leaves more words unseen, and failed trials are often cut short: so only whole ones count here.
        HalfHourIndex { Basis: HalfHourBasis.WordTallies } when Symbols?.EndS < SymbolicPaper.TrialSeconds => null,
        HalfHourIndex ofTrial when Symbols is not null => ofTrial.In(Symbols),
        _ => null,
    };
}
