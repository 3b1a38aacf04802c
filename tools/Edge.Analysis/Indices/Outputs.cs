namespace Edge.Analysis.Indices;

/// <summary>The outputs that choose among the indices. The CSV tables do not: they hold every index of a window.</summary>
[Flags]
internal enum Outputs
{
    None = 0,

    /// <summary>What <c>edge analyze</c> prints.</summary>
    Terminal = 1,

    /// <summary>A box's last window and its history, in the monitor's terminal and on the dashboard.</summary>
    Bedside = 2,

    Report = 4,
    Fhir = 8,
    Cohort = 16,
    All = Terminal | Bedside | Report | Fhir | Cohort,
}
