using Edge.Analysis;
using Edge.Analysis.Indices;
using Edge.Dsp;
using Edge.Dsp.Breathing;
using Edge.Research;
using Edge.Research.Synchrosqueezing;

namespace Edge.Reports.Plots;

/// <summary>A window of breathing to draw, with the pipeline's judgement of it.</summary>
/// <param name="Title">Where it comes from.</param>
/// <param name="StartS">Its start in the recording.</param>
/// <param name="Frames">At least <see cref="SstSettings.WindowSeconds"/> of the frames' flow samples, marks included.</param>
/// <param name="Signal">What those samples are, which decides the unit and whether there is a WIN.</param>
/// <param name="Quality">An unusable window is drawn without ridge or numbers.</param>
/// <param name="Reason">Why it is not good.</param>
internal sealed record BreathingWindow(string Title, double StartS, short[] Frames, BreathingSignal Signal, Quality Quality, string? Reason)
{
    public SstSettings Settings { get; init; } = new();

    /// <summary>The spans that count in no index, in the recording's time.</summary>
    public IReadOnlyList<(double FromS, double ToS)> LeftOut { get; init; } = [];

    /// <summary>The rate of the counted breaths, which guides the ridge; null for the plain ridge.</summary>
    public double? CountedBpm { get; init; }

    public double EndS => StartS + Settings.WindowSeconds;

    public string Unit => Waveform.Of(Signal).Unit;

    public string AxisLabel => Signal == BreathingSignal.ChestMovement ? $"Chest slope ({Unit})" : Waveform.Of(Signal).ToString();

    /// <summary>The samples to draw: NaN where one is missing or clipped. Of chest movement it is the slope, as in the pipeline.</summary>
    public double[] Levels()
    {
        var slope = Signal == BreathingSignal.ChestMovement ? new ChestSlope() : null;
        var counts = Frames.Take(Settings.WindowSeconds * Sampling.FlowHz).Select(count => slope is null || count < Sampling.Lowest ? count : (short)slope.Push(count));
        return [.. counts.Select(Waveform.Of(Signal).Level)];
    }

    /// <summary>The samples to transform. As in the pipeline, the last level is held through a mark, and a span that is left out is NaN.</summary>
    public double[] Filled()
    {
        var levels = Levels();
        for (var i = 0; i < levels.Length; i++)
        {
            levels[i] = !double.IsNaN(levels[i]) ? levels[i] : i > 0 ? levels[i - 1] : 0;
        }

        foreach (var (fromS, toS) in LeftOut)
        {
            levels.AsSpan(Frame(fromS)..Frame(toS)).Fill(double.NaN);
        }

        return levels;

        int Frame(double timeS) => (int)Math.Clamp(Math.Round((timeS - StartS) * Sampling.FlowHz), 0, levels.Length);
    }

    public (Rhythm Rhythm, TimeFrequencyPlane Plane) Transform()
    {
        using var squeezed = new SqueezedWindow(Filled(), Sampling.FlowHz, Settings);
        return (GuidedRhythm.Of(squeezed, CountedBpm).Rhythm, squeezed.Magnitudes());
    }

    /// <summary>The title, the settings, and the indices that this signal and quality allow.</summary>
    public string[] Heading(Rhythm rhythm)
    {
        var forms = Catalogue.WindowsIn(Outputs.Report).Where(index => index.OfRhythm is not null).Select(index => $"{index.LowerName} {index.Text(index.OfRhythm!(rhythm))}{Interval(index)}");
        var win = Catalogue.Win.Needs.IsMetBy(Signal) ? Catalogue.Win.Unit.After(string.Join(", ", forms), " ") : "no WIN without calibrated flow";
        var indices = $"{rhythm.RateBpm:F1} breaths/min, CV {rhythm.WinCv:F3}, {win}";
        return
        [
            $"{Title}, {StartS:0.##} to {EndS:0.##} s",
            $"Signal {Judgement.Of(Quality, Reason)}: {(Quality == Quality.Unusable ? "no numbers" : indices)}",
            $"Float64 transform, Δ {Settings.Delta}, penalty {Settings.Penalty}{(Settings.PlainRidge ? ", plain ridge" : "")}{(Quality == Quality.Unusable ? "" : $", on {rhythm.UsedSeconds} s")}",
        ];

        string Interval(WindowIndex index) => index.Ends is var (low, high) && ConfidenceInterval.Of(low.OfRhythm!(rhythm), high.OfRhythm!(rhythm)) is { } interval
            ? $" ({ConfidenceInterval.Name} {index.TextOfInterval(interval)})"
            : "";
    }
}
