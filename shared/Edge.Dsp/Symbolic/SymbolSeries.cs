namespace Edge.Dsp.Symbolic;

/// <summary>
/// One series of intervals, each placed at its end, interpolated linearly at whole seconds and coded into
/// words: a rise is 1, a fall or a tie 0 (Caminal et al. 2010, equations 3 and 4).
/// </summary>
/// <remarks>
/// Samples are compared as exact fractions, since rounding makes false ties. With lengths and spacings up
/// to 60,000 ms a numerator is below 2^32 and a cross product below 2^48.
/// </remarks>
internal sealed class SymbolSeries
{
    /// <summary>Stands for the word at the first three samples after a break.</summary>
    public const int NoWord = 8;

    public const int WordBits = 4;

    /// <summary>The end of the newest interval.</summary>
    public long EndMs;

    /// <summary>The newest interval.</summary>
    public int LengthMs;

    /// <summary>The whole second to be sampled next, in ms.</summary>
    public long NextMs;

    private int _spacingMs;
    private int _changeMs;
    private long _numerator;
    private int _denominator;

    // The symbols since the last break, below a leading 1; no more than three are kept. 0 before the first sample.
    private int _symbols;

    /// <summary>A sample is due.</summary>
    public bool HasSample => NextMs <= EndMs;

    /// <summary>The first interval after this must come after a break.</summary>
    public void Reset()
    {
        EndMs = 0;
        NextMs = 1000;
    }

    public void Add(long endMs, int lengthMs, bool afterBreak)
    {
        if (afterBreak)
        {
            NextMs = (endMs + 999) / 1000 * 1000;
            _symbols = 0;
        }

        _spacingMs = afterBreak ? 1 : (int)(endMs - EndMs);
        _changeMs = lengthMs - LengthMs;
        EndMs = endMs;
        LengthMs = lengthMs;
    }

    /// <summary>Takes the sample that is due. Returns it to the nearest ms, above the word that ends at it in <see cref="WordBits"/> bits.</summary>
    public int Sample()
    {
        int spacing = _spacingMs;
        long numerator = ((long)LengthMs * spacing) - (_changeMs * (EndMs - NextMs));
        int rise = numerator * _denominator > _numerator * spacing ? 1 : 0;
        int symbols = _symbols == 0 ? 1 : (_symbols << 1) | rise;
        int word = symbols < 8 ? NoWord : symbols & 7;
        _symbols = symbols < 8 ? symbols : word | 8;
        _numerator = numerator;
        _denominator = spacing;
        NextMs += 1000;
        return ((int)((numerator + (spacing >> 1)) / spacing) << WordBits) | word;
    }
}
