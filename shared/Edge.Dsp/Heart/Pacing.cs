using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Heart;

/// <summary>Tells the pulses that drive the heart from stray ones: a complex follows each after the same delay.</summary>
internal sealed class Pacing
{
    // From a pulse to the main peak of its complex, through the atria at the longest, and how far that may vary.
    private const int ShortestDelayMs = 16;
    private const int LongestDelayMs = 300;
    private const int SteadyMs = 16;

    // Each complex after a pulse votes for or against pacing.
    private const int PacedVotes = 3;
    private const int MostVotes = 6;

    // The smooth samples after a pulse in which the ventricles' response is sought.
    private const int ResponseFrom = 6, ResponseTo = 32;

    private long _pulseMs;
    private int _delayMs;
    private int _votes;

    /// <summary>
    /// The steepest change over 20 ms after a pulse at this smooth sample, in µV, that the pulse's own tail does not explain.
    /// A tail only grows flatter.
    /// </summary>
    public static int ResponseUv(short[] smooth, int pulse)
    {
        int tail = smooth[pulse + ResponseFrom + EcgHistory.Lag] - smooth[pulse + ResponseFrom];
        int way = tail > 0 ? 1 : -1;
        int most = 0;
        tail *= way;
        for (int i = pulse + ResponseFrom + 2; i <= pulse + ResponseTo; i += 2)
        {
            int slope = (smooth[i + EcgHistory.Lag] - smooth[i]) * way;
            int excess = slope < 0 ? -slope : slope - tail;
            most = excess > most ? excess : most;
            tail = slope < 0 ? 0 : (slope < tail ? slope : tail);
        }

        return most;
    }

    public void Reset()
    {
        _pulseMs = -Sampling.WindowSeconds * 1000;
        _delayMs = 0;
        _votes = 0;
    }

    public void OnPulse(long timeMs) => _pulseMs = timeMs > _pulseMs ? timeMs : _pulseMs;

    /// <summary>Takes a complex, and says whether it is paced. One that is <paramref name="fused"/> with its pulse has no delay to measure.</summary>
    public bool OnComplex(long timeMs, bool fused)
    {
        long delayMs = fused ? ShortestDelayMs : timeMs - _pulseMs;
        if (delayMs is < ShortestDelayMs or > LongestDelayMs)
        {
            return false;
        }

        _votes = IntMath.Clamp(_votes + (IntMath.Abs((int)delayMs - _delayMs) <= SteadyMs ? 1 : -1), 0, MostVotes);
        _delayMs = (int)delayMs;
        return _votes >= PacedVotes;
    }
}
