namespace Edge.Protocol.Generator;

/// <summary>Compiles a table into the pieces that Edge.Protocol.FieldWriter follows, and sums the most room that the record takes.</summary>
internal sealed class LayoutProgram
{
    // A piecewise layout pays for each character of a literal. With this many, its value's included, a piece costs no more than FieldWriter.LongestFieldCost.
    private const int PieceCharacters = 18;

    // Allowed for any number, as one may outgrow its form.
    private const int LeastNumberCharacters = 8;

    private string _literal = "";
    private Room _room = new();

    public LayoutProgram(RecordTable table)
    {
        IsPiecewise = table.IsKept;
        _literal = table.Type is null ? "" : $"{{\"type\":\"{table.Type}\"";
        Add(table.Rows, isFirst: false);
        AddSlot(table.Heading["layout"], "Slot.End");
    }

    /// <summary>Whether it is for an Edge.Protocol.PiecewiseLayout.</summary>
    public bool IsPiecewise { get; }

    public List<Piece> Pieces { get; } = [];

    /// <summary>The enums that are written as words. A slot names one by its place here.</summary>
    public List<WordForm> Vocabularies { get; } = [];

    public int MostValues => _room.Values;

    public int MostAttachments => _room.Attachments;

    public int MostPackedBytes => _room.PackedBytes;

    /// <summary>As C#.</summary>
    public string MostCharacters => _room.CharactersSource;

    private void Add(IEnumerable<Row> rows, bool isFirst)
    {
        foreach (var row in rows)
        {
            if (row is KeyRow key)
            {
                _literal += $"{(isFirst ? "" : ",")}\"{key.Key}\":";
            }

            switch (row)
            {
                case WhenRow when isFirst:
                    throw new TableException(row.Place, "An object cannot begin with a when, as the comma after it would depend on it.");
                case WhenRow section:
                    AddSections(section);
                    break;
                case ObjectRow inner:
                    _literal += "{";
                    Add(inner.Rows, isFirst: true);
                    _literal += "}";
                    break;
                case ValueRow value:
                    AddValue(value);
                    break;
            }

            isFirst = false;
        }
    }

    private void AddSections(WhenRow first)
    {
        Room? either = null;
        for (var section = first; section is not null; section = section.Otherwise)
        {
            var room = AddSection(section);
            either = either is null ? room : Room.Either(either, room);
        }

        _room += either!;
    }

    // Returns the room of its rows, which is not yet counted.
    private Room AddSection(WhenRow section)
    {
        AddSlot(section.Place, "Slot.Section");
        var (opening, outside) = (Pieces.Count - 1, _room + new Room(Values: 1, PackedBytes: 1));
        _room = new();
        Add(section.Rows, isFirst: false);
        AddSlot(section.Place, "Slot.Nothing");
        Pieces[opening] = Pieces[opening] with { Under = Pieces.Count - 1 - opening };
        (var inside, _room) = (_room, outside);
        return inside;
    }

    private void AddValue(ValueRow row)
    {
        switch (row.Form)
        {
            case ConstantForm:
                _literal += row.Value;
                break;
            case NumberForm number:
                AddNumbers(row.Place, number, number.Shape);
                _room += new Room(number.Count, number.PackedBytes, number.Characters);
                break;
            case FlagForm:
                AddSlot(row.Place, "Slot.Flag", "false".Length);
                _room += new Room(Values: 1, PackedBytes: 1, "false".Length);
                break;
            case WordForm word:
                if (!Vocabularies.Contains(word))
                {
                    Vocabularies.Add(word);
                }

                AddSlot(row.Place, $"Slot.FirstWord + {Vocabularies.IndexOf(word)}", PieceCharacters);
                _room += new Room(Values: 1, PackedBytes: 1, Characters: 2, Terms: $" + {word.Words}.Longest");
                break;
            case TextForm text:
                AddAttachment(row, "Slot.Text", values: 1, text.MostCharacters);
                break;
            case ArrayForm array:
                AddAttachment(row, "Slot.Array", values: 1, $"({array.MostItems}) * {array.Item.Characters + 1}");
                break;
            case SamplesForm samples:
                AddAttachment(row, "Slot.Samples", values: 3, $"({samples.MostSamples}) * WaveCoding.LongestSample");
                break;
        }
    }

    private void AddNumbers(string place, NumberForm number, int[] shape)
    {
        if (shape is not [var length, .. var inner])
        {
            AddSlot(place, $"{number.Decimals}", Math.Max(number.Largest.Length, LeastNumberCharacters));
            return;
        }

        for (var item = 0; item < length; item++)
        {
            _literal += item == 0 ? "[" : ",";
            AddNumbers(place, number, inner);
        }

        _literal += "]";
    }

    // Two characters are its quotes or brackets.
    private void AddAttachment(ValueRow row, string slot, int values, string characters)
    {
        AddSlot(row.Place, slot);
        _room += new Room(values, Characters: 2, Attachments: 1, Terms: $" + ({characters})");
    }

    private void AddSlot(string place, string slot, int valueCharacters = 0)
    {
        if (_literal.Length > byte.MaxValue)
        {
            throw new TableException(place, $"More than {byte.MaxValue} characters of fixed text stand before this value.");
        }

        _room += new Room(Characters: _literal.Length);
        while (IsPiecewise && _literal.Length > 0 && _literal.Length + valueCharacters > PieceCharacters)
        {
            var length = Math.Min(_literal.Length, PieceCharacters);
            Pieces.Add(new(_literal[..length], "Slot.Nothing"));
            _literal = _literal[length..];
        }

        Pieces.Add(new(_literal, slot));
        _literal = "";
    }

    /// <summary>Literal text, and the C# of the slot that follows it. A section's piece also has the number of pieces under it.</summary>
    public sealed record Piece(string Literal, string Slot, int Under = 0)
    {
        /// <summary>What it takes in a program.</summary>
        public int Bytes => Literal.Length + (Under > 0 ? 4 : 2);
    }
}
