using Edge.Dsp.Breathing;
using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Synchrosqueezing;

/// <summary>The rate, WIN and its companions, over the inner columns whose bin is not cleared. It uses up the amplitudes.</summary>
/// <remarks>Ratios of SSTAM to SSTIF are in 1/1600 L/min/Hz, and stay below 2^25. With fewer than two columns, only the seconds used are written.</remarks>
internal sealed class WinStatistics : Stage
{
    // Squared ratios in 0.001 (L/min/Hz)².
    private const int SquaresPerMilli = 1600 * 1600 / 1000;
    private const int FirstGap = 40;
    private const int RatioCost = 188;
    private const int ComparisonCost = 40;
    private const int DeviationCost = 48;

    private readonly short[] _bins;

    // The ratios take the place of the amplitudes, from the start of the array, and are then sorted.
    private readonly int[] _values;
    private readonly WinInterval _moments;
    private FlowResult _result;
    private Phase _phase;

    // The next value to divide, to sort in or, from below, to deviate. The sort has moved it down to the hole.
    private int _index;
    private int _hole;
    private int _gap;

    // The next value to deviate from above.
    private int _high;
    private int _deviation;
    private long _amplitudes;
    private int _binSum;

    public WinStatistics(short[] ridgeBins, int[] amplitudesQ8, WinInterval moments)
    {
        _bins = ridgeBins;
        _values = amplitudesQ8;
        _moments = moments;
    }

    private enum Phase
    {
        Ratios,
        Means,
        Sort,
        Deviations,
        Write,
    }

    public static int Ratio(int amplitudeQ8, int bin) => (amplitudeQ8 << 4) / bin;

    public void Begin(FlowResult result)
    {
        _result = result;
        _amplitudes = 0;
        _binSum = 0;
        _moments.Clear();
        _deviation = 0;
        _phase = Phase.Ratios;
        _index = Synchrosqueezer.EdgeColumns;
        Busy = true;
    }

    public override void Step(int budget)
    {
        switch (_phase)
        {
            case Phase.Ratios:
                Divide(budget);
                break;
            case Phase.Means:
                WriteMeans();
                break;
            case Phase.Sort:
                Sort(budget);
                break;
            case Phase.Deviations:
                Deviate(budget);
                break;
            case Phase.Write:
                Write();
                break;
        }
    }

    private void Divide(int budget)
    {
        int[] values = _values;
        int to = Pause(_index, Synchrosqueezer.EndColumn, budget, RatioCost);
        for (int column = _index; column < to; column++)
        {
            int bin = _bins[column];
            if (bin > 0)
            {
                int ratio = Ratio(values[column], bin);
                _amplitudes += values[column];
                _binSum += bin;
                values[_moments.Count] = ratio;
                _moments.Add(column, ratio);
            }
        }

        _index = to;
        if (to == Synchrosqueezer.EndColumn)
        {
            _phase = Phase.Means;
        }
    }

    private void WriteMeans()
    {
        int count = _moments.Count;
        _result.UsedSeconds = count;
        if (count < 2)
        {
            Busy = false;
            return;
        }

        _result.RateCentiBpm = Synchrosqueezer.MeanRateCentiBpm(_binSum, count);
        _result.AmplitudeMilliLpm = (int)(_amplitudes * 1000 / (256 * count * Sampling.FlowCountsPerLpm));
        _gap = FirstGap;
        while (_gap >= count)
        {
            _gap /= 3;
        }

        _index = _gap;
        _hole = _gap;
        _phase = Phase.Sort;
    }

    // Shell's sort, with gaps of 40, 13, 4 and 1, as far as they fit, a comparison at a time.
    private void Sort(int budget)
    {
        int[] values = _values;
        int gap = _gap;
        int index = _index;
        int hole = _hole;
        int count = _result.UsedSeconds;
        int left = budget - CallCost;
        do
        {
            int earlier = hole - gap;
            if (earlier >= 0 && values[earlier] > values[hole])
            {
                int value = values[hole];
                values[hole] = values[earlier];
                values[earlier] = value;
                hole = earlier;
            }
            else
            {
                index++;
                if (index == count)
                {
                    gap /= 3;
                    index = gap;
                }

                hole = index;
            }

            left -= ComparisonCost;
        }
        while (left >= ComparisonCost && gap > 0);

        _gap = gap;
        _index = index;
        _hole = hole;
        if (gap == 0)
        {
            _high = count - 1;
            _phase = Phase.Deviations;
        }
    }

    // Takes the sorted ratios from both ends inwards, the furthest from the median first. Their two middle deviations are added up.
    private void Deviate(int budget)
    {
        int[] values = _values;
        int lower = (_result.UsedSeconds - 1) / 2;
        int upper = _result.UsedSeconds / 2;
        int twiceMedian = values[lower] + values[upper];
        int left = budget - CallCost;
        do
        {
            int rank = _high - _index;
            int value = values[_index] + values[_high] > twiceMedian ? values[_high--] : values[_index++];
            if (rank == lower || rank == upper)
            {
                _deviation += IntMath.Abs((2 * value) - twiceMedian) * (lower == upper ? 2 : 1);
            }

            left -= DeviationCost;
        }
        while (left >= DeviationCost && _index <= _high);

        if (_index > _high)
        {
            _phase = Phase.Write;
        }
    }

    private void Write()
    {
        // The sum is four times the median absolute deviation, and 24,291 is 1.4826 / 4 in Q16.
        long spreadQ4 = (_deviation * 24291L) >> 12;
        long variance = _moments.Variance;
        _result.WinMilli = (variance + (SquaresPerMilli / 2)) / SquaresPerMilli;
        _result.WinRobustMilli = (((spreadQ4 * spreadQ4) >> 8) + (SquaresPerMilli / 2)) / SquaresPerMilli;
        _result.WinCvMicro = _moments.Sum == 0 ? Numbers.None : (int)(IntMath.Sqrt(variance << 8) * (_result.UsedSeconds * (1000000L / 16)) / _moments.Sum);
        Busy = false;
    }
}
