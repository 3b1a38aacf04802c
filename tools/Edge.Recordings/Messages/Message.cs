using System.Globalization;
using System.Runtime.CompilerServices;

namespace Edge.Recordings.Messages;

/// <summary>
/// An error or a warning, written as an interpolated string. A <see cref="Hint"/> or another message in one of its holes
/// stays what it is until <see cref="Text"/>, so that whoever shows the message names the options.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Message
{
    // Each is a string or a Hint.
    private readonly List<object> _parts;

    public Message(int literalLength, int formattedCount) => _parts = new(literalLength > 0 ? formattedCount + 1 : formattedCount);

    private Message(IEnumerable<object> parts) => _parts = [.. parts];

    public static Message Of(Exception failure) => failure is IExplained { Explanation: var message } ? message : new([failure.Message]);

    /// <summary>The messages one after another, with a space between them.</summary>
    public static Message Join(IEnumerable<Message> messages) => new(messages.SelectMany(message => message._parts.Prepend(" ")).Skip(1));

    public void AppendLiteral(string text)
    {
        if (_parts is [.., string last])
        {
            _parts[^1] = last + text;
        }
        else
        {
            _parts.Add(text);
        }
    }

    public void AppendFormatted(object? value, string? format = null)
    {
        switch (value)
        {
            case Hint hint:
                _parts.Add(hint);
                break;
            case Message inner:
                inner._parts.ForEach(part => AppendFormatted(part));
                break;
            default:
                AppendLiteral((value as IFormattable)?.ToString(format, CultureInfo.InvariantCulture) ?? value?.ToString() ?? "");
                break;
        }
    }

    /// <summary>Replaces words, but not the names of options.</summary>
    public Message Replace(string text, string replacement) =>
        new(_parts.Select(part => part is string words ? words.Replace(text, replacement, StringComparison.Ordinal) : part));

    public string Text(OptionNaming naming) => string.Concat(_parts.Select(part => part is Hint hint ? naming(hint) : part));

    /// <summary>The text with the libraries' own names of options.</summary>
    public override string ToString() => string.Concat(_parts);
}

/// <summary>An exception whose text may point to options.</summary>
internal interface IExplained
{
    Message Explanation { get; }
}
