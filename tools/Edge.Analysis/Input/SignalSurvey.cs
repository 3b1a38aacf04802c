using Edge.Recordings;

namespace Edge.Analysis.Input;

/// <summary>The range of a whole channel, and of its typical stretch, from one pass in blocks.</summary>
internal sealed class SignalSurvey
{
    private const int LongestBlock = 1 << 17;
    private const int MostGlitches = 5;

    private readonly List<SignalBlock> _blocks = [];

    /// <summary>A block should hold at least one beat or breath.</summary>
    public SignalSurvey(Recording recording, Channel channel, double blockSeconds, CancellationToken cancellation)
    {
        using var reader = recording.Read(channel);
        var samples = new double[(int)Math.Clamp(blockSeconds * channel.RateHz, 2, LongestBlock)];
        while (reader.Read(samples) is > 0 and var count)
        {
            cancellation.ThrowIfCancellationRequested();
            Add(samples.AsSpan(0, count));
        }

        if (_blocks.Count == 0)
        {
            return;
        }

        // Stretches with an electrode off, or before the patient was connected, say nothing about the signal's size.
        LargeSwing = SignalBlock.Ranked(_blocks, block => block.Swing, Math.Max(Glitches, _blocks.Count / 30));
        var active = _blocks.FindAll(block => block.Swing > LargeSwing / 30) is { Count: > 0 } moving ? moving : _blocks;
        Swing = SignalBlock.Typical(active, block => block.Swing);
        Level = SignalBlock.Typical(active, block => block.Mean);
        Lowest = _blocks.Min(block => block.Low);
        Highest = _blocks.Max(block => block.High);
    }

    public IReadOnlyList<SignalBlock> Blocks => _blocks;

    public long Samples { get; private set; }

    public long Missing { get; private set; }

    public double? Lowest { get; }

    public double? Highest { get; }

    /// <summary>The typical distance from trough to peak; 0 for a flat or absent signal.</summary>
    public double Swing { get; }

    /// <summary>The swing of the signal's largest stretches, glitches apart.</summary>
    public double LargeSwing { get; }

    /// <summary>The typical mean.</summary>
    public double Level { get; }

    private int Glitches => Math.Min(MostGlitches, _blocks.Count / 5);

    /// <summary>The farthest that the signal gets from a level, with or without the few blocks where it gets farthest. Flat blocks do not count.</summary>
    public double Reach(double level, bool withGlitches) =>
        SignalBlock.Ranked(_blocks, block => block.Swing == 0 ? 0 : Math.Max(block.High - level, level - block.Low), withGlitches ? 0 : Glitches);

    private void Add(ReadOnlySpan<double> samples)
    {
        var block = SignalBlock.Of(samples);
        Samples += samples.Length;
        Missing += samples.Length - (block?.Samples ?? 0);
        if (block is { } present)
        {
            _blocks.Add(present);
        }
    }
}
