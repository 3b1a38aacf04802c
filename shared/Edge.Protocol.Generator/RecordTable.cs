namespace Edge.Protocol.Generator;

/// <summary>One .fields file. README.md beside this file describes the format.</summary>
internal sealed record RecordTable(IReadOnlyDictionary<string, string> Heading, IReadOnlyList<Row> Rows)
{
    /// <summary>The record's <c>type</c>; null for the envelope, which continues another record.</summary>
    public string? Type => Heading.GetValueOrDefault("type");

    public string? Route => Heading.GetValueOrDefault("route");

    /// <summary>Whether it has the index sequence's numbers, and waits in the outbox.</summary>
    public bool IsKept => Route is "Index" or "Event";
}

/// <summary><paramref name="Place"/> is the file and line, as MSBuild shows them.</summary>
internal abstract record Row(string Place);

/// <summary>Rows that are left out unless a C# <paramref name="Condition"/> holds. Only where it does not is <paramref name="Otherwise"/> tried.</summary>
internal sealed record WhenRow(string Place, string Condition, IReadOnlyList<Row> Rows, WhenRow? Otherwise = null) : Row(Place);

/// <summary>A key of the JSON, which the reader gives as a property of type <paramref name="ReaderType"/>.</summary>
internal abstract record KeyRow(string Place, string Key, string ReaderType) : Row(Place);

internal sealed record ObjectRow(string Place, string Key, string ReaderType, IReadOnlyList<Row> Rows) : KeyRow(Place, Key, ReaderType);

/// <summary><paramref name="Value"/> is the C# that gives it on the box.</summary>
internal sealed record ValueRow(string Place, string Key, string ReaderType, Form Form, string Value) : KeyRow(Place, Key, ReaderType);

/// <summary>A mistake in a table. The message has the form that makes MSBuild show it as an error at that line.</summary>
internal sealed class TableException(string place, string mistake) : Exception($"{place}: error EDGE1: {mistake}");
