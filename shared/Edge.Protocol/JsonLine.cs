using System;
using Edge.Dsp;

namespace Edge.Protocol;

/// <summary>A line of ASCII JSON, built in a buffer that is reused.</summary>
internal sealed class JsonLine
{
    private const int LongestNumber = 24;

    public readonly byte[] Bytes;
    public int Length;

    private readonly byte[] _digits = new byte[LongestNumber];
    private readonly byte[] _hexDigits = Ascii.BytesOf("0123456789abcdef");
    private readonly byte[] _null = Ascii.BytesOf("null");
    private readonly byte[] _true = Ascii.BytesOf("true");
    private readonly byte[] _false = Ascii.BytesOf("false");

    public JsonLine(int capacity)
    {
        Bytes = new byte[capacity];
    }

    public void Add(byte[] text)
    {
        Array.Copy(text, 0, Bytes, Length, text.Length);
        Length += text.Length;
    }

    public void AddNull() => Add(_null);

    public void AddFlag(bool flag) => Add(flag ? _true : _false);

    /// <summary>Adds ASCII text as it is.</summary>
    public void Add(string text)
    {
        char[] characters = text.ToCharArray();
        byte[] bytes = Bytes;
        int at = Length;
        foreach (char character in characters)
        {
            bytes[at++] = (byte)character;
        }

        Length = at;
    }

    /// <summary>Adds one of the protocol's own words in quotes, or null.</summary>
    public void AddWord(string word)
    {
        if (word == null)
        {
            AddNull();
            return;
        }

        Bytes[Length++] = (byte)'"';
        Add(word);
        Bytes[Length++] = (byte)'"';
    }

    /// <summary>Adds value ÷ 10^decimals, or null for <see cref="Numbers.None"/>.</summary>
    public void AddNumber(long value, int decimals)
    {
        if (value == Numbers.None)
        {
            AddNull();
            return;
        }

        if (value < 0)
        {
            Bytes[Length++] = (byte)'-';
            value = -value;
        }

        byte[] digits = _digits;
        int at = LongestNumber;
        if (decimals > 0)
        {
            for (int point = at - decimals; at > point; value /= 10)
            {
                digits[--at] = (byte)('0' + (int)(value % 10));
            }

            digits[--at] = (byte)'.';
        }

        do
        {
            digits[--at] = (byte)('0' + (int)(value % 10));
            value /= 10;
        }
        while (value != 0);

        Array.Copy(digits, at, Bytes, Length, LongestNumber - at);
        Length += LongestNumber - at;
    }

    /// <summary>Adds one character of a user's text, escaped unless it is plain ASCII.</summary>
    public void AddEscaped(int character)
    {
        if (character >= ' ' && character <= '~' && character != '"' && character != '\\')
        {
            Bytes[Length++] = (byte)character;
            return;
        }

        Bytes[Length++] = (byte)'\\';
        Bytes[Length++] = (byte)'u';
        AddHex16(character);
    }

    /// <summary>Adds the low 16 bits as four hexadecimal digits.</summary>
    public void AddHex16(int value)
    {
        byte[] bytes = Bytes;
        byte[] digits = _hexDigits;
        int at = Length;
        bytes[at] = digits[(value >> 12) & 15];
        bytes[at + 1] = digits[(value >> 8) & 15];
        bytes[at + 2] = digits[(value >> 4) & 15];
        bytes[at + 3] = digits[value & 15];
        Length = at + 4;
    }
}
