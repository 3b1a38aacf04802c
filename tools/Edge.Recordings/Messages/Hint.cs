namespace Edge.Recordings.Messages;

/// <summary>What a caller calls an option: a program its property or parameter, the tool its flag.</summary>
internal delegate string OptionNaming(Hint hint);

/// <summary>An option that a <see cref="Message"/> points to. Each library keeps its hints as static fields, for which the tool has flags.</summary>
/// <param name="Option">Its name in the library.</param>
internal sealed record Hint(string Option)
{
    /// <summary>The value that is meant, if any.</summary>
    public string? Value { get; private init; }

    /// <summary>A word that stands for the value on a command line, such as NAME.</summary>
    public string? Placeholder { get; private init; }

    public static Hint Of<TOptions>(string property) => new($"{typeof(TOptions).Name}.{property}");

    public Hint SetTo(object? value) => this with { Value = $"{value}" };

    public Hint Taking(string placeholder) => this with { Placeholder = placeholder };

    public override string ToString() => Value is null ? Option : $"{Option} = {Value}";
}
