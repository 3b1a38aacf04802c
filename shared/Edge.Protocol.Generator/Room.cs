namespace Edge.Protocol.Generator;

/// <summary>The most that some rows take. Characters are a number and C# <paramref name="Terms"/>, since a table may give a length by a constant's name.</summary>
internal sealed record Room(int Values = 0, int PackedBytes = 0, int Characters = 0, int Attachments = 0, string Terms = "")
{
    public string CharactersSource => $"{Characters}{Terms}";

    public static Room operator +(Room a, Room b) =>
        new(a.Values + b.Values, a.PackedBytes + b.PackedBytes, a.Characters + b.Characters, a.Attachments + b.Attachments, a.Terms + b.Terms);

    /// <summary>Room for either, but not both.</summary>
    public static Room Either(Room a, Room b) => new(
        Math.Max(a.Values, b.Values),
        Math.Max(a.PackedBytes, b.PackedBytes),
        Attachments: Math.Max(a.Attachments, b.Attachments),
        Terms: $" + Edge.Dsp.FixedPoint.IntMath.Max({a.CharactersSource}, {b.CharactersSource})");
}
