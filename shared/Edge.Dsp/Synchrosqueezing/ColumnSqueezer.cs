using System;
using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Synchrosqueezing;

/// <summary>
/// Makes one column of S. At every fourth voice, a knot, seven bands are weighted into the wavelet
/// transform W and into E, which is W with each frequency weighted by itself. The three voices between
/// knots are interpolated linearly. Each voice then adds its W to the bin Re(E / W).
/// </summary>
/// <remarks>
/// Knot b lies two voices below the centre of band b. The weights, in Q9, are the least-squares fit of the interpolated
/// voices to the bump wavelet; <c>SqueezerWeightTests</c> derives them.
/// The bands' sizes sum to at most 2^15, so |W| stays near 2^24, the products of W and E below 2^61, and any sum of cells below 1.1 × 2^30.
/// </remarks>
internal sealed class ColumnSqueezer : Stage
{
    /// <summary>The half-width Δ of the wavelet that the weights stand for.</summary>
    public const int WaveletDeltaMilli = 300;

    /// <summary>How many bands above a knot's own have a weight in it.</summary>
    public const int BandsAbove = 2;

    /// <summary>The sum over S of a tone, for each count of its amplitude in the bands: 16 times the sum of W's weights.</summary>
    public const int Gain = 16 * (W0 + W1 + W2 + W3 + W3 + W2 + W6);

    /// <summary>W's weights, from the lowest band. Bands 2 and 5 share one, as do 3 and 4, which saves two products.</summary>
    public const int W0 = -12, W1 = 259, W2 = 441, W3 = 513, W6 = 27;

    /// <summary>E's weights, in shares of the frequency of band 4, the knot's own.</summary>
    public const int E0 = -9, E1 = 197, E2 = 369, E3 = 470, E4 = 512, E5 = 487, E6 = 34;

    private const int BandsBelow = 4;
    private const int BandCost = 58;
    private const int KnotCost = 348;

    private readonly Workspace _work;
    private int _at;
    private int _band;
    private int _firstKnotBand;
    private int _lastBand;

    // The last six bands, packed, and the last knot.
    private long _u1, _u2, _u3, _u4, _u5, _u6;
    private long _w, _eReal, _eImaginary, _moment, _power;

    public ColumnSqueezer(Workspace work) => _work = work;

    /// <summary>How many knots the column has.</summary>
    public int Knots => _lastBand - _firstKnotBand + 1;

    /// <summary>Takes the knots from one to another, as far as the plane holds their bands.</summary>
    public void Begin(int column, int lowKnot, int highKnot)
    {
        Workspace work = _work;
        int low = work.LowBand;
        _at = (column * Workspace.PlaneBands) - low;
        _band = IntMath.Max(lowKnot - BandsBelow, low);
        _firstKnotBand = IntMath.Max(lowKnot, low) + BandsAbove;
        _lastBand = IntMath.Min(highKnot, work.HighBand + 1) + BandsAbove;
        _u1 = 0;
        _u2 = 0;
        _u3 = 0;
        _u4 = 0;
        _u5 = 0;
        _u6 = 0;
        _w = 0;
        _eReal = 0;
        _eImaginary = 0;
        _moment = 0;
        _power = 0;
        Array.Clear(work.Cells, 0, work.Cells.Length);
        Busy = _band <= _lastBand;
    }

    // The hottest loop of the transform. Its state lives in locals and it makes no call, as each would add a twentieth to a knot.
    public override void Step(int budget)
    {
        Workspace work = _work;
        long[] cells = work.Cells;
        long u1 = _u1, u2 = _u2, u3 = _u3, u4 = _u4, u5 = _u5, u6 = _u6;
        long lastW = _w, lastEReal = _eReal, lastEImaginary = _eImaginary, lastMoment = _moment, lastPower = _power;
        long lastReal = (int)lastW, lastImaginary = lastW >> 32;
        int band = _band;
        int left = budget - CallCost;
        do
        {
            int stored = work.Plane[_at + band];
            long u0 = u1;
            u1 = u2;
            u2 = u3;
            u3 = u4;
            u4 = u5;
            u5 = u6;
            u6 = (((long)(stored >> 8) << 32) + ((stored & 0xFF) - 128)) * work.Scales[band];
            if (band < _firstKnotBand)
            {
                band++;
                left -= BandCost;
                continue;
            }

            long w = (u0 * W0) + (u1 * W1) + ((u2 + u5) * W2) + ((u3 + u4) * W3) + (u6 * W6);
            long e = (u0 * E0) + (u1 * E1) + (u2 * E2) + (u3 * E3) + (u4 * E4) + (u5 * E5) + (u6 * E6);
            long real = (int)w;
            long imaginary = w >> 32;

            // E goes from shares of the band's frequency to bins. Half of W more makes the divisions below round.
            long centre = work.CentresQ6[band - BandsAbove];
            long eReal = (((int)e * centre) >> 6) + (real >> 1);
            long eImaginary = (((e >> 32) * centre) >> 6) + (imaginary >> 1);
            long moment = (eReal * real) + (eImaginary * imaginary);
            long power = (real * real) + (imaginary * imaginary) + 1;

            // The voice a × last + b × this has the moment a² × last + ab × cross + b² × this, and its power likewise.
            long crossMoment = (lastEReal * real) + (lastEImaginary * imaginary) + (eReal * lastReal) + (eImaginary * lastImaginary);
            long crossPower = ((lastReal * real) + (lastImaginary * imaginary)) << 1;
            long sharedMoment = lastMoment + crossMoment + moment;
            long sharedPower = lastPower + crossPower + power;
            long middle = (lastW + w) << 1;
            int bin = (int)(sharedMoment / sharedPower);
            if (bin > 0 && bin < Workspace.Bins)
            {
                cells[bin] += middle;
            }

            sharedMoment += crossMoment << 1;
            sharedPower += crossPower << 1;
            bin = (int)((sharedMoment + (lastMoment << 3)) / (sharedPower + (lastPower << 3)));
            if (bin > 0 && bin < Workspace.Bins)
            {
                cells[bin] += middle + lastW - w;
            }

            bin = (int)((sharedMoment + (moment << 3)) / (sharedPower + (power << 3)));
            if (bin > 0 && bin < Workspace.Bins)
            {
                cells[bin] += middle - lastW + w;
            }

            bin = (int)(moment / power);
            if (bin > 0 && bin < Workspace.Bins)
            {
                cells[bin] += w << 2;
            }

            lastW = w;
            lastReal = real;
            lastImaginary = imaginary;
            lastEReal = eReal;
            lastEImaginary = eImaginary;
            lastMoment = moment;
            lastPower = power;
            band++;
            left -= KnotCost;
        }
        while (band <= _lastBand && left >= KnotCost);

        _u1 = u1;
        _u2 = u2;
        _u3 = u3;
        _u4 = u4;
        _u5 = u5;
        _u6 = u6;
        _w = lastW;
        _eReal = lastEReal;
        _eImaginary = lastEImaginary;
        _moment = lastMoment;
        _power = lastPower;
        _band = band;
        Busy = band <= _lastBand;
    }
}
