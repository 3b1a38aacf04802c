using System;
using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Synchrosqueezing;

/// <summary>
/// Gives the amplitude, and in the coarse mode the power, that a column has if the ridge passes through a bin: that of the cells
/// within 30% of it. The cells are turned into running sums in place, so that any such band is one difference.
/// </summary>
/// <remarks>Sums of S are below 1.1 × 2^30, so an amplitude fits a short and a power an int. The amplitude is within 0.1%.</remarks>
internal sealed class ColumnSums : Stage
{
    /// <summary>Σ|S|² / 2^30 over the ridge's range, in all columns whose power was asked for.</summary>
    public long TotalPower;

    private const int ReachPercent = 30;
    private const int PowerBinCost = 42;
    private const int FourCellsCost = 58;

    private readonly Workspace _work;
    private Phase _phase;
    private int _powerBin;
    private int _sumBin;
    private int _sumEndBin;

    public ColumnSums(Workspace work) => _work = work;

    private enum Phase
    {
        Power,
        Cells,
    }

    /// <summary>Starts on the workspace's cells, for ridges from one bin to another.</summary>
    public void Begin(int lowBin, int highBin, bool withPower)
    {
        _sumBin = lowBin - (lowBin * ReachPercent / 100) - 1;
        _sumEndBin = highBin + (highBin * ReachPercent / 100);
        _phase = Phase.Cells;
        Busy = true;
        if (withPower)
        {
            int[] below = _work.PowerBelow;
            Array.Clear(below, 0, below.Length);
            _powerBin = _work.LowBin;
            _phase = Phase.Power;
        }
    }

    public override void Step(int budget)
    {
        if (_phase == Phase.Power)
        {
            SumPower(budget);
        }
        else
        {
            SumCells(budget);
        }
    }

    /// <summary>|ΣS| / 2^16 around a bin.</summary>
    public int AmplitudeAround(int bin)
    {
        int reach = bin * ReachPercent / 100;
        long sum = _work.Cells[bin + reach] - _work.Cells[bin - reach - 1];
        int real = (int)sum >> 16;
        int imaginary = (int)(sum >> 48);
        real = real < 0 ? -real : real;
        imaginary = imaginary < 0 ? -imaginary : imaginary;

        // A guess within 5% and one step of Newton's method cost a fifth of a square root, for each path of each column.
        int guess = (real > imaginary ? (24 * real) + (10 * imaginary) : (24 * imaginary) + (10 * real)) / 25;
        return (guess + (((real * real) + (imaginary * imaginary)) / (guess + 1)) + 1) >> 1;
    }

    /// <summary>Σ|S|² / 2^30 around a bin and within the ridge's range, in whole pairs of bins.</summary>
    public int PowerAround(int bin)
    {
        int[] below = _work.PowerBelow;
        int reach = bin * ReachPercent / 100;
        return below[(IntMath.Min(bin + reach, _work.HighBin) >> 1) + 1] - below[(bin - reach) >> 1];
    }

    private void SumPower(int budget)
    {
        long[] cells = _work.Cells;
        int[] below = _work.PowerBelow;
        int end = _work.HighBin + 1;
        int to = Pause(_powerBin, end, budget, PowerBinCost);
        int sum = below[(_powerBin + 1) >> 1];
        for (int bin = _powerBin; bin < to; bin++)
        {
            long real = (int)cells[bin];
            long imaginary = cells[bin] >> 32;
            sum += (int)(((real * real) + (imaginary * imaginary)) >> 30);
            below[(bin >> 1) + 1] = sum;
        }

        _powerBin = to;
        if (to == end)
        {
            TotalPower += sum;
            _phase = Phase.Cells;
        }
    }

    // Four cells a pass save a fifth of this loop, which is a fifteenth of the transform. Up to three too many do no harm.
    private void SumCells(int budget)
    {
        long[] cells = _work.Cells;
        int bin = _sumBin;
        int to = IntMath.Min(bin + (4 * ((budget - CallCost) / FourCellsCost)), _sumEndBin);
        long sum = cells[bin];
        do
        {
            sum += cells[++bin];
            cells[bin] = sum;
            sum += cells[++bin];
            cells[bin] = sum;
            sum += cells[++bin];
            cells[bin] = sum;
            sum += cells[++bin];
            cells[bin] = sum;
        }
        while (bin < to);

        _sumBin = bin;
        Busy = bin < _sumEndBin;
    }
}
