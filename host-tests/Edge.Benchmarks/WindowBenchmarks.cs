using BenchmarkDotNet.Attributes;
using Edge.Analysis;
using Edge.Dsp;
using Edge.Dsp.Breathing;
using Edge.Dsp.Synchrosqueezing;
using Edge.Research.Synchrosqueezing;
using Edge.Simulator.Patient;

namespace Edge.Benchmarks;

/// <summary>The time for one 3-minute window of the synthetic patient's variable breathing, on one thread.</summary>
public class WindowBenchmarks
{
    private const int DecimatedHz = 4;

    private readonly short[] _flow = new short[Sampling.FramesPerWindow];
    private readonly short[] _ecg = new short[Sampling.FramesPerWindow * Sampling.EcgPerFrame];
    private readonly FlowTransform _transform = new(new Synchrosqueezer());
    private readonly FlowResult _rhythm = new();
    private readonly WindowSpans _leftOut = new();
    private readonly double[] _decimatedLpm;
    private readonly FrameAnalyzer _integerPipeline = NewPipeline(null);
    private readonly FrameAnalyzer _exactPipeline = NewPipeline(new SstSettings());

    public WindowBenchmarks()
    {
        using var patient = new SyntheticPatient(Scenario.Variable, Sampling.WindowSeconds);
        patient.Read(_flow, _ecg);
        var decimator = new FlowDecimator();
        foreach (var level in _flow)
        {
            decimator.Push(level);
            _transform.Input.Push(level);
        }

        _decimatedLpm = [.. decimator.Closed[..^1].Select(level => (double)level / Sampling.FlowCountsPerLpm)];
    }

    /// <summary>From 4 Hz samples to the ridge and WIN, as on the box.</summary>
    [Benchmark]
    public long IntegerSst()
    {
        _transform.Begin(_rhythm, _leftOut);
        while (_transform.Busy)
        {
            _transform.Step(int.MaxValue);
        }

        return _rhythm.WinMilli;
    }

    /// <summary>The same in float64.</summary>
    [Benchmark]
    public double ExactSst() => Sst.Analyze(_decimatedLpm, DecimatedHz).Win;

    /// <summary>From 50 Hz flow and 250 Hz ECG to the records.</summary>
    [Benchmark]
    public void IntegerPipeline() => _integerPipeline.Push(_flow, _ecg);

    /// <summary>The same with <c>--exact</c>, which transforms flow at 50 Hz.</summary>
    [Benchmark]
    public void ExactPipeline() => _exactPipeline.Push(_flow, _ecg);

    private static FrameAnalyzer NewPipeline(SstSettings? exact) =>
        new(BreathingSignal.CalibratedFlow, hasEcg: true, _ => { }, new AnalysisOptions { Exact = exact });
}
