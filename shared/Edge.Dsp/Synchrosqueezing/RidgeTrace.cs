using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Synchrosqueezing;

/// <summary>
/// Follows the trail back from the last column's best path, and writes the ridge's bin and amplitude for each inner column.
/// It also finds where a toll has kept the ridge from the strongest rhythm for long, which makes that rhythm its rival.
/// </summary>
internal sealed class RidgeTrace : Stage
{
    /// <summary>The sum of the ridge's bins.</summary>
    public int BinSum;

    /// <summary>The power around the ridge; in the coarse mode only.</summary>
    public long Power;

    private const int ColumnCost = 260;

    private readonly Workspace _work;
    private int _node;
    private int _column;
    private int _straySeconds;

    public RidgeTrace(Workspace work) => _work = work;

    public void Begin(int bestBin)
    {
        int path = 0;
        for (short[] paths = _work.Paths; paths[PathList.Bins + path] != bestBin;)
        {
            path++;
        }

        _node = _work.LastColumnAt + (path * _work.NodeSize);
        _column = Synchrosqueezer.Columns - 1;
        _straySeconds = 0;
        BinSum = 0;
        Power = 0;
        Busy = true;
    }

    // In the coarse mode a node stands for the column that was computed and for the four after it.
    public override void Step(int budget)
    {
        Workspace work = _work;
        short[] nodes = work.Nodes;
        int passes = Pause(Synchrosqueezer.EdgeColumns, _column + 1, budget, ColumnCost) - Synchrosqueezer.EdgeColumns;
        for (; passes > 0; passes--)
        {
            int column = _column--;
            bool computed = column % work.Stride == 0;
            work.RidgeNodes[Workspace.RidgeNodesAt + column] = (short)_node;
            if (column < Synchrosqueezer.EndColumn)
            {
                int bin = RidgeNode.Bin(work, _node);
                work.RidgeBins[column] = (short)bin;
                work.AmplitudesQ8[column] = RidgeNode.AmplitudeQ8(work, _node);
                BinSum += bin;
                if (work.Stride > 1)
                {
                    Power += computed ? (nodes[_node + RidgeNode.PowerHigh] << 16) | (nodes[_node + RidgeNode.PowerLow] & 0xFFFF) : 0;
                }
                else if (column % RhythmGuide.Period == RhythmGuide.ColumnsAhead % RhythmGuide.Period)
                {
                    NoteStray(work.Looks[Workspace.LooksAt + ((column - RhythmGuide.ColumnsAhead) / RhythmGuide.Period)], bin);
                }
            }

            if (computed)
            {
                _node = RidgeNode.Parent(work, _node, work.NodeSize);
            }
        }

        Busy = _column >= Synchrosqueezer.EdgeColumns;
    }

    private void NoteStray(int strongestBand, int bin)
    {
        int strayBin = _work.CentresQ6[strongestBand] >> 6;
        bool apart = (strayBin < _work.FreeLowBin || strayBin > _work.FreeHighBin)
            && 100 * IntMath.Max(strayBin, bin) > RidgeRules.StrayPercent * IntMath.Min(strayBin, bin);
        _straySeconds = apart ? _straySeconds + RhythmGuide.Period : 0;
        _work.HasRival |= _straySeconds >= RidgeRules.StraySeconds;
    }
}
