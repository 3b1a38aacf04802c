namespace Edge.Analysis.Indices;

/// <summary>What an index or a picture is called and means, so that every output says the same.</summary>
/// <param name="key">Names it to programs, and so never changes.</param>
/// <param name="name">Names it to people.</param>
/// <param name="unit">The unit of its numbers.</param>
/// <param name="decimals">How many to show.</param>
/// <param name="explanation">One sentence, with no verdict in it.</param>
internal class Term(string key, string name, IndexUnit unit, int decimals, string explanation)
{
    public string Key { get; } = key;

    public string Name { get; } = name;

    public IndexUnit Unit { get; } = unit;

    public int Decimals => decimals;

    public string Explanation => explanation;

    /// <summary>Its code in Edge's own FHIR code system.</summary>
    public string OwnCode { get; init; } = key;

    /// <summary>The name with the unit, to head a row or a column.</summary>
    public string Label { get; init; } = unit.After(name, ", ");

    /// <summary>The name within a sentence: "tidal volume", but "SST rate".</summary>
    public string LowerName => Name is [var first, var second, ..] && char.IsLower(second) ? char.ToLowerInvariant(first) + Name[1..] : Name;

    /// <summary>The value to its decimals, or a dash where there is none.</summary>
    public string Text(double? value) => value?.ToString($"F{decimals}", null) ?? "–";

    /// <summary>Both ends to the same decimals, as "20.1 to 88.3", or a dash where there is none.</summary>
    public string TextOfInterval(ConfidenceInterval? interval) => interval is null ? Text(null) : $"{Text(interval.Low)} to {Text(interval.High)}";
}
