using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Symbolic;

/// <summary>Gathers the mean, SD and interquartile range of a stream of intervals.</summary>
/// <remarks>Whole ms, up to 32,767. The sums hold 16,383 of the longest; count × Σx² stays below 2^58.</remarks>
internal sealed class IntervalStatistics : Stage
{
    public int Count;
    public long SumMs;

    private const int FewestForSpread = 3;

    private readonly QuartileSketch _quartiles = new();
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
        Count = 0;
        SumMs = 0;
        _squares = 0;
        Busy = false;
    }

    public void Add(int lengthMs)
    {
        _quartiles.Add(lengthMs);
        Count++;
        SumMs += lengthMs;
        _squares += (long)lengthMs * lengthMs;
    }

    /// <summary>Moves some of another's intervals here. Call it until it returns false; the other is then empty.</summary>
    public bool TakeSome(IntervalStatistics other)
    {
        if (_quartiles.TakeGroup(other._quartiles))
        {
            return true;
        }

        Count += other.Count;
        SumMs += other.SumMs;
        _squares += other._squares;
        other.Reset();
        return false;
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
                Busy = Count >= FewestForSpread;
                _phase = Phase.UpperQuartile;
                break;
            case Phase.UpperQuartile:
                _summary.IqrCentiMs = 25 * _quartiles.QuartileQ2(upper: true, Count);
                _phase = Phase.LowerQuartile;
                break;
            case Phase.LowerQuartile:
                _summary.IqrCentiMs -= 25 * _quartiles.QuartileQ2(upper: false, Count);
                Busy = false;
                break;
        }
    }

    private void WriteMoments(IntervalSummary summary)
    {
        summary.Count = Count;
        summary.MeanCentiMs = Count == 0 ? Numbers.None : (int)IntMath.DivideRounded(100 * SumMs, Count);
        summary.SdCentiMs = Numbers.None;
        summary.IqrCentiMs = Numbers.None;
        if (Count >= FewestForSpread)
        {
            long spread = (Count * _squares) - (SumMs * SumMs);
            summary.SdCentiMs = IntMath.Sqrt(((spread / Count * 10000) + (spread % Count * 10000 / Count)) / (Count - 1));
        }
    }
}
