using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.HeartRhythm;

/// <summary>
/// Finds the rhythm that the features share, as the highest peak of their summed spectra, and the mix of
/// features that shows it best. Each weighs by its share of that peak and by its correlation with the clearest one.
/// </summary>
/// <remarks>Shares are bytes and features within ±7, so every sum is below 2^18 and every product below 2^36.</remarks>
internal sealed class RhythmVote : Stage
{
    /// <summary>The peak's bin, or 0 where there is no peak.</summary>
    public int Bin;

    /// <summary>The peak's place in quarter bins, from the parabola through it and its neighbours.</summary>
    public int QuarterBins;

    /// <summary>The power around the peak, as a percentage of what an even spectrum would hold there.</summary>
    public int ProminencePercent;

    /// <summary>The next highest separate peak, as a percentage of that one.</summary>
    public int RivalPercent;

    /// <summary>The features, other than the baseline, that show the peak each on its own.</summary>
    public int Witnesses;

    /// <summary>The weight of each feature in the mix. Until the vote ends, its correlation with the clearest one.</summary>
    public readonly int[] Weights = new int[BeatFeatures.Count];

    // Most of a steady rhythm lies within this many bins each way.
    private const int Reach = 1;
    private const int Width = (2 * Reach) + 1;
    private const int WitnessPercent = 150;

    // A breath's second harmonic can be the stronger. So a peak must be this much higher to beat one at half its rate,
    // and as a rival the lower one counts this much more. Under 5.6 a minute it is more likely drift.
    private const int HarmonicPercent = 125;
    private const int FundamentalPercent = 150;
    private const int LowestFundamentalBin = 6;

    // Within a fifth of the rate, a second peak is the same breathing at another pace.
    private const int SamePaceParts = 5;

    private const int SlotCost = 200;

    private readonly BeatFeatures _features;
    private readonly byte[] _shares;
    private readonly int[] _peakShares = new int[BeatFeatures.Count];
    private Phase _phase;
    private int _endBin;
    private int _at;
    private int _below;
    private int _here;
    private int _total;
    private int _nearPeak;
    private int _height;
    private int _clearest;

    /// <summary>The shares come from <see cref="FeatureSpectrum"/>.</summary>
    public RhythmVote(BeatFeatures features, byte[] shares)
    {
        _features = features;
        _shares = shares;
    }

    private enum Phase
    {
        Peak,
        Rival,
        Witnesses,
        Signs,
    }

    /// <summary>The width of the band that was searched.</summary>
    public int Bins => _endBin - FeatureSpectrum.LowBin;

    /// <summary>The peak's frequency, as a percentage of that at the band's top.</summary>
    public int PlacePercent => 100 * Bin / _endBin;

    public void Begin(int endBin)
    {
        _endBin = endBin;
        Bin = 0;
        ProminencePercent = 0;
        RivalPercent = 0;
        Witnesses = 0;
        _height = 0;
        _clearest = 0;
        BeginScan(Phase.Peak);
        Busy = true;
    }

    public override void Step(int budget)
    {
        switch (_phase)
        {
            case Phase.Peak or Phase.Rival when _at <= _endBin:
                Scan();
                break;
            case Phase.Peak when Bin == 0 || _total < FeatureSpectrum.Whole / 2:
                Busy = false;
                break;
            case Phase.Peak:
                BeginScan(Phase.Rival);
                break;
            case Phase.Rival:
                ProminencePercent = 100 * _nearPeak * Bins / (Width * _total);
                _phase = Phase.Witnesses;
                _at = 0;
                break;
            case Phase.Witnesses:
                HearWitness();
                break;
            case Phase.Signs when _at < BeatFeatures.WindowSlots:
                Correlate(budget);
                break;
            case Phase.Signs:
                Weigh();
                break;
        }
    }

    private static bool IsHarmonic(int bin, int of)
    {
        int reach = 2 + (bin >> 4);
        return of >= LowestFundamentalBin && bin >= (2 * of) - reach && bin <= (2 * of) + reach;
    }

    private void BeginScan(Phase phase)
    {
        _phase = phase;
        _at = FeatureSpectrum.LowBin;
        _total = 0;
        _nearPeak = 0;

        // The lowest bin is no peak: that is drift from below the band.
        _below = int.MaxValue;
        _here = int.MaxValue;
    }

