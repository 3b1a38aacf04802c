using System.Runtime.CompilerServices;

namespace Edge.Recordings.Text;

/// <summary>
/// Puts the rows of a text file on an even grid. Where their times fit one rate, to within their own rounding, each row
/// takes a slot and keeps its values. Otherwise the values are interpolated between the stated times.
/// </summary>
internal sealed class TimeAxis
{
    private const double SlotTolerance = 0.75;
    private const double LongestStepBackSeconds = 0.25;

    private TimeAxis(double rateHz, long slots)
    {
        RateHz = rateHz;
        Slots = slots;
    }

    public double RateHz { get; }

    /// <summary>The grid's length, gaps included.</summary>
    public long Slots { get; }

    /// <summary>Null where the rows are simply counted.</summary>
    public TimeSteps? Steps { get; private init; }

    /// <summary>Slots in one unit of the time column.</summary>
    public double SlotsPerUnit { get; private init; }

    public bool IsUneven { get; private init; }

    /// <summary>How many slots a row's time may stray from the next free slot and still take it.</summary>
    public double Tolerance => ToleranceOf(Steps);

    /// <summary>Prefers the file's times, and falls back on <paramref name="rateHz"/> where they are absent or unusable.</summary>
    public static TimeAxis Of(TextContent content, double? rateHz)
    {
        if (content.StepsBack > content.Table.Rows / 2)
        {
            throw new RecordingException(content.Path, "its time runs backwards; sort the rows with the oldest first.");
        }

        var fault = "it has no time column";
        if (content.HasTimes && FromTimes(content, rateHz ?? content.RateHz, out fault) is { } timed)
        {
            return timed;
        }

        var rate = rateHz ?? content.RateHz ?? throw content.Refusal($"{fault}; give the rows a second with {RecordingHints.Rate.Taking("HZ")}.");
        if (content.HasTimes)
        {
            content.Warnings.Add($"The rows are taken end to end at {rate} Hz, because the times are not usable: {fault}.");
        }

        return new TimeAxis(rate, content.Table.Rows);
    }

    /// <summary>The slot of a row whose time is <paramref name="position"/> slots, when <paramref name="next"/> is the next free one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long SlotOf(double position, long next, double tolerance) => position - next > tolerance ? (long)(position + 0.5) : next;

    private static double ToleranceOf(TimeSteps? steps) => SlotTolerance + (steps?.LargestGroup ?? 1) - 1;

    private static TimeAxis? FromTimes(TextContent content, double? expectedHz, out string fault)
    {
        var times = content.Table.Read(0);
        var steps = TimeSteps.Of(times);
        var unit = steps is null ? null : content.TimeUnit ?? GuessUnit(steps.Overall, expectedHz);
        fault = steps is null ? "its time does not advance"
            : unit is null ? $"its time has steps of {steps.Overall:G4} in no stated unit"
            : !Limits.AllowsRate(1 / (steps.Overall * unit.Value)) ? $"its times give a rate outside {Limits.RateRange}"
            : content.LargestStepBack.Size * unit > LongestStepBackSeconds ? $"line {content.LargestStepBack.Line}: the time goes back by {content.LargestStepBack.Size * unit:G6} s"
            : content.LargestStepForward.Size * unit > Limits.GapHours * 3600 ? $"line {content.LargestStepForward.Line}: the time jumps by more than {Limits.GapHours} hours"
            : "";
        if (steps is null || unit is not { } seconds || fault.Length > 0)
        {
            return null;
        }

        var axis = Fit(times, steps, seconds);
        if (content.TimeUnit is null && seconds != 1 && expectedHz is null)
        {
            content.Warnings.Add($"The time has no stated unit and is taken as {(seconds == 1e-3 ? "milli" : seconds == 1e-6 ? "micro" : "nano")}seconds, which gives {axis.RateHz:G6} Hz. If that is wrong, use {RecordingHints.Rate}.");
        }

        if (content.LargestStepForward.Size * axis.SlotsPerUnit > axis.Tolerance + 1 && (axis.IsUneven ? content.LargestStepForward.Size > 4 * steps.Long : axis.Slots > times.Rows))
        {
            content.Warnings.Add($"The time has gaps, which are read as missing samples; the longest is {content.LargestStepForward.Size * seconds - 1 / axis.RateHz:0.###} s, before line {content.LargestStepForward.Line}.");
        }

        if (axis.IsUneven)
        {
            content.Warnings.Add($"The times are uneven, so the rows are interpolated to {axis.RateHz:G6} Hz.");
        }

        return axis;
    }

    /// <summary>The one unit that gives the expected rate, or else one from 5 to 5,000 Hz. Steps of 1 may just count the rows.</summary>
    private static double? GuessUnit(double step, double? expectedHz) =>
        ((double?[])[1, 1e-3, 1e-6, 1e-9]).FirstOrDefault(unit => 1 / (step * unit) is { } rate
            && (expectedHz is { } expected ? Math.Abs(rate / expected - 1) < 0.05 : rate is >= 4.99 and < 4990 && Math.Abs(step - 1) > 0.01));

    private static TimeAxis Fit(SampleTable.Column times, TimeSteps steps, double seconds)
    {
        double regular = 1 / (steps.Regular * seconds), overall = 1 / (steps.Overall * seconds);

        // The roundest rate that fits is the likeliest.
        foreach (var rate in new[] { regular < 1000 ? Whole(regular) : 10 * Math.Round(regular / 10), Whole(regular), Tidy(regular), Whole(overall), Tidy(overall) }.Distinct())
        {
            if (CountSlots(times, rate * seconds, ToleranceOf(steps), Math.Min(steps.IrregularSteps, 1 + times.Rows / 20)) is { } slots)
            {
                return new TimeAxis(rate, slots) { Steps = steps, SlotsPerUnit = rate * seconds };
            }
        }

        var grid = Whole(regular);
        return new TimeAxis(grid, (long)(times[times.Rows - 1] * seconds * grid + 1e-3) + 1) { Steps = steps, SlotsPerUnit = grid * seconds, IsUneven = true };

        static double Whole(double rate) => Math.Abs(Math.Round(rate) / rate - 1) < 0.01 ? Math.Round(rate) : Tidy(rate);

        static double Tidy(double rate) => Math.Round(rate, 8);
    }

    /// <summary>The grid's length at one rate, or null if rows fall behind their slots or skip ahead too often.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long? CountSlots(SampleTable.Column times, double slotsPerUnit, double tolerance, long skipsAllowed)
    {
        long next = 0;
        for (long row = 0; row < times.Rows; row++)
        {
            var position = times[row] * slotsPerUnit;
            var slot = SlotOf(position, next, tolerance);
            if (position < next - tolerance || (slot > next && --skipsAllowed < 0))
            {
                return null;
            }

            next = slot + 1;
        }

        return next;
    }
}
