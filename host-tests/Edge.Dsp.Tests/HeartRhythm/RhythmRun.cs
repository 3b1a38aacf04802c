using Edge.Dsp.Heart;
using Edge.Dsp.HeartRhythm;
using Edge.Dsp.Synchrosqueezing;
using Edge.Dsp.Tests.Symbolic;

namespace Edge.Dsp.Tests.HeartRhythm;

/// <summary>Beats whose size and spacing follow a breathing phase, given in cycles at each time in seconds.</summary>
internal sealed record BeatModel(double HeartRateBpm, Func<double, double> Phase)
{
    public double InSize { get; init; } = 0.08;

    public double InRhythm { get; init; } = 0.03;

    public double Jitter { get; init; } = 0.003;

    public double Noise { get; init; } = 0.01;

    public double SizeUv { get; init; } = 1000;

    public static BeatModel Steady(double heartRateBpm, double breathsBpm) => new(heartRateBpm, timeS => timeS * breathsBpm / 60);

    public List<Beat> Beats(int windows = 1, int seed = 1)
    {
        var random = new Random(seed);
        List<Beat> beats = [];
        for (var timeS = 0.4; timeS < (180 * windows) + 2;)
        {
            var breath = Math.Sin(Math.Tau * Phase(timeS));
            int Size(double share) => (int)(share * SizeUv * (1 + (InSize * breath) + (Noise * random.Gaussian())));
            beats.Add(new Beat { TimeMs = (long)Math.Round(1000 * timeS), Normal = true, RmsUv = Size(0.3), PeakUv = Size(0.8), TroughUv = Size(0.2) });
            timeS += 60 / HeartRateBpm * (1 + (InRhythm * breath)) * Math.Exp(Jitter * random.Gaussian());
        }

        return beats;
    }
}

/// <summary>Gives beats to the analyzer as a pipeline would, with so many steps of background work after each.</summary>
internal sealed class RhythmRun
{
    private readonly int _budget;
    private readonly int _stepsPerBeat;

    public RhythmRun(int budget = 1 << 30, int stepsPerBeat = 1)
    {
        (_budget, _stepsPerBeat) = (budget, stepsPerBeat);
        Symbolic = new SymbolicRun(budget);
        Analyzer = new HeartRhythmAnalyzer(new Synchrosqueezer(), Symbolic.Dynamics.Cardiac);
    }

    public SymbolicRun Symbolic { get; }

    public HeartRhythmAnalyzer Analyzer { get; }

    public static (EcgResult Ecg, EdrResult Edr) One(IEnumerable<Beat> beats, Quality quality = Quality.Good, Reason reason = Reason.None) =>
        new RhythmRun().Play(beats, 1, quality, reason)[0];

    public List<(EcgResult Ecg, EdrResult Edr)> Play(IEnumerable<Beat> beats, int windows, Quality quality = Quality.Good, Reason reason = Reason.None)
    {
        List<(EcgResult, EdrResult)> results = [];
        void BeginWindowsBefore(long timeMs)
        {
            while (results.Count < windows && (180000L * (results.Count + 1)) + 3000 < timeMs)
            {
                Work(int.MaxValue);
                results.Add((new EcgResult { Quality = quality, Reason = reason }, new EdrResult()));
                Analyzer.Begin(results[^1].Item1, results[^1].Item2);
                Work(0);
                Symbolic.EndWindow(results.Count - 1, breathingUsable: false);
            }
        }

        foreach (var beat in beats)
        {
            BeginWindowsBefore(beat.TimeMs);
            Analyzer.Add(beat);
            Work(_stepsPerBeat);
        }

        BeginWindowsBefore(long.MaxValue);
        Work(int.MaxValue);
        return results;
    }

    private void Work(int backgroundSteps)
    {
        while (Analyzer.Busy || (Analyzer.Analysis.Busy && backgroundSteps-- > 0))
        {
            Stage next = Analyzer.Busy ? Analyzer : Analyzer.Analysis;
            next.Step(_budget);
        }
    }
}
