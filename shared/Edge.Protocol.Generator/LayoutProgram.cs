namespace Edge.Protocol.Generator;

/// <summary>Compiles a table into the bytes that Edge.Protocol.FieldWriter follows, and sums the most room that the record takes.</summary>
internal sealed class LayoutProgram
{
    private readonly List<string> _terms = [];
    private string _literal = "";
    private int _characters;

    public LayoutProgram(RecordTable table)
    {
        _literal = table.Type is null ? "" : $"{{\"type\":\"{table.Type}\"";
        Add(table.Rows, isFirst: false);
        AddSlot(table.Heading["layout"], "Slot.End");
    }

    /// <summary>Each piece's literal text, and the C# of the bytes that follow it.</summary>
    public List<(string Literal, string[] Slot)> Pieces { get; } = [];

    /// <summary>The enums that are written as words. A slot names one by its place here.</summary>
    public List<WordForm> Vocabularies { get; } = [];

    public int MostValues { get; private set; }

    public int MostAttachments { get; private set; }

    public int MostPackedBytes { get; private set; }

    /// <summary>As C#, since a table may give a length by a constant's name.</summary>
    public string MostCharacters => string.Join(" + ", [$"{_characters}", .. _terms]);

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
                    AddSection(section);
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

    private void AddSection(WhenRow section)
    {
        var start = Pieces.Count;
        AddSlot(section.Place, "Slot.Section");
        Reserve(values: 1, packedBytes: 1);
        Add(section.Rows, isFirst: false);
        AddSlot(section.Place, "Slot.Nothing");
        var length = Pieces.Skip(start + 1).Sum(piece => 1 + piece.Literal.Length + piece.Slot.Length);
        Pieces[start] = (Pieces[start].Literal, ["Slot.Section", $"{length % 256}", $"{length / 256}"]);
    }

    private void AddValue(ValueRow row)
    {
        switch (row.Form)
        {
            case ConstantForm:
                _literal += row.Value;
                break;
            case NumberForm number:
                AddNumbers(row.Place, number.Decimals, number.Shape);
                Reserve(number.Count, number.PackedBytes, number.Characters);
                break;
            case FlagForm:
                AddSlot(row.Place, "Slot.Flag");
                Reserve(values: 1, packedBytes: 1, "false".Length);
                break;
            case WordForm word:
                if (!Vocabularies.Contains(word))
                {
                    Vocabularies.Add(word);
                }

                AddSlot(row.Place, $"Slot.FirstWord + {Vocabularies.IndexOf(word)}");
                Reserve(values: 1, packedBytes: 1, characters: 2);
                _terms.Add($"{word.Words}.Longest");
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

    private void AddNumbers(string place, int decimals, int[] shape)
    {
        if (shape is not [var length, .. var inner])
        {
            AddSlot(place, $"{decimals}");
            return;
        }

        for (var item = 0; item < length; item++)
        {
            _literal += item == 0 ? "[" : ",";
            AddNumbers(place, decimals, inner);
        }

        _literal += "]";
    }

    // Two characters are its quotes or brackets.
    private void AddAttachment(ValueRow row, string slot, int values, string characters)
    {
        AddSlot(row.Place, slot);
        Reserve(values, packedBytes: 0, characters: 2);
        _terms.Add($"({characters})");
        MostAttachments++;
    }

    private void AddSlot(string place, string slot)
    {
        if (_literal.Length > byte.MaxValue)
        {
            throw new TableException(place, $"More than {byte.MaxValue} characters of fixed text stand before this value.");
        }

        Pieces.Add((_literal, [slot]));
        _characters += _literal.Length;
        _literal = "";
    }

    private void Reserve(int values, int packedBytes, int characters = 0)
    {
        MostValues += values;
        MostPackedBytes += packedBytes;
        _characters += characters;
    }
}
