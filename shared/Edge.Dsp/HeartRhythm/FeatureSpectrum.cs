using System;
using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.HeartRhythm;

/// <summary>
/// One feature's smoothed power spectrum, from 16 s of its autocorrelation (Blackman–Tukey), as each bin's share
/// of the band. Power is weighted by √f, since what is not breathing in these features is mostly slow;
/// above 0.4 Hz the grid's own droop levels that off.
/// </summary>
/// <remarks>
/// The squares of a <see cref="FeatureGrid"/>'s samples sum to less than 2^15, and so does every lag: one long holds four lags,
/// 16 bits each. The cosine sum is below 2^19 and its partial sums below 2^23, multiplied by Q30 cosines in 64 bits. Weighted powers are held to 15 bits.
/// </remarks>
internal sealed class FeatureSpectrum : Stage
{
    public const int BinsPerHz = 64;

    /// <summary>The lowest bin of a spectrum: 3.75 a minute.</summary>
    public const int LowBin = 4;

    /// <summary>One more than the highest bin: 56 a minute.</summary>
    public const int EndBin = 61;

    /// <summary>What the shares of a feature that is not faint add up to. A pure tone's highest then fits a byte.</summary>
    public const int Whole = 896;

    /// <summary>The length of the shares of all features. Each bin has one byte for each.</summary>
    public const int SharesLength = EndBin * BeatFeatures.Count;

    private const int Lags = 32;
    private const int Lanes = 4;

    // Every lag has as many products as the longest.
    private const int Products = BeatResampler.Samples - Lags + Lanes;

    // cos(2π × 0.5 s / 64 s) and the cosines of 3 and 4 times that angle, in Q30.
    private const long BinCosine = 1072448455;
    private const long CosineBelowLow = 1062120190;
    private const long CosineAtLow = 1053110176;

    private const int SampleCost = 98;
    private const int ShareCost = 36;

    private readonly FeatureGrid _grid;
    private readonly short[] _series;
    private readonly short[] _powers;
    private readonly byte[] _shares;
    private readonly short[] _lags;
    private readonly long[] _sums;
    private Phase _phase;
    private int _endBin;
    private int _at;
    private int _total;
    private long _recent;
    private long _cosine;
    private long _lastCosine;
    private int _rootQ8;

    /// <summary><paramref name="sums"/>, <paramref name="lags"/> and <paramref name="powers"/> are scratch memory, for each lag and each bin. One may be the series, which has been read by then.</summary>
    public FeatureSpectrum(FeatureGrid grid, short[] series, long[] sums, short[] lags, short[] powers, byte[] shares)
    {
        _grid = grid;
        _series = series;
        _sums = sums;
        _lags = lags;
        _powers = powers;
        _shares = shares;
    }

    private enum Phase
    {
        Lags,
        Taper,
        Bins,
        Shares,
    }

    /// <summary>Starts on the grid's feature, to fill its shares from <see cref="LowBin"/> to below <paramref name="endBin"/>.</summary>
    public void Begin(int endBin)
    {
        Array.Clear(_sums, 0, Lags / Lanes);
        _phase = Phase.Lags;
        _endBin = endBin;
        _recent = 0;
        _at = 0;
        _total = 0;
        _cosine = CosineAtLow;
        _lastCosine = CosineBelowLow;
        _rootQ8 = 2 << 8;
        Busy = true;
    }

    public override void Step(int budget)
    {
        switch (_phase)
        {
            case Phase.Lags:
                Correlate(budget);
                break;
            case Phase.Taper:
                Taper();
                break;
            case Phase.Bins:
                TransformBin();
                break;
            case Phase.Shares:
                Share(budget);
                break;
        }
    }

    // The last four samples lie side by side in one long, so each product adds to four lags, at a quarter of the plain cost.
    private void Correlate(int budget)
    {
        short[] series = _series;
        long[] sums = _sums;
        long recent = _recent;
        long sum0 = sums[0], sum1 = sums[1], sum2 = sums[2], sum3 = sums[3], sum4 = sums[4], sum5 = sums[5], sum6 = sums[6], sum7 = sums[7];

        // Fetching and storing the sums costs as much as a sample.
        int to = Pause(_at, Products, budget - SampleCost, SampleCost);
        for (int at = _at; at < to; at++)
        {
            recent = (recent << 16) + series[at];
            sum0 += recent * series[at];
            sum1 += recent * series[at + 4];
            sum2 += recent * series[at + 8];
            sum3 += recent * series[at + 12];
            sum4 += recent * series[at + 16];
            sum5 += recent * series[at + 20];
            sum6 += recent * series[at + 24];
            sum7 += recent * series[at + 28];
        }

        sums[0] = sum0;
        sums[1] = sum1;
        sums[2] = sum2;
        sums[3] = sum3;
        sums[4] = sum4;
        sums[5] = sum5;
        sums[6] = sum6;
        sums[7] = sum7;
        _recent = recent;
        _at = to;
        if (to == Products)
        {
            _at = 0;
            _phase = Phase.Taper;
        }
    }

    // The taper is (1 − u²)², in Q20. Lag 0 stands once in the cosine sum and the others twice.
    private void Taper()
    {
        long lanes = _sums[_at / Lanes];
        for (int lag = _at; lag < _at + Lanes; lag++)
        {
            long taper = (Lags * Lags) - (lag * lag);
            _lags[lag] = (short)((((short)lanes * taper * taper) + (1 << 19)) >> (lag == 0 ? 21 : 20));
            lanes = (lanes - (short)lanes) >> 16;
        }

        _at += Lanes;
        if (_at == Lags)
        {
            _at = LowBin;
            _phase = Phase.Bins;
        }
    }

    // Clenshaw's sum. The next bin's cosine and square root each follow from this one's.
    private void TransformBin()
    {
        short[] lags = _lags;
        long cosine = _cosine;
        long odd = 0;
        long even = 0;
        for (int lag = Lags - 1; lag > 0; lag -= 2)
        {
            odd = lags[lag] + ((cosine * even) >> 29) - odd;
            even = lags[lag - 1] + ((cosine * odd) >> 29) - even;
        }

        _rootQ8 = (_rootQ8 + ((_at << 16) / _rootQ8)) >> 1;
        int power = IntMath.Clamp((int)(((even - ((cosine * odd) >> 30)) * _rootQ8) >> 13), 0, short.MaxValue);
        _powers[_at] = (short)power;
        _total += power;
        _cosine = ((cosine * BinCosine) >> 29) - _lastCosine;
        _lastCosine = cosine;
        _at++;
        if (_at == _endBin)
        {
            _at = LowBin;
            _phase = Phase.Shares;
        }
    }

    // A feature whose RMS is under one swing was too faint to scale up, and its shares shrink with its power.
    private void Share(int budget)
    {
        int faint = _grid.Spaces * BeatFeatures.TwoSwings * BeatFeatures.TwoSwings / 4;
        int whole = _grid.Squares < faint ? Whole * _grid.Squares / faint : Whole;
        int total = _total + 1;
        int to = Pause(_at, _endBin, budget, ShareCost);
        for (int bin = _at; bin < to; bin++)
        {
            int share = ((_powers[bin] * whole) + (total >> 1)) / total;
            _shares[(bin * BeatFeatures.Count) + _grid.Feature] = (byte)(share < byte.MaxValue ? share : byte.MaxValue);
        }

        _at = to;
        Busy = to < _endBin;
    }
}
