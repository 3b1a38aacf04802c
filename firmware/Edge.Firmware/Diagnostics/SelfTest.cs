using Edge.Dsp;
using Edge.Dsp.Heart;
using Edge.Dsp.Synchrosqueezing;

namespace Edge.Firmware.Diagnostics;

/// <summary>Passes a built-in signal through the SST and the beat detector, to show that this runtime computes what the desktop does.</summary>
internal sealed class SelfTest : IBeatListener
{
    /// <summary>The digest on the desktop. A change to the DSP's arithmetic changes it; its test then gives the new value.</summary>
    public const int DesktopDigest = 1725053999;

    private const int BreathSamples = 361;
    private const int EcgFrames = 8 * Sampling.FlowHz;
    private const int BeatSamples = 203;

    /// <summary>31 bits that depend on every result.</summary>
    public int Digest;

    public int Beats;
    public int RateCentiBpm;

    public SelfTest()
    {
        Transform();
        Detect();
    }

    public void OnBeat(Beat beat)
    {
        Beats++;
        Mix((int)beat.TimeMs);
        Mix(beat.Normal ? beat.RmsUv : -beat.RmsUv);
        Mix(beat.PeakUv + beat.TroughUv);
    }

    // A triangle wave of 15 a minute at 2 Hz, which swells. A narrow band of bins keeps the test short.
    private void Transform()
    {
        short[] series = new short[BreathSamples];
        for (int i = 0; i < BreathSamples; i++)
        {
            series[i] = (short)((Triangle(i & 7, 4) - 2) * (2000 + (5 * i)));
        }

        Synchrosqueezer transform = new Synchrosqueezer();
        transform.Begin(series, new SstOptions { LowBin = 56, HighBin = 72, Coarse = true });
        while (transform.Busy)
        {
            transform.Step(Pipeline.Unlimited);
        }

        RateCentiBpm = transform.RateCentiBpm;
        Mix(RateCentiBpm);
        for (int column = Synchrosqueezer.EdgeColumns; column < Synchrosqueezer.Columns - Synchrosqueezer.EdgeColumns; column++)
        {
            Mix(transform.RidgeBins[column]);
            Mix(transform.AmplitudesQ8[column]);
        }
    }

    // 8 s at 74 a minute: a spike of 1.2 mV and a T wave, on a baseline below zero.
    private void Detect()
    {
        BeatDetector detector = new BeatDetector(this);
        short[] frame = new short[Sampling.EcgPerFrame];
        for (int i = 0; i < EcgFrames * Sampling.EcgPerFrame; i++)
        {
            int phase = i % BeatSamples;
            frame[i % Sampling.EcgPerFrame] = (short)((150 * Triangle(phase - 60, 8)) + (10 * Triangle(phase - 110, 25)) - 300);
            if (i % Sampling.EcgPerFrame == Sampling.EcgPerFrame - 1)
            {
                detector.Push(frame, 0);
                while (detector.Busy)
                {
                    detector.Step(Pipeline.Unlimited);
                }
            }
        }
    }

    /// <summary>Rises from 0 at 0 to <paramref name="half"/>, falls to 0 again, and is 0 elsewhere.</summary>
    private static int Triangle(int at, int half)
    {
        int height = at < half ? at : (2 * half) - at;
        return height > 0 ? height : 0;
    }

    private void Mix(int value) => Digest = (int)((((long)Digest * 1000003) + value) & int.MaxValue);
}
