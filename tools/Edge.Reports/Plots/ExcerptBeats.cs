using Edge.Analysis;
using Edge.Dsp;
using Edge.Dsp.Heart;
using Edge.Dsp.HeartRhythm;
using Edge.Research.Reflection;
using Edge.Research.Symbolic;

namespace Edge.Reports.Plots;

/// <summary>The beats that the box's detector finds in an excerpt, as the series that the research methods take.</summary>
internal sealed class ExcerptBeats : IBeatListener
{
    private readonly FrameExcerpt _excerpt;
    private readonly List<Beat> _beats = [];

    public ExcerptBeats(FrameExcerpt excerpt)
    {
        _excerpt = excerpt;
        var ecg = excerpt.Ecg ?? throw new UserException($"{excerpt.Name}: this picture needs an ECG, and none was found; name it with {AnalysisHints.Ecg}.");
        var detector = new BeatDetector(this);
        for (var offset = 0; offset < ecg.Length; offset += Sampling.EcgPerFrame)
        {
            detector.Push(ecg, offset);
            Drain();
        }

        detector.Finish();
        Drain();

        void Drain()
        {
            while (detector.Busy)
            {
                detector.Step(Pipeline.Unlimited);
            }
        }
    }

    void IBeatListener.OnBeat(Beat beat) =>
        _beats.Add(new Beat { TimeMs = beat.TimeMs, Normal = beat.Normal, AfterGap = beat.AfterGap, PeakUv = beat.PeakUv, TroughUv = beat.TroughUv });

    /// <summary>The RR series that the box codes into symbols, with ectopic intervals replaced.</summary>
    public List<Interval> Intervals()
    {
        var (waiting, series) = (new BeatQueue(), new RrSeries());
        List<Interval> intervals = [];
        for (var added = 0; added < _beats.Count || waiting.Count > 0; waiting.RemoveOldest())
        {
            // A beat is judged with the next one in view.
            while (added < _beats.Count && waiting.Count < 2)
            {
                waiting.Add(_beats[added++]);
            }

            series.Add(waiting);
            while (series.HasNext)
            {
                series.Next();
                intervals.Add(new Interval(series.EndMs, series.LengthMs, series.AfterBreak));
            }
        }

        return intervals;
    }

    /// <summary>From normal beats only, on the recording's clock: the taller of R and S in % of its mean (an ECG may have no unit), or beats a minute.</summary>
    public BeatSeries Series(HeartSeries kind)
    {
        // A spline across a gap would be drawn as if it were signal.
        if (_beats.FindIndex(Math.Min(1, _beats.Count), beat => beat.AfterGap) is >= 0 and var resumed)
        {
            throw new UserException(
                $"{_excerpt.Name}: no beats can be read from {Seconds(_beats[resumed - 1]):F0} to {Seconds(_beats[resumed]):F0} s; leave that out with {ReportHints.ExcerptStart} and {ReportHints.ExcerptSeconds}.");
        }

        var normal = _beats.FindAll(beat => beat.Normal);
        var (peaks, troughs) = (normal.Sum(beat => (double)beat.PeakUv), normal.Sum(beat => (double)beat.TroughUv));
        (double TimeS, double Value)[] points = kind == HeartSeries.Edr
            ? [.. from beat in normal select (Seconds(beat), 100.0 * normal.Count * (peaks >= troughs ? beat.PeakUv / peaks : beat.TroughUv / troughs))]
            : [.. from pair in _beats.Zip(_beats.Skip(1))
                  where pair.First.Normal && pair.Second.Normal
                  select (Seconds(pair.First), 60_000.0 / (pair.Second.TimeMs - pair.First.TimeMs))];
        return points.Length >= BeatSeries.LeastBeats
            ? new BeatSeries(Array.ConvertAll(points, point => point.TimeS), Array.ConvertAll(points, point => point.Value))
            : throw new UserException($"{_excerpt.Name}: this picture needs {BeatSeries.LeastBeats} normal beats, and there are {points.Length}.");
    }

    private double Seconds(Beat beat) => _excerpt.StartS + beat.TimeMs / 1000.0;
}
