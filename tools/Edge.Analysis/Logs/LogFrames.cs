using Edge.Analysis.Indices;
using Edge.Analysis.Input;
using Edge.Analysis.Records;
using Edge.Dsp;

namespace Edge.Analysis.Logs;

/// <summary>A trial's waveforms from its time 0, so that windows fall where the box's did. What was not recorded is missing.</summary>
internal sealed class LogFrames : IFrameSource
{
    private const int LongestGapDays = 60;

    private readonly LogTrial _trial;
    private readonly bool _reverseFlow;
    private readonly IEnumerator<WaveRecord> _waves;
    private WaveRecord? _wave;
    private long _frame;

    /// <exception cref="UserException">The trial has no waveforms.</exception>
    public LogFrames(LogFile log, LogTrial trial, bool reverseFlow = false)
    {
        if (trial.Frames == 0)
        {
            throw new UserException($"{log.Path}: trial {trial.Number} has no waveforms. A box sends them over USB only.");
        }

        if (trial.EndFrame - trial.Frames is < 0 or > LongestGapDays * 86_400L * Sampling.FlowHz)
        {
            throw new UserException($"{log.Path}: trial {trial.Number} has gaps of more than {LongestGapDays} days.");
        }

        (_trial, _reverseFlow) = (trial, reverseFlow);
        _waves = log.Records(trial).Select(line => line.Record).OfType<WaveRecord>().GetEnumerator();
    }

    public BreathingSignal Breathing => FlowScale.Of(_trial.Hello);

    public bool HasEcg => _trial.Hello?.Ecg ?? true;

    public double Progress => (double)_frame / _trial.EndFrame;

    public int Read(Span<short> flow, Span<short> ecg)
    {
        var wanted = (int)Math.Min(flow.Length, _trial.EndFrame - _frame);
        flow[..wanted].Fill(Sampling.Missing);
        ecg[..(wanted * Sampling.EcgPerFrame)].Fill(Sampling.Missing);

        var (first, end) = (_frame, _frame + wanted);
        while (_frame < end && NextWave() is { } next && next.Frame < end)
        {
            _frame = Math.Max(_frame, next.Frame);
            var (from, to) = ((int)(_frame - next.Frame), (int)(_frame - first));
            var count = Math.Min(next.Flow.Length - from, wanted - to);
            next.Flow.AsSpan(from, count).CopyTo(flow[to..]);
            next.Ecg.AsSpan(from * Sampling.EcgPerFrame, count * Sampling.EcgPerFrame).CopyTo(ecg[(to * Sampling.EcgPerFrame)..]);
            _frame += count;
        }

        for (var i = 0; _reverseFlow && i < wanted; i++)
        {
            flow[i] = flow[i] < Sampling.Lowest ? flow[i] : (short)-flow[i];
        }

        _frame = end;
        return wanted;
    }

    public void Dispose() => _waves.Dispose();

    /// <summary>The first wave that reaches past the frames read so far.</summary>
    private WaveRecord? NextWave()
    {
        while (_wave is null || _wave.Frame + _wave.Flow.Length <= _frame)
        {
            if (!_waves.MoveNext())
            {
                return null;
            }

            _wave = _waves.Current;
        }

        return _wave;
    }
}
