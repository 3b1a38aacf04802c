using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace Edge.Recordings.Text;

/// <summary>
/// The one place where a file becomes characters: it unpacks gzip, finds the encoding, drops NUL characters and
/// bounds the length of a line. The file is read once, so it may be a pipe.
/// </summary>
internal sealed class TextFile : TextReader
{
    private const int BlockBytes = 1 << 18;
    private const int SignatureBytes = 256;

    private readonly FileStream _file;
    private readonly Stream _content;
    private readonly Decoder _decoder;
    private readonly byte[] _bytes = new byte[BlockBytes];
    private readonly char[] _chars = new char[BlockBytes + 4];
    private readonly uint _statedLength;
    private int _next;
    private int _held;
    private long _bytesRead;
    private long _lineBreaks;
    private int _openLineLength;
    private long _overlongLine;

    public TextFile(string path)
    {
        Path = path;
        _content = _file = RecordingFiles.OpenRead(path);
        try
        {
            IsCompressed = _file.CanSeek && _file.ReadByte() == 0x1F && _file.ReadByte() == 0x8B;
            if (IsCompressed && _file.Length >= sizeof(uint))
            {
                _file.Seek(-sizeof(uint), SeekOrigin.End);
                _file.ReadExactly(_bytes, 0, sizeof(uint));
                _statedLength = BinaryPrimitives.ReadUInt32LittleEndian(_bytes);
            }

            if (_file.CanSeek)
            {
                _file.Position = 0;
            }

            _content = IsCompressed ? new GZipStream(_file, CompressionMode.Decompress) : _file;
            var first = ReadBytes();
            FirstBytes = first[..Math.Min(first.Length, SignatureBytes)].ToArray();
            var encoding = EncodingOf(first);
            _decoder = encoding.GetDecoder();
            Decode(first.StartsWith(encoding.Preamble) ? first[encoding.Preamble.Length..] : first);
            var head = _chars.AsSpan(0, _held);
            Head = (first.Length < BlockBytes || !head.ContainsAny('\n', '\r') ? head : head[..head.LastIndexOfAny('\n', '\r')]).ToString();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Windows-1252, taken for text that is not Unicode. Only names and units can depend on it.</summary>
    public static Encoding Legacy => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public string Path { get; }

    public CancellationToken Cancellation { get; init; }

    public bool IsCompressed { get; }

    public byte[] FirstBytes { get; }

    /// <summary>The whole lines of the first 256 KB. Looking at them does not move the reader.</summary>
    public string Head { get; }

    public long NulCharacters { get; private set; }

    public bool IsBinary => Head[..Math.Min(Head.Length, 16_384)] is var start && start.Count(c => char.IsControl(c) && !char.IsWhiteSpace(c)) > 1 + start.Length / 25;

    /// <summary>After reading to the end: true if a gzip file lacks its trailer, whose last field is the unpacked length.</summary>
    public bool IsCutShort => _statedLength > _bytesRead;

    /// <summary>Refuses the file if a line decoded so far is over the limit.</summary>
    public void CheckLineLength()
    {
        if (_overlongLine > 0)
        {
            throw new RecordingException(Path, _overlongLine, $"it is longer than {Limits.LineLength:N0} characters.");
        }
    }

    public override int Peek() => HasMore() ? _chars[_next] : -1;

    public override int Read() => HasMore() ? _chars[_next++] : -1;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        var count = HasMore() ? Math.Min(buffer.Length, _held - _next) : 0;
        _chars.AsSpan(_next, count).CopyTo(buffer);
        _next += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        _content.Dispose();
        _file.Dispose();
        base.Dispose(disposing);
    }

    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes)
    {
        // Digits in UTF-16 have a zero in every other byte.
        int pairs = Math.Min(bytes.Length, 4096) / 2, little = 0, big = 0;
        for (var i = 0; i < 2 * pairs; i += 2)
        {
            little += bytes[i] != 0 && bytes[i + 1] == 0 ? 1 : 0;
            big += bytes[i] == 0 && bytes[i + 1] != 0 ? 1 : 0;
        }

        return bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ when little > 0.7 * pairs => Encoding.Unicode,
            _ when big > 0.7 * pairs => Encoding.BigEndianUnicode,
            _ => System.Text.Unicode.Utf8.IsValid(bytes[..(bytes.LastIndexOfAny("\r\n"u8) + 1)]) ? Encoding.UTF8 : Legacy,
        };
    }

    private bool HasMore()
    {
        while (_next == _held && ReadBytes() is { IsEmpty: false } bytes)
        {
            Decode(bytes);
        }

        CheckLineLength();
        return _next < _held;
    }

    private Span<byte> ReadBytes()
    {
        Cancellation.ThrowIfCancellationRequested();
        try
        {
            var count = _content.ReadAtLeast(_bytes, BlockBytes, throwOnEndOfStream: false);
            _bytesRead += count;
            return _bytes.AsSpan(0, count);
        }
        catch (InvalidDataException damage)
        {
            throw new RecordingException(Path, $"after line {_lineBreaks}: the gzip data is damaged.", damage);
        }
    }

    private void Decode(ReadOnlySpan<byte> bytes)
    {
        _next = 0;
        _held = _decoder.GetChars(bytes, _chars, flush: false);
        var decoded = _held;
        if (_chars.AsSpan(0, decoded).IndexOf('\0') is >= 0 and var firstNul)
        {
            _held = firstNul;
            foreach (var c in _chars.AsSpan(firstNul..decoded))
            {
                _chars[_held] = c;
                _held += c == '\0' ? 0 : 1;
            }

            NulCharacters += decoded - _held;
        }

        NarrowFullWidthForms(_chars.AsSpan(0, _held));
        FindOverlongLine(_chars.AsSpan(0, _held));
    }

    /// <summary>East Asian keyboards type wide digits, letters and brackets. A wide comma stays, as it is no delimiter.</summary>
    private static void NarrowFullWidthForms(Span<char> text)
    {
        while (text.IndexOfAnyInRange('！', '～') is >= 0 and var at)
        {
            text[at] = text[at] is '，' or '；' or '＂' or '｜' ? text[at] : (char)(text[at] - '！' + '!');
            text = text[(at + 1)..];
        }
    }

    /// <summary>Leaps from line break to line break, each time as far as the limit allows.</summary>
    private void FindOverlongLine(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty && _overlongLine == 0)
        {
            var reach = text[..Math.Min(text.Length, Limits.LineLength + 1 - _openLineLength)];
            var lastBreak = reach.LastIndexOfAny('\n', '\r');
            _openLineLength = lastBreak < 0 ? _openLineLength + reach.Length : reach.Length - lastBreak - 1;
            _lineBreaks += reach.Count('\n');
            _overlongLine = _openLineLength > Limits.LineLength ? _lineBreaks + 1 : 0;
            text = text[reach.Length..];
        }
    }
}
