using Edge.Dsp;
using Edge.Dsp.Breathing;
using Edge.Research.Synchrosqueezing;

namespace Edge.Analysis;

/// <summary>
/// The float64 transform in the place of the box's integer one. The pipeline judges quality over its own 3 minutes,
/// so a shorter window in the settings takes the start of each, and a longer one is refused.
/// </summary>
internal sealed class ExactFlowTransform : RhythmTransform, IFlowInput
{
    private readonly SstSettings _settings;
    private double[] _filling = new double[Sampling.FramesPerWindow];
    private double[] _closed = new double[Sampling.FramesPerWindow];
    private int _count;

    public ExactFlowTransform(SstSettings settings)
    {
        _settings = settings.WindowSeconds <= Sampling.WindowSeconds
            ? settings
            : throw new UserException($"The window can be at most {Sampling.WindowSeconds} s here; 'edge plot' takes longer ones.");
    }

    public override IFlowInput Input => this;

    public void Push(int flow)
    {
        _filling[_count++] = (double)flow / Sampling.FlowCountsPerLpm;
        if (_count == _filling.Length)
        {
            (_filling, _closed, _count) = (_closed, _filling, 0);
        }
    }

    /// <summary>Does all the work at once, and so is never busy.</summary>
    public override void Begin(FlowResult result, WindowSpans leftOut)
    {
        for (var span = 0; span < leftOut.Count; span++)
        {
            _closed.AsSpan(leftOut.From(span)..leftOut.To(span)).Fill(double.NaN);
        }

        using var window = new SqueezedWindow(_closed, Sampling.FlowHz, _settings);
        (var rhythm, result.HasRivalRidge) = GuidedRhythm.Of(window, result.CountedRateCentiBpm > 0 ? result.CountedRateCentiBpm / 100.0 : null);
        result.WaveletDeltaMilli = (int)Scaled(_settings.Delta, 1e3);
        result.UsedSeconds = rhythm.UsedSeconds;
        result.RateCentiBpm = (int)Scaled(rhythm.RateBpm, 100);
        result.AmplitudeMilliLpm = (int)Scaled(rhythm.MeanAmplitude, 1e3);
        result.WinMilli = Scaled(rhythm.Win, 1e3);
        result.WinLowMilli = Scaled(rhythm.WinLow, 1e3);
        result.WinHighMilli = Math.Min(Scaled(rhythm.WinHigh, 1e3), MostWinMilli);
        result.WinRobustMilli = Scaled(rhythm.WinRobust, 1e3);
        result.WinCvMicro = (int)Scaled(rhythm.WinCv, 1e6);
    }

    public override void Step(int budget) => throw new InvalidOperationException("The exact transform has no steps.");

    private static long Scaled(double value, double scale) => double.IsNaN(value) ? Numbers.None : (long)Math.Round(value * scale);
}
