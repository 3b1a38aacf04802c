namespace Edge.Research.Synchrosqueezing;

/// <summary>Equation 14 of Wu et al. 2014: the path with the most reward, less a penalty on each squared step, by dynamic programming.</summary>
internal sealed class Ridge : IDisposable
{
    private readonly int _lowBin;
    private readonly int _width;
    private readonly double _penalty;

    // For each column and bin, the score of the best path that ends there, and its bin in the column before.
    private readonly Scratch<double> _scores;
    private readonly Scratch<int> _origins;

    /// <summary>Each column has a reward for each of <paramref name="width"/> bins, from <paramref name="lowBin"/> up.</summary>
    public Ridge(ReadOnlySpan<double> rewards, int lowBin, int width, double penalty)
    {
        (_lowBin, _width, _penalty) = (lowBin, width, penalty);
        _scores = new Scratch<double>(rewards.Length);
        _origins = new Scratch<int>(rewards.Length);
        rewards.CopyTo(_scores.Span);
        var columns = rewards.Length / width;
        for (var column = 1; column < columns; column++)
        {
            var origin = _origins.Span.Slice(column * width, width);
            Span<double> before = ScoresOf(column - 1), scores = ScoresOf(column);
            FindOrigins(before, penalty, origin);
            for (var bin = 0; bin < width; bin++)
            {
                var step = bin - origin[bin];
                scores[bin] += before[origin[bin]] - penalty * step * step;
            }
        }

        var last = ScoresOf(columns - 1).ToArray();
        Bins = new int[columns];
        Bins[^1] = Array.IndexOf(last, last.Max()) + lowBin;
        for (var column = columns - 1; column > 0; column--)
        {
            Bins[column - 1] = Origin(column, Bins[column]);
        }
    }

    /// <summary>The ridge's bin in each column.</summary>
    public int[] Bins { get; }

    /// <summary>
    /// The paths that join the ridge less than <paramref name="margin"/> behind it, or that end apart from it less than
    /// <paramref name="endMargin"/> behind. Each is given by the columns in which it differs.
    /// </summary>
    public IEnumerable<List<(int Column, int Bin)>> Ties(double margin, double endMargin)
    {
        for (var column = 0; column < Bins.Length; column++)
        {
            var least = ScoreOnJoining(column, Bins[column]) - (column == Bins.Length - 1 ? endMargin : margin);
            for (var bin = _lowBin; bin < _lowBin + _width; bin++)
            {
                if (bin != Bins[column] && ScoreOnJoining(column, bin) > least)
                {
                    yield return Detour(column, bin);
                }
            }
        }
    }

    public void Dispose()
    {
        _scores.Dispose();
        _origins.Dispose();
    }

    private Span<double> ScoresOf(int column) => _scores.Span.Slice(column * _width, _width);

    private int Origin(int column, int bin) => _origins.Span[column * _width + bin - _lowBin] + _lowBin;

    private double ScoreOnJoining(int column, int bin)
    {
        var step = column + 1 < Bins.Length ? Bins[column + 1] - bin : 0;
        return ScoresOf(column)[bin - _lowBin] - _penalty * step * step;
    }

    private List<(int Column, int Bin)> Detour(int column, int bin)
    {
        List<(int Column, int Bin)> detour = [];
        for (; column >= 0 && bin != Bins[column]; bin = Origin(column--, bin))
        {
            detour.Add((column, bin));
        }

        return detour;
    }

    /// <summary>
    /// For each bin, the best bin to come from. Each score is the top of a parabola, and one sweep finds their upper
    /// envelope (the distance transform of Felzenszwalb and Huttenlocher), so the cost is linear in the bins.
    /// </summary>
    private static void FindOrigins(ReadOnlySpan<double> scores, double penalty, Span<int> origin)
    {
        Span<int> tops = stackalloc int[scores.Length];
        Span<double> leadsFrom = stackalloc double[scores.Length];
        var count = 0;
        for (var bin = 0; bin < scores.Length; bin++)
        {
            var crossing = double.NegativeInfinity;
            while (count > 0)
            {
                var rival = tops[count - 1];
                var lead = scores[rival] - scores[bin];
                crossing = (bin + rival) / 2.0 + (lead == 0 ? 0 : lead / (2 * penalty * (bin - rival)));
                if (crossing > leadsFrom[count - 1])
                {
                    break;
                }

                count--;
            }

            tops[count] = bin;
            leadsFrom[count++] = crossing;
        }

        for (int bin = 0, leader = 0; bin < scores.Length; bin++)
        {
            while (leader + 1 < count && leadsFrom[leader + 1] < bin)
            {
                leader++;
            }

            origin[bin] = tops[leader];
        }
    }
}
