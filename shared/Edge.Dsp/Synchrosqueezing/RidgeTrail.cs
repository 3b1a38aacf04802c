using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Synchrosqueezing;

/// <summary>
/// Chooses the paths that survive a column, and keeps what is needed to follow the best one back. For each, it writes
/// a node over the plane's used columns: the bin, the way to the node before, and the amplitude that
/// the column has if the ridge passes there. So no column of S is stored, or computed twice.
/// </summary>
internal sealed class RidgeTrail : Stage
{
    /// <summary>A node's first short: bin − 1 in the low byte, and in the high byte how many nodes back its parent lies.</summary>
    public const int Link = 0;

    /// <summary>Its second, from <see cref="ColumnSums.AmplitudeAround"/>.</summary>
    public const int Amplitude = 1;

    /// <summary>In the coarse mode, the two halves of <see cref="ColumnSums.PowerAround"/>.</summary>
    public const int PowerHigh = 2, PowerLow = 3;

    /// <summary>Where the nodes of the last column start, and how many shorts a node takes.</summary>
    public int LastColumnAt, NodeSize;

    private const int FineNodeSize = 2;
    private const int CoarseNodeSize = 4;

    // Only paths nearer than this to the best one can lead into its block. Keeping them all ensures that some path goes on.
    private const int NeighbourhoodBins = 2 * RidgeSearch.BlockBins;
    private const int MostNeighbours = 5;

    private const int FinePathCost = 270;
    private const int CoarsePathCost = 340;

    private readonly Workspace _work;
    private readonly RidgeSearch _search;
    private readonly ColumnSums _sums;

    // The columns before the inner ones leave no nodes.
    private bool _leavesNodes;
    private int _parentCount;

    // The nodes that fit before the plane's unused columns, beside those of the best path's neighbours.
    private int _room;
    private int _lowBin;
    private int _highBin;
    private int _path;

    public RidgeTrail(Workspace work, RidgeSearch search)
    {
        _work = work;
        _search = search;
        _sums = new ColumnSums(work);
    }

    /// <summary>The power in the ridge's range over the inner columns; in the coarse mode only.</summary>
    public long Power => _sums.TotalPower;

    public void BeginWindow()
    {
        NodeSize = _work.Stride > 1 ? CoarseNodeSize : FineNodeSize;
        LastColumnAt = 0;
        _sums.TotalPower = 0;
        _sums.Busy = false;
        _leavesNodes = false;
    }

    /// <summary>Starts on a column whose search is done. Only paths within <paramref name="reachBins"/> of the best one are kept.</summary>
    public void BeginColumn(int column, int reachBins)
    {
        RidgeSearch search = _search;
        short[] extended = search.Extended;
        _parentCount = search.Living.Count;
        if (_leavesNodes)
        {
            LastColumnAt += _parentCount * NodeSize;
        }

        _lowBin = IntMath.Max(search.BestBin - reachBins, extended[PathRow.Bin]);
        _highBin = IntMath.Min(search.BestBin + reachBins, extended[((search.ExtendedCount - 1) * PathRow.Length) + PathRow.Bin]);
        _leavesNodes = column >= Synchrosqueezer.EdgeColumns;
        _room = PathList.Capacity;
        if (_leavesNodes)
        {
            _room = ((((column + 1) * Workspace.PlaneBands) - LastColumnAt) / NodeSize) - MostNeighbours;
            _sums.Begin(_lowBin, _highBin, withPower: NodeSize == CoarseNodeSize && column < Synchrosqueezer.EndColumn);
        }

        search.Living.Count = 0;
        _path = 0;
        Busy = true;
    }

    public override void Step(int budget)
    {
        if (_sums.Busy)
        {
            _sums.Step(budget);
            return;
        }

        RidgeSearch search = _search;
        short[] extended = search.Extended;
        int count = search.ExtendedCount;
        int to = Pause(_path, count, budget, NodeSize == FineNodeSize ? FinePathCost : CoarsePathCost);
        for (int path = _path; path < to; path++)
        {
            int row = path * PathRow.Length;
            int bin = extended[row + PathRow.Bin];
            int score = extended[row + PathRow.Score] - search.Best;
            if (bin < _lowBin || bin > _highBin || (score < -search.Beam && !search.IsSpared(bin)))
            {
                continue;
            }

            // Where the paths outnumber the room they are thinned evenly, but for the best one's neighbours.
            if ((path + 1) * _room % count < _room || IntMath.Abs(bin - search.BestBin) < NeighbourhoodBins)
            {
                Keep(row, bin, score);
            }
        }

        _path = to;
        Busy = to < count;
    }

    private void Keep(int row, int bin, int score)
    {
        PathList living = _search.Living;
        int kept = living.Count;
        living.Bins[kept] = (short)bin;
        living.Scores[kept] = (short)score;
        living.Starts[kept] = _search.Extended[row + PathRow.Start];
        living.Count = kept + 1;
        if (!_leavesNodes)
        {
            return;
        }

        short[] nodes = _work.Nodes;
        int at = LastColumnAt + (kept * NodeSize);
        int nodesBack = kept + _parentCount - _search.Extended[row + PathRow.Parent];
        nodes[at + Link] = (short)((bin - 1) | (nodesBack << 8));
        nodes[at + Amplitude] = (short)_sums.AmplitudeAround(bin);
        if (NodeSize == CoarseNodeSize)
        {
            int power = _sums.PowerAround(bin);
            nodes[at + PowerHigh] = (short)(power >> 16);
            nodes[at + PowerLow] = (short)power;
        }
    }
}
