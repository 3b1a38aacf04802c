using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Breathing;

/// <summary>The mean and spread of up to 2,000 positive values under 2^20.</summary>
internal sealed class Moments
{
    public int Count;

    private long _sum;
    private long _sumOfSquares;

    public void Clear()
    {
        Count = 0;
        _sum = 0;
        _sumOfSquares = 0;
    }

    public void Add(long value)
    {
        Count++;
        _sum += value;
        _sumOfSquares += value * value;
    }

    public void Add(Moments other)
    {
        Count += other.Count;
        _sum += other._sum;
        _sumOfSquares += other._sumOfSquares;
    }

    /// <summary>The mean × <paramref name="scale"/>, or none with no values.</summary>
    public int Mean(int scale) => Count == 0 ? Numbers.None : (int)(((_sum * scale) + (Count / 2)) / Count);

    /// <summary>1000 × the sample SD over the mean, or none with fewer than two values.</summary>
    public int CvMilli()
    {
        if (Count < 2 || _sum == 0)
        {
            return Numbers.None;
        }

        // Count × SD, so that the division by the sum loses nothing.
        long spread = IntMath.Sqrt(((_sumOfSquares * Count) - (_sum * _sum)) / (Count - 1) * Count);
        return (int)(((spread * 1000) + (_sum / 2)) / _sum);
    }
}
