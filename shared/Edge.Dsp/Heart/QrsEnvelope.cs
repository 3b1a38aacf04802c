using System;

namespace Edge.Dsp.Heart;

/// <summary>
/// All that the detector does to every frame: it removes mains hum, applies the spline wavelet, sums the wavelet's energy
/// over 140 ms, finds the peaks of that sum, and follows the background between them. Calls are expensive, so this is one flat
/// method of the detector's base class, which calls the detector only for the few frames that need it.
/// </summary>
/// <remarks>
/// Moving means of 5 and 4 samples null 50 Hz and its harmonics and take 60 Hz down by 42 dB. The wavelet is their second
/// difference at 20 ms: the response to a rise followed by a fall, greatest near 17 Hz. Samples are 16-bit µV. Smoothing
/// has a gain of 1 and the wavelet one of at most 4, so energies, in µV² and 64 bits, stay under 2^38.
/// </remarks>
internal abstract class QrsEnvelope : Stage
{
    /// <summary>Frames in the sum.</summary>
    public const int Frames = 7;

    /// <summary>A peak is confirmed once it has stood for this many frames.</summary>
    public const int HoldFrames = 8;

    /// <summary>A frame of at most this energy is still: its wavelet stays within 2 µV.</summary>
    public const int StillEnergy = 8;

    /// <summary>The time between calls of <see cref="OnReview"/>.</summary>
    protected const int ReviewMs = ReviewFrames * Sampling.FrameMs;

    /// <summary>The frames in the sum of a peak that is confirmed now, and those since.</summary>
    protected const int ReplayedFrames = HoldFrames + Frames;

    // A multiple of the sum's length, so that one counter serves both.
    private const int ReviewFrames = 3 * Frames;
    private const int Never = -1;
    private const int SettlingFrames = 20;
    private const int FirstBackground = 1024;
    private const int First = EcgHistory.FirstUnfiltered;
    private const int Newest = EcgHistory.Newest;
    private const int Lag = EcgHistory.Lag;

    // Bits of EcgHistory.Unreadable: the frames that the last wavelet reaches into.
    private const int WaveletReach = 0x1F;

    /// <summary>The frames are near a mark or in a still stretch, and each costs twice as much.</summary>
    public bool Odd;

    protected readonly EcgHistory History = new();

    /// <summary>The end of the last frame, as of the last call to the detector or of <see cref="ReadClock"/>.</summary>
    protected long NowMs;

    /// <summary>The peak that waits to be confirmed. After <see cref="OnPeak"/> the detector sets it to 0, before the next frame.</summary>
    protected long Peak;

    /// <summary>The energy that a third of recent frames lie below.</summary>
    protected long Background;

    private readonly long[] _energies = new long[Frames];
    private long _sum;
    private long _nextReviewMs;
    private int _framesToReview;
    private int _confirmAt;
    private int _framesToSettle;

    // The sum of the last five raw samples, and the sums of the last two and the last three such sums.
    private int _lastOne;
    private int _lastTwo;
    private int _lastThree;

    /// <summary>Takes the five samples of one frame, marks included.</summary>
    public void Push(short[] ecg, int offset)
    {
        // One array holds both signals; see EcgHistory.
        short[] raw = History.Samples;
        short[] smooth = raw;
        Array.Copy(raw, Sampling.EcgPerFrame, raw, 0, Newest);
        Array.Copy(ecg, offset, raw, EcgHistory.NewestRaw, Sampling.EcgPerFrame);
        if (Odd || raw[First] < Sampling.Lowest || raw[First + 1] < Sampling.Lowest
            || raw[First + 2] < Sampling.Lowest || raw[First + 3] < Sampling.Lowest || raw[First + 4] < Sampling.Lowest)
        {
            History.BridgeMarks();
            Odd = true;
        }

        // Running sums of five raw samples, and then sums of four of those. Spelt out, they cost half of what a loop would.
        int a = _lastOne + raw[First] - raw[First - 5];
        int b = a + raw[First + 1] - raw[First - 4];
        int c = b + raw[First + 2] - raw[First - 3];
        int d = c + raw[First + 3] - raw[First - 2];
        int e = d + raw[First + 4] - raw[First - 1];
        int abc = a + b + c;
        smooth[Newest] = (short)((a + _lastThree) / 20);
        smooth[Newest + 1] = (short)((a + b + _lastTwo) / 20);
        smooth[Newest + 2] = (short)((abc + _lastOne) / 20);
        smooth[Newest + 3] = (short)((abc + d) / 20);
        _lastOne = e;
        _lastTwo = d + e;
        _lastThree = c + d + e;
        smooth[Newest + 4] = (short)((b + _lastThree) / 20);

        // The wavelet at two samples of the five is enough at 17 Hz.
        long early = smooth[Newest + 1] - (2 * smooth[Newest + 1 - Lag]) + smooth[Newest + 1 - (2 * Lag)];
        long late = smooth[Newest + 3] - (2 * smooth[Newest + 3 - Lag]) + smooth[Newest + 3 - (2 * Lag)];
        long energy = (early * early) + (late * late);
        int countdown = _framesToReview - 1;
        _framesToReview = countdown;
        if (Odd)
        {
            energy = TakeOddFrame(energy);
        }
        else if (energy > Background)
        {
            Background += (Background >> 4) + 1;
        }
        else
        {
            Background -= Background >> 3;
        }

        if (countdown == 0)
        {
            NowMs = _nextReviewMs;
            _nextReviewMs += ReviewMs;
            _framesToReview = ReviewFrames;
            OnReview();
        }

        int slot = countdown % Frames;
        long rise = energy - _energies[slot];
        _energies[slot] = energy;
        long sum = _sum + rise;
        _sum = sum;
        if (sum > Peak && rise > 0)
        {
            Peak = sum;
            _confirmAt = (countdown + (ReviewFrames - HoldFrames)) % ReviewFrames;
        }
        else if (countdown == _confirmAt)
        {
            _confirmAt = Never;
            NowMs = _nextReviewMs - (_framesToReview * Sampling.FrameMs);
            OnPeak();
        }

        if (sum <= Frames * StillEnergy)
        {
            Odd = true;
        }
    }

