using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Heart;

/// <summary>
/// Measures the complex under an envelope peak, and fills the next free row of the candidates. The methods are steps,
/// to be called in their order. Levels are 16-bit µV; squares are summed in 64 bits, and heights stop at 32,767.
/// </summary>
internal sealed class ComplexMeter
{
    /// <summary>The main peak's smooth sample, once it is located.</summary>
    public int Peak;

    private const int SampleMs = EcgHistory.SampleMs;

    // Where the complex's middle lies in the filter's history when its envelope peak is confirmed.
    private const int Middle = EcgHistory.Length - 1 - EcgHistory.Lag
        - (QrsEnvelope.HoldFrames * Sampling.EcgPerFrame) - (QrsEnvelope.Frames * Sampling.EcgPerFrame / 2);

    private const int SearchReach = 16;

    // The complex is resampled every 8 ms about its peak, so that no measure depends on where the samples fell.
    // The even points give its form, and the odd ones its baseline.
    private const int Points = (2 * Candidates.FormLength) + 1;
    private const int Centre = Points / 2;

    // At the greatest lean, the other direction must be 2.25 times as prominent to win.
    private const int GreatestLean = 64;
    private const int EvenOdds = 166;
    private const int Habit = 48;

    // In steps of size. Before the first beat, a complex this much larger than any so far sets the direction afresh. After it, one
    // at most this much smaller than the last beat moves the direction by one part in so many.
    private const int MuchLargerSteps = 8;
    private const int NotMuchSmallerSteps = 16;
    private const int PolarityParts = 16;

    // Bits of EcgHistory.Unreadable: the peak's frame and three to each side.
    private const int ReadableFrames = 3;
    private const int ReadableMask = (1 << ((2 * ReadableFrames) + 1)) - 1;

    // What a narrow complex measures before this is taken off, and the least bluntness. One part in so many of it is added to the size.
    private const int NarrowBluntness = -25;
    private const int LeastBluntness = -16;
    private const int BluntnessParts = 10;

    // A step changes the level this many samples to each side by more than so many eighths of its slopes, and so many thirds of that last.
    private const int StepReach = 20;
    private const int StepEighths = 9;
    private const int LastingThirds = 2;

    // A cut-off peak is level to within one part in so many of the complex's height.
    private const int PlateauParts = 64;

    private readonly EcgHistory _history;
    private readonly Candidates _candidates;
    private readonly short[] _points = new short[Points];
    private int _top;
    private int _bottom;

    // The direction that this complex would teach, as in the polarity, and how it does so once it has passed the screen.
    private int _leaning;
    private int _size;
    private bool _afresh;

    // Positive if recent complexes pointed up; ±256 if they had no other side at all.
    private int _polarity;

    public ComplexMeter(EcgHistory history, Candidates candidates)
    {
        _history = history;
        _candidates = candidates;
    }

    public void Reset() => _polarity = 0;

    /// <summary>Finds the wavelet's extremes, which lie by the complex's top and bottom and which wander does not move.</summary>
    public void Search()
    {
        short[] smooth = _history.Samples;
        int most = int.MinValue;
        int least = int.MaxValue;
        for (int i = Middle - SearchReach; i <= Middle + SearchReach; i += 2)
        {
            int wavelet = (2 * smooth[i]) - smooth[i - EcgHistory.Lag] - smooth[i + EcgHistory.Lag];
            if (wavelet > most)
            {
                most = wavelet;
                _top = i;
            }

            if (wavelet < least)
            {
                least = wavelet;
                _bottom = i;
            }
        }
    }

    /// <summary>Chooses the main peak and times it, given the end of the last frame. False if the signal was unreadable within 60 ms of it.</summary>
    public bool TryLocate(long endMs)
    {
        short[] smooth = _history.Samples;
        short[] rows = _candidates.Rows;
        int row = _candidates.End;
        _top = Peaks.Climb(smooth, _top, 1);
        _bottom = Peaks.Climb(smooth, _bottom, -1);
        int up = Peaks.Prominence(smooth, _top, 1);
        int down = Peaks.Prominence(smooth, _bottom, -1);

        // Until there is a beat, the largest complex stands in for it, and sets the direction afresh.
        int size = rows[row + Candidates.Size];
        bool afresh = rows[Candidates.Last + Candidates.Rms] == 0 && size > rows[Candidates.Last + Candidates.Size] + MuchLargerSteps;

        // Leaning to the usual direction keeps the time from jumping between R and S.
        int lean = afresh ? 0 : IntMath.Clamp(_polarity, -GreatestLean, GreatestLean);
        bool upright = up * (EvenOdds + lean) > down * (EvenOdds - lean);
        int peak = upright ? _top : _bottom;
        Peak = peak;
        int framesAgo = (EcgHistory.Length + 3 - peak) / Sampling.EcgPerFrame;
        if (((_history.Unreadable >> (framesAgo - ReadableFrames)) & ReadableMask) != 0)
        {
            return false;
        }

        int fractionMs = ((Peaks.OffsetQ8(smooth, peak) * SampleMs) + 128) >> 8;
        rows[row + Candidates.Time] = (short)(endMs - EcgHistory.DelayMs - ((EcgHistory.Length - peak) * SampleMs) + fractionMs);
        _leaning = (256 * (up - down) / (up + down + 1)) + (upright ? Habit : -Habit);
        _size = size;
        _afresh = afresh;
        return true;
    }

