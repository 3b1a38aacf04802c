using Edge.Dsp;

namespace Edge.Analysis.Input;

/// <summary>Cuts the pipeline's flow into blocks as it passes, as <see cref="SignalSurvey"/> cuts a recording's channel.</summary>
/// <param name="reversed">The flow was turned round, and the blocks are to be of it as recorded.</param>
internal sealed class FlowBlocks(bool reversed)
{
    private readonly double[] _open = new double[(int)BreathingChannel.BlockSeconds * Sampling.FlowHz];
    private readonly List<SignalBlock?> _closed = [];
    private int _filled;

    /// <summary>The blocks so far, with the one that is not yet full.</summary>
    public IEnumerable<SignalBlock> Blocks => _closed.Append(SignalBlock.Of(_open.AsSpan(0, _filled))).OfType<SignalBlock>();

    public void Add(ReadOnlySpan<short> flow)
    {
        foreach (var level in flow)
        {
            _open[_filled++] = level < Sampling.Lowest ? double.NaN : reversed ? -level : level;
            if (_filled == _open.Length)
            {
                _closed.Add(SignalBlock.Of(_open));
                _filled = 0;
            }
        }
    }
}
