using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Heart;

/// <summary>
/// The sharpest corner of the raw samples under a candidate, and whether it is too brief for a heart: a pacing pulse or a spike, also
/// as the box's analogue filter widens one. The methods that measure are steps, to be called in their order.
/// </summary>
/// <remarks>A slope is a first difference and a bend a second, in µV. Roughness is a sum of squared bends, and stays under 2^40.</remarks>
internal sealed class Corner
{
    /// <summary>The raw samples that are searched, in two halves.</summary>
    public const int First = 13, HalfLength = 23;

    /// <summary>The corner's place among the raw samples.</summary>
    public int At;

    /// <summary>The roughness of the samples searched, but for the corner's own.</summary>
    public long Roughness;

    /// <summary>What the corner adds to the roughness beside it.</summary>
    public long Own;

    /// <summary>Its squared bends as a percentage of its squared slopes: 300 for one sample, and under 70 for nearly all complexes.</summary>
    public int SharpnessPercent;

    // The bends to each side that hold a pulse, and the first and last of those beside it.
    private const int CoreReach = 3;
    private const int FlankFrom = 6, FlankTo = 11;
    private const int CoreBends = (2 * CoreReach) + 1, FlankBends = 2 * (FlankTo - FlankFrom + 1);

    private const int BriefPercent = 70;

    // A brief corner stands so many times over the roughness beside it. A pulse stands further over it, and has a least bend in µV.
    private const int BriefOverNoise = 3;
    private const int PulseOverNoise = 16;
    private const int LeastPulseUv = 60;

    // A notch in a complex can be nearly this sharp. On one side of it, within so many samples, the signal turns back by this share of its way there.
    private const int NoNotchPercent = 150;
    private const int NotchReach = 7;
    private const int ReboundPercent = 50;

    // A pulse has ended where the bends are under this part of its own, or within so many SDs of the noise.
    private const int QuietParts = 7;
    private const int QuietSds = 3;

    private readonly short[] _samples;

    // The largest squared bend, and then the roughness that hum and noise give the core.
    private long _most;
    private long _noise;

    public Corner(EcgHistory history) => _samples = history.Samples;

    public bool IsBrief => SharpnessPercent >= BriefPercent && Own > BriefOverNoise * _noise && (SharpnessPercent >= NoNotchPercent || !IsNotch());

    /// <summary>Of a corner that is brief.</summary>
    public bool IsPulse => Own >= PulseOverNoise * _noise && Own >= LeastPulseUv * LeastPulseUv;

    /// <summary>The level after the corner is far from that before it, as after an edge.</summary>
    public bool Shifts =>
        2 * IntMath.Abs(_samples[At + CoreReach + 1] + _samples[At + CoreReach + 2] - _samples[At - CoreReach - 1] - _samples[At - CoreReach - 2]) > 3 * BendAt(At);

    /// <summary>The largest bend that is no part of a pulse here.</summary>
    public int QuietBend => IntMath.Max(BendAt(At) / QuietParts, QuietSds * IntMath.Sqrt(_noise / CoreBends));

    /// <summary>Searches the half that starts at this sample.</summary>
    public void Search(int from)
    {
        short[] raw = _samples;
        long most = from == First ? -1 : _most;
        long sum = from == First ? 0 : Roughness;
        for (int i = from, end = from + HalfLength; i < end; i++)
        {
            long bend = raw[i - 1] + raw[i + 1] - (2 * raw[i]);
            bend *= bend;
            sum += bend;
            if (bend > most)
            {
                most = bend;
                At = i;
            }
        }

        _most = most;
        Roughness = sum;
    }

    public void MeasureNoise() => _noise = (RoughnessOf(At - FlankTo, At - FlankFrom) + RoughnessOf(At + FlankFrom, At + FlankTo)) * CoreBends / FlankBends;

    public void Measure()
    {
        short[] raw = _samples;
        int at = At;
        long noise = _noise;
        long slope = raw[at - CoreReach] - raw[at - CoreReach - 1];
        long slopes = slope * slope;
        long bends = 0;
        for (int i = at - CoreReach; i <= at + CoreReach; i++)
        {
            long next = raw[i + 1] - raw[i];
            slope -= next;
            bends += slope * slope;
            slopes += next * next;
            slope = next;
        }

        slopes -= noise / 2;
        Own = bends > noise ? bends - noise : 0;
        Roughness = Roughness > Own ? Roughness - Own : 0;
        SharpnessPercent = Own >= 10 * slopes ? 1000 : (int)(100 * Own / (slopes + 1));
    }

    /// <summary>The first sample beyond the pulse, one way from its corner: two quiet bends follow it.</summary>
    public int End(int way, int quietBend)
    {
        short[] raw = _samples;
        int end = At + way;
        for (int i = end + way, last = At + (way * FlankFrom); i != last && i != end + (3 * way); i += way)
        {
            int bend = raw[i - 1] + raw[i + 1] - (2 * raw[i]);
            end = bend > quietBend || bend < -quietBend ? i : end;
        }

        return end;
    }

    private bool IsNotch()
    {
        int sign = 2 * _samples[At] > _samples[At - 1] + _samples[At + 1] ? 1 : -1;
        return Rebounds(-1, sign) || Rebounds(1, sign);
    }

    private bool Rebounds(int way, int sign)
    {
        short[] raw = _samples;
        int apex = raw[At];
        int depth = 0;
        int rebound = 0;
        for (int i = At + way, end = i + (way * NotchReach); i != end; i += way)
        {
            int under = (apex - raw[i]) * sign;
            if (under > depth)
            {
                depth = under;
            }
            else if (depth - under > rebound)
            {
                rebound = depth - under;
            }
        }

        return 100 * rebound > ReboundPercent * depth;
    }

    private int BendAt(int at) => IntMath.Abs(_samples[at - 1] + _samples[at + 1] - (2 * _samples[at]));

    private long RoughnessOf(int first, int last)
    {
        short[] raw = _samples;
        long sum = 0;
        for (int i = first; i <= last; i++)
        {
            long bend = raw[i - 1] + raw[i + 1] - (2 * raw[i]);
            sum += bend * bend;
        }

        return sum;
    }
}
