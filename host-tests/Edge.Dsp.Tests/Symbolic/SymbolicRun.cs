using System.Text.Json;
using Edge.Dsp.Symbolic;

namespace Edge.Dsp.Tests.Symbolic;

internal readonly record struct TimedInterval(long EndMs, int LengthMs, bool AfterBreak = false);

/// <summary>Feeds two series to the symbolic part as a pipeline would, and keeps a copy of each result.</summary>
internal sealed class SymbolicRun(int budget = 1 << 30)
{
    public const int WindowMs = 1000 * Sampling.WindowSeconds;

    private static readonly JsonSerializerOptions WithFields = new() { IncludeFields = true };

    public JointSymbolicDynamics Dynamics { get; } = new();

    public List<SymbolicResult> Results { get; } = [];

    /// <summary>The counts of all final results together.</summary>
    public int[] Counts => [.. Enumerable.Range(0, 64).Select(cell => Results.Where(r => r.Final).Sum(r => r.Counts[cell]))];

    public static string Text(object result) => JsonSerializer.Serialize(result, WithFields);

    /// <summary>Intervals that follow on from each other, with lengths from a function of their start.</summary>
    public static List<TimedInterval> Series(long startMs, long endMs, Func<long, int> lengthMs)
    {
        List<TimedInterval> series = [];
        for (var (at, length) = (startMs, lengthMs(startMs)); at + length <= endMs; length = lengthMs(at))
        {
            at += length;
            series.Add(new TimedInterval(at, length));
        }

        return series;
    }

    /// <summary>What jsd_oracle.py counts, summed over the stretches in which neither series has a break.</summary>
    public static int[] OracleCounts(IEnumerable<TimedInterval> rr, IEnumerable<TimedInterval> tTot)
    {
        using var folder = new TempFolder();
        string Csv(string name, List<TimedInterval> series) =>
            folder.Write(name, "end_ms,interval_ms\n" + string.Concat(series.Select(i => $"{i.EndMs},{i.LengthMs}\n")));

        var counts = new int[64];
        var overlapping =
            from cardiac in Stretches(rr)
            from respiratory in Stretches(tTot)
            where cardiac[0].EndMs < respiratory[^1].EndMs && respiratory[0].EndMs < cardiac[^1].EndMs
            select (cardiac, respiratory);
        foreach (var (cardiac, respiratory) in overlapping)
        {
            var output = Oracles.Run("jsd_oracle.py", [Csv("rr.csv", cardiac), Csv("ttot.csv", respiratory)]);
            counts = [.. JsonSerializer.Deserialize<Dictionary<string, int[][]>>(output)!["counts"].SelectMany(row => row).Zip(counts, (a, b) => a + b)];
        }

        return counts;
    }

    /// <summary>
    /// Plays both series to <paramref name="endMs"/>. Each window's breathing is judged <paramref name="lagMs"/> after its heart, and both
    /// are usable unless <paramref name="unusable"/> lists the window for that signal.
    /// </summary>
    public SymbolicRun Play(IEnumerable<TimedInterval> rr, IEnumerable<TimedInterval> tTot, long endMs, int lagMs = 0, (int[] Heart, int[] Breathing)? unusable = null)
    {
        var (badHeart, badBreathing) = unusable ?? ([], []);
        var windows = (int)(endMs / WindowMs);
        var (normal, broken) = (new IntervalStatistics(), true);
        void AddInterval(TimedInterval interval)
        {
            normal.Add(interval.LengthMs);
            Dynamics.Cardiac.Add(interval.EndMs, interval.LengthMs, broken || interval.AfterBreak);
            broken = false;
        }

        void JudgeHeart(int window)
        {
            if (badHeart.Contains(window))
            {
                Dynamics.Cardiac.Reject();
                normal.Reset();
                broken = true;
            }
            else
            {
                Dynamics.Cardiac.Accept(normal, Reason.None);
            }

            Dynamics.Breaths.Close();
        }

        List<(long AtMs, Action Give)> inputs =
        [
            .. Enumerable.Range(0, windows + 1).Select(w => ((w + 1L) * WindowMs, new Action(() => JudgeHeart(w)))),
            .. rr.Select(i => (i.EndMs, new Action(() => AddInterval(i)))),
            .. tTot.Select(i => (i.EndMs - 1, new Action(() => Dynamics.Breaths.Add(i.EndMs - i.LengthMs, i.LengthMs)))),
            .. Enumerable.Range(0, windows).Select(w => (((w + 1L) * WindowMs) + lagMs, new Action(() => EndWindow(w, !badBreathing.Contains(w))))),
        ];
        foreach (var (_, give) in inputs.OrderBy(input => input.AtMs))
        {
            give();
            Dynamics.Cardiac.Finish(budget);
        }

        Dynamics.Begin(endMs, !badBreathing.Contains(windows));
        Dynamics.Result.Final = true;
        Collect();
        return this;
    }

    public void EndWindow(int window, bool breathingUsable)
    {
        Dynamics.Begin((window + 1L) * WindowMs, breathingUsable);
        Collect();
    }

    public void Collect()
    {
        Dynamics.Finish(budget);
        if (Dynamics.HasResult)
        {
            Results.Add(Copy(Dynamics.Result));
        }
    }

    private static T Copy<T>(T source)
        where T : notnull
    {
        var copy = (T)Activator.CreateInstance(source.GetType())!;
        foreach (var field in source.GetType().GetFields())
        {
            var value = field.GetValue(source);
            field.SetValue(copy, value switch { Array array => array.Clone(), IntervalSummary summary => Copy(summary), _ => value });
        }

        return copy;
    }

    private static IEnumerable<List<TimedInterval>> Stretches(IEnumerable<TimedInterval> series)
    {
        var stretch = 0;
        return series.GroupBy(i => i.AfterBreak ? ++stretch : stretch).Select(group => group.ToList()).Where(list => list.Count > 1);
    }
}
