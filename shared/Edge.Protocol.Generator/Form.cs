using System.Globalization;
using System.Text.RegularExpressions;

namespace Edge.Protocol.Generator;

/// <summary>How a value is written, and how long it gets.</summary>
internal abstract partial record Form
{
    /// <summary>Null where <paramref name="text"/> is no form.</summary>
    public static Form? Parse(string text) => text.Split(':') switch
    {
        ["constant"] => new ConstantForm(),
        ["flag"] => new FlagForm(),
        ["word", var words, var enumeration] => new WordForm(words, enumeration),
        ["text", var characters] => new TextForm(characters),
        ["samples", var count] => new SamplesForm(count),
        ["array", var count, var largest] when ParseNumber(largest) is { Shape: [] } item => new ArrayForm(count, item),
        ["sum", var total] when ParseNumber(total) is { Shape: [_, ..] } list => list with { IsSum = true },
        [var largest] => ParseNumber(largest),
        _ => null,
    };

    private static NumberForm? ParseNumber(string text) => Picture().Match(text) is { Success: true } picture
        ? new NumberForm(picture.Groups[1].Value, [.. picture.Groups[2].Captures.Select(length => int.Parse(length.Value, CultureInfo.InvariantCulture))])
        : null;

    [GeneratedRegex(@"^(-?\d{1,12}(?:\.\d{1,6})?)(?:\[([1-9]\d?)\]){0,2}$")]
    private static partial Regex Picture();
}

internal sealed record ConstantForm : Form;

internal sealed record FlagForm : Form;

/// <summary>A value of an enum, for which <c>Words.Of</c> gives the word.</summary>
internal sealed record WordForm(string Words, string Enumeration) : Form;

internal sealed record TextForm(string MostCharacters) : Form;

internal sealed record SamplesForm(string MostSamples) : Form;

internal sealed record ArrayForm(string MostItems, NumberForm Item) : Form;

/// <summary>A scaled integer, or a list or table of them of a fixed <paramref name="Shape"/>. <paramref name="Largest"/> is as it is written.</summary>
internal sealed record NumberForm(string Largest, int[] Shape) : Form
{
    // As Edge.Firmware.Output.PackedBytes codes a value: its magnitude plus 2 in groups of seven bits, after any sign.
    private const int PackedOffset = 2;
    private const int PackedBase = 128;

    /// <summary>Whether <see cref="Largest"/> bounds the sum of a list of counts, and not each of them.</summary>
    public bool IsSum { get; init; }

    public int Count => Shape.Aggregate(1, (count, length) => count * length);

    public int Decimals => Largest.Split('.') is [_, var fraction] ? fraction.Length : 0;

    /// <summary>The most characters that all its numbers take. Any but a count may be <c>null</c>.</summary>
    public int Characters => IsSum ? DigitsOfSum(10, 0) : Count * Math.Max(Largest.Length, "null".Length);

    public int PackedBytes => IsSum ? DigitsOfSum(PackedBase, PackedOffset) : Count * (Digits(Magnitude + PackedOffset, PackedBase) + (Largest[0] == '-' ? 1 : 0));

    private long Magnitude => Math.Abs(long.Parse(Largest.Replace(".", "", StringComparison.Ordinal), CultureInfo.InvariantCulture));

    private static int Digits(long value, int radix) => value < radix ? 1 : 1 + Digits(value / radix, radix);

    // Each count has one digit, and only so many of them can reach each further one.
    private int DigitsOfSum(int radix, int offset)
    {
        var digits = Count;
        for (long step = radix; step - offset <= Magnitude; step *= radix)
        {
            digits += (int)Math.Min(Count, Magnitude / (step - offset));
        }

        return digits;
    }
}
