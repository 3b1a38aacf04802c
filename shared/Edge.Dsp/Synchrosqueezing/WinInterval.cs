using System;
using Edge.Dsp.Breathing;
using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Synchrosqueezing;

/// <summary>
/// Keeps the moments of the ratio SSTAM / SSTIF in blocks of 20 s, and gives WIN's 90% interval from them:
/// a jackknife of the variance's logarithm, over the blocks that have a column in use.
/// </summary>
/// <remarks>Ratios stay below 2^25, so their squares sum to below 2^58. Logarithms are to base 2, in Q16, and below 2^22.</remarks>
internal sealed class WinInterval : Stage
{
    private const int BlockColumns = 20;
    private const int Blocks = Synchrosqueezer.InnerColumns / BlockColumns;

    // The moments have a row for each block, and then one for the whole window.
    private const int Columns = 0, Ratios = 1, Squares = 2, RowLength = 3;
    private const int Whole = Blocks * RowLength;

    // A last row has the number of logarithms, their sum and the sum of their squares.
    private const int Logs = Whole + RowLength;

    // Student's t for 90% with seven degrees of freedom.
    private const int StudentMilli = 1895;

    // A factor of 2^24 takes any WIN that shows to the limits of the interval.
    private const int MostSpreadQ16 = 24 << 16;

    private readonly long[] _moments;
    private FlowResult _result;
    private int _row;

    public WinInterval(long[] moments) => _moments = moments;

    public int Count => (int)_moments[Whole + Columns];

    public long Sum => _moments[Whole + Ratios];

    /// <summary>The sample variance of two or more ratios.</summary>
    public long Variance => VarianceWith(0, 0);

    /// <summary>What that would be if the sums of the ratios and of their squares were greater by this much.</summary>
    public long VarianceWith(long ratios, long squares) => VarianceOf(Count, Sum + ratios, _moments[Whole + Squares] + squares);

    public void Clear() => Array.Clear(_moments, 0, Logs + RowLength);

    public void Add(int column, long ratio)
    {
        AddTo((column - Synchrosqueezer.EdgeColumns) / BlockColumns * RowLength, ratio);
        AddTo(Whole, ratio);
    }

    /// <summary>Starts on the interval of the result's WIN. Where leaving a block out leaves no variance, none is written.</summary>
    public void Begin(FlowResult result)
    {
        _result = result;
        _row = 0;
        Busy = true;
    }

    public override void Step(int budget)
    {
        if (_row < Whole)
        {
            LeaveBlockOut();
        }
        else
        {
            Write();
        }

        _row += RowLength;
    }

    // The squares are taken about the mean's whole part, as the square of the sum could overflow.
    private static long VarianceOf(long count, long sum, long squares) => (squares - (sum / count * (sum + (sum % count)))) / (count - 1);

    private void AddTo(int row, long value)
    {
        long[] moments = _moments;
        moments[row + Columns]++;
        moments[row + Ratios] += value;
        moments[row + Squares] += value * value;
    }

    private void LeaveBlockOut()
    {
        long columns = _moments[_row + Columns];
        if (Count - columns < 2)
        {
            Busy = false;
        }
        else if (columns > 0)
        {
            long variance = VarianceOf(Count - columns, Sum - _moments[_row + Ratios], _moments[Whole + Squares] - _moments[_row + Squares]);
            AddTo(Logs, IntMath.Log2Q16(variance + 1));
        }
    }

    // The root takes one step and the power another.
    private void Write()
    {
        long[] moments = _moments;
        if (_row == Whole)
        {
            long count = moments[Logs + Columns];
            long sum = moments[Logs + Ratios];
            long errorQ16 = IntMath.Sqrt(((count * moments[Logs + Squares]) - (sum * sum)) * (count - 1)) / count;
            moments[Logs] = IntMath.Min((int)(errorQ16 * StudentMilli / 1000), MostSpreadQ16);
            return;
        }

        long factorQ16 = IntMath.Exp2Q16((int)moments[Logs]);
        long win = _result.WinMilli;
        _result.WinLowMilli = (win << 16) / factorQ16;
        _result.WinHighMilli = win > (RhythmTransform.MostWinMilli << 16) / factorQ16 ? RhythmTransform.MostWinMilli : (win * factorQ16) >> 16;
        Busy = false;
    }
}
