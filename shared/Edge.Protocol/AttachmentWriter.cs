namespace Edge.Protocol;

/// <summary>Adds a string, a waveform or a list of numbers to a line, with its quotes or brackets, in resumable steps.</summary>
internal sealed class AttachmentWriter
{
    // In cost units: a call without its items, an item of a text or a list, and each character that the item takes.
    private const int CallCost = 150;
    private const int TextCost = 60;
    private const int NumberCost = 90;
    private const int CharacterCost = 24;

    // A sample, and each of its characters, cost about the same, which lets one count fill a step.
    private const int SampleOrCharacterCost = 22;

    // An escaped character, or a number of five digits.
    private const int LongestItemCost = 250;

    public bool Busy;

    private readonly JsonLine _line;
    private char[] _text;
    private short[] _samples;
    private int[] _numbers;
    private int _first;
    private int _at;
    private int _end;

    public AttachmentWriter(JsonLine line)
    {
        _line = line;
    }

    public void BeginText(string text)
    {
        if (text == null)
        {
            _line.AddNull();
            return;
        }

        Open('"', 0, text.Length);
        _text = text.ToCharArray();
    }

    public void BeginSamples(short[] samples, int first, int count)
    {
        Open('"', first, count);
        _samples = samples;
    }

    public void BeginNumbers(int[] numbers)
    {
        Open('[', 0, numbers.Length);
        _numbers = numbers;
    }

    /// <summary>Writes one item at least. Returns the budget that is left.</summary>
    public int Write(int budget)
    {
        budget -= CallCost;
        if (_at < _end)
        {
            budget = _samples != null ? WriteSamples(budget) : WriteItems(budget);
        }

        if (_at == _end)
        {
            _line.Bytes[_line.Length++] = (byte)(_numbers != null ? ']' : '"');
            _text = null;
            Busy = false;
        }

        return budget;
    }

    private void Open(char opening, int first, int count)
    {
        _line.Bytes[_line.Length++] = (byte)opening;
        _samples = null;
        _numbers = null;
        _first = first;
        _at = first;
        _end = first + count;
        Busy = true;
    }

    private int WriteSamples(int budget)
    {
        int start = _line.Length;
        int previous = _at == _first ? 0 : _samples[_at - 1];

        // The last sample may run over by its characters.
        int most = (budget / SampleOrCharacterCost) - WaveCoding.LongestSample;
        int from = _at;
        _at = WaveCoding.Encode(_samples, previous, from, _end, _line, most > 1 ? most : 1);
        return budget - ((_at - from + _line.Length - start) * SampleOrCharacterCost);
    }

    private int WriteItems(int budget)
    {
        JsonLine line = _line;
        do
        {
            int start = line.Length;
            if (_numbers == null)
            {
                line.AddEscaped(_text[_at]);
                budget -= TextCost + ((line.Length - start) * CharacterCost);
            }
            else
            {
                if (_at > 0)
                {
                    line.Bytes[line.Length++] = (byte)',';
                }

                line.AddNumber(_numbers[_at], 0);
                budget -= NumberCost + ((line.Length - start) * CharacterCost);
            }

            _at++;
        }
        while (_at < _end && budget >= LongestItemCost);
        return budget;
    }
}
