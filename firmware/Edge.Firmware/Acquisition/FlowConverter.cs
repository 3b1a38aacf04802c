using Edge.Dsp;
using Edge.Firmware.Configuration;

namespace Edge.Firmware.Acquisition;

/// <summary>
/// Readings of the SDP816 to flow: counts to volts, to a share of the supply, to pascals by the square-root law, and
/// to L/min by the table for that direction. The last two are folded at start-up into one table of 129 knots.
/// </summary>
/// <remarks>A swing is the output's distance from half the supply, in 1/40960 of the supply, so ±16384 is ±525 Pa. No reading
/// of a valid curve gives more than 41,100, whose square fits 31 bits.</remarks>
internal sealed class FlowConverter
{
    public const int SwingPerSupply = 40960;

    /// <summary>The value of <see cref="Swing"/> when the sensor gave no level.</summary>
    public const int NoSwing = SwingPerSupply;

    private const int Reads = Sampling.EcgPerFrame;
    private const int KnotShift = 8;
    private const int KnotsEachWay = 64;

    // 500 Pa, the end of the sensor's specified range.
    private const int HighestSwing = 15989;

    // Outside this range the sensor is unpowered, or the supply's divider is not wired.
    private const int LowestSupplyMillivolts = 2700;
    private const int HighestSupplyMillivolts = 3700;

    /// <summary>The latest swing, with no zero taken off.</summary>
    public int Swing = NoSwing;

    /// <summary>The swing at no flow.</summary>
    public int Zero;

    private readonly int[] _bases;
    private readonly short[] _slopes;
    private readonly short[] _flows = new short[(2 * KnotsEachWay) + 1];
    private readonly int _highestSquare = HighestSwing * HighestSwing;

    // The supply, and what brings half of it to 0, in the unit of five summed levels.
    private long _supply;
    private int _centre;
    private int _lowestSegment;

    public FlowConverter(Lineariser lineariser, int[] flowIn, int[] flowOut, int zeroPpm)
    {
        _bases = lineariser.Bases;
        _slopes = lineariser.Slopes;
        Zero = ((zeroPpm * SwingPerSupply) + (zeroPpm < 0 ? -500000 : 500000)) / 1000000;
        for (int knot = 1; knot <= KnotsEachWay; knot++)
        {
            int centiPa = FlowTable.HighestCentiPa * knot * knot / (KnotsEachWay * KnotsEachWay);
            int inward = FlowTable.FlowAt(flowIn, centiPa);
            int outward = FlowTable.FlowAt(flowOut, centiPa);
            if (inward > Sampling.Highest || outward > Sampling.Highest)
            {
                int highest = ((knot - 1) << KnotShift) - 1;
                if (highest < HighestSwing)
                {
                    // Where even the first knot is out of range, no swing is within it.
                    _highestSquare = highest < 0 ? -1 : highest * highest;
                }

                break;
            }

            _flows[KnotsEachWay + knot] = (short)inward;
            _flows[KnotsEachWay - knot] = (short)-outward;
        }
    }

    /// <summary>The zero as the settings file holds it.</summary>
    public int ZeroPpm => Zero * 1000000 / SwingPerSupply;

    public void SetSupply(int microvolts)
    {
        bool plausible = microvolts >= LowestSupplyMillivolts * 1000 && microvolts <= HighestSupplyMillivolts * 1000;
        _supply = (microvolts << Lineariser.FractionBits) / (Lineariser.EcgGain / Reads);
        _centre = (Reads * Lineariser.RestLevel) - (int)(_supply / 2);

        // A working sensor never falls below a tenth of its supply.
        _lowestSegment = plausible ? 1 : Lineariser.Segments;
    }

    /// <summary>The flow sample, or a mark, for the sum of five readings. A negative sum means that one was not taken.</summary>
    public int Convert(int sum)
    {
        int segment = sum / (Reads << Lineariser.SegmentShift);
        if (segment < _lowestSegment || segment >= Lineariser.Segments - 1)
        {
            Swing = NoSwing;
            return segment < _lowestSegment ? Sampling.Missing : Sampling.Clipped;
        }

        Swing = (int)((long)((Reads * _bases[segment]) + (_slopes[segment] * sum) + _centre) * SwingPerSupply / _supply);
        int swing = Swing - Zero;
        if (swing * swing > _highestSquare)
        {
            return Sampling.Clipped;
        }

        int knot = (swing >> KnotShift) + KnotsEachWay;
        int below = _flows[knot];
        return below + ((((_flows[knot + 1] - below) * (swing & ((1 << KnotShift) - 1))) + (1 << (KnotShift - 1))) >> KnotShift);
    }
}
