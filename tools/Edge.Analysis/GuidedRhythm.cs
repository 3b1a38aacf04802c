using Edge.Dsp.Synchrosqueezing;
using Edge.Research.Synchrosqueezing;

namespace Edge.Analysis;

/// <summary>The float64 rhythm of a window whose breaths have been counted, under the box's <see cref="RidgeRules"/>.</summary>
/// <param name="Rhythm">That of the plain ridge where it is near the counted rate, and else of the ridge that pays the tolls.</param>
/// <param name="HasRival">A second ridge is about as likely.</param>
internal sealed record GuidedRhythm(Rhythm Rhythm, bool HasRival)
{
    // Long breaths weigh more in a ridge's mean than in the count, so a ridge may lie further below it than above.
    private const double NearFromShare = 0.75;
    private const double NearToShare = 1.1;

    // The natural-log units in one of the rules' scores.
    private const double PerScore = 0.02;

    // These scores have no error of their own, so a tie must be closer than on the box.
    private const int TieScore = RidgeRules.TieScore / 3;

    // As in the box's look ahead, a rhythm an octave higher must be 1.6 times as large to be the stronger.
    private const double Tilt = 0.68;

    /// <summary>With no <paramref name="countedBpm"/>, the ridge is the plain one.</summary>
    public static GuidedRhythm Of(SqueezedWindow window, double? countedBpm)
    {
        using var plain = window.FindRidge();
        var rhythm = window.Follow(plain);
        if (rhythm.Settings.PlainRidge || countedBpm is not { } counted || rhythm.RateBpm / counted is >= NearFromShare and <= NearToShare)
        {
            return new(rhythm, HasTiedRival(window, plain, rhythm));
        }

        using var guided = window.FindRidge(bin => Toll(bin, counted));
        rhythm = window.Follow(guided);
        return new(rhythm, HasTiedRival(window, guided, rhythm) || IsKeptFromStronger(window, guided.Bins, plain.Bins));
    }

    private static double Toll(int bin, double countedBpm) => PerScore * (100 * Bpm(bin) / countedBpm) switch
    {
        <= RidgeRules.FreeLowPercent => RidgeRules.LowToll,
        > RidgeRules.FreeHighPercent => RidgeRules.HighToll,
        _ => 0,
    };

    private static double Bpm(double bin) => 60 * bin * Sst.BinHz;

    private static bool HasTiedRival(SqueezedWindow window, Ridge ridge, Rhythm rhythm)
    {
        var (count, mean) = (rhythm.UsedSeconds, Math.Sqrt(rhythm.Win) / rhythm.WinCv);
        double Deviation(int column, int bin) => window.Mode(column, bin).Magnitude / (bin * Sst.BinHz) - mean;

        return ridge.Ties(PerScore * TieScore, PerScore * RidgeRules.EndTieScore).Where(detour => detour.Count >= RidgeRules.RivalSeconds).Any(detour =>
        {
            double bins = 0, ratios = 0, squares = 0;
            foreach (var (column, bin) in detour.Where(step => rhythm.IsUsed[step.Column]))
            {
                var (other, own) = (Deviation(column, bin), Deviation(column, ridge.Bins[column]));
                bins += bin - ridge.Bins[column];
                ratios += other - own;
                squares += other * other - own * own;
            }

            var change = (squares - ratios * ratios / count) / (count - 1);
            var leastChange = Math.Max(RidgeRules.RivalWinPercent / 100.0 * (rhythm.Win + change), Math.Pow(mean / RidgeRules.MeanOverLeastSpread, 2));
            return Math.Abs(change) > leastChange || 100 * Bpm(Math.Abs(bins) / count) > RidgeRules.RivalRateCentiBpm;
        });
    }

    private static bool IsKeptFromStronger(SqueezedWindow window, int[] guided, int[] plain)
    {
        double Strength(int column, int bin) => window.Mode(column, bin).Magnitude / Math.Pow(bin, Tilt);

        var seconds = 0;
        for (var column = Rhythm.EdgeSeconds; column < guided.Length - Rhythm.EdgeSeconds && seconds < RidgeRules.StraySeconds; column++)
        {
            var (own, other) = (guided[column], plain[column]);
            var apart = 100 * Math.Max(own, other) > RidgeRules.StrayPercent * Math.Min(own, other);
            seconds = apart && Strength(column, other) > Strength(column, own) ? seconds + 1 : 0;
        }

        return seconds >= RidgeRules.StraySeconds;
    }
}
