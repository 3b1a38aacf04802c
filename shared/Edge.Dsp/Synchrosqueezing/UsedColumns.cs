using System;
using Edge.Dsp.Breathing;
using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Synchrosqueezing;

/// <summary>Clears the ridge's bin in each column within one breath of a span that is left out. A breath is 1 / the median SSTIF.</summary>
internal sealed class UsedColumns : Stage
{
    private const int FramesPerBreathOfBinOne = Synchrosqueezer.BinsPerHz * Sampling.FlowHz;
    private const int ColumnCost = 23;

    private readonly short[] _bins;
    private WindowSpans _spans;

    // The median is found a bit at a time, from the highest, by counting the columns below each guess.
    private int _medianBin;
    private int _bit;
    private int _below;

    // The next column to count or, once the median is known, the next span.
    private int _index;

    public UsedColumns(short[] ridgeBins) => _bins = ridgeBins;

    public void Begin(WindowSpans spans)
    {
        _spans = spans;
        _medianBin = 0;
        _bit = Synchrosqueezer.BinsPerHz;
        _below = 0;
        _index = 0;
        Busy = spans.Count > 0;
    }

    public override void Step(int budget)
    {
        if (_bit > 0)
        {
            CountBelowGuess(budget);
            return;
        }

        int breathFrames = FramesPerBreathOfBinOne / _medianBin;
        int first = IntMath.Max(_spans.From(_index) - breathFrames + Sampling.FlowHz - 1, 0) / Sampling.FlowHz;
        int last = IntMath.Min((_spans.To(_index) - 1 + breathFrames) / Sampling.FlowHz, Synchrosqueezer.Columns);
        Array.Clear(_bins, first, last - first + 1);
        _index++;
        Busy = _index < _spans.Count;
    }

    private void CountBelowGuess(int budget)
    {
        int guess = _medianBin + _bit;
        for (int to = Pause(_index, Synchrosqueezer.InnerColumns, budget, ColumnCost); _index < to; _index++)
        {
            _below += _bins[Synchrosqueezer.EdgeColumns + _index] < guess ? 1 : 0;
        }

        if (_index == Synchrosqueezer.InnerColumns)
        {
            _medianBin = 2 * _below <= Synchrosqueezer.InnerColumns ? guess : _medianBin;
            _bit >>= 1;
            _below = 0;
            _index = 0;
        }
    }
}
