using System;
using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.HeartRhythm;

/// <summary>
/// What each normal beat says about breathing, for one window and the start of the next. Each feature loses its
/// drift below about 0.08 Hz and is scaled by its own recent swing, so that all weigh alike whatever the lead,
/// and a burst of artefact cannot outweigh the quiet minutes. There is a slot for each half second, which takes the first beat in it.
/// </summary>
/// <remarks>
/// Levels and swings are µV or ms in Q6, of inputs within ±2^17. A slot is one int. From the lowest bit it holds the
/// four features in 4 bits each (their rounding is 20 dB below them), the beat's time in 4, and its interval in 12.
/// </remarks>
internal sealed class BeatFeatures
{
    public const int Count = 4;

    /// <summary>The features' places: the QRS's RMS, its height, the baseline under it, and the RR interval.</summary>
    public const int Rms = 0, Height = 1, Baseline = 2, Rr = 3;

    /// <summary>The stored value of a feature that lies two mean absolute deviations from its level.</summary>
    public const int TwoSwings = 5;

    /// <summary>What is added to a feature, which is held within ±7, to store it.</summary>
    public const int Zero = 8;

    /// <summary>Where a slot holds the beat's time within it, in sixteenths.</summary>
    public const int TimeShift = 16;

    public const int SlotMs = 500;
    public const int WindowSlots = Sampling.WindowSeconds * 1000 / SlotMs;

    /// <summary>The ring's length: a window, and 45 s in which to analyse it.</summary>
    public const int Slots = WindowSlots + 90;

    /// <summary>The start of the oldest window held.</summary>
    public long StartMs;

    /// <summary>The slots, which are 0 where there is no beat.</summary>
    public readonly int[] Ring = new int[Slots];

    /// <summary>Where in the ring the oldest window starts.</summary>
    public int FirstSlot;

    private const int IntervalShift = 20;
    private const int IntervalMask = 0xFFF;
    private const int DriftMs = 2000;
    private const int LongestStepMs = 8 * DriftMs;
    private const int RemembersBeats = 16;
    private const int Widest = Zero - 1;

    // A sine reaches 1.6 swings.
    private const int StrayHalfSwings = 5;

    // One wild beat counts for at most this many swings.
    private const int WildestSwings = 6;

    // Smaller swings of the interval are the rounding of beat times, and are not scaled up.
    private const int LeastRrSwingQ6 = 1 << 6;

    private readonly int[] _levelsQ6 = new int[Count];
    private readonly int[] _swingsQ6 = new int[Count];
    private readonly int[] _seen = new int[Count];
    private readonly bool[] _strayed = new bool[Count];
    private long _lastMs;

    /// <summary>A feature of a slot's beat, within ±7.</summary>
    public static int FeatureOf(int slot, int feature) => ((slot >> (4 * feature)) & 15) - Zero;

    /// <summary>The time of a slot's beat within it, in sixteenths.</summary>
    public static int SixteenthsOf(int slot) => (slot >> TimeShift) & 15;

    /// <summary>The interval that a slot's beat ends, or 0 if that is not normal.</summary>
    public static int IntervalMsOf(int slot) => (slot >> IntervalShift) & IntervalMask;

    public void Reset()
    {
        Array.Clear(Ring, 0, Slots);
        Array.Clear(_seen, 0, Count);
        StartMs = 0;
        _lastMs = 0;
        FirstSlot = 0;
    }

