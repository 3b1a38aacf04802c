using Edge.Dsp;

namespace Edge.Protocol;

/// <summary>Ends a line for the wire with the checksum of all that it holds, in resumable steps.</summary>
internal sealed class LineEnding : Stage
{
    /// <summary>The characters that it adds: the sum's key, its eight digits in quotes, the brace and the line feed.</summary>
    public const int Characters = 8 + 8 + 3;

    // In cost units: a step without its bytes, each eight of them, and the characters that it adds.
    private const int StepCost = 270;
    private const int EightBytesCost = 44;
    private const int ClosingCost = 450;

    private readonly byte[] _opening = Ascii.BytesOf(",\"sum\":\"");
    private readonly byte[] _closing = Ascii.BytesOf("\"}\n");
    private readonly Adler32 _checksum = new Adler32();
    private readonly JsonLine _line;
    private int _summed;

    public LineEnding(JsonLine line)
    {
        _line = line;
    }

    public void Begin()
    {
        _checksum.Reset();
        _summed = 0;
        Busy = true;
    }

    public override void Step(int budget)
    {
        int left = _line.Length - _summed;
        if (left > 0)
        {
            int eights = (budget - StepCost) / EightBytesCost;
            int count = eights > 1 ? 8 * eights : 8;
            count = count > left ? left : count;
            _checksum.Add(_line.Bytes, _summed, _summed + count);
            _summed += count;
            if (count < left || (eights - (count / 8)) * EightBytesCost < ClosingCost)
            {
                return;
            }
        }

        _line.Add(_opening);
        _line.AddHex16(_checksum.High);
        _line.AddHex16(_checksum.Low);
        _line.Add(_closing);
        Busy = false;
    }
}
