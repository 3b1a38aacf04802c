using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Breathing;

/// <summary>The patient's recent breaths, and the least that an inspiration must reach to count as one. Units are those of <see cref="BreathDetector"/>.</summary>
internal sealed class TypicalBreath
{
    /// <summary>The volume breathed in; 0 until the first inspiration.</summary>
    public int Volume;

    public int LeastFlow;
    public int LeastVolume;

    // The least flow and volume are one part in so many of the typical ones. On the chest the heartbeat is a far larger share of a breath.
    private const int FlowParts = 10;
    private const int VolumeParts = 14;
    private const int ChestParts = 3;

    // For flow of known scale: cardiac ripple stays under the lower bounds, and any real breath passes the upper ones.
    private const int LeastFlowLow = 1 * Sampling.FlowCountsPerLpm;
    private const int LeastFlowHigh = 4 * Sampling.FlowCountsPerLpm;
    private const int LeastVolumeLow = 15 * BreathDetector.VolumePerMl;
    private const int LeastVolumeHigh = 150 * BreathDetector.VolumePerMl;

    // For other signals these are added, so that the rounding of a still one makes no breath.
    private const int RoundingFlow = 2;
    private const int RoundingVolume = 64;

    // A breath of more than this many typical volumes is outsize.
    private const int OutsizeVolumes = 3;

    // Until then the typical breath may still rest on a ripple, and must be free to grow fast.
    private const int SettlingFrames = 60 * Sampling.FlowHz;

    private readonly bool _scaled;
    private readonly bool _chest;
    private int _peak;
    private bool _lastWasOutsize;

    public TypicalBreath(bool scaled, bool chest)
    {
        _scaled = scaled;
        _chest = chest;
    }

    /// <summary>Takes an inspiration as typical, whatever came before.</summary>
    public void Set(int peak, int volume)
    {
        _peak = peak;
        Volume = volume;
        if (_scaled)
        {
            LeastFlow = IntMath.Clamp(peak / FlowParts, LeastFlowLow, LeastFlowHigh);
            LeastVolume = IntMath.Clamp(volume / VolumeParts, LeastVolumeLow, LeastVolumeHigh);
        }
        else
        {
            LeastFlow = RoundingFlow + (peak / (_chest ? ChestParts : FlowParts));
            LeastVolume = RoundingVolume + (volume / (_chest ? ChestParts : VolumeParts));
        }
    }

    public void Reset()
    {
        _lastWasOutsize = false;
        Set(0, 0);
    }

    /// <summary>Takes a sixteenth off, so that after a long pause much smaller breaths are found again.</summary>
    public void Sink() => Set(_peak - (_peak >> 4), Volume - (Volume >> 4));

    /// <summary>Moves an eighth of the way to a whole breath that began at this frame.</summary>
    public void Learn(int peak, int volume, long startFrame)
    {
        // One sigh or knock does not move the typical breath; a second in a row shows that breaths have grown, and moves it twice as far.
        bool outsize = volume > OutsizeVolumes * Volume;
        bool counts = !outsize || _lastWasOutsize;
        if (counts && _chest && startFrame > SettlingFrames)
        {
            Set(_peak + (CappedChange(_peak, peak) >> 3), Volume + (CappedChange(Volume, volume) >> 3));
        }
        else if (counts)
        {
            int shift = outsize ? 2 : 3;
            Set(_peak + ((peak - _peak) >> shift), Volume + ((volume - Volume) >> shift));
        }

        _lastWasOutsize = outsize;
    }

    // A body movement can be twenty breaths deep on a belt, and taken at its size would hide the breaths that follow.
    // So it counts as twice the typical value, and as enough more to move one of 0.
    private static int CappedChange(int typical, int value) => value > 2 * typical ? typical + 8 : value - typical;
}
