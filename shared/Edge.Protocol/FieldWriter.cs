using System;
using Edge.Dsp;

namespace Edge.Protocol;

/// <summary>Adds a record's fields to a line by following its layout, in resumable steps.</summary>
internal sealed class FieldWriter
{
    /// <summary>A step takes on another field only with this much of its budget left. It is the cost of the longest.</summary>
    public const int LongestFieldCost = 630;

    // In cost units: a field without its characters, each of them, and what a slot that is no number takes on top.
    private const int FieldCost = 146;
    private const int CharacterCost = 22;
    private const int OtherSlotCost = 60;

    public bool Busy;

    private readonly JsonLine _line;
    private readonly AttachmentWriter _attachment;
    private RecordLayout _layout;
    private RecordValues _values;
    private int _programAt;
    private int _valueAt;

    public FieldWriter(JsonLine line)
    {
        _line = line;
        _attachment = new AttachmentWriter(line);
    }

    /// <summary>The values must stay as they are until it is no longer busy.</summary>
    public void Begin(RecordLayout layout, RecordValues values)
    {
        _layout = layout;
        _values = values;
        _programAt = 0;
        _valueAt = 0;
        _attachment.Busy = false;
        Busy = true;
    }

    /// <summary>Writes one field at least, or a part of a long one. Returns the budget that is left.</summary>
    public int Write(int budget)
    {
        JsonLine line = _line;
        byte[] program = _layout.Program;
        if (program == null)
        {
            return WritePieces((PiecewiseLayout)_layout, budget);
        }

        do
        {
            if (_attachment.Busy)
            {
                budget = _attachment.Write(budget);
                continue;
            }

            int at = _programAt + 1;
            int literal = program[at - 1];
            Array.Copy(program, at, line.Bytes, line.Length, literal);
            int start = line.Length + literal;
            line.Length = start;
            at += literal;
            _programAt = at + 1;
            int slot = program[at];
            if (slot <= Slot.MostDecimals)
            {
                line.AddNumber(_values.Numbers[_valueAt++], slot);
            }
            else
            {
                WriteOther(slot);
                budget -= OtherSlotCost;
            }

            budget -= FieldCost + ((line.Length - start) * CharacterCost);
        }
        while (budget >= LongestFieldCost && Busy);
        return budget;
    }

    // Such a record has no attachments, and the place in its program is a piece's number.
    private int WritePieces(PiecewiseLayout layout, int budget)
    {
        JsonLine line = _line;
        do
        {
            int start = line.Length;
            int piece = _programAt++;
            int slot = layout.AddPiece(piece, line);
            if (slot <= Slot.MostDecimals)
            {
                line.AddNumber(_values.Numbers[_valueAt++], slot);
            }
            else if (slot == Slot.Section)
            {
                _programAt = _values.Numbers[_valueAt++] == 0 ? layout.PieceAfterSection(piece) : piece + 1;
            }
            else if (slot != Slot.Nothing)
            {
                WriteOther(slot);
                budget -= OtherSlotCost;
            }

            budget -= FieldCost + ((line.Length - start) * CharacterCost);
            if (_values.Continues && _valueAt == _values.Count)
            {
                _values.Count = 0;
                _valueAt = 0;
                break;
            }
        }
        while (budget >= LongestFieldCost && Busy);
        return budget;
    }

    private void WriteOther(int slot)
    {
        if (slot == Slot.End)
        {
            Busy = false;
            return;
        }

        if (slot == Slot.Nothing)
        {
            return;
        }

        int value = (int)_values.Numbers[_valueAt++];
        switch (slot)
        {
            case Slot.Flag:
                _line.AddFlag(value != 0);
                break;
            case Slot.Text:
                _attachment.BeginText((string)_values.Attachments[value]);
                break;
            case Slot.Array:
                _attachment.BeginNumbers((int[])_values.Attachments[value]);
                break;
            case Slot.Samples:
                int first = (int)_values.Numbers[_valueAt++];
                int count = (int)_values.Numbers[_valueAt++];
                _attachment.BeginSamples((short[])_values.Attachments[value], first, count);
                break;
            case Slot.Section:
                EnterSection(isPresent: value != 0);
                break;
            default:
                _line.AddWord(value == Numbers.None ? null : _layout.WordOf(slot - Slot.FirstWord, value));
                break;
        }
    }

    private void EnterSection(bool isPresent)
    {
        byte[] program = _layout.Program;
        int length = program[_programAt] + (program[_programAt + 1] << 8);
        _programAt += isPresent ? 2 : 2 + length;
    }
}
