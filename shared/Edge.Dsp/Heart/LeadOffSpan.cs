namespace Edge.Dsp.Heart;

/// <summary>The latest span in which an electrode was off. One that comes off again at once belongs to the same span.</summary>
internal sealed class LeadOffSpan
{
    private const int LeastContactMs = 500;

    private long _startMs;
    private long _endMs;

    public void Reset() => _endMs = -LeastContactMs;

    /// <summary>Takes a frame in which an electrode was off.</summary>
    public void Add(long frameEndMs)
    {
        long frameStartMs = frameEndMs - Sampling.FrameMs;
        _startMs = Lasts(frameStartMs) ? _startMs : frameStartMs;
        _endMs = frameEndMs;
    }

    /// <summary>Whether the span may still go on. Asked each half second, this misses none.</summary>
    public bool Lasts(long nowMs) => nowMs - _endMs < LeastContactMs;

    /// <summary>When the span began, or else when it ended.</summary>
    public long EdgeMs(bool start) => start ? _startMs : _endMs;
}
