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
    private readonly KnownEnvelope _known = new KnownEnvelope();
    private RecordValues _envelope;
    private int _envelopeAt;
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
        KnownEnvelope,
        NewEnvelope,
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
        if (_part == Part.Fields)
        {
            budget = _fields.Write(budget - PartCost);
            if (_fields.Busy)
            {
                return;
            }

            EndFields();
            if (_part != Part.KnownEnvelope || budget < PartCost + KnownEnvelope.MostCost)
            {
                return;
            }
        }

        switch (_part)
        {
            case Part.KnownEnvelope:
                _known.AddTo(Line, _envelope.Numbers);
                BeginChecksum();
                break;
            case Part.NewEnvelope when _fields.Busy:
                _fields.Write(budget - PartCost);
                break;
            case Part.NewEnvelope:
                _known.Keep(_envelope.Numbers, Line, _envelopeAt);
                BeginChecksum();
                break;
            default:
                _ending.Step(budget - PartCost);
                Busy = _ending.Busy;
                break;
        }
    }

    private void EndFields()
    {
        if (_envelope == null)
        {
            Line.Add("}\n");
            Busy = false;
        }
        else if (_known.Fits(_envelope.Numbers))
        {
            _part = Part.KnownEnvelope;
        }
        else
        {
            _envelopeAt = Line.Length;
            _fields.Begin(EnvelopeLayout.Instance, _envelope);
            _part = Part.NewEnvelope;
        }
    }

    private void BeginChecksum()
    {
        _ending.Begin();
        _part = Part.Checksum;
    }
}
