using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Breathing;

/// <summary>The spans of one window that are not the patient's breathing: in order, apart, and in frames from the window's start.</summary>
internal sealed class WindowSpans
{
    /// <summary>A further span is joined to the last. With so many, and a breath lost on each side of each, a window is never good.</summary>
    public const int Most = 20;

    public int Count;

    /// <summary>The frames in all the spans.</summary>
    public int Frames;

    // Each span's first frame, and the frame after its last.
    private readonly short[] _edges = new short[2 * Most];

    public int From(int span) => _edges[2 * span];

    public int To(int span) => _edges[(2 * span) + 1];

    public void Clear()
    {
        Count = 0;
        Frames = 0;
    }

    /// <summary>Adds what lies within the window of a span that ends no earlier than the others. It takes in those that it reaches.</summary>
    public void Add(int from, int to)
    {
        from = IntMath.Max(from, 0);
        to = IntMath.Min(to, Sampling.FramesPerWindow);
        if (from >= to)
        {
            return;
        }

        short[] edges = _edges;
        int next = 2 * Count;
        for (; next > 0 && (edges[next - 1] >= from || next == edges.Length); next -= 2)
        {
            int lastFrom = edges[next - 2];
            int lastTo = edges[next - 1];
            Frames -= lastTo - lastFrom;
            from = lastFrom < from ? lastFrom : from;
            to = lastTo > to ? lastTo : to;
        }

        edges[next] = (short)from;
        edges[next + 1] = (short)to;
        Count = (next / 2) + 1;
        Frames += to - from;
    }
}
