using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Breathing;

/// <summary>What the flow's levels add up to over some blocks of 100 ms, with no zero taken off. Flow is in counts.</summary>
internal sealed class FlowLevels
{
    public int Blocks;

    /// <summary>The volumes that went in and came out, in counts × frames.</summary>
    public long In;
    public long Out;

    /// <summary>Blocks near the level of no flow.</summary>
    public int Resting;

    /// <summary>The extremes, and the blocks on a flat top at each. These and the variance rest on one sample of each block.</summary>
    public int Highest;
    public int Lowest;
    public int AtHighest;
    public int AtLowest;

    private long _squares;

    public FlowLevels() => Clear();

    public int Mean => Blocks == 0 ? 0 : (int)((In - Out) / ((long)Blocks * StillRuns.BlockFrames));

    /// <summary>1 − what came out over what went in, down to −9.999.</summary>
    public int LeakShareMilli => Out >= 10 * In ? -9999 : (int)IntMath.DivideRounded(1000 * (In - Out), In);

    public long Variance => Blocks == 0 ? 0 : (_squares / Blocks) - ((long)Mean * Mean);

    public void Clear()
    {
        Blocks = 0;
        In = 0;
        Out = 0;
        Resting = 0;
        Highest = Sampling.Lowest;
        Lowest = Sampling.Highest;
        AtHighest = 0;
        AtLowest = 0;
        _squares = 0;
    }

    /// <summary>Takes a block's sum, and the age of one of its samples.</summary>
    public void Add(int sum, RecentFlow recent, int age, int zero)
    {
        int sample = recent.At(age);
        Blocks++;
        _squares += sample * sample;
        if (sum > 0)
        {
            In += sum;
        }
        else
        {
            Out -= sum;
        }

        // Within 1 L/min of the zero, or two thirds of the way from it to 0.
        int off = sample > zero ? sample - zero : zero - sample;
        if (off <= Sampling.FlowCountsPerLpm || 3 * off <= 2 * (zero < 0 ? -zero : zero))
        {
            Resting++;
        }

        if (sample < Highest && sample > Lowest)
        {
            return;
        }

        int flat = recent.IsFlatTop(age) ? 1 : 0;
        if (sample >= Highest)
        {
            AtHighest = (sample == Highest ? AtHighest : 0) + flat;
            Highest = sample;
        }

        if (sample <= Lowest)
        {
            AtLowest = (sample == Lowest ? AtLowest : 0) + flat;
            Lowest = sample;
        }
    }

    public void Add(FlowLevels other)
    {
        Blocks += other.Blocks;
        In += other.In;
        Out += other.Out;
        Resting += other.Resting;
        _squares += other._squares;
        if (other.Highest >= Highest)
        {
            AtHighest = (other.Highest == Highest ? AtHighest : 0) + other.AtHighest;
            Highest = other.Highest;
        }

        if (other.Lowest <= Lowest)
        {
            AtLowest = (other.Lowest == Lowest ? AtLowest : 0) + other.AtLowest;
            Lowest = other.Lowest;
        }
    }
}
