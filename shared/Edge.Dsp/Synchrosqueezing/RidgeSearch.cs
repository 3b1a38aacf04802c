using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Synchrosqueezing;

/// <summary>
/// One column of the dynamic programme that maximises Σ log(|S| + floor) − 0.02 × step² (Wu et al.
/// 2014, equation 14). Each path's score, less the penalty of its next step, is a parabola over the next
/// column's bins. Only paths on the upper envelope of those parabolas can go on, so only they are kept.
/// </summary>
/// <remarks>
/// Each block of six bins offers one candidate: its strongest bin, or its middle if it is empty. It pays the tolls of <see cref="RidgeRules"/>.
/// Scores are in units of the penalty, 0.02, counted from the last column's best path. Paths more than
/// a beam below the best are dropped, and spared ones have a wider beam, which keeps scores within ±2^15.
/// </remarks>
internal sealed class RidgeSearch : Stage
{
    /// <summary>The bins that share one candidate.</summary>
    public const int BlockBins = 6;

    /// <summary>How many paths reach this column. <see cref="RidgeTrail"/> chooses the living ones from them.</summary>
    public int ExtendedCount;

    /// <summary>The best extended path's score and bin.</summary>
    public int Best, BestBin;

    /// <summary>How far below the best a path may fall, unless it is spared.</summary>
    public int Beam;

    private const int FineBeam = 350;
    private const int ThriftyBeam = 200;
    private const int CoarseBeam = 15000;
    private const int SparedBeam = 4000;
    private const int RewardBits = 9;
    private const int KneeFloors = 7;

    // How far beyond the living paths candidates are sought, for each second.
    private const int ReachBins = 10;

    private const int SeedsPerStep = 6;

    // Finding a block's candidate costs more for each cell that holds something, and extending a path to it for each that it is compared with.
    private const int BlockCost = 150;
    private const int ExtendCost = 185;
    private const int CellCost = 30;
    private const int CrossingCost = 64;
    private const int TiesCost = 124;

    private readonly Workspace _work;
    private readonly short[] _paths;

    // 50 × ln(1 + |S| / floor), looked up by 512 × |S|² / (|S|² + knee), which needs no root and has no upper end.
    private readonly byte[] _rewards = new byte[1 << RewardBits];
    private long _knee;
    private int _sparedLowBin;
    private int _sparedHighBin;
    private Phase _phase;

    // The first bin of the next block, and the highest bin that a candidate may take.
    private int _block;
    private int _lastBin;

    // The candidate of that block and its power, once they are found; until then 0.
    private int _bin;
    private long _power;

    // The living path that served the last block. Those of later blocks lie no lower.
    private int _parent;

    public RidgeSearch(Workspace work)
    {
        const int FiftyLn2Q8 = 8872;
        _work = work;
        _paths = work.Paths;
        for (int i = 1; i < _rewards.Length; i++)
        {
            int floorsQ8 = KneeFloors * IntMath.Sqrt((((2 * i) + 1) << 16) / ((2 * (_rewards.Length - i)) - 1));
            int log2Q12 = (IntMath.Log2Q16(256 + floorsQ8) >> 4) - (8 << 12);
            _rewards[i] = (byte)IntMath.Min(((log2Q12 * FiftyLn2Q8) + (1 << 19)) >> 20, byte.MaxValue);
        }
    }

    private enum Phase
    {
        Seed,
        Extend,
    }

    /// <summary>Starts on a window. The steps that follow let a path start in each block.</summary>
    public void BeginWindow(long floor)
    {
        _knee = (KneeFloors * KneeFloors * floor * floor) + 1;
        Beam = CoarseBeam;
        BestBin = _work.LowBin;
        _work.LivingCount = 0;
        _sparedHighBin = 0;
        _block = _work.LowBin;
        _lastBin = _work.HighBin;
        _phase = Phase.Seed;
        Busy = true;
    }

    /// <summary>Starts on the column in the workspace's cells. In the fine mode, paths from the best one to the guide are spared, until the last column.</summary>
    public void BeginColumn(RhythmGuide guide, bool thrifty, bool last)
    {
        Workspace work = _work;
        if (work.Stride == 1)
        {
            Beam = last ? RidgeRules.EndTieScore : thrifty ? ThriftyBeam : FineBeam;
            _sparedLowBin = IntMath.Min(guide.LowBin, BestBin) - BlockBins;
            _sparedHighBin = last ? 0 : IntMath.Max(guide.HighBin, BestBin) + BlockBins;
        }

        short[] paths = _paths;
        int reach = ReachBins * work.Stride;
        int firstBlock = IntMath.Max(paths[PathList.Bins] - reach - work.LowBin, 0) / BlockBins;
        _block = work.LowBin + (firstBlock * BlockBins);
        _lastBin = IntMath.Min(paths[PathList.Bins + work.LivingCount - 1] + reach, work.HighBin);
        paths[PathList.Starts + work.LivingCount] = short.MaxValue;
        _parent = 0;
        _bin = 0;
        ExtendedCount = 0;

        // The best path can always go on within its own block.
        Best = (-BlockBins * BlockBins) - RidgeRules.HighToll;
        _phase = Phase.Extend;
        Busy = true;
    }