    /// <summary>Starts again at time 0.</summary>
    public virtual void Reset()
    {
        History.Reset();
        Array.Clear(_energies, 0, Frames);
        NowMs = 0;
        _sum = 0;
        Peak = 0;
        _lastOne = 0;
        _lastTwo = 0;
        _lastThree = 0;
        _nextReviewMs = ReviewMs;
        _framesToReview = ReviewFrames;
        _confirmAt = Never;
        Odd = true;
        Background = FirstBackground;
        _framesToSettle = SettlingFrames;
    }

    /// <summary>Called for each frame that is near a mark or in a still stretch, and for the one after. True if the signal is lost with no mark to say so.</summary>
    protected abstract bool OnOddFrame(bool still);

    protected abstract void OnReview();

    /// <summary>Called when a <see cref="Peak"/> is confirmed.</summary>
    protected abstract void OnPeak();

    protected void ReadClock() => NowMs = _nextReviewMs - (_framesToReview * Sampling.FrameMs);

    /// <summary>Takes the last frame again, as an odd one.</summary>
    protected void Repeat()
    {
        Odd = true;
        Push(History.Samples, EcgHistory.NewestRaw - Sampling.EcgPerFrame);
    }

    /// <summary>Forgets the sum and its peak, because the smooth samples under them have changed.</summary>
    protected void ForgetPeak()
    {
        _sum = 0;
        Peak = 0;
        _confirmAt = Never;
    }

    /// <summary>
    /// Sums past frames again, from this age down to that. After <see cref="ForgetPeak"/>, give it all the ages under <see cref="ReplayedFrames"/>.
    /// True if the peak so far is old enough to be confirmed now.
    /// </summary>
    protected bool Replay(int oldest, int newest)
    {
        short[] smooth = History.Samples;
        for (int age = oldest; age >= newest; age--)
        {
            int at = Newest + 1 - (age * Sampling.EcgPerFrame);
            long early = smooth[at] - (2 * smooth[at - Lag]) + smooth[at - (2 * Lag)];
            long late = smooth[at + 2] - (2 * smooth[at + 2 - Lag]) + smooth[at + 2 - (2 * Lag)];
            long energy = ((History.Unreadable >> age) & WaveletReach) != 0 ? 0 : (early * early) + (late * late);
            int slot = (_framesToReview + age) % Frames;
            _sum += energy - (age < HoldFrames ? _energies[slot] : 0);
            _energies[slot] = energy;
            if (age <= HoldFrames && _sum > Peak)
            {
                Peak = _sum;
                _confirmAt = age == HoldFrames ? Never : (_framesToReview + age + ReviewFrames - HoldFrames) % ReviewFrames;
            }
        }

        return Peak > 0 && _confirmAt == Never;
    }

    // Returns the frame's energy, or 0 where bridged samples made it.
    private long TakeOddFrame(long energy)
    {
        NowMs = _nextReviewMs - (_framesToReview * Sampling.FrameMs);
        bool still = energy <= StillEnergy;
        if (OnOddFrame(still))
        {
            Background = FirstBackground;
            _framesToSettle = SettlingFrames;
        }

        if ((History.Unreadable & WaveletReach) != 0)
        {
            return 0;
        }

        if (_framesToSettle > 0)
        {
            _framesToSettle--;
            Background += energy > Background ? (Background >> 1) + 1 : -(Background >> 1);
        }
        else
        {
            Odd = still || (History.Unreadable | History.MarkRun) != 0;
            Background += energy > Background ? (Background >> 4) + 1 : -(Background >> 3);
        }

        return energy;
    }
}
