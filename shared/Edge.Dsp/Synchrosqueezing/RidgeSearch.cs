using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Synchrosqueezing;

/// <summary>
/// One column of the dynamic programme that maximises Σ log(|S| + floor) − 0.02 × step² (Wu et al.
/// 2014, equation 14). Each path's score, less the penalty of its next step, is a parabola over the next
/// column's bins. Only paths on the upper envelope of those parabolas can go on, so only they are kept.
/// </summary>
/// <remarks>
/// Each block of six bins offers one candidate: its strongest bin, or its middle if it is empty.
/// Scores are in units of the penalty, 0.02, counted from the last column's best path. Paths more than
/// a beam below the best are dropped, and spared ones have a wider beam, which keeps scores within ±2^15.
/// </remarks>
internal sealed class RidgeSearch : SstStage
{
    /// <summary>The bins that share one candidate.</summary>
    public const int BlockBins = 6;

    /// <summary>One path for each block of the widest range.</summary>
    public const int MostPaths = 41;

    /// <summary>Where in <see cref="Paths"/> the living paths lie, by rising bin: each one's bin and score, and the first bin of the next column that it serves.</summary>
    public const int Bins = 0, Scores = ListSize, Starts = 2 * ListSize;

    /// <summary>The same for the new envelope, from index 1; and the living path that each new one extends.</summary>
    public const int NewBins = 3 * ListSize, NewScores = 4 * ListSize, NewStarts = 5 * ListSize, NewParents = 6 * ListSize;

    /// <summary>Those lists. They borrow the spectrum's memory, which is idle from the first column to the last.</summary>
    public readonly short[] Paths;

    /// <summary>The sizes of the two lists.</summary>
    public int Count, NewCount;

    /// <summary>The best new path's score and bin.</summary>
    public int Best, BestBin;

    /// <summary>How far below the best a path may fall, unless it is spared.</summary>
    public int Beam;

    /// <summary>The bins of the paths that are spared.</summary>
    public int SparedLowBin, SparedHighBin;

    private const int ListSize = MostPaths + 1;
    private const int FineBeam = 350;
    private const int ThriftyBeam = 200;
    private const int CoarseBeam = 15000;
    private const int SparedBeam = 4000;
    private const int RewardBits = 9;
    private const int KneeFloors = 7;

    // How far beyond the living paths candidates are sought.
    private const int Reach = 10;

    private const int CallCost = 100;
    private const int BlockCost = 235;
    private const int ParentCost = 22;
    private const int PushCost = 76;
    private const int PopCost = 54;
    private const int MostBlockCost = BlockCost + PushCost;

    private readonly Workspace _work;

    // 50 × ln(1 + |S| / floor), looked up by 512 × |S|² / (|S|² + knee), which needs no root and has no upper end.
    private readonly byte[] _rewards = new byte[1 << RewardBits];
    private long _knee;
    private int _block;
    private int _lastBlock;
    private int _parent;

    public RidgeSearch(Workspace work)
    {
        _work = work;
        Paths = work.Spectrum;
        for (int i = 1; i < _rewards.Length; i++)
        {
            int floorsQ8 = KneeFloors * IntMath.Sqrt((((2 * i) + 1) << 16) / ((2 * (_rewards.Length - i)) - 1));

            // 8,872 is 50 × ln 2 in Q8.
            int reward = ((((IntMath.Log2Q16(256 + floorsQ8) >> 4) - (8 << 12)) * 8872) + (1 << 19)) >> 20;
            _rewards[i] = (byte)(reward < 255 ? reward : 255);
        }
    }

    /// <summary>Prepares for a window. Call <see cref="Seed"/> next.</summary>
    public void Reset(long floor)
    {
        _knee = (KneeFloors * KneeFloors * floor * floor) + 1;
        Beam = CoarseBeam;
        BestBin = _work.LowBin;
        Count = SparedHighBin = 0;
    }

    /// <summary>Lets a path start in one more block; false after the last.</summary>
    public bool Seed()
    {
        int block = _work.LowBin + (BlockBins * Count);
        int middle = block + (BlockBins / 2);
        Paths[Bins + Count] = (short)(middle < _work.HighBin ? middle : _work.HighBin);
        Paths[Scores + Count] = 0;
        Paths[Starts + Count++] = (short)block;
        return block + BlockBins <= _work.HighBin;
    }

