using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Symbolic;

/// <summary>Gathers the mean, SD and interquartile range of a stream of intervals.</summary>
/// <remarks>Whole ms, up to 65,535. The 64-bit sums hold 32,767 of the longest; count × Σx² stays below 2^62.</remarks>
internal sealed class IntervalStatistics : Stage
{
    private const int FewestForSpread = 3;

    private readonly QuartileSketch _quartiles = new();
    private int _count;
    private long _sum;
    private long _squares;
    private IntervalSummary _summary;
    private Phase _phase;

    private enum Phase
    {
        Moments,
        UpperQuartile,
        LowerQuartile,
    }

    public void Reset()
    {
        _quartiles.Reset();
        _count = 0;
        _sum = 0;
        _squares = 0;
        Busy = false;
    }

    public void Add(int lengthMs)
    {
        _quartiles.Add(lengthMs);
        _count++;
        _sum += lengthMs;
        _squares += (long)lengthMs * lengthMs;
    }

    /// <summary>Starts writing a summary. Add nothing until that is done.</summary>
    public void Summarize(IntervalSummary summary)
    {
        _summary = summary;
        _phase = Phase.Moments;
        Busy = true;
    }

    public override void Step(int budget)
    {
        switch (_phase)
        {
            case Phase.Moments:
                WriteMoments(_summary);
                Busy = _count >= FewestForSpread;
                _phase = Phase.UpperQuartile;
                break;
            case Phase.UpperQuartile:
                _summary.IqrCentiMs = (100 * _quartiles.QuartileQ4(upper: true, _count)) >> 4;
                _phase = Phase.LowerQuartile;
                break;
            case Phase.LowerQuartile:
                _summary.IqrCentiMs -= (100 * _quartiles.QuartileQ4(upper: false, _count)) >> 4;
                Busy = false;
                break;
        }
    }

    private void WriteMoments(IntervalSummary summary)
    {
        summary.Count = _count;
        summary.MeanCentiMs = _count == 0 ? Numbers.None : (int)IntMath.DivideRounded(100 * _sum, _count);
        summary.SdCentiMs = Numbers.None;
        summary.IqrCentiMs = Numbers.None;
        if (_count >= FewestForSpread)
        {
            long spread = (_count * _squares) - (_sum * _sum);
            summary.SdCentiMs = IntMath.Sqrt(((spread / _count * 10000) + (spread % _count * 10000 / _count)) / (_count - 1));
        }
    }
}
