using System.Buffers.Binary;
using System.Text;
using Edge.Dsp;
using Edge.Reports.Trials;

namespace Edge.Reports.Export;

/// <summary>Writes a trial as continuous EDF+ in records of one second. The digital values are the pipeline's own counts, marks included.</summary>
internal static class EdfWriter
{
    private const int HeaderBlockBytes = 256;

    /// <summary>The trial must have waveforms. EDF's two-digit year covers 1985 to 2084; any other start is written as unknown.</summary>
    public static void Write(Stream file, TrialResults trial, DateTime? start)
    {
        var signals = trial.Signals;
        var records = (int)Math.Ceiling(trial.Seconds);
        var notes = EdfAnnotations.Of(trial).ToLookup(annotation => (int)Math.Clamp(annotation.OnsetS, 0, records - 1));
        var noteSamples = (Enumerable.Range(0, records).Max(second => Encode(second, notes[second]).Length) + 1) / 2;

        file.Write(Encoding.ASCII.GetBytes(Header(trial, start is { Year: >= 1985 and <= 2084 } ? start : null, records, noteSamples)));
        var record = new byte[2 * (signals.Sum(signal => signal.Waveform.RateHz) + noteSamples)];
        for (var second = 0; second < records; second++)
        {
            Array.Clear(record);
            var at = 0;
            foreach (var signal in signals)
            {
                var counts = signal.Read(second, 1);
                for (var i = 0; i < signal.Waveform.RateHz; i++, at += 2)
                {
                    BinaryPrimitives.WriteInt16LittleEndian(record.AsSpan(at), i < counts.Length ? counts[i] : Sampling.Missing);
                }
            }

            Encode(second, notes[second]).CopyTo(record, at);
            file.Write(record);
        }
    }

    /// <summary>A record's time-stamped annotation lists, after the one that gives its own time. Control characters delimit them, so text loses its own.</summary>
    private static byte[] Encode(int second, IEnumerable<EdfAnnotation> annotations) => Encoding.UTF8.GetBytes(
        $"+{second}\u0014\u0014\0" + string.Concat(
            from annotation in annotations
            let duration = annotation.DurationS is { } seconds ? $"\u0015{seconds:0.###}" : ""
            let text = string.Concat(annotation.Text.Select(c => char.IsControl(c) ? ' ' : c))
            select $"{annotation.OnsetS:+0.###;-0.###}{duration}\u0014{text}\u0014\0"));

    private static string Header(TrialResults trial, DateTime? start, int records, int noteSamples)
    {
        var equipment = string.Concat($"Edge {trial.Box}".TrimEnd().Select(c => c is > ' ' and <= '~' ? c : '_'));
        string[][] signals =
        [
            .. trial.Signals.Select(signal => Describe(signal.Waveform)),
            ["EDF Annotations", "", "", "-1", "1", $"{short.MinValue}", $"{short.MaxValue}", "", $"{noteSamples}", ""],
        ];
        int[] widths = [16, 80, 8, 8, 8, 8, 8, 80, 8, 32];
        (string Text, int Width)[] fields =
        [
            ("0", 8),
            ("X X X X", 80),
            ($"Startdate {start?.ToString("dd-MMM-yyyy", null).ToUpperInvariant() ?? "X"} X X {equipment}", 80),
            ($"{start ?? new DateTime(1985, 1, 1):dd.MM.yyHH.mm.ss}", 16),
            ($"{HeaderBlockBytes * (signals.Length + 1)}", 8),
            ("EDF+C", 44),
            ($"{records}", 8),
            ("1", 8),
            ($"{signals.Length}", 4),
            .. widths.SelectMany((width, field) => signals.Select(signal => (signal[field], width))),
        ];
        return string.Concat(fields.Select(field => field.Text.PadRight(field.Width)[..field.Width]));
    }

    private static string[] Describe(Waveform waveform) =>
    [
        waveform.Name,
        $"Digital {Sampling.Missing} is missing, {Sampling.LeadOff} lead off, {Sampling.Clipped} clipped",

        // Nominal flow must not come back as calibrated.
        waveform.Unit switch { Waveform.NoUnit => "a.u.", Waveform.Nominal => "nominal", var unit => unit },
        $"{(decimal)short.MinValue / waveform.CountsPerUnit}",
        $"{(decimal)short.MaxValue / waveform.CountsPerUnit}",
        $"{short.MinValue}",
        $"{short.MaxValue}",
        "",
        $"{waveform.RateHz}",
        "",
    ];
}
