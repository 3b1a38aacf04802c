using Edge.Dsp.Breathing;
using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Synchrosqueezing;

/// <summary>WIN and its companions, from the ratio SSTAM / SSTIF of the inner columns. It uses up the amplitudes.</summary>
/// <remarks>Ratios are in 1/1600 L/min/Hz. They stay below 2^25, so that their squares sum to below 2^58.</remarks>
internal sealed class WinStatistics : Stage
{
    private const int First = Synchrosqueezer.EdgeColumns;
    private const int Count = Synchrosqueezer.InnerColumns;
    private const int End = First + Count;

    // Squared ratios in 0.001 (L/min/Hz)².
    private const int SquaresPerMilli = 1600 * 1600 / 1000;
    private const int FirstGap = 40;
    private const int RatioCost = 37;
    private const int ComparisonCost = 40;
    private const int DeviationCost = 62;

    private readonly short[] _bins;

    // Each amplitude gives way to its ratio, and those are then sorted.
    private readonly int[] _values;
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
    private long _ratios;
    private long _squares;

    public WinStatistics(short[] ridgeBins, int[] amplitudesQ8)
    {
        _bins = ridgeBins;
        _values = amplitudesQ8;
    }

    private enum Phase
    {
        Ratios,
        Sort,
        Deviations,
        Write,
    }

    public void Begin(FlowResult result)
    {
        _result = result;
        _amplitudes = 0;
        _ratios = 0;
        _squares = 0;
        _deviation = 0;
        _phase = Phase.Ratios;
        _index = First;
        Busy = true;
    }

    public override void Step(int budget)
    {
        switch (_phase)
        {
            case Phase.Ratios:
                Divide(budget);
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
        int to = Pause(_index, End, budget, RatioCost);
        for (int i = _index; i < to; i++)
        {
            _amplitudes += values[i];
            values[i] = (values[i] << 4) / _bins[i];
            _ratios += values[i];
        }

        _index = to;
        if (to == End)
        {
            _gap = FirstGap;
            _index = First + FirstGap;
            _hole = _index;
            _phase = Phase.Sort;
        }
    }

    // Shell's sort, with gaps of 40, 13, 4 and 1, a comparison at a time.
    private void Sort(int budget)
    {
        int[] values = _values;
        int gap = _gap;
        int index = _index;
        int hole = _hole;
        int left = budget - CallCost;
        do
        {
            int earlier = hole - gap;
            if (earlier >= First && values[earlier] > values[hole])
            {
                int value = values[hole];
                values[hole] = values[earlier];
                values[earlier] = value;
                hole = earlier;
            }
            else
            {
                index++;
                if (index == End)
                {
                    gap /= 3;
                    index = First + gap;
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
            _index = First;
            _high = End - 1;
            _phase = Phase.Deviations;
        }
    }

    // Takes the sorted ratios from both ends inwards, the furthest from the median first. Their two middle deviations are added up.
    private void Deviate(int budget)
    {
        int[] values = _values;
        int mean = (int)(_ratios / Count);
        int twiceMedian = values[First + (Count / 2) - 1] + values[First + (Count / 2)];
        int left = budget - CallCost;
        do
        {
            int rank = _high - _index;
            int value = values[_index] + values[_high] > twiceMedian ? values[_high--] : values[_index++];
            _squares += (long)(value - mean) * (value - mean);
            if (rank is (Count / 2) - 1 or Count / 2)
            {
                _deviation += IntMath.Abs((2 * value) - twiceMedian);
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
        long variance = _squares / (Count - 1);
        _result.WinMilli = (variance + (SquaresPerMilli / 2)) / SquaresPerMilli;
        _result.WinRobustMilli = (((spreadQ4 * spreadQ4) >> 8) + (SquaresPerMilli / 2)) / SquaresPerMilli;
        _result.WinCvMicro = _ratios == 0 ? Numbers.None : (int)(IntMath.Sqrt(variance << 8) * (Count * 1000000L / 16) / _ratios);
        _result.AmplitudeMilliLpm = (int)(_amplitudes * 1000 / (256 * Count * Sampling.FlowCountsPerLpm));
        Busy = false;
    }
}
