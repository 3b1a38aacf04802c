using System;
using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.HeartRhythm;

/// <summary>
/// Reads a window's beats at 2 Hz through a cubic spline, and notes their instantaneous Nyquist frequency (INF),
/// above which the spline holds only mirror images. Where beats are missing the series is 0, its mean.
/// </summary>
/// <remarks>Knots are held within ±16,383, and so are the samples, since a spline can overshoot.</remarks>
internal sealed class BeatResampler : Stage
{
    public const int Samples = BeatFeatures.WindowSlots + 1;

    /// <summary>What the sizes of a mix's weights add up to at most.</summary>
    public const int FullWeight = 1024;

    /// <summary>A longer space between beats is not bridged.</summary>
    public const int LongestSpaceMs = 4000;

    /// <summary>The seconds that have an INF: 0 to 180.</summary>
    public const int Seconds = (Samples / 2) + 1;

    /// <summary>The time that the spline covers.</summary>
    public int CoveredMs;

    /// <summary>The spaces between knots in that time.</summary>
    public int Spaces;

    private const int SampleMs = BeatFeatures.SlotMs;
    private const int SpacesRemembered = 12;
    private const int Largest = 16383;
    private const int PieceCost = 460;

    // 256 bins a Hz × 1,000 ms / 2.
    private const int NyquistBinQ4 = 128000 << 4;

    private readonly BeatFeatures _features;
    private readonly short[] _series;
    private readonly byte[] _nyquistBins;
    private readonly StreamingSpline _spline = new();

    // The weights of the features in a mix; null for the heart rate.
    private int[] _weights;
    private int _meanRateQ6;
    private int _slot;
    private int _sample;
    private int _lastKnotMs;
    private int _spaceQ4;

    /// <summary>It fills <paramref name="series"/> at 0, 0.5, … 180 s, and <paramref name="nyquistBins"/> with the INF at each second, in 1/256 Hz.</summary>
    public BeatResampler(BeatFeatures features, short[] series, byte[] nyquistBins)
    {
        _features = features;
        _series = series;
        _nyquistBins = nyquistBins;
    }

    /// <summary>Starts on the sum of the features, each times its weight.</summary>
    public void BeginMix(int[] weights)
    {
        _weights = weights;
        Begin();
    }

    /// <summary>Starts on the instantaneous heart rate less its mean, in 1/64 beats a minute.</summary>
    public void BeginHeartRate(int meanCentiBpm)
    {
        _weights = null;
        _meanRateQ6 = (meanCentiBpm << 6) / 100;
        Begin();
    }

    public override void Step(int budget)
    {
        // There is next to no work around this loop.
        int left = budget;
        do
        {
            if (_sample * SampleMs <= _spline.ReadyMs)
            {
                WriteSample();
            }
            else if (_slot < BeatFeatures.WindowSlots)
            {
                ReadSlot();
            }
            else if (_spline.Knots != 0)
            {
                EndRun();
            }
            else
            {
                Busy = false;
            }

            left -= PieceCost;
        }
        while (Busy && left >= PieceCost);
    }

    private void Begin()
    {
        Array.Clear(_series, 0, Samples);
        Array.Clear(_nyquistBins, 0, Seconds);
        _spline.Restart();
        _slot = 0;
        _sample = 0;
        _spaceQ4 = 0;
        CoveredMs = 0;
        Spaces = 0;
        Busy = true;
    }

    private void WriteSample()
    {
        _series[_sample] = (short)IntMath.Clamp(_spline.ValueAt(_sample * SampleMs), -Largest, Largest);
        _nyquistBins[_sample >> 1] = (byte)(_spaceQ4 > NyquistBinQ4 / byte.MaxValue ? NyquistBinQ4 / _spaceQ4 : byte.MaxValue);
        _sample++;
    }

    // Makes a knot of the next slot's beat, if it has one that serves. After too long a space, the run before it is ended first.
    private void ReadSlot()
    {
        int slot = _features.Slot(_slot);
        if (slot == 0 || (_weights == null && BeatFeatures.IntervalMsOf(slot) == 0))
        {
            _slot++;
            return;
        }

        int timeMs = (_slot * SampleMs) + (BeatFeatures.SixteenthsOf(slot) * SampleMs / 16);
        int spaceMs = timeMs - _lastKnotMs;
        if (_spline.Knots == 0)
        {
            _sample = (timeMs + SampleMs - 1) / SampleMs;
        }
        else if (spaceMs > LongestSpaceMs)
        {
            EndRun();
            return;
        }
        else
        {
            Spaces++;
            CoveredMs += spaceMs;
            FollowSpace(spaceMs);
        }

        _spline.Add(timeMs, _weights == null ? RateChangeQ6(slot) : Mix(slot));
        _lastKnotMs = timeMs;
        _slot++;
    }

    // A running mean in which one space counts for at most an eighth more than usual: a missing beat does not lower the INF.
    private void FollowSpace(int spaceMs)
    {
        int changeQ4 = (spaceMs << 4) - _spaceQ4;
        int mostQ4 = Spaces < SpacesRemembered / 2 ? changeQ4 : _spaceQ4 >> 3;
        _spaceQ4 += (changeQ4 < mostQ4 ? changeQ4 : mostQ4) / (Spaces < SpacesRemembered ? Spaces : SpacesRemembered);
    }

    private int RateChangeQ6(int slot) => IntMath.Clamp(((60000 << 6) / BeatFeatures.IntervalMsOf(slot)) - _meanRateQ6, -Largest, Largest);

    private int Mix(int slot) =>
        (_weights[BeatFeatures.Rms] * BeatFeatures.FeatureOf(slot, BeatFeatures.Rms))
        + (_weights[BeatFeatures.Height] * BeatFeatures.FeatureOf(slot, BeatFeatures.Height))
        + (_weights[BeatFeatures.Baseline] * BeatFeatures.FeatureOf(slot, BeatFeatures.Baseline))
        + (_weights[BeatFeatures.Rr] * BeatFeatures.FeatureOf(slot, BeatFeatures.Rr));

    // Called again once the run's last samples are written.
    private void EndRun()
    {
        _spline.Flush();
        if (_sample * SampleMs > _spline.ReadyMs)
        {
            _spline.Restart();
        }
    }
}
