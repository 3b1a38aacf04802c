using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Breathing;

/// <summary>
/// Compares the leak in the quarters of a window. A leak that begins or ends changes the size of the breaths as the sensor sees them,
/// and with it WIN, however small its share of the whole window.
/// </summary>
internal sealed class LeakTrend
{
    public const int PartFrames = Sampling.FramesPerWindow / 4;

    /// <summary>The volume that this patient's breathing may leave astray. Until it is known, no change is found.</summary>
    public int Slack = int.MaxValue;

    // A part with fewer blocks of kept breaths is joined to the next.
    private const int FewestBlocks = 150;

    // The parts' shares may differ by this, and by the air that the lungs can hold back.
    private const int MostChangeMilli = 100;

    private long _in;
    private long _out;
    private int _blocks;

    // The lowest share that a part can have had at most, and the highest that one had at least.
    private int _lowestMilli;
    private int _highestMilli;

    public bool HasChanged => _highestMilli - _lowestMilli > MostChangeMilli;

    public void Clear()
    {
        _in = 0;
        _out = 0;
        _blocks = 0;
        _lowestMilli = short.MaxValue;
        _highestMilli = short.MinValue;
    }

    /// <summary>Takes the window's levels so far.</summary>
    public void EndPart(FlowLevels kept)
    {
        long partIn = kept.In - _in;
        if (kept.Blocks - _blocks < FewestBlocks || partIn <= Slack)
        {
            return;
        }

        long lost = partIn - (kept.Out - _out);
        _lowestMilli = IntMath.Min(_lowestMilli, (int)(1000 * (lost + (Slack / 2)) / partIn));
        _highestMilli = IntMath.Max(_highestMilli, (int)(1000 * (lost - (Slack / 2)) / partIn));
        _in = kept.In;
        _out = kept.Out;
        _blocks = kept.Blocks;
    }
}
