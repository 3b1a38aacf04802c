using System;
using Edge.Dsp;
using Edge.Dsp.FixedPoint;
using Edge.Dsp.Symbolic;
using Edge.Firmware.Layouts;
using Edge.Protocol;
using Edge.Protocol.Layouts;

namespace Edge.Firmware.Output;

/// <summary>
/// Index records, packed, from when they are made until the serial port and the broker have both had them. A record
/// is packed from <see cref="Values"/> or unpacked into it, in resumable steps and a part at a time. When it is full the oldest goes,
/// but a flood of events pushes out only events.
/// </summary>
/// <remarks>An entry is its layout's place in <see cref="Layouts"/>, its length in two bytes, its envelope and its values.</remarks>
internal sealed class Outbox : Stage
{
    public const int ProtectedEvents = 16;

    private const int WindowsHeld = JointSymbolicDynamics.SpanMs / (Sampling.WindowSeconds * 1000);
    private const int HeaderBytes = 3;
    private const int LongestOpening = HeaderBytes + (3 * PackedBytes.Longest);

    // In cost units: a step without its values, a value without its bytes, and each of those.
    private const int StepCost = 280;
    private const int ValueCost = 54;
    private const int ByteCost = 27;

    /// <summary>The records that wait here.</summary>
    public readonly RecordLayout[] Layouts = { WindowLayout.Instance, SymbolsLayout.Instance, AlertLayout.Instance, NoticeLayout.Instance };

    /// <summary>Room for one part of a record. A whole <c>jsd</c> would take five times as much.</summary>
    public readonly RecordValues Values = new RecordValues(IntMath.Max(WindowLayout.MostPartValues, SymbolsLayout.MostPartValues));

    /// <summary>The record that is being packed or unpacked, and its envelope.</summary>
    public RecordLayout Layout;
    public int Boot;
    public int Trial;
    public int Sequence;

    /// <summary>Bytes of whole entries.</summary>
    public int Length;

    /// <summary>Bytes of the oldest entries, which the serial port has had and the broker has not.</summary>
    public int Shown;

    /// <summary>Records that left before every link had them.</summary>
    public long Dropped;

    /// <summary>Set by whoever publishes the oldest entry, and cleared when that entry leaves.</summary>
    public bool OldestInFlight;

    private readonly PackedBytes _packed;
    private readonly byte[] _bytes;
    private Phase _phase;
    private int _valueAt;
    private int _entryEnd;
    private int _events;

    // The boot of the record that last found the outbox empty. Nearly all share it, and so need one byte for it.
    private int _firstBoot;

    /// <summary>Makes room for 30 minutes of the longest records, each window with its symbols, beside <see cref="ProtectedEvents"/> events.</summary>
    public Outbox()
    {
        int events = ProtectedEvents * IntMath.Max(EntryBytes(AlertLayout.Instance), EntryBytes(NoticeLayout.Instance));
        int indices = (WindowsHeld * EntryBytes(WindowLayout.Instance)) + ((WindowsHeld + 1) * EntryBytes(SymbolsLayout.Instance));
        _packed = new PackedBytes(indices + events + LongestOpening);
        _bytes = _packed.Bytes;
    }

    private enum Phase
    {
        Opening,
        Packing,
        Unpacking,
    }

    /// <summary>Starts to add a record, whose first part must be in <see cref="Values"/> by the next step. It abandons any unpacking.</summary>
    public void BeginPacking(RecordLayout layout, int boot, int trial, int sequence)
    {
        Layout = layout;
        Boot = boot;
        Trial = trial;
        Sequence = sequence;
        _packed.At = Length;
        _valueAt = 0;
        _phase = Phase.Opening;
        Busy = true;
    }

    /// <summary>Starts to read the entry at <paramref name="entry"/>: 0 for the oldest, or <see cref="Shown"/>.</summary>
    public void BeginUnpacking(int entry)
    {
        Layout = Layouts[_bytes[entry]];
        _entryEnd = entry + LengthAt(entry);
        _packed.At = entry + HeaderBytes;
        Boot = (int)_packed.Take() + _firstBoot;
        Trial = (int)_packed.Take();
        Sequence = (int)_packed.Take();
        Values.Count = 0;
        _phase = Phase.Unpacking;
        Busy = true;
    }

