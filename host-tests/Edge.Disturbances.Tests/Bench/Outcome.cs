using System.Globalization;

namespace Edge.Disturbances.Tests.Bench;

/// <summary>One disturbed window on the bench.</summary>
/// <param name="Kind">The disturbance, as the table names it.</param>
/// <param name="Size">How large it was, in words.</param>
/// <param name="Route">The way that it was played.</param>
/// <param name="HeldOut">The patient is in the half that the tables report. docs/disturbances.md says which constants were also chosen on it.</param>
/// <param name="Good">Edge called the result good.</param>
/// <param name="Wrong">One of its numbers was wrong.</param>
internal sealed record Outcome(string Kind, string Size, Route Route, bool HeldOut, bool Good, bool Wrong)
{
    /// <summary>The recording, the time and the numbers, for whoever looks into a failure.</summary>
    public string Detail { get; init; } = "";

    public bool Misleads => Good && Wrong;

    public static string SizesOf(double[] sizes, string unit) => $"{string.Join(", ", sizes.Select(size => size.ToString(CultureInfo.InvariantCulture).Replace('-', '−')))} {unit}";
}