    /// <summary>Starts on the column in the workspace's cells. In the fine mode, paths from the best one to the guide are spared.</summary>
    public void Begin(RhythmGuide guide, bool thrifty)
    {
        Workspace work = _work;
        if (work.Stride == 1)
        {
            Beam = thrifty ? ThriftyBeam : FineBeam;
            SparedLowBin = (guide.LowBin < BestBin ? guide.LowBin : BestBin) - BlockBins;
            SparedHighBin = (guide.HighBin > BestBin ? guide.HighBin : BestBin) + BlockBins;
        }

        int reach = Reach * work.Stride;
        int first = Paths[Bins] - reach - work.LowBin;
        int last = Paths[Bins + Count - 1] + reach;
        _block = work.LowBin + (first > 0 ? first - (first % BlockBins) : 0);
        _lastBlock = last < work.HighBin ? last : work.HighBin;
        _parent = NewCount = 0;
        Paths[Starts + Count] = short.MaxValue;

        // The best path can always go on within its own block.
        Best = -BlockBins * BlockBins;
        Done = false;
    }

    /// <inheritdoc/>
    public override int Work(int budget)
    {
        long[] cells = _work.Cells;
        short[] paths = Paths;

        // A column that stands for n seconds has n times the reward and 1/n of the penalty.
        int weight = _work.Stride * _work.Stride;
        int count = NewCount;
        int parent = _parent;
        int block = _block;
        int left = budget - CallCost;
        do
        {
            int offset = BlockBins / 2;
            long most = 0;
            long cell, real, power;

            // Most cells are empty, and the loop over a block's six would cost as much as testing them.
            if ((cell = cells[block]) != 0 && (power = ((real = (int)cell) * real) + ((cell >>= 32) * cell)) > most)
            {
                most = power;
                offset = 0;
            }

            if ((cell = cells[block + 1]) != 0 && (power = ((real = (int)cell) * real) + ((cell >>= 32) * cell)) > most)
            {
                most = power;
                offset = 1;
            }

            if ((cell = cells[block + 2]) != 0 && (power = ((real = (int)cell) * real) + ((cell >>= 32) * cell)) > most)
            {
                most = power;
                offset = 2;
            }

            if ((cell = cells[block + 3]) != 0 && (power = ((real = (int)cell) * real) + ((cell >>= 32) * cell)) > most)
            {
                most = power;
                offset = 3;
            }

            if ((cell = cells[block + 4]) != 0 && (power = ((real = (int)cell) * real) + ((cell >>= 32) * cell)) > most)
            {
                most = power;
                offset = 4;
            }

            if ((cell = cells[block + 5]) != 0 && (power = ((real = (int)cell) * real) + ((cell >>= 32) * cell)) > most)
            {
                most = power;
                offset = 5;
            }

            int bin = block + offset;
            bin = bin < _lastBlock ? bin : _lastBlock;
            left -= BlockCost;
            while (bin >= paths[Starts + 1 + parent])
            {
                parent++;
                if ((left -= ParentCost) < 0)
                {
                    goto Pause;
                }
            }

            int step = bin - paths[Bins + parent];
            int score = paths[Scores + parent] - (step * step) + (_rewards[(int)(most / (((most + _knee) >> RewardBits) + 1))] * weight);
            if (score > Best)
            {
                Best = score;
                BestBin = bin;
            }
            else if (score < Best - Beam && (bin < SparedLowBin || bin > SparedHighBin || score < -SparedBeam))
            {
                continue;
            }

            // Where this parabola rises above the last one. Those that it hides altogether are dropped.
            int start = 0;
            while (count > 0 && (start = (((paths[NewScores + count] - score + (bin * bin) - ((step = paths[NewBins + count]) * step)) / (bin - step)) >> 1) + 1) <= paths[NewStarts + count])
            {
                count--;
                start = 0;
                if ((left -= PopCost) < 0)
                {
                    goto Pause;
                }
            }

            count++;
            paths[NewBins + count] = (short)bin;
            paths[NewScores + count] = (short)score;
            paths[NewStarts + count] = (short)start;
            paths[NewParents + count] = (short)parent;
            left -= PushCost;
        }
        while ((block += BlockBins) <= _lastBlock && left >= MostBlockCost);

    Pause:

        // A block that was left half done is simply done again.
        _block = block;
        _parent = parent;
        NewCount = count;
        Done = block > _lastBlock;
        return budget - left;
    }
}
