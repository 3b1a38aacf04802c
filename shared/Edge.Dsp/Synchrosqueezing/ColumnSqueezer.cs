namespace Edge.Dsp.Synchrosqueezing;

/// <summary>
/// Makes one column of S. At every fourth voice, a knot, seven bands are weighted into the wavelet
/// transform W and into E, which is W with each frequency weighted by itself. The three voices between
/// knots are interpolated linearly. Each voice then adds its W to the bin Re(E / W).
/// </summary>
/// <remarks>
/// Knot b lies two voices below the centre of band b. The weights are the least-squares fit of the
/// interpolated voices to the bump wavelet, in Q9. The bands' sizes sum to at most 2^15, so |W| stays
/// near 2^24, the products of W and E below 2^61, and any sum of cells below 1.1 × 2^30.
/// </remarks>
internal sealed class ColumnSqueezer : SstStage
{
    /// <summary>The half-width Δ of the wavelet that the weights stand for.</summary>
    public const int WaveletDeltaMilli = 300;

    /// <summary>How many bands above a knot's own have a weight in it.</summary>
    public const int BandsAbove = 2;

    /// <summary>The sum over S of a tone, for each count of its amplitude in the bands: 16 times the sum of W's weights.</summary>
    public const int Gain = 16 * 2182;

    private const int BandsBelow = 4;
    private const int CallCost = 125;
    private const int BandCost = 56;
    private const int KnotCost = 345;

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
        _band = lowKnot - BandsBelow > low ? lowKnot - BandsBelow : low;
        _firstKnotBand = (lowKnot > low ? lowKnot : low) + BandsAbove;
        _lastBand = (highKnot <= work.HighBand ? highKnot : work.HighBand + 1) + BandsAbove;
        _u1 = _u2 = _u3 = _u4 = _u5 = _u6 = _w = _eReal = _eImaginary = _moment = _power = 0;
        System.Array.Clear(work.Cells, 0, work.Cells.Length);
        Done = _band > _lastBand;
    }

    /// <inheritdoc/>
    public override int Work(int budget)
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
                left -= BandCost;
                continue;
            }

            long w = (u1 * 259) - (u0 * 12) + ((u2 + u5) * 441) + ((u3 + u4) * 513) + (u6 * 27);
            long e = (u1 * 197) - (u0 * 9) + (u2 * 369) + (u3 * 470) + (u4 * 512) + (u5 * 487) + (u6 * 34);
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
            left -= KnotCost;
        }
        while (++band <= _lastBand && left >= KnotCost);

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
        Done = band > _lastBand;
        return budget - left;
    }
}
