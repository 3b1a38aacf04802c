namespace Edge.Analysis.Indices;

/// <summary>The 90% interval of a number, in that number's unit.</summary>
internal sealed record ConfidenceInterval(double Low, double High)
{
    public const string Name = "90% interval";
    public const string Explanation = "How far chance alone can move the number in a window this short. It covers neither the calibration nor a change in the patient.";

    /// <summary>Null where a record lacks an end, as those of the first release do.</summary>
    public static ConfidenceInterval? Of(double? low, double? high) => (low, high) is ({ } from, { } to) && double.IsFinite(to - from) && from <= to ? new(from, to) : null;

    /// <summary>True where the number cannot be told from <paramref name="level"/>, on whichever side of it the number lies.</summary>
    public bool Holds(double level) => Low <= level && level <= High;
}
