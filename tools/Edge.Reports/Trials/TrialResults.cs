using Edge.Analysis;
using Edge.Analysis.Indices;
using Edge.Analysis.Input;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Recordings.Messages;

namespace Edge.Reports.Trials;

/// <summary>A recording, or one trial of a log, analysed to its end: what a report or an export is made from.</summary>
internal sealed class TrialResults : IDisposable
{
    private readonly List<Record> _records = [];
    private Dictionary<long, WindowRecord> _windows = [];

    private TrialResults(string path, InputOptions options, AnalysisInput input)
    {
        (Name, Options, Input) = (Path.GetFileName(path), options, input);
        Breathing = Signal == BreathingSignal.None ? null : new SampleSpool(Waveform.Of(Signal));
        Ecg = input.Frames is { HasEcg: true } ? new SampleSpool(Waveform.Ecg(input.Recording?.EcgInMicrovolts ?? true)) : null;
    }

    public static string ToolVersion { get; } = typeof(TrialResults).Assembly.GetName().Version!.ToString(3);

    /// <summary>The file's name, without its folder.</summary>
    public string Name { get; }

    public InputOptions Options { get; }

    public AnalysisInput Input { get; }

    /// <summary>What <see cref="Breathing"/> holds.</summary>
    public BreathingSignal Signal => Input.Frames?.Breathing ?? BreathingSignal.None;

    /// <summary>Null where there is no such waveform, as is <see cref="Ecg"/>.</summary>
    public SampleSpool? Breathing { get; }

    public SampleSpool? Ecg { get; }

    public IReadOnlyList<SampleSpool> Signals => [.. new[] { Breathing, Ecg }.OfType<SampleSpool>()];

    public IReadOnlyList<WindowRecord> Windows { get; private set; } = [];

    /// <summary>Each alert from its beginning to its end, by time.</summary>
    public IReadOnlyList<AlertSpan> Alerts { get; private set; } = [];

    /// <summary>The box's own events, such as a zeroing.</summary>
    public IEnumerable<EventRecord> Notices => All<EventRecord>().Where(notice => notice.Active is null);

    public double Seconds => Signals is [var signal, ..] ? (double)signal.Samples / signal.Waveform.RateHz : Input.Trial!.EndSeconds;

    /// <summary>The clock on the wall at time 0, where the file tells it.</summary>
    public DateTime? Start => Input.Trial?.Started?.DateTime ?? Input.Recording?.Recording.Start;

    public string? Box => Input.Trial?.Hello?.Box ?? Input.Log?.Header?.Box;

    public string? Note => Input.Log?.Header?.Note;

    /// <summary>The file's warnings as one text, to go wherever its numbers go; null if there are none.</summary>
    public string? Warnings => WarningLines.Count > 0 ? string.Join(' ', WarningLines) : null;

    public IReadOnlyList<string> WarningLines { get; private set; } = [];

    /// <summary>The final symbolic results, and the last even if it is not final, as in a log that was cut off.</summary>
    public IReadOnlyList<JsdRecord> Symbols => [.. All<JsdRecord>().GroupBy(jsd => jsd.StartS).Select(span => span.Last())];

    public static TrialResults Read(string path, InputOptions options, OptionNaming naming, int? number = null, Action<double>? progress = null)
    {
        var trial = new TrialResults(path, options, AnalysisInput.Open(path, options, number));
        try
        {
            trial.Analyze(naming, progress);
            return trial;
        }
        catch
        {
            trial.Dispose();
            throw;
        }
    }

    public IEnumerable<T> All<T>() => _records.OfType<T>();

    /// <summary>The window that holds a moment; null after the last whole one, or where its record was lost.</summary>
    public WindowRecord? WindowAt(double timeS) => _windows.GetValueOrDefault(WindowNumber(timeS));

    public IEnumerable<(double FromS, double ToS)> LeftOut(WindowPart part) => AlertSpan.LeftOut(Alerts, part, Seconds);

    public void Dispose()
    {
        Input.Dispose();
        Breathing?.Dispose();
        Ecg?.Dispose();
    }

    private static long WindowNumber(double timeS) => (long)(timeS / Sampling.WindowSeconds);

    private void Analyze(OptionNaming naming, Action<double>? progress)
    {
        _records.AddRange(Input.Records(new AnalysisOptions { Events = true }, (flow, ecg) =>
        {
            Breathing?.Append(flow);
            Ecg?.Append(ecg);
            progress?.Invoke(Input.Progress);
        }).Select(line => line.Record));

        // The box's notices, such as a zeroing, cannot be found again from its waveforms.
        if (Input is { Log: { } log, Frames: not null })
        {
            _records.AddRange(log.Records(Input.Trial!).Select(entry => entry.Record).Where(record => record is EventRecord { Active: null }));
        }

        Windows = [.. All<WindowRecord>().DistinctBy(window => WindowNumber(window.StartS)).OrderBy(window => window.StartS)];
        _windows = Windows.ToDictionary(window => WindowNumber(window.StartS));
        Alerts = AlertSpan.Of(All<EventRecord>());
        WarningLines = [.. Input.Warnings.Select(warning => warning.Text(naming))];
    }
}