    /// <summary>Resamples the complex, and takes its root mean square.</summary>
    public void Resample()
    {
        short[] smooth = _history.Samples;
        short[] points = _points;
        int startQ8 = ((Peak - (2 * Centre)) << 8) + Peaks.OffsetQ8(smooth, Peak);
        int late = startQ8 & 255;
        int early = 256 - late;
        int i = startQ8 >> 8;
        long sum = 0;
        long squares = 0;
        for (int point = 0; point < Points; point++, i += 2)
        {
            long level = ((smooth[i] * early) + (smooth[i + 1] * late)) >> 8;
            points[point] = (short)level;
            sum += level;
            squares += level * level;
        }

        int spread = IntMath.Sqrt((squares * Points) - (sum * sum));
        _candidates.Rows[_candidates.End + Candidates.Rms] = Height((spread + Centre) / Points);
    }

    /// <summary>Takes the complex's form and bluntness.</summary>
    public void TakeForm()
    {
        short[] points = _points;
        short[] rows = _candidates.Rows;
        int row = _candidates.End;
        long squares = 1;
        for (int point = 2; point < Points; point += 2)
        {
            long slope = points[point] - points[point - 2];
            squares += slope * slope;
        }

        int length = IntMath.Sqrt(squares);
        for (int point = 2, column = row + Candidates.Form; point < Points; point += 2)
        {
            rows[column++] = (short)((points[point] - points[point - 2]) * Candidates.Identical / length);
        }

        // The wavelet at twice its scale, and the slopes, each against the size. Wide beats get a little of it back.
        long coarse = (2 * points[Centre]) - points[Centre - EcgHistory.Lag] - points[Centre + EcgHistory.Lag];
        int slow = IntMath.Log2Q16(1 + ((coarse < 0 ? -coarse : coarse) * length)) >> 12;
        int bluntness = slow - (2 * rows[row + Candidates.Size]) - NarrowBluntness;
        bluntness = bluntness < LeastBluntness ? LeastBluntness : bluntness;
        rows[row + Candidates.Bluntness] = (short)bluntness;
        rows[row + Candidates.Size] += (short)(bluntness / BluntnessParts);
        if (IsStep(length))
        {
            rows[row + Candidates.Flags] |= Candidates.Step;
        }
    }

    /// <summary>Takes the baseline: the median of the odd points, which span 120 ms.</summary>
    public void TakeBaseline() => _candidates.Rows[_candidates.End + Candidates.Baseline] = (short)Peaks.MedianOfOddPoints(_points);

    /// <summary>Completes the row with the complex's heights, and whether its main peak is cut off, and learns its direction.</summary>
    public void TakeHeights()
    {
        short[] smooth = _history.Samples;
        short[] rows = _candidates.Rows;
        int row = _candidates.End;
        if (_afresh)
        {
            rows[Candidates.Last + Candidates.Size] = (short)_size;
            _polarity = _leaning;
        }
        else if (_size >= rows[Candidates.Last + Candidates.Size] - NotMuchSmallerSteps)
        {
            _polarity += (_leaning - _polarity) / PolarityParts;
        }

        int baseline = rows[row + Candidates.Baseline];
        short above = Height(Peaks.Vertex(smooth, _top) - baseline);
        short below = Height(baseline - Peaks.Vertex(smooth, _bottom));
        rows[row + Candidates.Peak] = above;
        rows[row + Candidates.Trough] = below;
        if (Peaks.IsPlateau(smooth, Peak - EcgHistory.SmoothToRaw, Peak == _top ? 1 : -1, (above + below) / PlateauParts))
        {
            rows[row + Candidates.Flags] |= Candidates.Clipped;
        }
    }

    private static short Height(int uv)
    {
        if (uv < 0)
        {
            return 0;
        }

        return uv > short.MaxValue ? short.MaxValue : (short)uv;
    }

    // A step ends far from where it began, and is still there when even a paced complex is over.
    private bool IsStep(int slopes)
    {
        short[] smooth = _history.Samples;
        long drift = smooth[Peak + StepReach] - smooth[Peak - StepReach];
        return 8 * (drift < 0 ? -drift : drift) > StepEighths * slopes
            && 3 * drift * (smooth[Peak + (2 * StepReach)] - smooth[EcgHistory.Kept]) > LastingThirds * drift * drift;
    }
}