    // A bin is known to be a peak once the one above it has been seen. Past the band there are no votes.
    private void Scan()
    {
        int above = _at == _endBin ? 0 : Votes(_at);
        if (_here > _below && _here >= above)
        {
            NotePeak(_at - 1, _here, above);
        }

        _below = _here;
        _here = above;
        _total += above;
        if (_at >= Bin - Reach && _at <= Bin + Reach)
        {
            _nearPeak += above;
        }

        _at++;
    }

    // The baseline also wanders for other reasons, so it can second what the others show but never outvote them.
    private int Votes(int bin)
    {
        byte[] shares = _shares;
        int at = bin * BeatFeatures.Count;
        int others = shares[at + BeatFeatures.Rms] + shares[at + BeatFeatures.Height] + shares[at + BeatFeatures.Rr];
        int baseline = shares[at + BeatFeatures.Baseline];
        return others + (2 * baseline < others ? baseline : others >> 1);
    }

    private void NotePeak(int bin, int votes, int above)
    {
        // Towards the INF a peak's mirror image adds to it, so up to a third is taken off there.
        int nearnessQ8 = (bin * bin << 8) / (_endBin * _endBin);
        int height = votes - (votes * nearnessQ8 * nearnessQ8 / (3 << 16));
        if (_phase == Phase.Peak)
        {
            if (100 * height > (IsHarmonic(bin, Bin) ? HarmonicPercent : 100) * _height)
            {
                int bend = (2 * votes) - _below - above;
                QuarterBins = ((8 * bin * bend) + (4 * (above - _below)) + bend) / (2 * bend);
                Bin = bin;
                _height = height;
            }

            return;
        }

        int distance = IntMath.Abs(bin - Bin);
        int percent = (IsHarmonic(Bin, bin) ? FundamentalPercent : 100) * height / _height;
        if (distance > Width && SamePaceParts * distance > Bin && percent > RivalPercent)
        {
            RivalPercent = percent;
        }
    }

    private void HearWitness()
    {
        int feature = _at++;
        int share = 0;
        int end = IntMath.Min(Bin + Reach + 1, _endBin);
        for (int bin = Bin - Reach; bin < end; bin++)
        {
            share += _shares[(bin * BeatFeatures.Count) + feature];
        }

        _peakShares[feature] = share;
        if (feature != BeatFeatures.Baseline)
        {
            Witnesses += 100 * share * Bins >= WitnessPercent * Width * FeatureSpectrum.Whole ? 1 : 0;
            _clearest = share > _peakShares[_clearest] ? feature : _clearest;
        }

        Weights[feature] = 0;
        if (_at == BeatFeatures.Count)
        {
            _phase = Phase.Signs;
            _at = 0;
        }
    }

    private void Correlate(int budget)
    {
        for (int to = Pause(_at, BeatFeatures.WindowSlots, budget, SlotCost); _at < to; _at++)
        {
            int slot = _features.Slot(_at);
            if (slot != 0)
            {
                int clearest = BeatFeatures.FeatureOf(slot, _clearest);
                Weights[BeatFeatures.Rms] += clearest * BeatFeatures.FeatureOf(slot, BeatFeatures.Rms);
                Weights[BeatFeatures.Height] += clearest * BeatFeatures.FeatureOf(slot, BeatFeatures.Height);
                Weights[BeatFeatures.Baseline] += clearest * BeatFeatures.FeatureOf(slot, BeatFeatures.Baseline);
                Weights[BeatFeatures.Rr] += clearest * BeatFeatures.FeatureOf(slot, BeatFeatures.Rr);
            }
        }
    }

    private void Weigh()
    {
        int[] weights = Weights;
        long total = 1;
        for (int feature = 0; feature < BeatFeatures.Count; feature++)
        {
            total += (long)IntMath.Abs(weights[feature]) * _peakShares[feature];
        }

        for (int feature = 0; feature < BeatFeatures.Count; feature++)
        {
            weights[feature] = (int)((long)weights[feature] * _peakShares[feature] * BeatResampler.FullWeight / total);
        }

        Busy = false;
    }
}
