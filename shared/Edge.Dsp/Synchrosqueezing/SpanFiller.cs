using Edge.Dsp.Breathing;
using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Synchrosqueezing;

/// <summary>Sets the samples of the 4 Hz series that are left out to the mean of the rest.</summary>
/// <remarks>
/// The decimator has smeared each span by half a second. Samples within a quarter of a second go with it. The next one holds
/// at most 4% of the span's level, which does less harm than the loss of another sample of breathing.
/// </remarks>
internal sealed class SpanFiller : Stage
{
    private const int SampleCost = 19;
    private const int FilledPerStep = 16;

    private short[] _series;
    private WindowSpans _spans;
    private Phase _phase;

    // The next span to come to, and the rest of the run of samples under way.
    private int _span;
    private int _sample;
    private int _end;
    private int _sum;
    private int _count;

    // The runs between the spans are summed, and then those within them are filled.
    private enum Phase
    {
        NextToSum,
        Sum,
        NextToFill,
        Fill,
    }

    public void Begin(short[] series, WindowSpans spans)
    {
        _series = series;
        _spans = spans;
        _phase = Phase.NextToSum;
        _span = 0;
        _sum = 0;
        _count = 0;
        Busy = spans.Count > 0;
    }

    public override void Step(int budget)
    {
        switch (_phase)
        {
            case Phase.NextToSum when _span > _spans.Count:
                _span = 0;
                _phase = Phase.NextToFill;
                break;
            case Phase.NextToSum:
                BeginRun(Phase.Sum, _span == 0 ? 0 : SampleAfter(_span - 1), _span == _spans.Count ? _series.Length : FirstSample(_span));
                _count += _end - _sample;
                break;
            case Phase.NextToFill when _span == _spans.Count:
                Busy = false;
                break;
            case Phase.NextToFill:
                BeginRun(Phase.Fill, FirstSample(_span), SampleAfter(_span));
                break;
            case Phase.Sum:
                Sum(budget);
                break;
            case Phase.Fill:
                Fill();
                break;
        }
    }

    private int FirstSample(int span) => _spans.From(span) * FlowDecimator.OutputHz / Sampling.FlowHz;

    private int SampleAfter(int span) => (((_spans.To(span) * FlowDecimator.OutputHz) + Sampling.FlowHz - 1) / Sampling.FlowHz) + 1;

    private void BeginRun(Phase phase, int from, int to)
    {
        _phase = phase;
        _sample = from;
        _end = IntMath.Max(from, to);
        _span++;
    }

    private void Sum(int budget)
    {
        for (int to = Pause(_sample, _end, budget, SampleCost); _sample < to; _sample++)
        {
            _sum += _series[_sample];
        }

        _phase = _sample < _end ? Phase.Sum : Phase.NextToSum;
    }

    private void Fill()
    {
        short mean = (short)(_count == 0 ? 0 : _sum / _count);
        for (int to = IntMath.Min(_sample + FilledPerStep, _end); _sample < to; _sample++)
        {
            _series[_sample] = mean;
        }

        _phase = _sample < _end ? Phase.Fill : Phase.NextToFill;
    }
}
