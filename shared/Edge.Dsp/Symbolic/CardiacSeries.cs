using System;
using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Symbolic;

/// <summary>
/// The heart's part of the half hour. It samples the RR series as that comes, and holds the samples until their window has been judged.
/// Only an accepted window adds to the statistics. It is busy until an interval, or a window, is wholly taken in.
/// </summary>
/// <remarks>Intervals are at most 3,000 ms, so a sample and its word fit 16 bits.</remarks>
internal sealed class CardiacSeries : Stage
{
    /// <summary>The intervals of the span's windows that have a variability. Step it after <see cref="Summarize"/>.</summary>
    public readonly IntervalStatistics Statistics = new();

    /// <summary>Samples after this time are of a window that was rejected, or has not been judged.</summary>
    public long AcceptedToMs;

    /// <summary>The last window was rejected.</summary>
    public bool Rejected;

    // A window's samples are read before the next window ends, but for its last few.
    private const int Seconds = (2 * Sampling.WindowSeconds) + JointSymbolicDynamics.LagSeconds + 1;

    private readonly short[] _samples = new short[Seconds];
    private readonly SymbolSeries _series = new();
    private readonly RrBandPowers _bands = new();
    private bool _afterBreak;
    private Phase _phase;
    private IntervalStatistics _window;

    // Of all the span's accepted windows.
    private int _intervals;
    private int _intervalsMs;
    private Reason _withheld;

    private enum Phase
    {
        Samples,
        Bands,
        Window,
    }

    public void Reset()
    {
        Array.Clear(_samples, 0, Seconds);
        _series.Reset();
        _bands.Reset();
        RestartSpan();
        AcceptedToMs = 0;
        Busy = false;
    }

    public void RestartSpan()
    {
        Statistics.Reset();
        _bands.ForgetKept();
        _intervals = 0;
        _intervalsMs = 0;
        _withheld = Reason.None;
    }

    /// <summary>Takes the next interval. The first one, and the first after a rejected window, come after a break.</summary>
    public void Add(long endMs, int lengthMs, bool afterBreak)
    {
        _series.Add(endMs, lengthMs, afterBreak);
        _afterBreak = afterBreak;
        _phase = Phase.Samples;
        Busy = true;
    }

    /// <summary>Keeps what has come since the last verdict. Unless the window's variability is <paramref name="withheld"/>, the steps that follow empty its <paramref name="normal"/> intervals into the span's.</summary>
    public void Accept(IntervalStatistics normal, Reason withheld)
    {
        AcceptedToMs = _series.EndMs;
        Rejected = false;
        _intervals += normal.Count;
        _intervalsMs += (int)normal.SumMs;
        if (withheld != Reason.None)
        {
            // That a short part has too few beats says nothing of the windows before it.
            _withheld = withheld == Reason.TooFewBeats && _withheld != Reason.None ? _withheld : withheld;
            _bands.DropWindow();
            return;
        }

        _bands.KeepWindow();
        _window = normal;
        _phase = Phase.Window;
        Busy = true;
    }

    /// <summary>Drops what has come since the last verdict.</summary>
    public void Reject()
    {
        Rejected = true;
        _bands.DropWindow();
    }

    /// <summary>Removes a second's sample, and returns it as <see cref="SymbolSeries.Sample"/> gave it; 0 if there is none to count. Take every second, in order.</summary>
    public int Take(long timeMs)
    {
        int place = PlaceOf(timeMs);
        int sample = _samples[place] & 0xFFFF;
        _samples[place] = 0;
        return timeMs <= AcceptedToMs ? sample : 0;
    }

    public void Summarize(SymbolicResult result) => Statistics.Summarize(result.Rr);

    /// <summary>Completes the summary. The spread and the band powers stand only if they rest on at least half of the span's intervals.</summary>
    public void Write(SymbolicResult result)
    {
        IntervalSummary rr = result.Rr;
        rr.Count = _intervals;
        rr.MeanCentiMs = _intervals == 0 ? Numbers.None : (int)IntMath.DivideRounded(100L * _intervalsMs, _intervals);
        result.LfHfMilli = Numbers.None;
        result.HfCentiNu = Numbers.None;
        result.VariabilityReason = Reason.None;
        if (Statistics.Count == 0 || 2 * Statistics.Count < _intervals)
        {
            rr.SdCentiMs = Numbers.None;
            rr.IqrCentiMs = Numbers.None;
            result.VariabilityReason = _withheld;
        }
        else if (result.Final)
        {
            _bands.Write(result);
        }
    }

    public override void Step(int budget)
    {
        SymbolSeries series = _series;
        switch (_phase)
        {
            case Phase.Samples when series.HasSample:
                _samples[PlaceOf(series.NextMs)] = (short)series.Sample();
                break;
            case Phase.Samples:
                _bands.Add(series.EndMs, series.LengthMs, _afterBreak);
                Busy = _bands.Busy;
                _phase = Phase.Bands;
                break;
            case Phase.Bands:
                _bands.Step(budget);
                Busy = _bands.Busy;
                break;
            case Phase.Window:
                Busy = Statistics.TakeSome(_window);
                break;
        }
    }

    private static int PlaceOf(long timeMs) => (int)(timeMs / 1000 % Seconds);
}
