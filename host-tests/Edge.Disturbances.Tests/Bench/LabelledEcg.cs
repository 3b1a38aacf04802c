using Edge.Recordings;

namespace Edge.Disturbances.Tests.Bench;

/// <summary>A beat that is not <paramref name="Normal"/> is ectopic. A paced beat counts as normal.</summary>
internal readonly record struct LabelledBeat(double TimeS, bool Normal);

/// <summary>The first lead of an MIT-BIH record with the cardiologists' labels, or an ECG that was made from its beats.</summary>
internal sealed record LabelledEcg(int Patient, Signal Ecg, IReadOnlyList<LabelledBeat> Beats)
{
    public const int Hz = 360;
    public const int WindowS = 180;

    /// <summary>A little more than a window, so that the box ends it.</summary>
    public const int Seconds = WindowS + 4;

    // A cycle starts this long before its beat, and keeps its shape until as long after it.
    private const int HalfComplex = Hz / 10;

    // Enough beats for a window, however they are retimed.
    private const int ExcerptS = 240;

    /// <summary>The constants were chosen on the records with odd numbers.</summary>
    public bool HeldOut => Patient % 2 == 0;

    public double HeartRateBpm => 60 * (Beats.Count - 1) / (Beats[^1].TimeS - Beats[0].TimeS);

    public static IEnumerable<string> Headers => Directory.GetFiles(Needs.Data("mitdb"), "*.hea").Order(StringComparer.Ordinal);

    /// <summary>The first four minutes of unbroken sinus rhythm of each record that has so many.</summary>
    public static IReadOnlyList<LabelledEcg> Sinus => field ??= [.. Headers.Select(SinusOf).OfType<LabelledEcg>()];

    public static LabelledEcg Read(string header) => new(
        int.Parse(Path.GetFileNameWithoutExtension(header), System.Globalization.CultureInfo.InvariantCulture),
        Signal.Read(header, Hz),
        [.. WfdbAnnotations.Read(header).Where(label => label.IsBeat).Select(label => new LabelledBeat(label.TimeSeconds, IsNormal(label)))]);

    public double IntervalAfterS(int beat) => Beats[beat + 1].TimeS - Beats[beat].TimeS;

    /// <summary>A window of these beats in this order, each with a new time to the next. The complexes keep their shape, and the waves between them are stretched.</summary>
    public LabelledEcg Rebuilt(IEnumerable<(int Beat, double IntervalS, bool Normal)> cycles)
    {
        List<double> values = [];
        List<LabelledBeat> beats = [];
        foreach (var (beat, intervalS, normal) in cycles.TakeWhile(_ => values.Count < Seconds * Hz))
        {
            beats.Add(new((double)(values.Count + HalfComplex) / Hz, normal));
            values.AddRange(Cycle(beat, Samples(intervalS)));
        }

        return new(Patient, new Signal([.. values], Hz).Cut(0, Seconds), beats);
    }

    private static int Samples(double seconds) => (int)Math.Round(seconds * Hz);

    private static bool IsNormal(Annotation label) => label.Symbol is "N" or "L" or "R" or "e" or "j" or "/";

    private static LabelledEcg? SinusOf(string header)
    {
        var (sinus, startS) = (false, 0.0);
        foreach (var label in WfdbAnnotations.Read(header))
        {
            sinus = label.Symbol == "+" ? label.Note == "(N" : sinus;
            if (!sinus || (label.IsBeat && !IsNormal(label)))
            {
                startS = Math.Ceiling(label.TimeSeconds) + 1;
            }
            else if (label.TimeSeconds > startS + ExcerptS)
            {
                var whole = Read(header);
                var beats = whole.Beats.Select(beat => beat with { TimeS = beat.TimeS - startS }).Where(beat => beat.TimeS is > 1 and < ExcerptS);
                return new(whole.Patient, whole.Ecg.Cut(startS, ExcerptS), [.. beats]);
            }
        }

        return null;
    }

    // It starts and ends at 0 mV, so that any two join.
    private IEnumerable<double> Cycle(int beat, int length)
    {
        const int Kept = 2 * HalfComplex;
        var (values, from, was) = (Ecg.Values, Samples(Beats[beat].TimeS) - HalfComplex, Samples(IntervalAfterS(beat)));
        for (var i = 0; i < length; i++)
        {
            var at = i < Kept ? i : Kept + ((double)(i - Kept) * (was - Kept) / (length - Kept));
            yield return double.Lerp(values[from + (int)at], values[from + (int)at + 1], at % 1) - double.Lerp(values[from], values[from + was], at / was);
        }
    }
}