    /// <summary>Goes on with the next part of a record whose values continue.</summary>
    public void Resume() => Busy = true;

    public override void Step(int budget)
    {
        if (_phase == Phase.Unpacking)
        {
            Unpack(budget);
        }
        else if (_packed.At > _bytes.Length - LongestOpening)
        {
            MakeRoom();
        }
        else if (_phase == Phase.Opening)
        {
            Open();
        }
        else if (_valueAt < Values.Count)
        {
            Pack(budget);
        }
        else if (Values.Continues)
        {
            Values.Count = 0;
            _valueAt = 0;
            Busy = false;
        }
        else
        {
            Commit();
        }
    }

    /// <summary>Notes that the serial port has had the entry at <see cref="Shown"/>.</summary>
    public void MarkShown() => Shown += LengthAt(Shown);

    /// <summary>Removes the oldest entry, which every link has had. A record that is being packed is kept, but unpacking must begin again.</summary>
    public void RemoveOldest() => Remove(0);

    public void DropAll()
    {
        for (; Length > 0; Dropped++)
        {
            Remove(0);
        }
    }

    // An envelope is short here: the boot is stored as a difference, and few boxes count more than 16,000 trials or index records.
    private static int EntryBytes(RecordLayout layout) => HeaderBytes + 1 + 2 + 2 + layout.MostPackedBytes;

    private void Open()
    {
        if (Length == 0)
        {
            _firstBoot = Boot;
        }

        int place = 0;
        while (Layouts[place] != Layout)
        {
            place++;
        }

        _bytes[Length] = (byte)place;
        _packed.At = Length + HeaderBytes;
        _packed.Put(Boot - _firstBoot);
        _packed.Put(Trial);
        _packed.Put(Sequence);
        _phase = Phase.Packing;
    }

    private void Pack(int budget)
    {
        PackedBytes packed = _packed;
        do
        {
            int start = packed.At;
            packed.Put(Values.Numbers[_valueAt++]);
            budget -= ValueCost + ((packed.At - start) * ByteCost);
        }
        while (budget > StepCost && _valueAt < Values.Count && packed.At <= _bytes.Length - LongestOpening);
    }

    private void Commit()
    {
        int length = _packed.At - Length;
        _bytes[Length + 1] = (byte)(length & 255);
        _bytes[Length + 2] = (byte)(length >> 8);
        _events += IsEventAt(Length) ? 1 : 0;
        Length += length;
        Busy = false;
    }

    private void Unpack(int budget)
    {
        PackedBytes packed = _packed;
        long[] numbers = Values.Numbers;
        int count = Values.Count;
        do
        {
            int start = packed.At;
            numbers[count++] = packed.Take();
            budget -= ValueCost + ((packed.At - start) * ByteCost);
        }
        while (budget > StepCost && packed.At < _entryEnd && count < numbers.Length);
        Values.Count = count;
        Values.Continues = packed.At < _entryEnd;
        Busy = Values.Continues && count < numbers.Length;
    }

    private int LengthAt(int entry) => _bytes[entry + 1] + (_bytes[entry + 2] << 8);

    private bool IsEventAt(int entry) => Layouts[_bytes[entry]].Route == Route.Event;

    private void MakeRoom()
    {
        int entry = 0;
        while (_events > ProtectedEvents && !IsEventAt(entry))
        {
            entry += LengthAt(entry);
        }

        Remove(entry);
        Dropped++;
    }

    private void Remove(int entry)
    {
        int length = LengthAt(entry);
        _events -= IsEventAt(entry) ? 1 : 0;
        Array.Copy(_bytes, entry + length, _bytes, entry, _bytes.Length - entry - length);
        Length -= length;
        _packed.At -= length;
        Shown -= entry < Shown ? length : 0;
        OldestInFlight &= entry > 0;
    }
}
