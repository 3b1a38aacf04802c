using System;
using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Heart;

/// <summary>
/// Judges the ECG by window. Frames are booked to the window that they lie in: as covered, if they lie between two
/// delivered beats, and under the reason for any fault. Verdicts on beats come late, so two windows are open at once.
/// </summary>
internal sealed class EcgBooks
{
    /// <summary>What covered frames are booked under.</summary>
    public const Reason Covered = Reason.None;

    /// <summary>The verdict on the window that was closed last.</summary>
    public Quality Quality;
    public Reason Reason;

    private const int WindowMs = Sampling.WindowSeconds * 1000;

    // The share of a window that must be covered for it to be usable, less one in so many noisy frames; and for it to be good.
    private const int UsableCoverPercent = 50;
    private const int NoisyParts = 3;
    private const int GoodCoverPercent = 80;

    // In a window that is well covered, faults up to these shares pass.
    private const int ToleratedNoisePercent = 8;
    private const int ToleratedFaultPercent = 2;

    // All that can be booked as a fault. The one with most frames gives the reason, and of equals the first.
    private static readonly Reason[] Faults = { Reason.Gaps, Reason.LeadOff, Reason.Flat, Reason.Clipped, Reason.Noisy, Reason.Asystole };

    // Frames by reason, in the oldest open window and in the one after it.
    private readonly short[] _oldest;
    private readonly short[] _next;
    private long _startMs;

    public EcgBooks()
    {
        int highest = (int)Covered;
        foreach (Reason fault in Faults)
        {
            highest = IntMath.Max(highest, (int)fault);
        }

        _oldest = new short[highest + 1];
        _next = new short[highest + 1];
    }

    public void Reset()
    {
        Array.Clear(_oldest, 0, _oldest.Length);
        Array.Clear(_next, 0, _next.Length);
        _startMs = 0;
        Quality = Quality.Unusable;
        Reason = Reason.TooFewBeats;
    }

    /// <summary>Books the frames that lead up to a time, on either side of the open windows' border.</summary>
    public void Add(Reason reason, long timeMs, int frames)
    {
        long last = (timeMs - _startMs) / Sampling.FrameMs;
        if (last < 0 || last >= 2 * Sampling.FramesPerWindow)
        {
            return;
        }

        int beyond = (int)last + 1 - Sampling.FramesPerWindow;
        if (beyond > 0)
        {
            int inNext = beyond < frames ? beyond : frames;
            _next[(int)reason] += (short)inNext;
            frames -= inNext;
        }

        _oldest[(int)reason] += (short)(frames <= last ? frames : last + 1);
    }

    /// <summary>Judges the oldest open window, which ends at <paramref name="endMs"/> if that is before its full length.</summary>
    public void CloseWindow(long endMs)
    {
        short[] frames = _oldest;
        int length = (int)(endMs - _startMs < WindowMs ? endMs - _startMs : WindowMs) / Sampling.FrameMs;
        int covered = frames[(int)Covered];
        bool usable = covered > 0 && 100 * (covered - (frames[(int)Reason.Noisy] / NoisyParts)) >= UsableCoverPercent * length;
        bool patchy = !usable || 100 * covered < GoodCoverPercent * length;
        Reason = patchy ? Reason.TooFewBeats : Reason.None;
        int most = 0;
        foreach (Reason fault in Faults)
        {
            int count = frames[(int)fault];
            if (count > most && (patchy || 100 * count > length * (fault == Reason.Noisy ? ToleratedNoisePercent : ToleratedFaultPercent)))
            {
                most = count;
                Reason = fault;
            }
        }

        Quality = Qualities.Of(usable, Reason);
        Array.Copy(_next, 0, _oldest, 0, _next.Length);
        Array.Clear(_next, 0, _next.Length);
        _startMs += WindowMs;
    }
}
