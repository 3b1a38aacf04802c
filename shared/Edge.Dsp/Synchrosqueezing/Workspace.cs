using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Synchrosqueezing;

/// <summary>
/// The memory that the stages share, and the grid that they work on. A packed value is a complex
/// number in one long, real + imaginary × 2^32, so that one add or real multiply serves both parts.
/// </summary>
/// <remarks>Memory whose stage is over is lent to a later one under another name, as the box has no room for a second copy. The properties below are all such loans.</remarks>
internal sealed class Workspace
{
    /// <summary>Bands lie four voices apart. Band b is centred on 2^((4b − 142) / 32) Hz, from 0.046 to 1.35 Hz.</summary>
    public const int Bands = 40;

    /// <summary>How many neighbouring bands the plane holds: 3.5 octaves.</summary>
    public const int PlaneBands = 28;

    /// <summary>The bins that take squeezed cells: up to 1.3 Hz.</summary>
    public const int Bins = 334;

    /// <summary>The spectrum reaches the highest band's centre.</summary>
    public const int SpectrumTerms = 488;

    /// <summary>Where <see cref="RidgeNodes"/> and <see cref="Looks"/> start. Both lie past the ridge's bins, and the looks past the paths too.</summary>
    public const int RidgeNodesAt = Synchrosqueezer.Columns, LooksAt = 2 * Synchrosqueezer.Columns;

    /// <summary>The cosine spectrum, at steps of 1/360 Hz.</summary>
    public readonly short[] Spectrum = new short[SpectrumTerms];

    /// <summary>The input of <see cref="Dft360"/>.</summary>
    public readonly int[] Terms = new int[184];

    /// <summary>One column of S, packed, by bin.</summary>
    public readonly long[] Cells = new long[361];

    /// <summary>Each column's bands, two signed bytes each.</summary>
    public readonly short[] Plane = new short[(Synchrosqueezer.Columns + 1) * PlaneBands];

    /// <summary>What one count of each band is worth; 0 for a band that the plane lacks.</summary>
    public readonly short[] Scales = new short[Bands + ColumnSqueezer.BandsAbove];

    /// <summary>Each band's centre, in bins, Q6.</summary>
    public readonly short[] CentresQ6 = new short[Bands];

    /// <summary>The ridge's range.</summary>
    public int LowBin, HighBin;

    /// <summary>The part of that range in which the ridge pays no toll.</summary>
    public int FreeLowBin, FreeHighBin = Bins;

    /// <summary>The bands that bear on that range; after the survey, those in the plane.</summary>
    public int LowBand, HighBand;

    /// <summary>Seconds from one computed column to the next: 1, or 5 in the coarse mode.</summary>
    public int Stride;

    /// <summary>As in <see cref="SstOptions"/>.</summary>
    public bool Decimated;

    /// <summary>How many paths survived the last column, and where their nodes start.</summary>
    public int LivingCount, LastColumnAt;

    /// <summary>Takes a node's amplitude to the series' counts, Q8.</summary>
    public long AmplitudeScaleQ16;

    /// <summary>A second ridge is about as likely as the one that was taken: see <see cref="RidgeRules"/>.</summary>
    public bool HasRival;

    public Workspace()
    {
        for (int band = 0; band < Bands; band++)
        {
            CentresQ6[band] = (short)((IntMath.Exp2Q16(((4 * band) - 142) << 11) + 2) >> 2);
        }
    }

    /// <summary>Until the spectrum has been taken: a series at 2 Hz, for a caller that has no room of its own.</summary>
    public short[] Series => Plane;

    public int NodeSize => Stride > 1 ? RidgeNode.CoarseSize : RidgeNode.FineSize;

    /// <summary>Until the plane is full: the unit circle for <see cref="Dft360"/>, packed, by degree.</summary>
    public long[] Circle => Cells;

    /// <summary>During the survey: at band + 2, the energy over 2^10 from that band's centre to the next.</summary>
    public int[] Energies => Terms;

    /// <summary>From the first column on: the nodes of <see cref="RidgeTrail"/>, over the columns that are used up.</summary>
    public short[] Nodes => Plane;

    /// <summary>From the first column to the last: the paths, as <see cref="PathRow"/> and <see cref="PathList"/> lay them out.</summary>
    public short[] Paths => Spectrum;

    /// <summary>Once the plane is full: for each look of <see cref="RhythmGuide"/>, the band of the strongest rhythm.</summary>
    public short[] Looks => Spectrum;

    /// <summary>During a column: at i, the power of the ridge's range below bin 2i.</summary>
    public int[] PowerBelow => Terms;

    /// <summary>After the last column: the ridge's bins.</summary>
    public short[] RidgeBins => Spectrum;

    /// <summary>After the last column: the ridge's node in each column.</summary>
    public short[] RidgeNodes => Spectrum;

    /// <summary>After the last column: the ridge's amplitudes.</summary>
    public int[] AmplitudesQ8 => Terms;

    /// <summary>After the last column: the sums of <see cref="WinInterval"/>.</summary>
    public long[] Moments => Cells;

    /// <summary>The last band centred at or below a bin from 16 to 256, an odd bin counting as the even one before it.</summary>
    public int BandAt(int bin)
    {
        // By half octaves first, and then by bands.
        int binQ6 = (bin & ~1) << 6;
        int band = 0;
        while (CentresQ6[band + 4] <= binQ6)
        {
            band += 4;
        }

        while (CentresQ6[band + 1] <= binQ6)
        {
            band++;
        }

        return band;
    }

    /// <summary>The first term of the spectrum above a band's centre.</summary>
    public int TermAbove(int band) => ((CentresQ6[band] * 45) >> 11) + 1;

    /// <summary>The gain that undoes the decimator's droop at a band's centre, Q12: the series of (x / sin x)^4, for x = π f / 4 Hz.</summary>
    public int GainQ12(int band)
    {
        int x = Decimated ? (CentresQ6[band] * 201) >> 10 : 0;
        int square = (x * x) >> 12;
        return 4096 + ((square * (2731 + ((square * (1001 + ((square * 330) >> 12))) >> 12))) >> 12);
    }
}
