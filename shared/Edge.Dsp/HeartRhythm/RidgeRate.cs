using System;
using Edge.Dsp.Synchrosqueezing;

namespace Edge.Dsp.HeartRhythm;

/// <summary>
/// The ridge's mean frequency, without the highest and the lowest eighth of its columns. Where breathing fades
/// from the ECG for some seconds, the ridge strays into the noise, and would take a plain mean with it.
/// </summary>
internal sealed class RidgeRate : Stage
{
    private const int Trimmed = Synchrosqueezer.InnerColumns / 8;
    private const int Kept = Synchrosqueezer.InnerColumns - (2 * Trimmed);
    private const int PieceCost = 52;

    private readonly short[] _ridgeBins;
    private readonly byte[] _counts;
    private int _column;
    private int _bin;
    private int _rank;
    private int _sum;

    /// <summary><paramref name="counts"/> is scratch memory, with a place for each bin that the ridge may take.</summary>
    public RidgeRate(short[] ridgeBins, byte[] counts)
    {
        _ridgeBins = ridgeBins;
        _counts = counts;
    }

    /// <summary>The rate, once the work is done.</summary>
    public int CentiBpm => ((_sum * 6000) + (Kept * Synchrosqueezer.BinsPerHz / 2)) / (Kept * Synchrosqueezer.BinsPerHz);

    /// <summary>Starts on a ridge that lies at or above <paramref name="lowBin"/>.</summary>
    public void Begin(int lowBin)
    {
        Array.Clear(_counts, 0, _counts.Length);
        _column = Synchrosqueezer.EdgeColumns;
        _bin = lowBin;
        _rank = 0;
        _sum = 0;
        Busy = true;
    }

    // Counts the columns in each bin, and then takes them out again by rising bin.
    public override void Step(int budget)
    {
        int left = budget - CallCost;
        do
        {
            if (_column < Synchrosqueezer.EndColumn)
            {
                _counts[_ridgeBins[_column]]++;
                _column++;
            }
            else if (_counts[_bin] == 0)
            {
                _bin++;
            }
            else
            {
                _counts[_bin]--;
                _sum += _rank < Trimmed ? 0 : _bin;
                _rank++;
                Busy = _rank < Trimmed + Kept;
            }

            left -= PieceCost;
        }
        while (Busy && left >= PieceCost);
    }
}
