using Edge.Dsp.Synchrosqueezing;

namespace Edge.Dsp.HeartRhythm;

/// <summary>The share of a series' power that the SST found on its ridge, without the columns at each end.</summary>
/// <remarks>Samples are within ±2^14 and amplitudes, in Q8, below 2^24, so both sums are below 2^41.</remarks>
internal sealed class RidgeShare : Stage
{
    private const int ColumnCost = 38;

    private readonly short[] _series;
    private readonly int[] _amplitudesQ8;
    private bool _ofRidge;
    private int _column;
    private long _onRidge;
    private long _all;

    /// <summary>The series has two samples a column, and a mean near 0.</summary>
    public RidgeShare(short[] series, int[] amplitudesQ8)
    {
        _series = series;
        _amplitudesQ8 = amplitudesQ8;
    }

    /// <summary>The share, from 0 to 1,000, once the work is done.</summary>
    public int Milli => _onRidge < _all ? (int)(1000 * _onRidge / _all) : 1000;

    /// <summary>Starts on the series, before the SST overwrites it.</summary>
    public void BeginSeries()
    {
        _all = 0;
        Begin(ofRidge: false);
    }

    public void BeginRidge()
    {
        _onRidge = 0;
        Begin(ofRidge: true);
    }

    public override void Step(int budget)
    {
        int to = Pause(_column, Synchrosqueezer.EndColumn, budget, ColumnCost);
        for (int column = _column; column < to; column++)
        {
            // Two samples of a sine hold its amplitude squared.
            if (_ofRidge)
            {
                long amplitude = _amplitudesQ8[column];
                _onRidge += (amplitude * amplitude) >> 16;
            }
            else
            {
                int first = _series[2 * column];
                int second = _series[(2 * column) + 1];
                _all += (first * first) + (second * second);
            }
        }

        _column = to;
        Busy = to < Synchrosqueezer.EndColumn;
    }

    private void Begin(bool ofRidge)
    {
        _ofRidge = ofRidge;
        _column = Synchrosqueezer.EdgeColumns;
        Busy = true;
    }
}
