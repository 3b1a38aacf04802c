using System;
using Edge.Firmware;
using Edge.Firmware.Board;
using Edge.Protocol;

namespace Edge.Replay;

internal delegate void TextSink(string text);

/// <summary>
/// A board that is the same on any runtime: its converter plays a tape, and its clock moves only when it is read.
/// A stall, a broker outage, a loose lead, a new trial, a zeroing and a fault come at fixed times, to take the
/// firmware down those paths too.
/// </summary>
internal sealed class TapeBoard : IBoard, IClock, IAdc, IPins, ISerialLink, IBrokerLink
{
    public const int SampleHz = 250;
    public const int SamplesPerPart = 60 * SampleHz;

    /// <summary>A count is two characters of six bits, the high one first, each added to this.</summary>
    public const char Zero = '0';

    /// <summary>Starts the line of each message to the broker.</summary>
    public const string Published = "published ";

    private const int SampleUs = 1000000 / SampleHz;
    private const int ClockReadUs = 610;
    private const int StallUs = 70000;
    private const int HalfSupplyCounts = 2048;

    // The clock passes 2³³ in the second minute. A constant just under 2³² would carry the interpreter's unsigned tag.
    private const long StartUs = 8500000000;

    private readonly string[] _tape;
    private readonly TextSink _print;
    private long _nowUs = StartUs;
    private long _stallUs = StartUs + 100000000;
    private string _line = "";
    private char[] _part;
    private int _partNumber;
    private int _bootId = 123456789;
    private LinkState _link;

    /// <summary>The tape is the settings file, then a part for each minute: flow and ECG counts in turn.</summary>
    public TapeBoard(string[] tape, TextSink print)
    {
        _tape = tape;
        _print = print;
    }

    public IClock Clock => this;

    public IAdc Adc => this;

    public IPins Pins => this;

    public ISerialLink Serial => this;

    public IBrokerLink Broker => this;

    public LinkState State => _link = IsBetween(170, 230) && _link == LinkState.Online ? LinkState.Unreachable : _link;

    public bool Acknowledged => true;

    public long IdleUs { get; private set; }

    public void Play()
    {
        var application = new Application(this);
        application.Start();
        while (IsBetween(0, (60 * (_tape.Length - 1)) - 1))
        {
            application.Run(1);
        }

        application.Finish();
    }

    public byte[] ReadSettings() => Ascii.BytesOf(_tape[0]);

    public PinProfile Open(PinProfile wanted) => PinProfile.Esp32S3;

    public int NewBootId() => ++_bootId;

    public int FreeBytes() => 50000;

    public long NowUs() => _nowUs += ClockReadUs;

    public long WaitUntil(long dueUs)
    {
        if (dueUs > _nowUs)
        {
            IdleUs += dueUs - _nowUs;
            _nowUs = dueUs;
        }

        if (_nowUs >= _stallUs)
        {
            _nowUs += StallUs;
            _stallUs = long.MaxValue;
        }

        return _nowUs;
    }

    public int ReadFlow() => Read(0);

    public int ReadEcg() => Read(2);

    public int ReadSupply() => HalfSupplyCounts;

    public bool IsLeadOff() => IsBetween(410, 411) ? throw new InvalidOperationException() : IsBetween(250, 253);

    public bool IsButtonDown() => IsBetween(395, 396) || IsBetween(400, 403);

    public void SetLed(bool lit)
    {
    }

    public void Write(byte[] text, int offset, int count)
    {
        _line += TextOf(text, offset, count);
        if (text[offset + count - 1] == '\n')
        {
            _print(_line);
            _line = "";
        }
    }

    public void Connect(string host, int port, string user, string password, string certificatePem, string clientId, string willTopic, string willMessage) =>
        _link = LinkState.Online;

    public bool Publish(string topic, byte[] payload, int count, Delivery delivery)
    {
        _print(Published + topic + " " + TextOf(payload, 0, count) + "\n");
        return true;
    }

    private static string TextOf(byte[] bytes, int offset, int count)
    {
        var text = new char[count];
        for (var i = 0; i < count; i++)
        {
            text[i] = (char)bytes[offset + i];
        }

        return new string(text);
    }

    private bool IsBetween(long fromS, long toS) => _nowUs >= StartUs + (fromS * 1000000) && _nowUs < StartUs + (toS * 1000000);

    private int Read(int column)
    {
        var sample = (int)((_nowUs - StartUs) / SampleUs);
        var number = 1 + (sample / SamplesPerPart);
        if (number != _partNumber)
        {
            // The interpreter walks a string from its start to find a character.
            _part = _tape[number].ToCharArray();
            _partNumber = number;
        }

        var at = (4 * (sample % SamplesPerPart)) + column;
        return ((_part[at] - Zero) << 6) | (_part[at + 1] - Zero);
    }
}
