using Edge.Analysis.Records;
using Edge.Disturbances.Tests.Bench;
using Edge.Research.Synchrosqueezing;
using MathNet.Numerics.Statistics;

namespace Edge.Disturbances.Tests.Flow;

/// <summary>One window of a ventilated patient, and the truth about it: its breaths and its float64 ridge.</summary>
internal sealed class FlowExcerpt
{
    public const int Hz = 50;
    public const int WindowS = 180;

    /// <summary>A little more than a window, so that the box ends it.</summary>
    public const int Seconds = WindowS + 2;

    private const int EdgeS = 10;

    private readonly Rhythm _rhythm;

    public FlowExcerpt(int patient, int startS, Signal flow)
    {
        (Patient, StartS, Flow) = (patient, startS, flow);
        var records = Player.PlayFlow(flow, Route.File);
        Section = records.OfType<WindowRecord>().First().Flow!;
        Breaths = [.. records.OfType<BreathRecord>().Where(breath => breath.TimeS + breath.TTotS <= WindowS)];
        _rhythm = Sst.Analyze(flow.Values, Hz);
    }

    /// <summary>Every whole window of the ten patients.</summary>
    public static IReadOnlyList<FlowExcerpt> All => field ??= Read(0);

    public int Patient { get; }

    public int StartS { get; }

    public Signal Flow { get; }

    /// <summary>What Edge gives for the undisturbed window.</summary>
    public BreathingSection Section { get; }

    public BreathRecord[] Breaths { get; }

    /// <summary>The constants were chosen on the patients with odd numbers.</summary>
    public bool HeldOut => Patient % 2 == 0;

    /// <summary>The window is sound as it is, and Edge gives it the figures of the paper's plain ridge.</summary>
    public bool HasTruth => Section is { Quality: Dsp.Quality.Good, UsedS: WindowS - (2 * EdgeS) }
        && !Wrong.BreathingRate(Section.RateBpm, _rhythm.RateBpm) && !Wrong.Win(Section.Win, _rhythm.Win);

    public static List<FlowExcerpt> Read(int firstS) =>
    [
        .. Needs.VentilatorRecordings().Select(path => Signal.Read(path, Hz)).SelectMany((flow, index) =>
            Enumerable.Range(0, (int)(flow.Seconds - firstS - Seconds + WindowS) / WindowS)
                .Select(window => firstS + (window * WindowS))
                .Select(startS => new FlowExcerpt(index + 1, startS, flow.Cut(startS, Seconds)))),
    ];

    /// <summary>The numbers of a section that are wrong, against this window without these spans and a breath on each side of them.</summary>
    public IEnumerable<string> WrongNumbers(BreathingSection given, IReadOnlyList<(double FromS, double ToS)> leftOut)
    {
        var breathS = 1 / _rhythm.FrequencyHz.Median();
        var seconds = Enumerable.Range(EdgeS, WindowS - (2 * EdgeS)).Where(second => !leftOut.Any(span => second >= span.FromS - breathS && second <= span.ToS + breathS)).ToList();
        var breaths = Breaths.Where(breath => !leftOut.Any(span => breath.TimeS < span.ToS && breath.TimeS + breath.TTotS > span.FromS)).ToList();
        (string Name, double? Given, double? Truth, Func<double?, double?, bool> IsWrong)[] numbers =
        [
            ("WIN", given.Win, seconds.Select(second => _rhythm.Amplitude[second] / _rhythm.FrequencyHz[second]).Variance(), Wrong.Win),
            ("rate", given.RateBpm, 60 * seconds.Select(second => _rhythm.FrequencyHz[second]).Mean(), Wrong.BreathingRate),
            ("counted rate", given.CountedRateBpm, 60 / breaths.Average(breath => breath.TTotS), Wrong.BreathingRate),
            ("tidal volume", given.TidalMl, breaths.Average(breath => breath.TidalMl), Wrong.TidalVolume),
        ];
        return numbers.Where(number => number.IsWrong(number.Given, number.Truth)).Select(number => $"{number.Name} {number.Given:0.#} for {number.Truth:0.#}");
    }
}
