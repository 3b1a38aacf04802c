using System;

namespace Edge.Dsp.Heart;

/// <summary>The last 0.4 s of ECG in 16-bit µV, raw and after the mains filter, with levels in place of its marks.</summary>
internal sealed class EcgHistory
{
    /// <summary>Samples kept of each signal, and so the index of the oldest smooth one.</summary>
    public const int Kept = 104;

    public const int Length = 2 * Kept;

    /// <summary>Where the last frame's raw samples begin, and its smooth ones.</summary>
    public const int NewestRaw = Kept - Sampling.EcgPerFrame, Newest = Length - Sampling.EcgPerFrame;

    /// <summary>The wavelet's lag in samples.</summary>
    public const int Lag = 5;

    /// <summary>A smooth sample is centred this long before the raw one of its age: 3.5 samples of filter, and 2 to see both sides of a mark.</summary>
    public const int DelayMs = 22;

    public const int SampleMs = 1000 / Sampling.EcgHz;

    /// <summary>From a smooth sample back to the later of the two raw ones about its centre.</summary>
    public const int SmoothToRaw = Kept + (DelayMs / SampleMs);

    /// <summary>The raw samples that make one smooth one.</summary>
    public const int FilterLength = 8;

    /// <summary>Where the five raw samples begin that are filtered next. The two after them wait for the next frame.</summary>
    public const int FirstUnfiltered = NewestRaw - 2;

    // Longer runs of marks can hide a beat. A shorter clipped run is the beat's own peak.
    private const int LongestMissingRun = 5;
    private const int LongestClippedRun = 30;

    /// <summary>
    /// The raw samples and then the smooth ones, each oldest first. One block copy ages both, and keeps the
    /// indices in <see cref="QrsEnvelope.Push"/> constant.
    /// </summary>
    public readonly short[] Samples = new short[Length];

    /// <summary>Why the last frame could not be read, or None.</summary>
    public Reason Fault;

    /// <summary>Bit n is set if the frame n before the last could not be read. The time before the start counts so.</summary>
    public int Unreadable;

    /// <summary>The number of marks in a row at the end of the last frame, as far as it matters.</summary>
    public int MarkRun;

    public void Reset()
    {
        Array.Clear(Samples, 0, Length);
        Unreadable = -1;
        MarkRun = 0;
    }

    /// <summary>Puts a level in place of each mark of the new frame: the last one, unless a lone missing sample can be interpolated.</summary>
    public void BridgeMarks()
    {
        short[] raw = Samples;
        int run = MarkRun;
        Reason fault = Reason.None;
        for (int i = FirstUnfiltered; i < FirstUnfiltered + Sampling.EcgPerFrame; i++)
        {
            int mark = raw[i];
            if (mark >= Sampling.Lowest)
            {
                run = 0;
                continue;
            }

            int level = raw[i - 1];
            if (mark == Sampling.LeadOff)
            {
                fault = Reason.LeadOff;
            }
            else if (mark == Sampling.Clipped)
            {
                fault = run >= LongestClippedRun ? Reason.Clipped : fault;
            }
            else if (run >= LongestMissingRun)
            {
                fault = Reason.Gaps;
            }
            else if (run == 0 && raw[i + 1] >= Sampling.Lowest)
            {
                level = Interpolate(raw, i);
            }

            raw[i] = (short)level;
            run++;
        }

        MarkRun = run > LongestClippedRun ? LongestClippedRun : run;
        Fault = fault;
        Unreadable = (Unreadable << 1) | (fault == Reason.None ? 0 : 1);
    }

    /// <summary>Makes the smooth samples anew that end on these raw ones, as <see cref="QrsEnvelope.Push"/> would have.</summary>
    public void Refilter(int from, int to)
    {
        short[] raw = Samples;
        for (int i = from; i < to; i++)
        {
            int sum = raw[i] + raw[i - 7] + (2 * (raw[i - 1] + raw[i - 6])) + (3 * (raw[i - 2] + raw[i - 5])) + (4 * (raw[i - 3] + raw[i - 4]));
            raw[i + Newest - FirstUnfiltered] = (short)(sum / 20);
        }
    }

    /// <summary>A level for one sample. The wider form is exact for a slope and for 55 Hz, so that a sample lost from strong hum leaves no spike.</summary>
    public static int Interpolate(short[] raw, int at)
    {
        int near = raw[at - 1] + raw[at + 1];
        if (raw[at + 2] < Sampling.Lowest)
        {
            return near / 2;
        }

        int level = ((55 * near) - (23 * (raw[at - 2] + raw[at + 2]))) / 64;
        if (level < Sampling.Lowest)
        {
            return Sampling.Lowest;
        }

        return level > Sampling.Highest ? Sampling.Highest : level;
    }
}