    /// <summary>Takes a normal beat, if its time lies in the ring.</summary>
    public void Add(long timeMs, int rmsUv, int heightUv, int baselineUv)
    {
        int slot = SlotAt(timeMs);
        if (slot < 0 || Ring[slot] != 0)
        {
            return;
        }

        int stepMs = timeMs - _lastMs > LongestStepMs ? LongestStepMs : (int)(timeMs - _lastMs);
        int followQ8 = FollowQ8(stepMs);
        _lastMs = timeMs;

        // Swings that the sampling phase (1/128 of the size) or a sloping baseline could make in the QRS's size are not scaled up.
        int slopeQ6 = _swingsQ6[Baseline] >> 3;
        Ring[slot] = Scale(Rms, rmsUv, followQ8, (rmsUv >> 1) + (slopeQ6 >> 2))
            | (Scale(Height, heightUv, followQ8, (heightUv >> 1) + slopeQ6) << 4)
            | (Scale(Baseline, baselineUv, followQ8, heightUv >> 1) << 8)
            | (Zero << (4 * Rr))
            | (SixteenthsAt(timeMs) << TimeShift);
    }

    /// <summary>Gives a beat that has a slot its interval, once that is known to be normal.</summary>
    public void AddInterval(long timeMs, int intervalMs)
    {
        int slot = SlotAt(timeMs);
        if (slot >= 0 && Ring[slot] != 0 && SixteenthsOf(Ring[slot]) == SixteenthsAt(timeMs))
        {
            int scaled = Scale(Rr, intervalMs, FollowQ8(intervalMs > SlotMs ? intervalMs : SlotMs), LeastRrSwingQ6);
            Ring[slot] += ((scaled - Zero) << (4 * Rr)) + (intervalMs << IntervalShift);
        }
    }

    /// <summary>A slot of the oldest window, or 0 if it has no beat.</summary>
    public int Slot(int index) => Ring[(FirstSlot + index) % Slots];

    /// <summary>Frees the oldest window's slots.</summary>
    public void Release()
    {
        int beforeWrap = IntMath.Min(Slots - FirstSlot, WindowSlots);
        Array.Clear(Ring, FirstSlot, beforeWrap);
        Array.Clear(Ring, 0, WindowSlots - beforeWrap);
        FirstSlot = (FirstSlot + WindowSlots) % Slots;
        StartMs += WindowSlots * SlotMs;
    }

    // How far a level moves towards a beat that comes so long after the last.
    private static int FollowQ8(int stepMs) => (stepMs << 8) / (stepMs + DriftMs);

    private static int SixteenthsAt(long timeMs) => (int)(timeMs % SlotMs) * 16 / SlotMs;

    // −1 outside the ring.
    private int SlotAt(long timeMs)
    {
        long sinceMs = timeMs - StartMs;
        return sinceMs < 0 || sinceMs >= Slots * SlotMs ? -1 : (FirstSlot + ((int)sinceMs / SlotMs)) % Slots;
    }

    private int Scale(int feature, int value, int followQ8, int leastSwingQ6)
    {
        int seen = _seen[feature];
        if (seen < RemembersBeats)
        {
            seen++;
            _seen[feature] = seen;
            if (seen == 1)
            {
                _levelsQ6[feature] = value << 6;
                _swingsQ6[feature] = 0;
            }
        }

        int change = (value << 6) - _levelsQ6[feature];
        int lastSwing = _swingsQ6[feature];
        int swing = lastSwing + leastSwingQ6 + 1;
        int size = change < 0 ? -change : change;

        // A complex far off its usual size has lost samples or met an artefact, and would drag the level along.
        // A second in a row is a real change.
        if (2 * size > StrayHalfSwings * swing && feature is Rms or Height && seen == RemembersBeats && !_strayed[feature])
        {
            _strayed[feature] = true;
            _swingsQ6[feature] += swing / RemembersBeats;
            return Zero;
        }

        _strayed[feature] = false;
        _levelsQ6[feature] += (int)(((long)change * followQ8) >> 8);
        int counted = size < WildestSwings * swing ? size : WildestSwings * swing;
        swing = lastSwing + ((counted - lastSwing) / seen);
        _swingsQ6[feature] = swing;
        swing = swing > leastSwingQ6 ? swing : leastSwingQ6 + 1;
        int scaled = ((size * TwoSwings) + swing) / (2 * swing);
        scaled = scaled < Widest ? scaled : Widest;
        return change < 0 ? Zero - scaled : Zero + scaled;
    }
}
