using Edge.Analysis.Scoring;
using Edge.Dsp.Heart;
using Edge.Simulator.Patient;

namespace Edge.Dsp.Tests.Heart;

internal sealed record Detected(double TimeS, bool Normal, bool AfterGap, int PeakUv, int TroughUv, int RmsUv, int BaselineUv, double LateS);

/// <summary>Drives a detector as the pipeline does, and keeps all that it says.</summary>
internal sealed class DetectorRun : IBeatListener
{
    public const int WindowSamples = Sampling.WindowSeconds * Sampling.EcgHz;

    private const int CloseFrames = 3 * Sampling.FlowHz;

    private readonly BeatDetector _detector;
    private int _frames;

    public DetectorRun(short[] ecg, IReadOnlyList<TrueBeat>? truth = null, short[]? beforeReset = null)
    {
        Truth = truth ?? [];
        _detector = new BeatDetector(this);
        if (beforeReset is not null)
        {
            Feed(beforeReset);
            _detector.Reset();
            Beats.Clear();
            Windows.Clear();
            Live.Clear();
        }

        Feed(ecg);
        _detector.Finish();
        Drain();
        while (Windows.Count < ecg.Length / WindowSamples)
        {
            CloseWindow();
        }
    }

    public IReadOnlyList<TrueBeat> Truth { get; }

    public List<Detected> Beats { get; } = [];

    public List<(Quality Quality, Reason Reason)> Windows { get; } = [];

    /// <summary>The live verdict after each frame.</summary>
    public List<(Quality Quality, Reason Reason)> Live { get; } = [];

    /// <summary>Breathing at 15 a minute.</summary>
    public static double LungVolume(double timeS) => Math.Sin(Math.Tau * timeS / 4);

    /// <summary>A synthetic ECG in the pipeline's format, and its beats but for those too near the end to be whole.</summary>
    public static (short[] Ecg, TrueBeat[] Truth) Synthesize(EcgSettings settings, int seconds = Sampling.WindowSeconds)
    {
        var heart = new SyntheticEcg(settings, LungVolume, seed: 1);
        var ecg = Signal(seconds, _ => 1000 * heart.NextMv());
        return (ecg, [.. heart.Beats.Where(beat => beat.TimeS < seconds - 0.1)]);
    }

    /// <summary>Samples a function of seconds that gives µV, or NaN for a lead that is off.</summary>
    public static short[] Signal(int seconds, Func<double, double> microvolts) =>
    [
        .. Enumerable.Range(0, seconds * Sampling.EcgHz)
            .Select(sample => microvolts((double)sample / Sampling.EcgHz))
            .Select(level => double.IsNaN(level) ? Sampling.LeadOff : (short)Math.Clamp(Math.Round(level), Sampling.Lowest, Sampling.Highest)),
    ];

    /// <summary>Runs a synthetic ECG, each sample of which may first be changed, given its time in seconds.</summary>
    public static DetectorRun Of(EcgSettings settings, Func<double, short, int>? change = null, int seconds = Sampling.WindowSeconds)
    {
        var (ecg, truth) = Synthesize(settings, seconds);
        return new DetectorRun(change is null ? ecg : [.. ecg.Select((level, sample) => (short)change((double)sample / Sampling.EcgHz, level))], truth);
    }

    /// <summary>Runs a synthetic ECG with a Gaussian wave added at a fixed time after each beat.</summary>
    public static DetectorRun WithWave(EcgSettings settings, double afterS, double widthS, double heightUv)
    {
        var (ecg, truth) = Synthesize(settings);
        foreach (var centreS in truth.Select(beat => beat.TimeS + afterS))
        {
            var middle = (int)(centreS * Sampling.EcgHz);
            for (var sample = Math.Max(0, middle - 50); sample < Math.Min(ecg.Length, middle + 50); sample++)
            {
                ecg[sample] += (short)(heightUv * Math.Exp(-Math.Pow((((double)sample / Sampling.EcgHz) - centreS) / widthS, 2) / 2));
            }
        }

        return new DetectorRun(ecg, truth);
    }

    public (Quality Quality, Reason Reason) LiveAt(double timeS) => Live[(int)(timeS * Sampling.FlowHz)];

    /// <summary>Asserts that between these times the beats are exactly the true ones, and returns them in pairs.</summary>
    public (TrueBeat True, Detected Found)[] AssertRightBeats(double fromS = 0, double toS = double.MaxValue, double toleranceS = 0.012)
    {
        var match = EventMatch.Of([.. Truth.Select(beat => beat.TimeS)], [.. Beats.Select(beat => beat.TimeS)], toleranceS);
        (TrueBeat True, Detected Found)[] pairs = [.. match.Pairs.Select(pair => (Truth[pair.Label], Beats[pair.Find]))];
        toS = Math.Min(toS, Truth[^1].TimeS + 0.1);
        Assert.NotEmpty(pairs);
        Assert.DoesNotContain(Truth.Except(pairs.Select(pair => pair.True)), missed => missed.TimeS >= fromS && missed.TimeS < toS);
        Assert.DoesNotContain(Beats.Except(pairs.Select(pair => pair.Found)), invented => invented.TimeS >= fromS && invented.TimeS < toS);
        return pairs;
    }

    public void OnBeat(Beat beat) => Beats.Add(new Detected(
        beat.TimeMs / 1000.0, beat.Normal, beat.AfterGap, beat.PeakUv, beat.TroughUv, beat.RmsUv, beat.BaselineUv, ((_frames * Sampling.FrameMs) - beat.TimeMs) / 1000.0));

    private void Feed(short[] ecg)
    {
        for (_frames = 0; _frames < ecg.Length / Sampling.EcgPerFrame;)
        {
            _detector.Push(ecg, _frames++ * Sampling.EcgPerFrame);
            Drain();
            Live.Add((_detector.Quality, _detector.Reason));
            if (_frames > CloseFrames && _frames % Sampling.FramesPerWindow == CloseFrames)
            {
                CloseWindow();
            }
        }
    }

    private void Drain()
    {
        while (_detector.Busy)
        {
            var before = Beats.Count;
            _detector.Step(Pipeline.Unlimited);
            Assert.True(Beats.Count <= before + 1);
        }
    }

    private void CloseWindow()
    {
        _detector.CloseWindow();
        Windows.Add((_detector.WindowQuality, _detector.WindowReason));
    }
}
