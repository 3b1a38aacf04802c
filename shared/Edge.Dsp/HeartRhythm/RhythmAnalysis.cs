using Edge.Dsp.FixedPoint;
using Edge.Dsp.Synchrosqueezing;

namespace Edge.Dsp.HeartRhythm;

/// <summary>
/// The background work on one window's beats: a spectrum of each feature, their vote, the SST of their mix for
/// the breathing rate, and the SST of the instantaneous heart rate for NRR. Both are masked above the INF.
/// </summary>
internal sealed class RhythmAnalysis : Stage
{
    /// <summary>The window's beats are still needed.</summary>
    public bool HoldsBeats;

    /// <summary>Where the window's results go.</summary>
    public EcgResult Ecg;
    public EdrResult Edr;

    // The breathing ridge may lie this far either way from the voted rate: ×/÷ 1.4, up to 9 a minute.
    private const int RidgeReachPercent = 140;
    private const int WidestReachBins = 38;
    private const int NarrowestReachBins = 2;
    private const int LowestRidgeBin = 16;
    private const int HighestRidgeBin = 240;

    // The heart rate's ridge is sought from 0.1 to 0.7 Hz. Faster breathing would leave its rhythm outside, so it gets no NRR.
    private const int LowestNrrBin = 26;
    private const int HighestNrrBin = 179;
    private const int HighestNrrCentiBpm = HighestNrrBin * 6000 / Synchrosqueezer.BinsPerHz;

    // A paced or fixed rhythm has only the rounding of its beat times to divide.
    private const int LeastNrrSdnnCentiMs = 100;
    private const int Log10Of2Q16 = 19728;
    private const int SstBinsPerVoteBin = Synchrosqueezer.BinsPerHz / FeatureSpectrum.BinsPerHz;

    private readonly Synchrosqueezer _sst;
    private readonly SstOptions _options = new();
    private readonly BeatFeatures _features;
    private readonly BeatResampler _resampler;
    private readonly FeatureGrid _grid;
    private readonly FeatureSpectrum _spectrum;
    private readonly RhythmVote _vote;
    private readonly RidgeShare _ridgeShare;
    private readonly RidgeRate _ridgeRate;
    private Phase _phase;
    private Stage _stage;

    public RhythmAnalysis(Synchrosqueezer sst, BeatFeatures features)
    {
        _sst = sst;
        _features = features;

        // The stages run one after another, and so can share their scratch memory with each other and with the SST.
        short[] series = sst.Series;
        byte[] bytes = new byte[FeatureSpectrum.SharesLength];
        _grid = new FeatureGrid(features, series);
        _spectrum = new FeatureSpectrum(_grid, series, sums: sst.Work.Moments, lags: sst.RidgeBins, powers: series, shares: bytes);
        _vote = new RhythmVote(features, shares: bytes);
        _resampler = new BeatResampler(features, series, nyquistBins: bytes);
        _options.Coarse = true;
        _options.CeilingBins = bytes;
        _ridgeShare = new RidgeShare(series, sst.AmplitudesQ8);
        _ridgeRate = new RidgeRate(sst.RidgeBins, counts: bytes);
    }

    private enum Phase
    {
        Grid,
        Spectrum,
        Vote,
        Mix,
        Power,
        Breathing,
        Regularity,
        Rate,
        HeartRate,
        Nrr,
    }

    private int NyquistBin => NyquistBinOf(_grid.Spaces, _grid.CoveredMs);

    private int VoteEndBin => (NyquistBin / SstBinsPerVoteBin) + 1;

    private int VotedBin => _vote.QuarterBins * SstBinsPerVoteBin / 4;

    public void Reset()
    {
        Busy = false;
        HoldsBeats = false;
    }

    /// <summary>Starts on the oldest window held. <see cref="Ecg"/> has its quality and heart rate already.</summary>
    public void Begin()
    {
        Edr.Quality = Ecg.Quality;
        Edr.Reason = Ecg.Reason;
        Edr.RateCentiBpm = Numbers.None;
        Edr.RegularityMilli = Numbers.None;
        Edr.NyquistCentiBpm = Numbers.None;
        HoldsBeats = true;
        Busy = true;
        if (Ecg.Quality == Quality.Unusable)
        {
            End();
        }
        else
        {
            BeginFeature(0);
        }
    }

