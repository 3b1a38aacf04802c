using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Breathing;

/// <summary>The last 640 ms of flow, and the jumps in it. Flow is in counts, and a sample's age is 1 for the newest.</summary>
internal sealed class RecentFlow
{
    public const int Mask = 31;

    /// <summary>The least jump from a level, where it must also be a quarter of that. A smaller one shows where the sensor reads zero.</summary>
    public const int LeastJump = 400;

    /// <summary>The ring, and the place for its next sample. <see cref="FlowStream"/> writes them itself, which saves a call on each frame.</summary>
    public readonly short[] Samples = new short[Mask + 1];

    public int Next;

    // A still run is known to the nearest block, so its edge lies within so many frames.
    private const int EdgeFrames = 7;

    // A sample is off a level beyond the root of this floor, or of four times the level: about four SDs of the box's noise.
    private const int OffLevelFloor = 40 * 40;
    private const int OffLevelPerCount = 4;

    // From or to zero: the least jump, and one so large that it may land on a slope as steep as itself, but for the rise of a ventilator's breath.
    private const int LeastJumpAtZero = 80;
    private const int LargeJump = 12 * Sampling.FlowCountsPerLpm;

    // A cough is as sudden as a jump, but stronger than any expiration.
    private const int CoughFlow = -90 * Sampling.FlowCountsPerLpm;

    // A round peak reaches its last count in steps no larger than this, and keeps it for fewer frames; a clipped one has a corner.
    private const int RoundTopStep = 3;
    private const int RoundTopFrames = 12;

    public void Reset()
    {
        System.Array.Clear(Samples, 0, Samples.Length);
        Next = 0;
    }

    public int At(int age) => Samples[(Next - age) & Mask];

    /// <summary>Whether this sample, an extreme, lies on a top that was cut flat.</summary>
    public bool IsFlatTop(int age)
    {
        int top = At(age);
        for (int older = age + 1; older <= age + RoundTopFrames; older++)
        {
            int step = Samples[(Next - older) & Mask] - top;
            if (step != 0)
            {
                return older > age + 1 && IntMath.Abs(step) > RoundTopStep;
            }
        }

        return true;
    }

    /// <summary>
    /// Finds a jump off a level, which no lung makes: far more in two frames than in the two that follow.
    /// The search starts on the level, at <paramref name="age"/>, and goes to older samples with a <paramref name="step"/> of 1, or newer with −1.
    /// </summary>
    /// <returns>The jump's size, or 0.</returns>
    public int Jump(int level, bool zeroed, int age, int step)
    {
        int offSquared = IntMath.Max(OffLevelFloor, OffLevelPerCount * IntMath.Abs(level));
        for (int last = age + (step * EdgeFrames); age != last; age += step)
        {
            long off = Samples[(Next - age) & Mask] - level;
            if (off * off > offSquared)
            {
                int landing = At(age + step);
                int jump = IntMath.Abs(landing - level);
                int onward = IntMath.Abs(At(age + (3 * step)) - landing);
                bool jumps = zeroed
                    ? jump >= LeastJumpAtZero && (jump > 2 * onward || (jump >= LargeJump && jump > onward && (step > 0 || landing < level)))
                    : jump >= IntMath.Max(LeastJump, IntMath.Abs(level) >> 2) && jump > 2 * onward && landing > CoughFlow;
                return jumps ? jump : 0;
            }
        }

        return 0;
    }
}
