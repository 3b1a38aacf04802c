using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Synchrosqueezing;

/// <summary>
/// Follows each path that was tied with the ridge back to where the two parted, and finds whether it would have given
/// another WIN or another rate. It starts from the last column, whose other paths never joined the ridge.
/// </summary>
/// <remarks>Ratios stay below 2^25, so squares sum to below 2^58.</remarks>
internal sealed class RivalSearch : Stage
{
    // The ties of the most irregular real breathing take fewer columns than this. With more, no one ridge stands out.
    private const int AllowedColumns = 900;
    private const int TieCost = 60;
    private const int ColumnCost = 380;

    private readonly Workspace _work;
    private readonly WinInterval _moments;

    // Counts down through the paths of the last column, and then through the two sides of each column's parent.
    private int _tie;
    private int _columnsLeft;

    // The path that is being followed, and what it changes in the sums of bins, ratios and their squares.
    private int _node;
    private int _column;
    private int _lastColumn;
    private int _bins;
    private long _ratios;
    private long _squares;

    public RivalSearch(Workspace work, WinInterval moments)
    {
        _work = work;
        _moments = moments;
    }

    /// <summary>Starts once the statistics are done. It sets <see cref="Workspace.HasRival"/> where it finds one.</summary>
    public void Begin()
    {
        _tie = (2 * Synchrosqueezer.Columns) + _work.LivingCount;
        _columnsLeft = AllowedColumns;
        _column = 0;
        Busy = _moments.Count > 1 && !_work.HasRival;
    }

    public override void Step(int budget)
    {
        int left = budget - CallCost;
        do
        {
            if (_column == 0)
            {
                left = FindTie(left);
            }
            else if (!HasJoined)
            {
                FollowColumn();
                left -= ColumnCost;
            }
            else
            {
                bool lasted = _lastColumn - _column >= RidgeRules.RivalSeconds;
                _work.HasRival = _columnsLeft < 0 || (lasted && Differs());
                Busy = !_work.HasRival;
                _column = 0;
                left -= lasted ? ColumnCost : 2 * TieCost;
            }
        }
        while (Busy && left >= ColumnCost);
    }

    private bool HasJoined => _column < Synchrosqueezer.EdgeColumns || _node == _work.RidgeNodes[Workspace.RidgeNodesAt + _column];

    // Returns what is left of the budget.
    private int FindTie(int left)
    {
        short[] ridge = _work.RidgeNodes;
        do
        {
            _tie--;
            int column = _tie >> 1;
            int above = _tie & 1;
            if (column >= Synchrosqueezer.Columns)
            {
                Follow(_work.LastColumnAt + ((_tie - (2 * Synchrosqueezer.Columns)) * RidgeNode.FineSize), Synchrosqueezer.Columns - 1);
            }
            else if (column == Synchrosqueezer.EdgeColumns)
            {
                Busy = false;
                return left;
            }
            else if (_work.Nodes[ridge[Workspace.RidgeNodesAt + column] + above] < 0)
            {
                Follow(ridge[Workspace.RidgeNodesAt + column - 1] + (((2 * above) - 1) * RidgeNode.FineSize), column - 1);
            }

            left -= TieCost;
        }
        while (left >= 2 * TieCost && _column == 0);
        return left - (2 * TieCost);
    }

    private void Follow(int node, int column)
    {
        _node = node;
        _column = column;
        _lastColumn = column;
        _bins = 0;
        _ratios = 0;
        _squares = 0;
    }

    private void FollowColumn()
    {
        Workspace work = _work;
        if (_column < Synchrosqueezer.EndColumn && work.RidgeBins[_column] > 0)
        {
            int bin = RidgeNode.Bin(work, _node);
            long other = WinStatistics.Ratio(RidgeNode.AmplitudeQ8(work, _node), bin);
            long own = WinStatistics.Ratio(RidgeNode.AmplitudeQ8(work, work.RidgeNodes[Workspace.RidgeNodesAt + _column]), work.RidgeBins[_column]);
            _bins += bin - work.RidgeBins[_column];
            _ratios += other - own;
            _squares += (other * other) - (own * own);
        }

        _node = RidgeNode.Parent(work, _node, RidgeNode.FineSize);
        _column--;
        _columnsLeft--;
    }

    private bool Differs()
    {
        long own = _moments.Variance;
        long other = _moments.VarianceWith(_ratios, _squares);
        long change = own > other ? own - other : other - own;
        long leastSpread = _moments.Sum / _moments.Count / RidgeRules.MeanOverLeastSpread;
        return (100 * change > RidgeRules.RivalWinPercent * other && change > leastSpread * leastSpread)
            || Synchrosqueezer.MeanRateCentiBpm(IntMath.Abs(_bins), _moments.Count) > RidgeRules.RivalRateCentiBpm;
    }
}
