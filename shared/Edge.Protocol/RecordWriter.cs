using Edge.Dsp;
using Edge.Dsp.FixedPoint;
using Edge.Protocol.Layouts;

namespace Edge.Protocol;

/// <summary>Writes one record at a time into <see cref="Line"/>, line feed included, in resumable steps.</summary>
internal sealed class RecordWriter : Stage
{
    // In cost units: a call, and each part of the line that it works on.
    private const int PartCost = 90;

    public readonly JsonLine Line;

    private readonly FieldWriter _fields;
    private readonly LineEnding _ending;
    private RecordValues _envelope;
    private Part _part;

    /// <summary>Makes room for a record of that many characters, which <see cref="LongestOf"/> gives.</summary>
    public RecordWriter(int mostCharacters)
    {
        Line = new JsonLine(mostCharacters + EnvelopeLayout.Instance.MostCharacters + LineEnding.Characters);
        _fields = new FieldWriter(Line);
        _ending = new LineEnding(Line);
    }

    private enum Part
    {
        Fields,
        Envelope,
        Checksum,
    }

    public static int LongestOf(params RecordLayout[] layouts)
    {
        int longest = 0;
        foreach (RecordLayout layout in layouts)
        {
            longest = IntMath.Max(longest, layout.MostCharacters);
        }

        return longest;
    }

    /// <summary>
    /// Starts a record. With the values of an <see cref="EnvelopeLayout"/> it is one for the wire, and ends with those and a checksum.
    /// All values must stay as they are until the writer is no longer busy.
    /// </summary>
    public void Begin(RecordLayout layout, RecordValues values, RecordValues envelope)
    {
        Line.Length = 0;
        _fields.Begin(layout, values);
        _envelope = envelope;
        _part = Part.Fields;
        Busy = true;
    }

    public override void Step(int budget)
    {
        do
        {
            if (_part == Part.Checksum)
            {
                _ending.Step(budget - PartCost);
                Busy = _ending.Busy;
                return;
            }

            budget = _fields.Write(budget - PartCost);
            if (_fields.Busy)
            {
                return;
            }

            BeginNextPart();
        }
        while (Busy && budget >= PartCost + FieldWriter.LongestFieldCost);
    }

    private void BeginNextPart()
    {
        if (_envelope == null)
        {
            Line.Add("}\n");
            Busy = false;
        }
        else if (_part == Part.Fields)
        {
            _fields.Begin(EnvelopeLayout.Instance, _envelope);
            _part = Part.Envelope;
        }
        else
        {
            _ending.Begin();
            _part = Part.Checksum;
        }
    }
}
