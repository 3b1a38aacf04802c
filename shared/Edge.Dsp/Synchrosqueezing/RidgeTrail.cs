using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Synchrosqueezing;

/// <summary>
/// Chooses the paths that survive a column, and keeps what is needed to follow the best one back. For each, it writes
/// a node over the plane's used columns: the bin, the way to the node before, and the amplitude that
/// the column has if the ridge passes there. So no column of S is stored, or computed twice.
/// </summary>
internal sealed class RidgeTrail : Stage
{
    // Only paths nearer than this to the best one can lead into its block. Keeping them all ensures that some path goes on.
    private const int NeighbourhoodBins = 2 * RidgeSearch.BlockBins;
    private const int MostNeighbours = 5;

    private const int FinePathCost = 280;
    private const int CoarsePathCost = 350;

    private readonly Workspace _work;
    private readonly RidgeSearch _search;
    private readonly ColumnSums _sums;

    // The columns before the inner ones leave no nodes.
    private bool _leavesNodes;
    private int _nodeSize;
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
        _nodeSize = _work.NodeSize;
        _work.LastColumnAt = 0;
        _sums.TotalPower = 0;
        _sums.Busy = false;
        _leavesNodes = false;
    }

    /// <summary>Starts on a column whose search is done. Only paths within <paramref name="reachBins"/> of the best one are kept.</summary>
    public void BeginColumn(int column, int reachBins)
    {
        RidgeSearch search = _search;
        short[] paths = _work.Paths;
        _parentCount = _work.LivingCount;
        if (_leavesNodes)
        {
            _work.LastColumnAt += _parentCount * _nodeSize;
        }

        _lowBin = IntMath.Max(search.BestBin - reachBins, paths[PathRow.Bin]);
        _highBin = IntMath.Min(search.BestBin + reachBins, paths[((search.ExtendedCount - 1) * PathRow.Length) + PathRow.Bin]);
        _leavesNodes = column >= Synchrosqueezer.EdgeColumns;
        _room = PathList.Capacity;
        if (_leavesNodes)
        {
            _room = ((((column + 1) * Workspace.PlaneBands) - _work.LastColumnAt) / _nodeSize) - MostNeighbours;
            _sums.Begin(_lowBin, _highBin, withPower: _nodeSize == RidgeNode.CoarseSize && column < Synchrosqueezer.EndColumn);
        }

        _work.LivingCount = 0;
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
        short[] paths = _work.Paths;
        int count = search.ExtendedCount;
        int to = Pause(_path, count, budget, _nodeSize == RidgeNode.FineSize ? FinePathCost : CoarsePathCost);
        for (int path = _path; path < to; path++)
        {
            int row = path * PathRow.Length;
            int bin = paths[row + PathRow.Bin];
            int score = paths[row + PathRow.Score] - search.Best;
            if (bin < _lowBin || bin > _highBin || (score < -search.Beam && !search.IsSpared(bin)))
            {
                continue;
            }

            // Where the paths outnumber the room they are thinned evenly, but for the best one's neighbours.
            if ((path + 1) * _room % count < _room || IntMath.Abs(bin - search.BestBin) < NeighbourhoodBins)
            {
                Keep(paths, row, bin, score);
            }
        }

        _path = to;
        Busy = to < count;
    }

    private void Keep(short[] paths, int row, int bin, int score)
    {
        Workspace work = _work;
        int kept = work.LivingCount++;
        paths[PathList.Bins + kept] = (short)bin;
        paths[PathList.Scores + kept] = (short)score;
        paths[PathList.Starts + kept] = paths[row + PathRow.Start];
        if (!_leavesNodes)
        {
            return;
        }

        short[] nodes = work.Nodes;
        int at = work.LastColumnAt + (kept * _nodeSize);
        int nodesBack = kept + _parentCount - paths[row + PathRow.Parent];
        int ties = paths[row + PathRow.Ties];
        nodes[at + RidgeNode.Link] = (short)((bin - 1) | (nodesBack << 8) | (ties << 15));
        nodes[at + RidgeNode.Amplitude] = (short)(_sums.AmplitudeAround(bin) | ((ties & RidgeNode.TieAbove) << 14));
        if (_nodeSize == RidgeNode.CoarseSize)
        {
            int power = _sums.PowerAround(bin);
            nodes[at + RidgeNode.PowerHigh] = (short)(power >> 16);
            nodes[at + RidgeNode.PowerLow] = (short)power;
        }
    }
}
