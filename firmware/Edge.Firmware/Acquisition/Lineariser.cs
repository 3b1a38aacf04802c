using Edge.Dsp;
using Edge.Firmware.Configuration;

namespace Edge.Firmware.Acquisition;

/// <summary>
/// The converter's curve, in the form that is cheapest for each ECG sample: a reading c stands for
/// (Bases[c / 128] + Slopes[c / 128] × c) / 256 µV at the electrodes. The first and last segments, where the
/// amplifier or the converter is at its rail, give <see cref="Sampling.Clipped"/>.
/// </summary>
/// <remarks>A level is 1/256 µV at the electrodes, or 1.9 µV at the pin. 4 V is 2.1 million, and five bases of the steepest curve fit 31 bits.</remarks>
internal sealed class Lineariser
{
    public const int SegmentShift = 7;
    public const int FractionBits = 8;

    /// <summary>A reading beyond the converter's range, which gives <see cref="Sampling.Missing"/>.</summary>
    public const int NoReading = AdcCurve.HighestCount + 1;

    public const int Segments = NoReading >> SegmentShift;
    public const int EcgGain = 490;

    /// <summary>The level of 1.65 V, where the amplifier rests. The tables count from it.</summary>
    public const int RestLevel = 1650000 * (1 << FractionBits) / EcgGain;

    public readonly int[] Bases = new int[Segments + 1];
    public readonly short[] Slopes = new short[Segments + 1];

    public Lineariser(int[] millivolts)
    {
        const int Width = 1 << SegmentShift;
        for (int segment = 1; segment < Segments - 1; segment++)
        {
            int first = segment * Width;
            int low = LevelAt(millivolts, first);
            int slope = (LevelAt(millivolts, first + Width) - low + (Width / 2)) / Width;
            Slopes[segment] = (short)slope;
            Bases[segment] = low - RestLevel - (slope * first);
        }

        Bases[0] = Sampling.Clipped << FractionBits;
        Bases[Segments - 1] = Sampling.Clipped << FractionBits;
        Bases[Segments] = Sampling.Missing << FractionBits;
    }

    private static int LevelAt(int[] millivolts, int count) => (AdcCurve.MicrovoltsAt(millivolts, count << AdcCurve.FractionBits) << FractionBits) / EcgGain;
}
