using Edge.Analysis;
using Edge.Analysis.Indices;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Dsp.Breathing;
using Edge.Research.Symbolic;
using Edge.Research.Synchrosqueezing;

namespace Edge.Reports.Plots;

/// <summary>Draws an excerpt, once the pipeline has judged its signals.</summary>
internal static class ExcerptPictures
{
    private const string TooShort = "under 3 minutes, too short to judge";

    /// <summary>The excerpt to read for a window: a shorter one is judged by the 3 minutes that start with it.</summary>
    public static int SecondsToRead(int windowSeconds) => Math.Max(windowSeconds, Sampling.WindowSeconds);

    public static PlotSheet Sst(FrameExcerpt excerpt, SstSettings settings) => SstPicture.Draw(Window(excerpt, settings));

    public static PlotSheet Shape(FrameExcerpt excerpt, SstSettings settings)
    {
        var window = Window(excerpt, settings);
        return window.Quality != Quality.Unusable ? ShapePicture.Draw(window) : throw Unusable(excerpt, "breathing signal", window.Reason);
    }

    public static PlotSheet Reflection(FrameExcerpt excerpt, int windowSeconds, HeartSeries kind, ReflectionPicture picture)
    {
        NeedLength(excerpt, windowSeconds);
        var beats = new ExcerptBeats(excerpt with { Ecg = excerpt.Ecg?[..(windowSeconds * Sampling.EcgHz)] });
        var ecg = (excerpt with { Breathing = BreathingSignal.None }).Judge(window => window.Ecg);
        if (ecg is null or { Quality: Quality.Unusable })
        {
            throw Unusable(excerpt, "ECG", ecg?.Reason ?? TooShort);
        }

        return picture.Draw(
            [Title(excerpt, windowSeconds), $"ECG: {Judgement.Of(ecg.Quality, ecg.Reason)}"],
            kind == HeartSeries.Edr ? "QRS size (% of mean)" : "Heart rate (/min)",
            beats.Series(kind));
    }

    public static PlotSheet Symbols(FrameExcerpt excerpt, int overlap, int gridHz, int seed)
    {
        var (series, judged) = JointSeries(excerpt, gridHz);
        var counts = series.CountWords(overlap);
        if (judged is null or { Quality: Quality.Unusable } || counts.Total == 0)
        {
            throw Unusable(excerpt, "series of words", judged?.Reason ?? TooShort);
        }

        return SymbolMap.Draw(
            [
                Title(excerpt, excerpt.Seconds),
                $"Words: {Judgement.Of(judged.Quality, judged.Reason)}. {counts.Total} at {gridHz} Hz with overlap {overlap}; 1 is a rise, 0 a fall or a tie",
                $"σ is against 15 surrogates (seed {seed}); the paper takes σ over 2 as more than chance. Ties raise σ too, so it is no proof of coupling",
            ],
            counts,
            new SurrogateTest(series, overlap, seed));
    }

    /// <summary>The two series that the box codes into words, and the box's own result on them.</summary>
    public static (JointSeries Series, JsdRecord? Judged) JointSeries(FrameExcerpt excerpt, int gridHz)
    {
        NeedBreathing(excerpt);
        var beats = new ExcerptBeats(excerpt);
        var records = excerpt.Analyze(new AnalysisOptions { Events = true });
        var windows = records.OfType<WindowRecord>().ToList();
        var series = new JointSeries(Usable(beats.Intervals(), windows, window => window.Ecg), Usable(BreathIntervals(records), windows, window => window.Breathing), gridHz);
        return (series, records.OfType<JsdRecord>().FirstOrDefault(symbols => symbols.Final));
    }

    /// <summary>As in the pipeline, a window in which a signal is unusable adds none of its intervals.</summary>
    private static List<Interval> Usable(List<Interval> intervals, List<WindowRecord> windows, Func<WindowRecord, Section?> signal)
    {
        var unusable = windows.FindAll(window => signal(window)?.Quality == Quality.Unusable);
        bool IsLost(long timeMs) => unusable.Exists(window => timeMs > 1000 * window.StartS && timeMs <= 1000 * window.EndS);

        return [.. intervals.Where(interval => !IsLost(interval.EndMs)).Select(interval => interval with { AfterGap = interval.AfterGap || IsLost(interval.EndMs - interval.LengthMs) })];
    }

    /// <summary>As in the pipeline, an apnoea is no breath, and breaks the series as lost signal does.</summary>
    private static List<Interval> BreathIntervals(List<Record> records)
    {
        List<Interval> intervals = [];
        foreach (var breath in records.OfType<BreathRecord>().Where(breath => breath.TTotS * Sampling.FlowHz <= FlowQuality.ApnoeaFrames))
        {
            var (startMs, lengthMs) = ((long)Math.Round(1000 * breath.TimeS), (int)Math.Round(1000 * breath.TTotS!.Value));
            intervals.Add(new Interval(startMs + lengthMs, lengthMs, AfterGap: intervals.Count > 0 && intervals[^1].EndMs != startMs));
        }

        return intervals;
    }

    private static BreathingWindow Window(FrameExcerpt excerpt, SstSettings settings)
    {
        NeedBreathing(excerpt);
        NeedLength(excerpt, settings.WindowSeconds);
        var exact = settings with { WindowSeconds = Math.Min(settings.WindowSeconds, Sampling.WindowSeconds) };
        var flow = excerpt with { Ecg = null };
        var judged = flow.Judge(window => window.Breathing, new AnalysisOptions { Exact = exact });
        var records = flow.Analyze(new AnalysisOptions { Events = true });
        var leftOut = AlertSpan.LeftOut(AlertSpan.Of(records.OfType<EventRecord>()), WindowPart.Breathing, excerpt.Seconds);
        return new(excerpt.Name, excerpt.StartS, excerpt.Flow, excerpt.Breathing, judged?.Quality ?? Quality.Unusable, judged is null ? TooShort : judged.Reason)
        {
            Settings = settings,
            LeftOut = [.. leftOut.Select(span => (excerpt.StartS + span.FromS, excerpt.StartS + span.ToS))],
            CountedBpm = records.OfType<WindowRecord>().Average(window => window.Breathing?.CountedRateBpm),
        };
    }

    private static void NeedBreathing(FrameExcerpt excerpt)
    {
        if (excerpt.Breathing == BreathingSignal.None)
        {
            throw new UserException($"{excerpt.Name}: this picture needs a breathing signal, and none was found; name it with {AnalysisHints.Flow}.");
        }
    }

    private static void NeedLength(FrameExcerpt excerpt, int seconds)
    {
        if (excerpt.Seconds < seconds)
        {
            throw new UserException($"{excerpt.Name}: only {excerpt.Seconds:0.##} s follow {excerpt.StartS} s, and the window is {seconds} s; see {ReportHints.ExcerptStart} and {ReportHints.ExcerptSeconds}.");
        }
    }

    private static string Title(FrameExcerpt excerpt, double seconds) => $"{excerpt.Name}, {excerpt.StartS:0.##} to {excerpt.StartS + seconds:0.##} s";

    private static UserException Unusable(FrameExcerpt excerpt, string what, string? reason) =>
        new($"{Title(excerpt, excerpt.Seconds)}: the {what} is unusable ({reason}), so nothing is drawn.");
}
