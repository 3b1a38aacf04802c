using Edge.Analysis.Indices;
using Edge.Analysis.Logs;
using Edge.Monitor.Views;
using Edge.Recordings.Messages;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Edge.Monitor.Terminal;

/// <summary>The view that redraws itself in a terminal. It is built from plain text only, so no name is ever read as markup.</summary>
internal static class LiveScreen
{
    private const int LongestName = 20;
    private const string Bars = "▁▂▃▄▅▆▇█";

    private static readonly Style Bold = new(decoration: Decoration.Bold);
    private static readonly Style Quiet = new(decoration: Decoration.Dim);
    private static readonly Style Doubt = new(Color.Yellow);
    private static readonly Style Fault = new(Color.Red, decoration: Decoration.Bold);

    /// <summary>Draws until the task ends. Then it clears itself, so that no number is left looking live.</summary>
    public static Task ShowAsync(IAnsiConsole console, Station station, Task until) =>
        console.Live(Text.Empty).AutoClear(true).Overflow(VerticalOverflow.Crop).Cropping(VerticalOverflowCropping.Bottom).StartAsync(async live =>
        {
            do
            {
                live.UpdateTarget(Render(station, console.Profile.Width, console.Profile.Height));
            }
            while (await Task.WhenAny(until, Task.Delay(500)) != until);
        });

    public static IRenderable Render(Station station, int width, int height)
    {
        var ward = station.View();
        List<IRenderable> rows = [.. ward.Alerts.Select(alert => Line("! " + alert, Fault))];
        if (ward.Boxes.Count == 1)
        {
            rows.AddRange(Bedside(station.Boxes.First().Detail(), width));
        }
        else
        {
            rows.Add(ward.Boxes.Count == 0 ? Line("Waiting for a box.") : Ward(ward.Boxes, width, Math.Max(1, height - 8 - rows.Count)));
        }

        rows.Add(Line(Wording.Of([.. station.Boxes.Select(box => box.Counts)]), Quiet));
        return new Rows(rows);
    }

    private static Text Line(string text, Style? style = null) => new(SafeText.Printable(text), style);

    private static Style StyleOf(Reading reading) =>
        reading.Quality switch { ReadingQuality.Doubtful => Doubt, ReadingQuality.Unusable => Fault, _ => Style.Plain };

    private static IEnumerable<IRenderable> Bedside(BoxDetail box, int width)
    {
        var summary = box.Summary;
        yield return Line($"{summary.Name}   {Wording.Of(summary.Presence)}   {(summary.TrialS is { } now ? "trial " + LogTrial.Clock(now) : "")}", Bold);
        foreach (var alert in summary.Alerts)
        {
            yield return Line("! " + alert, Fault);
        }

        if (box.Flow is { } flow && summary.TrialS is not null)
        {
            yield return Line("Flow " + Sparkline(flow, Math.Clamp(width - 6, 1, 100)));
        }

        yield return Readings(summary, Catalogue.Live);
        yield return Line(box.Windows is [.., var last] ? $"Window {Wording.Period(last)}. {last.Check.Text}.{(Wording.HeartRhythm(last) is { } rhythm ? $" {rhythm}." : "")}" : "No window yet.", Bold);
        yield return Readings(summary, Reading.WindowIndices);
    }

    private static Grid Readings(BoxSummary box, IEnumerable<IndexEntry> indices)
    {
        var grid = new Grid().AddColumn(new GridColumn().Width(18)).AddColumn(new GridColumn().Width(8).RightAligned()).AddColumn(new GridColumn().Width(11)).AddColumn();
        foreach (var index in indices)
        {
            var reading = box.Readings[index.Key];
            grid.AddRow(Line("  " + index.Name), Line(Wording.Number(reading, index), StyleOf(reading)), Line(index.Unit.Text, Quiet), Line(Wording.Remarks(reading, index), StyleOf(reading)));
        }

        return grid;
    }

    private static string Sparkline(Trace trace, int width)
    {
        const double LeastSpanLpm = 20;
        var (low, high) = (trace.Samples.Min() ?? 0, trace.Samples.Max() ?? 0);
        return string.Concat(Enumerable.Range(0, width).Select(column => trace.Samples[column * trace.Samples.Length / width] is { } level
            ? Bars[(int)Math.Round((Bars.Length - 1) * (level - low) / Math.Max(high - low, LeastSpanLpm))]
            : ' '));
    }

    private static string Clip(string text, int width) => text.Length > width ? text[..Math.Max(0, width - 1)] + "…" : text;

    private static IEnumerable<(string Heading, int Width, Func<BoxSummary, Text> Cell)> WardColumns(WindowIndex index, IReadOnlyList<BoxSummary> boxes)
    {
        yield return (index.Ward!.Heading, index.Ward.Width, box => Line(Wording.Number(box.Readings[index.Key], index), StyleOf(box.Readings[index.Key])));
        if (boxes.Max(box => Wording.Interval(box.Readings[index.Key], index).Length) is > 0 and var widest)
        {
            yield return (ConfidenceInterval.Name, Math.Max(widest, ConfidenceInterval.Name.Length), box => Line(Wording.Interval(box.Readings[index.Key], index), Quiet));
        }
    }

    /// <summary>Why a rate of this moment is doubtful, or else what stands against WIN.</summary>
    private static string WardRemark(BoxSummary box) =>
        (Catalogue.Live.Select(index => box.Readings[index.Key]).FirstOrDefault(rate => rate.Quality == ReadingQuality.Doubtful) ?? box.Readings[Catalogue.Win.Key]).Remark ?? "";

    // One line for each box, so that the room can be counted. Where not all fit, those with a fault come first.
    private static Rows Ward(IReadOnlyList<BoxSummary> boxes, int width, int room)
    {
        const int StateWidth = 7, Gap = 2, LeastNameWidth = 6, LeastRemarkWidth = 12;
        var columns = Catalogue.Ward.SelectMany(index => WardColumns(index, boxes)).ToArray();
        var textWidth = width - StateWidth - columns.Sum(column => column.Width + Gap) - (2 * Gap);
        var nameWidth = Math.Clamp(boxes.Max(box => box.Name.Length), "Box".Length, Math.Clamp(textWidth - LeastRemarkWidth, LeastNameWidth, LongestName));
        var remarkWidth = Math.Max(1, textWidth - nameWidth);
        var grid = new Grid().AddColumn(new GridColumn().Width(nameWidth)).AddColumn(new GridColumn().Width(StateWidth));
        grid.AddColumns([.. columns.Select(column => new GridColumn().Width(column.Width).RightAligned()), new GridColumn()]);
        grid.AddRow([Line("Box", Bold), Line("State", Bold), .. columns.Select(column => Line(column.Heading, Bold))]);
        foreach (var box in boxes.OrderBy(box => box.Alerts.Count == 0).ThenBy(box => box.Name, StringComparer.Ordinal).Take(room))
        {
            var (remark, style) = box.Alerts.Count > 0 ? ("! " + string.Join("; ", box.Alerts), Fault) : (WardRemark(box), Quiet);
            grid.AddRow(
            [
                Line(Clip(box.Name, nameWidth)),
                Line(Wording.Of(box.Presence)),
                .. columns.Select(column => column.Cell(box)),
                Line(Clip(remark, remarkWidth), style),
            ]);
        }

        return boxes.Count > room ? new Rows(grid, Line($"{boxes.Count - room} more are on the dashboard.")) : new Rows(grid);
    }
}
