using System.Numerics;
using Edge.Dsp.Breathing;
using Edge.Dsp.Synchrosqueezing;

namespace Edge.Dsp.Tests.Synchrosqueezing;

/// <summary>Ways to make a window, and to run the transform or one of its stages on it.</summary>
internal static class SstRun
{
    /// <summary>The columns that have results.</summary>
    public static readonly Range Inner = Synchrosqueezer.EdgeColumns..(Synchrosqueezer.Columns - Synchrosqueezer.EdgeColumns);

    /// <summary>One window at 50 Hz, clipped at full scale.</summary>
    public static short[] Flow(Func<double, double> lpmAt) =>
        Sample(Sampling.FramesPerWindow, Sampling.FlowHz, time => lpmAt(time) * Sampling.FlowCountsPerLpm);

    /// <summary>From 0 to 180 s inclusive.</summary>
    public static short[] Series(int rateHz, Func<double, double> countsAt) => Sample((rateHz * Synchrosqueezer.Columns) + 1, rateHz, countsAt);

    public static double Tone(double timeS, double bin, double amplitude) => amplitude * Math.Cos(Math.Tau * bin / Synchrosqueezer.BinsPerHz * timeS);

    public static FlowResult Transform(short[] flow, Func<int>? budget = null, FlowTransform? transform = null, WindowSpans? leftOut = null)
    {
        transform ??= new FlowTransform(new Synchrosqueezer());
        Array.ForEach(flow, level => transform.Input.Push(level));
        var result = new FlowResult();
        transform.Begin(result, leftOut ?? new WindowSpans());
        while (transform.Busy)
        {
            transform.Step(budget?.Invoke() ?? int.MaxValue);
        }

        return result;
    }

    public static WindowSpans Spans(params (double FromS, double ToS)[] times)
    {
        var spans = new WindowSpans();
        Array.ForEach(times, span => spans.Add((int)Math.Round(span.FromS * Sampling.FlowHz), (int)Math.Round(span.ToS * Sampling.FlowHz)));
        return spans;
    }

    public static Synchrosqueezer Squeeze(short[] series, SstOptions options, Synchrosqueezer? sst = null, int budget = int.MaxValue)
    {
        sst ??= new Synchrosqueezer();
        sst.Begin(series, options);
        sst.Finish(budget);
        return sst;
    }

    public static Dft360 DftOn(Workspace work)
    {
        var dft = new Dft360(work.Terms, work.Cells);
        for (var degrees = 0; degrees <= 90; degrees++)
        {
            dft.DrawCircle(degrees);
        }

        return dft;
    }

    public static long Pack(int real, int imaginary) => real + ((long)imaginary << 32);

    public static Complex Unpack(long packed) => new((int)packed, (packed - (int)packed) >> 32);

    /// <summary>Samples that strain the arithmetic or the search: noise, steps, spikes, sweeps and combs, from 1 count to full scale.</summary>
    public static short[] Hostile(int seed)
    {
        var random = new Random(seed);
        var (size, bin) = (seed % 3 == 0 ? Math.Pow(10, -2 + (4 * random.NextDouble())) : 400, random.Next(5, 330));
        return Flow(time => size * (seed % 7) switch
        {
            0 => (2 * random.NextDouble()) - 1,
            1 => Math.Sign(Tone(time, bin, 1)),
            2 => time % (500.0 / bin) < 0.3 ? 1 : -1,
            3 => Tone(time, time * bin / 200, 1),
            4 => Tone(time, time % 24 < 12 ? 18 : 250, 1),
            5 => Math.Abs(time - (bin / 2)) < 1 ? 1 : 0,
            _ => Enumerable.Range(0, 8).Sum(step => Tone(time + step, 17 * Math.Pow(1.46, step), 0.12 * Math.Pow(1.17, step))),
        });
    }

    private static short[] Sample(int count, double rateHz, Func<double, double> countsAt) =>
        [.. Enumerable.Range(0, count).Select(n => (short)Math.Clamp(Math.Round(countsAt(n / rateHz)), Sampling.Lowest, Sampling.Highest))];
}
