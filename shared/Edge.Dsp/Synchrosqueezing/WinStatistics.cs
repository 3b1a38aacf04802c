using Edge.Dsp.Breathing;
using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Synchrosqueezing;

/// <summary>WIN and its companions, from the ratio SSTAM / SSTIF of the inner columns. It uses up the amplitudes.</summary>
/// <remarks>Ratios are in 1/1600 L/min/Hz. They stay below 2^25, so that their squares sum to below 2^58.</remarks>
internal sealed class WinStatistics : SstStage
{
    private const int First = Synchrosqueezer.EdgeColumns;
    private const int Count = Synchrosqueezer.InnerColumns;
    private const int End = First + Count;

    // Squared ratios in 0.001 (L/min/Hz)².
    private const int SquaresPerMilli = 1600 * 1600 / 1000;
    private const int CallCost = 110;

    private readonly short[] _bins;
    private readonly int[] _values;
    private FlowResult _result;
    private Part _part;
    private int _index;
    private int _gap;
    private int _hole;
    private int _deviation;
    private long _amplitudes;
    private long _ratios;
    private long _squares;

    public WinStatistics(short[] ridgeBins, int[] amplitudesQ8)
    {
        _bins = ridgeBins;
        _values = amplitudesQ8;
    }

    private enum Part
    {
        Ratios,
        Sort,
        Deviations,
        Write,
    }

    public void Begin(FlowResult result)
    {
        _result = result;
        _amplitudes = _ratios = _squares = _deviation = 0;
        _part = Part.Ratios;
        _index = First;
        Done = false;
    }

    /// <inheritdoc/>
    public override int Work(int budget) =>
        _part == Part.Sort ? Sort(budget) : _part == Part.Ratios ? Divide(budget) : _part == Part.Deviations ? Deviate(budget) : Write();

    private int Divide(int budget)
    {
        const int ValueCost = 42;
        int[] values = _values;
        int from = _index;
        int to = _index = Pause(from, End, (budget - CallCost) / ValueCost);
        for (int i = from; i < to; i++)
        {
            _amplitudes += values[i];
            _ratios += values[i] = (values[i] << 4) / _bins[i];
        }

        if (to == End)
        {
            _gap = 40;
            _hole = _index = First + _gap;
            _part = Part.Sort;
        }

        return CallCost + ((to - from) * ValueCost);
    }

    // Shell's sort, with gaps of 40, 13, 4 and 1, a comparison at a time.
    private int Sort(int budget)
    {
        const int ComparisonCost = 42;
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
                values[hole = earlier] = value;
            }
            else if ((hole = ++index) == End)
            {
                gap /= 3;
                hole = index = First + gap;
            }
        }
        while ((left -= ComparisonCost) >= ComparisonCost && gap > 0);

        _gap = gap;
        _index = index;
        _hole = hole;
        if (gap == 0)
        {
            _index = First;
            _hole = End - 1;
            _part = Part.Deviations;
        }

        return budget - left;
    }

    // Takes the sorted ratios from both ends inwards, the furthest from the median first. Their two middle deviations are added up.
    private int Deviate(int budget)
    {
        const int ValueCost = 75;
        int[] values = _values;
        int mean = (int)(_ratios / Count);
        int twiceMedian = values[First + (Count / 2) - 1] + values[First + (Count / 2)];
        int low = _index;
        int high = _hole;
        int left = budget - CallCost;
        do
        {
            int value = values[low] + values[high] > twiceMedian ? values[high--] : values[low++];
            _squares += (long)(value - mean) * (value - mean);
            if ((high - low + 2) >> 1 == Count / 4)
            {
                value = (2 * value) - twiceMedian;
                _deviation += value < 0 ? -value : value;
            }
        }
        while ((left -= ValueCost) >= ValueCost && low <= high);

        _index = low;
        _hole = high;
        _part = low > high ? Part.Write : Part.Deviations;
        return budget - left;
    }

    private int Write()
    {
        // The sum is four times the median absolute deviation, and 24,291 is 1.4826 / 4 in Q16.
        long spreadQ4 = (_deviation * 24291L) >> 12;
        long variance = _squares / (Count - 1);
        _result.WinMilli = (variance + (SquaresPerMilli / 2)) / SquaresPerMilli;
        _result.WinRobustMilli = (((spreadQ4 * spreadQ4) >> 8) + (SquaresPerMilli / 2)) / SquaresPerMilli;
        _result.WinCvMicro = _ratios == 0 ? Numbers.None : (int)(IntMath.Sqrt(variance << 8) * (Count * 1000000L / 16) / _ratios);
        _result.AmplitudeMilliLpm = (int)(_amplitudes * 1000 / (256 * Count * Sampling.FlowCountsPerLpm));
        Done = true;
        return Slice;
    }
}