    /// <summary>Whether a path in this bin has the wider beam.</summary>
    public bool IsSpared(int bin) => bin >= _sparedLowBin && bin <= _sparedHighBin;

    public override void Step(int budget)
    {
        if (_phase == Phase.Seed)
        {
            for (int seeds = 0; seeds < SeedsPerStep && Busy; seeds++)
            {
                Seed();
            }

            return;
        }

        // There is next to no work around this loop.
        int left = budget;
        do
        {
            if (_bin == 0)
            {
                left = FindCandidate(left - BlockCost);
                if (left < ExtendCost + CrossingCost + TiesCost)
                {
                    return;
                }
            }

            left = Extend(left - ExtendCost);
        }
        while (_block <= _lastBin && _bin == 0 && left >= BlockCost + (BlockBins * CellCost));
        Busy = _block <= _lastBin;
    }

    private void Seed()
    {
        short[] paths = _paths;
        int path = _work.LivingCount++;
        paths[PathList.Bins + path] = (short)IntMath.Min(_block + (BlockBins / 2), _lastBin);
        paths[PathList.Scores + path] = 0;
        paths[PathList.Starts + path] = (short)_block;
        _block += BlockBins;
        Busy = _block <= _lastBin;
    }

    // These three return what is left of the budget.
    private int FindCandidate(int left)
    {
        long[] cells = _work.Cells;
        int end = _block + BlockBins;
        int bin = end - (BlockBins / 2);
        long most = 0;
        for (int at = _block; at < end; at++)
        {
            long cell = cells[at];
            if (cell != 0)
            {
                long real = (int)cell;
                long power = (real * real) + ((cell >> 32) * (cell >> 32));
                if (power > most)
                {
                    most = power;
                    bin = at;
                }

                left -= CellCost;
            }
        }

        _bin = bin > _lastBin ? _lastBin : bin;
        _power = most;
        return left;
    }

    // Finds the best path to the candidate.
    private int Extend(int left)
    {
        Workspace work = _work;
        int bin = _bin;
        short[] paths = _paths;
        int parent = _parent;
        while (bin >= paths[PathList.Starts + 1 + parent])
        {
            parent++;
        }

        _parent = parent;

        // A column that stands for n seconds has n times the reward and 1/n of the penalty.
        int reward = _rewards[(int)(_power / (((_power + _knee) >> RewardBits) + 1))] * work.Stride * work.Stride;
        int step = bin - paths[PathList.Bins + parent];
        int score = paths[PathList.Scores + parent] - (step * step) + reward;
        score -= bin < work.FreeLowBin ? RidgeRules.LowToll : bin > work.FreeHighBin ? RidgeRules.HighToll : 0;
        if (score > Best)
        {
            Best = score;
            BestBin = bin;
        }

        if (score >= Best - Beam || (score >= -SparedBeam && IsSpared(bin)))
        {
            return Place(bin, score, left);
        }

        _block += BlockBins;
        _bin = 0;
        return left;
    }

    // Adds a candidate to the envelope, in place of the paths that it hides altogether. If the budget ends among those, it is extended again.
    private int Place(int bin, int score, int left)
    {
        short[] paths = _paths;
        int last = (ExtendedCount - 1) * PathRow.Length;
        int start = 0;
        while (last >= 0)
        {
            // Where the candidate's parabola rises above the last path's.
            int lastBin = paths[last + PathRow.Bin];
            int crossing = (((paths[last + PathRow.Score] - score + (bin * bin) - (lastBin * lastBin)) / (bin - lastBin)) >> 1) + 1;
            left -= CrossingCost;
            if (crossing > paths[last + PathRow.Start])
            {
                start = crossing;
                break;
            }

            if (left < CrossingCost + TiesCost)
            {
                ExtendedCount = last / PathRow.Length;
                return left;
            }

            last -= PathRow.Length;
        }

        int row = last + PathRow.Length;
        paths[row + PathRow.Bin] = (short)bin;
        paths[row + PathRow.Score] = (short)score;
        paths[row + PathRow.Start] = (short)start;
        paths[row + PathRow.Parent] = (short)_parent;
        paths[row + PathRow.Ties] = 0;
        ExtendedCount = (row / PathRow.Length) + 1;
        _block += BlockBins;
        _bin = 0;

        // The ridge seldom passes through a spared path, so the ties of one are not sought.
        if (score < -FineBeam || _work.Stride > 1)
        {
            return left;
        }

        paths[row + PathRow.Ties] = (short)Ties(bin);
        return left - TiesCost;
    }

    // On the envelope, the second best way to a bin is from one of the parent's neighbours.
    private int Ties(int bin)
    {
        short[] paths = _paths;
        int parent = _parent;
        int step = bin - paths[PathList.Bins + parent];
        int least = paths[PathList.Scores + parent] - (step * step) - RidgeRules.TieScore;
        step = bin - paths[PathList.Bins - 1 + parent];
        int ties = parent > 0 && paths[PathList.Scores - 1 + parent] - (step * step) > least ? RidgeNode.TieBelow : 0;
        step = bin - paths[PathList.Bins + 1 + parent];
        return parent + 1 < _work.LivingCount && paths[PathList.Scores + 1 + parent] - (step * step) > least ? ties | RidgeNode.TieAbove : ties;
    }
}
