namespace Edge.Dsp.Synchrosqueezing;

/// <summary>Follows the trail back from the last column's best path, and writes the ridge's bin and amplitude for each inner column.</summary>
internal sealed class RidgeTrace : Stage
{
    /// <summary>The sum of the ridge's bins.</summary>
    public int BinSum;

    /// <summary>The power around the ridge; in the coarse mode only.</summary>
    public long Power;

    private const int ColumnCost = 88;

    private readonly Workspace _work;
    private int _nodeSize;
    private int _node;
    private int _column;
    private long _amplitudeScaleQ16;

    public RidgeTrace(Workspace work) => _work = work;

    /// <summary>The trail's last column holds the best path alone. The scale takes a node's amplitude to the series' counts, Q8.</summary>
    public void Begin(RidgeTrail trail, long amplitudeScaleQ16)
    {
        _amplitudeScaleQ16 = amplitudeScaleQ16;
        _nodeSize = trail.NodeSize;
        _node = trail.LastColumnAt;
        _column = Synchrosqueezer.Columns - 1;
        BinSum = 0;
        Power = 0;
        Busy = true;
    }

    // In the coarse mode a node stands for the column that was computed and for the four after it.
    public override void Step(int budget)
    {
        short[] nodes = _work.Nodes;
        short[] bins = _work.RidgeBins;
        int[] amplitudesQ8 = _work.AmplitudesQ8;
        int passes = Pause(Synchrosqueezer.EdgeColumns, _column + 1, budget, ColumnCost) - Synchrosqueezer.EdgeColumns;
        for (; passes > 0; passes--)
        {
            int column = _column--;
            int link = nodes[_node + RidgeTrail.Link];
            bool computed = column % _work.Stride == 0;
            if (column < Synchrosqueezer.EndColumn)
            {
                bins[column] = (short)((link & 0xFF) + 1);
                amplitudesQ8[column] = (int)((nodes[_node + RidgeTrail.Amplitude] * _amplitudeScaleQ16) >> 16);
                BinSum += bins[column];
                if (computed && _work.Stride > 1)
                {
                    Power += (nodes[_node + RidgeTrail.PowerHigh] << 16) | (nodes[_node + RidgeTrail.PowerLow] & 0xFFFF);
                }
            }

            if (computed)
            {
                _node -= (link >> 8) * _nodeSize;
            }
        }

        Busy = _column >= Synchrosqueezer.EdgeColumns;
    }
}
