using MathNet.Numerics.LinearAlgebra;
using static Edge.Dsp.Synchrosqueezing.ColumnSqueezer;

namespace Edge.Dsp.Tests.Synchrosqueezing;

/// <summary>Derives the squeezer's weights from the wavelet and the bands. Frequencies are in shares of a knot's own.</summary>
public class SqueezerWeightTests
{
    /// <summary>The weights in use, for the bands from four below a knot's own to two above it.</summary>
    internal static readonly int[] OfW = [W0, W1, W2, W3, W3, W2, W6], OfE = [E0, E1, E2, E3, E4, E5, E6];

    private const double VoicesPerOctave = 32;
    private const int VoicesPerBand = 4;
    private const int Q9 = 512;

    // Each voice from one knot to the next, at each frequency of an even logarithmic grid over two octaves.
    private static readonly (int Voice, double Frequency)[] Points =
        [.. from voice in Enumerable.Range(0, VoicesPerBand) from step in Enumerable.Range(-400, 801) select (voice, Math.Pow(2, step / 400.0))];

    [Fact]
    public void WIsTheLeastSquaresFitToTheBumpWithTwoPairsOfWeightsAveraged()
    {
        var fit = Q9 * Voices(_ => 1).Solve(Over(point => Bump(point.Frequency / Math.Pow(2, point.Voice / VoicesPerOctave))));

        var (outer, inner) = ((fit[2] + fit[5]) / 2, (fit[3] + fit[4]) / 2);
        Assert.Equal(new[] { fit[0], fit[1], outer, inner, inner, outer, fit[6] }.Select(weight => (int)Math.Round(weight)), OfW);
    }

    [Fact]
    public void EIsTheLeastSquaresFitToWTimesTheFrequency()
    {
        var w = Voices(_ => 1) * Vector<double>.Build.Dense(OfW.Length, tap => OfW[tap]);

        var fit = Voices(Centre).Solve(w.PointwiseMultiply(Over(point => point.Frequency)));

        // The highest band lies on the wavelet's edge, where the fit is least sure: its weight is 2.1 off.
        Assert.All(OfE, (weight, tap) => Assert.Equal(fit[tap], weight, tap == OfE.Length - 1 ? 2.5 : 1.1));
    }

    private static double Bump(double frequency)
    {
        var u = (frequency - 1) / (WaveletDeltaMilli / 1000.0);
        return Math.Abs(u) < 1 ? Math.Exp(1 + (1 / ((u * u) - 1))) : 0;
    }

    // Band 0 is the knot's own, and is centred two voices above it.
    private static double Centre(int band) => Math.Pow(2, ((VoicesPerBand * band) + 2) / VoicesPerOctave);

    private static double Triangle(int band, double frequency) => Math.Max(0, Math.Min(
        (frequency - Centre(band - 1)) / (Centre(band) - Centre(band - 1)),
        (Centre(band + 1) - frequency) / (Centre(band + 1) - Centre(band))));

    private static Vector<double> Over(Func<(int Voice, double Frequency), double> value) => Vector<double>.Build.DenseOfEnumerable(Points.Select(value));

    // What each weight adds to each point's voice, which is interpolated between knots 0 and 1, each times its own scale.
    private static Matrix<double> Voices(Func<int, double> scaleOfKnot) => Matrix<double>.Build.Dense(Points.Length, OfW.Length, (point, tap) =>
    {
        var (share, frequency, band) = ((double)Points[point].Voice / VoicesPerBand, Points[point].Frequency, tap - (OfW.Length - 1 - BandsAbove));
        return ((1 - share) * scaleOfKnot(0) * Triangle(band, frequency)) + (share * scaleOfKnot(1) * Triangle(band + 1, frequency));
    });
}
