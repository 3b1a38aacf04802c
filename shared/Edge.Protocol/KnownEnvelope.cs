using System;
using Edge.Protocol.Layouts;

namespace Edge.Protocol;

/// <summary>
/// The text of the last envelope up to its sequence number. The boot and the trial are the same in nearly every record, and
/// to copy their text in place of writing it saves the loop about 20 cost units a sample.
/// </summary>
internal sealed class KnownEnvelope
{
    /// <summary>What <see cref="AddTo"/> costs with the longest sequence number, in cost units.</summary>
    public const int MostCost = 400;

    // The places of an envelope's values.
    private const int Boot = 0;
    private const int Trial = 1;
    private const int Sequence = 2;

    private readonly byte[] _text = new byte[EnvelopeLayout.Instance.MostCharacters];
    private int _length;
    private long _boot;
    private long _trial;

    public bool Fits(long[] envelope) => _length > 0 && envelope[Boot] == _boot && envelope[Trial] == _trial;

    /// <summary>Keeps the envelope with which the line ends, from <paramref name="start"/> on.</summary>
    public void Keep(long[] envelope, JsonLine line, int start)
    {
        int end = line.Length;
        while (line.Bytes[end - 1] != ':')
        {
            end--;
        }

        _length = end - start;
        Array.Copy(line.Bytes, start, _text, 0, _length);
        _boot = envelope[Boot];
        _trial = envelope[Trial];
    }

    /// <summary>Adds an envelope that <see cref="Fits"/>.</summary>
    public void AddTo(JsonLine line, long[] envelope)
    {
        Array.Copy(_text, 0, line.Bytes, line.Length, _length);
        line.Length += _length;
        line.AddNumber(envelope[Sequence], 0);
    }
}
