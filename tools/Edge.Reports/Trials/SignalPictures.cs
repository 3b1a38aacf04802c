using Edge.Analysis.Indices;
using Edge.Analysis.Logs;
using Edge.Analysis.Records;
using Edge.Reports.Plots;
using ScottPlot;

namespace Edge.Reports.Trials;

/// <summary>The waveforms as they were analysed: the whole trial, and a stretch with its breaths and beats marked.</summary>
internal static class SignalPictures
{
    private const int OverviewColumns = 900;
    private const int BreathingSeconds = 60;
    private const int EcgSeconds = 10;

    public static PlotSheet Overview(TrialResults trial)
    {
        var figure = new PlotSheet(1000, "The whole trial", "From the lowest to the highest level. Blank where there is no signal, and orange where it is left out.") { RightMargin = 24 };
        var signals = trial.Signals;
        var stepS = Math.Max(trial.Seconds / OverviewColumns, 0.1);
        foreach (var signal in signals)
        {
            var last = signal == signals[^1];
            var plot = figure.AddRow(last ? 174 : 150, last ? "Time (min)" : "", signal.Waveform.ToString());
            plot.AddSpans(LeftOut(trial, signal), PlotSheet.Orange, unitS: 60);

            // A zigzag between each column's extremes fills the band, and breaks where a column is empty.
            var extremes = Enumerable.Range(0, (int)Math.Ceiling(trial.Seconds / stepS)).SelectMany(column => Extremes(signal, column * stepS, stepS));
            plot.AddCurve(extremes, 0, stepS / 120, PlotSheet.Ink);
            plot.ShowTimes(0, trial.Seconds / 60);
        }

        return figure;
    }

    public static PlotSheet Detail(TrialResults trial, double startS)
    {
        var marked = trial.Ecg is null ? "breaths" : trial.Breathing is null ? "beats" : "breaths and beats";
        var figure = new PlotSheet(1000, $"From {LogTrial.Clock(startS)}, with the {marked} that were found") { RightMargin = 24 };
        if (trial.Breathing is { } breathing)
        {
            AddStretch(figure, trial, breathing, startS, BreathingSeconds, ("Start of a breath", trial.All<BreathRecord>().Select(breath => breath.TimeS)));
        }

        if (trial.Ecg is { } ecg)
        {
            var beats = trial.All<BeatRecord>().ToLookup(beat => beat.Normal, beat => beat.TimeS);
            AddStretch(figure, trial, ecg, startS, EcgSeconds, ("Beat", beats[true]), ("Ectopic beat", beats[false]));
        }

        return figure;
    }

    private static IEnumerable<(double FromS, double ToS)> LeftOut(TrialResults trial, SampleSpool signal) =>
        trial.LeftOut(signal == trial.Ecg ? WindowPart.Ecg : WindowPart.Breathing);

    private static double[] Extremes(SampleSpool signal, double startS, double seconds)
    {
        var levels = signal.Read(startS, seconds).Select(signal.Waveform.Level).Where(double.IsFinite).DefaultIfEmpty(double.NaN).ToArray();
        return [levels.Min(), levels.Max()];
    }

    private static void AddStretch(PlotSheet figure, TrialResults trial, SampleSpool signal, double startS, int seconds, params (string Name, IEnumerable<double> TimesS)[] marks)
    {
        var rateHz = signal.Waveform.RateHz;
        var levels = Array.ConvertAll(signal.Read(startS, seconds), signal.Waveform.Level);
        var plot = figure.AddRow(210, "Time (s)", signal.Waveform.ToString());
        plot.AddSpans(LeftOut(trial, signal).Where(span => span.ToS > startS && span.FromS < startS + seconds), PlotSheet.Orange, "Left out");
        plot.AddCurve(levels, startS, 1.0 / rateHz, PlotSheet.Ink).LineWidth = 0.9f;
        foreach (var (order, (name, timesS)) in marks.Index())
        {
            var samples = timesS.Select(timeS => (long)Math.Round((timeS - startS) * rateHz)).Where(at => at >= 0 && at < levels.Length && double.IsFinite(levels[at]));
            if (samples.Select(at => new Coordinates(startS + (double)at / rateHz, levels[at])).ToArray() is [_, ..] places)
            {
                var points = plot.Add.ScatterPoints(places, order == 0 ? PlotSheet.Blue : PlotSheet.Orange);
                (points.MarkerShape, points.MarkerSize, points.LegendText) = (order == 0 ? MarkerShape.FilledCircle : MarkerShape.FilledDiamond, 8, name);
            }
        }

        plot.ShowTimes(startS, startS + seconds);
    }
}