    public override void Step(int budget)
    {
        if (_stage.Busy)
        {
            _stage.Step(budget);
            return;
        }

        switch (_phase)
        {
            case Phase.Grid:
                BeginSpectrum();
                break;
            case Phase.Spectrum:
                BeginFeature(_grid.Feature + 1);
                break;
            case Phase.Vote:
                BeginMix();
                break;
            case Phase.Mix:
                _ridgeShare.BeginSeries();
                Enter(Phase.Power, _ridgeShare);
                break;
            case Phase.Power:
                BeginBreathing();
                break;
            case Phase.Breathing:
                _ridgeShare.BeginRidge();
                Enter(Phase.Regularity, _ridgeShare);
                break;
            case Phase.Regularity:
                _ridgeRate.Begin(_options.LowBin);
                Enter(Phase.Rate, _ridgeRate);
                break;
            case Phase.Rate:
                WriteRate();
                break;
            case Phase.HeartRate:
                BeginNrr();
                break;
            case Phase.Nrr:
                WriteNrr();
                break;
        }
    }

    // The mean INF of some beats, in the SST's bins, up to the highest that a ridge may take.
    private static int NyquistBinOf(int spaces, int coveredMs) => IntMath.Min(Synchrosqueezer.BinsPerHz * 500 * spaces / coveredMs, HighestRidgeBin);

    private void Enter(Phase phase, Stage stage)
    {
        _phase = phase;
        _stage = stage;
    }

    private void BeginFeature(int feature)
    {
        if (feature == BeatFeatures.Count)
        {
            _vote.Begin(VoteEndBin);
            Enter(Phase.Vote, _vote);
            return;
        }

        _grid.Begin(feature);
        Enter(Phase.Grid, _grid);
    }

    private void BeginSpectrum()
    {
        EdrQuality.JudgeCover(Edr, _grid.CoveredMs);
        if (Edr.Quality == Quality.Unusable)
        {
            End();
            return;
        }

        _spectrum.Begin(VoteEndBin);
        Enter(Phase.Spectrum, _spectrum);
    }

    private void BeginMix()
    {
        EdrQuality.JudgeVote(Edr, _vote);
        if (Edr.Quality == Quality.Unusable)
        {
            BeginHeartRate();
            return;
        }

        _resampler.BeginMix(_vote.Weights);
        Enter(Phase.Mix, _resampler);
    }

    // Near the INF the range narrows on both sides alike, or the mask would press the ridge's mean down.
    private void BeginBreathing()
    {
        int voted = VotedBin;
        int below = IntMath.Min(voted - (voted * 100 / RidgeReachPercent), IntMath.Min(NyquistBin - voted + NarrowestReachBins, WidestReachBins));
        int above = IntMath.Min((voted * RidgeReachPercent / 100) - voted, WidestReachBins);
        BeginTransform(Phase.Breathing, voted - below, voted + above);
    }

    private void WriteRate()
    {
        Edr.RateCentiBpm = _ridgeRate.CentiBpm;
        Edr.RegularityMilli = _ridgeShare.Milli;
        Edr.NyquistCentiBpm = NyquistBin * 6000 / Synchrosqueezer.BinsPerHz;
        EdrQuality.JudgeRate(Edr, VotedBin * 6000 / Synchrosqueezer.BinsPerHz);
        BeginHeartRate();
    }

    private void BeginHeartRate()
    {
        if (Ecg.SdnnCentiMs == Numbers.None || Edr.RateCentiBpm > HighestNrrCentiBpm)
        {
            End();
            return;
        }

        _resampler.BeginHeartRate(Ecg.HeartRateCentiBpm);
        Enter(Phase.HeartRate, _resampler);
    }

    private void BeginNrr()
    {
        if (_resampler.CoveredMs < EdrQuality.WellCoveredMs || Ecg.SdnnCentiMs < LeastNrrSdnnCentiMs)
        {
            End();
            return;
        }

        ReleaseBeats();
        BeginTransform(Phase.Nrr, LowestNrrBin, HighestNrrBin);
    }

    private void BeginTransform(Phase phase, int lowBin, int highBin)
    {
        _options.LowBin = IntMath.Max(lowBin, LowestRidgeBin);
        _options.HighBin = IntMath.Min(highBin, NyquistBinOf(_resampler.Spaces, _resampler.CoveredMs));
        _sst.Begin(_sst.Series, _options);
        Enter(phase, _sst);
    }

    private void WriteNrr()
    {
        if (_sst.PowerOnRidge > 0 && _sst.PowerOffRidge > 0)
        {
            long log2Q16 = IntMath.Log2Q16(_sst.PowerOffRidge) - IntMath.Log2Q16(_sst.PowerOnRidge);
            Ecg.NrrMilli = (int)(((log2Q16 * Log10Of2Q16 * 1000) + (1L << 31)) >> 32);
        }

        End();
    }

    private void ReleaseBeats()
    {
        if (HoldsBeats)
        {
            _features.Release();
            HoldsBeats = false;
        }
    }

    private void End()
    {
        ReleaseBeats();
        Busy = false;
    }
}
