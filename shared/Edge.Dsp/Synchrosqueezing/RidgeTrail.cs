namespace Edge.Dsp.Synchrosqueezing;

/// <summary>
/// Keeps what is needed to follow the best path back. For each path that survives a column, it writes
/// a node over the plane's used columns: the bin, the way to the node before, and the amplitude that
/// the column has if the ridge passes there. So no column of S is stored, or computed twice.
/// </summary>
/// <remarks>
/// A node is a short holding bin − 1 and, above that, how many nodes back its parent lies; then
/// |ΣS| / 2^16; and in the coarse mode two shorts of power, Σ|S|² / 2^30. Sums of S are below 1.1 × 2^30,
/// so each fits. The amplitude is within 0.1%.
/// </remarks>
internal sealed class RidgeTrail : SstStage
{
    /// <summary>Where the nodes of the last column start in the plane, and how many shorts a node takes.</summary>
    public int LastColumnAt, NodeSize;

    /// <summary>The power in the ridge's range over the inner columns; in the coarse mode only.</summary>
    public long Power;

    // Only paths nearer than this to the best one can lead into its block. Keeping them all ensures that some path goes on.
    private const int Neighbourhood = 2 * RidgeSearch.BlockBins;
    private const int MostNeighbours = 5;

    private readonly Workspace _work;
    private readonly RidgeSearch _search;
    private Part _part;
    private bool _recorded;
    private int _parents;
    private int _room;
    private int _cut;
    private int _lowBin;
    private int _highBin;
    private int _index;

    public RidgeTrail(Workspace work, RidgeSearch search)
    {
        _work = work;
        _search = search;
    }

    private enum Part
    {
        SumPower,
        SumCells,
        Keep,
    }

    public void Reset()
    {
        NodeSize = _work.Stride > 1 ? 4 : 2;
        Power = LastColumnAt = 0;
        _recorded = false;
    }

    /// <summary>
    /// Starts on a column whose search is done. Only paths within <paramref name="reach"/> bins of the best
    /// one are kept. The columns before the inner ones leave no nodes.
    /// </summary>
    public void Begin(int column, int reach)
    {
        RidgeSearch search = _search;
        short[] paths = search.Paths;
        _parents = search.Count;
        LastColumnAt += _recorded ? _parents * NodeSize : 0;
        _recorded = column >= Synchrosqueezer.EdgeColumns;
        _room = _recorded ? ((((column + 1) * Workspace.PlaneBands) - LastColumnAt) / NodeSize) - MostNeighbours : RidgeSearch.MostPaths;
        _cut = search.Best - search.Beam;
        int low = search.BestBin - reach;
        int high = search.BestBin + reach;
        int lowest = paths[RidgeSearch.NewBins + 1];
        int highest = paths[RidgeSearch.NewBins + search.NewCount];
        _lowBin = low > lowest ? low : lowest;
        _highBin = high < highest ? high : highest;
        search.Count = _index = 0;
        _part = !_recorded ? Part.Keep
            : NodeSize > 2 && column < Synchrosqueezer.EndColumn ? Part.SumPower
            : Part.SumCells;
        Done = false;
    }

    /// <inheritdoc/>
    public override int Work(int budget) => _part == Part.Keep ? Keep(budget) : _part == Part.SumCells ? SumCells(budget) : SumPower(budget);

    // Leaves in Terms[i] the power of the ridge's range below bin 2i.
    private int SumPower(int budget)
    {
        const int CallCost = 130;
        const int BinCost = 42;
        Workspace work = _work;
        int[] below = work.Terms;
        int from = _index;
        int end = work.HighBin + 1;
        if (from == 0)
        {
            from = work.LowBin;
            System.Array.Clear(below, 0, below.Length);
        }

        int sum = below[(from + 1) >> 1];
        int to = _index = Pause(from, end, (budget - CallCost) / BinCost);
        for (int bin = from; bin < to; bin++)
        {
            long cell = work.Cells[bin];
            long real = (int)cell;
            below[(bin >> 1) + 1] = sum += (int)(((real * real) + ((cell >> 32) * (cell >> 32))) >> 30);
        }

        if (to == end)
        {
            Power += sum;
            _index = 0;
            _part = Part.SumCells;
        }

        return CallCost + ((to - from) * BinCost);
    }

    // Turns the cells into running sums, so that any band's sum is one difference.
    private int SumCells(int budget)
    {
        const int CallCost = 95;
        const int FourCost = 60;
        long[] cells = _work.Cells;
        int from = _index > 0 ? _index : _lowBin - (_lowBin * 3 / 10) - 1;
        int end = _highBin + (_highBin * 3 / 10);
        int to = Pause(from, end, ((budget - CallCost) / FourCost) << 2);
        long sum = cells[from];
        int bin = from;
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

        _index = bin;
        if (bin >= end)
        {
            _index = 0;
            _part = Part.Keep;
        }

        return CallCost + ((bin - from) * FourCost / 4);
    }

    // Makes the new paths inside the beam the living ones. Where they outnumber the room, they are thinned evenly, but for the best one's neighbours.
    private int Keep(int budget)
    {
        const int CallCost = 100;
        const int DroppedCost = 52;
        RidgeSearch search = _search;
        short[] paths = search.Paths;
        long[] cells = _work.Cells;
        short[] plane = _work.Plane;
        int nodeSize = NodeSize;
        int nodeCost = nodeSize > 2 ? 270 : 198;
        int count = search.Count;
        int last = search.NewCount;
        int i = _index;
        int left = budget - CallCost;
        do
        {
            i++;
            int score = paths[RidgeSearch.NewScores + i];
            int bin = paths[RidgeSearch.NewBins + i];
            left -= DroppedCost;
            if ((score < _cut && (bin < search.SparedLowBin || bin > search.SparedHighBin)) || bin < _lowBin || bin > _highBin || (i * _room % last >= _room && (bin - search.BestBin) / Neighbourhood != 0))
            {
                continue;
            }

            left -= nodeCost - DroppedCost;
            paths[RidgeSearch.Bins + count] = (short)bin;
            paths[RidgeSearch.Scores + count] = (short)(score - search.Best);
            paths[RidgeSearch.Starts + count] = paths[RidgeSearch.NewStarts + i];
            if (_recorded)
            {
                int at = LastColumnAt + (count * nodeSize);
                plane[at] = (short)((bin - 1) | ((count + _parents - paths[RidgeSearch.NewParents + i]) << 8));
                int reach = bin * 3 / 10;
                long sum = cells[bin + reach] - cells[bin - reach - 1];
                int real = (int)sum >> 16;
                int imaginary = (int)(sum >> 48);
                real = real < 0 ? -real : real;
                imaginary = imaginary < 0 ? -imaginary : imaginary;

                // A guess within 5%, and one step of Newton's method.
                int guess = (real > imaginary ? (24 * real) + (10 * imaginary) : (24 * imaginary) + (10 * real)) / 25;
                plane[at + 1] = (short)((guess + (((real * real) + (imaginary * imaginary)) / (guess + 1)) + 1) >> 1);
                if (nodeSize > 2)
                {
                    int top = bin + reach < _work.HighBin ? bin + reach : _work.HighBin;
                    int power = _work.Terms[(top >> 1) + 1] - _work.Terms[(bin - reach) >> 1];
                    plane[at + 2] = (short)(power >> 16);
                    plane[at + 3] = (short)power;
                }
            }

            count++;
        }
        while (i < last && left >= nodeCost);

        search.Count = count;
        _index = i;
        Done = i == last;
        return budget - left;
    }
}
