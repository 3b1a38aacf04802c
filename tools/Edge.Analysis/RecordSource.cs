using System.Collections;
using Edge.Analysis.Input;
using Edge.Analysis.Logs;
using Edge.Recordings;
using Edge.Recordings.Messages;

namespace Edge.Analysis;

/// <summary>
/// The records of one file, which are computed or read as they are taken. They can be taken once, on one thread. Taking them may throw
/// <see cref="AnalysisException"/> or <see cref="OperationCanceledException"/>, as opening may.
/// </summary>
/// <example><code>
/// using var records = RecordSource.Analyze("trial.csv");
/// foreach (var window in records.Where(record => record.Type == "window"))
/// {
///     Console.WriteLine($"WIN {window.Number("flow.win")}, {window.Text("flow.quality")}");
/// }
/// </code></example>
public sealed class RecordSource : IEnumerable<EdgeRecord>, IDisposable
{
    private readonly IEnumerable<EdgeRecord> _records;
    private readonly Func<IEnumerable<Message>> _warnings;
    private readonly OptionNaming _naming;
    private readonly IDisposable? _file;
    private readonly CancellationToken _cancellation;
    private bool _taken;
    private bool _disposed;

    private RecordSource(IEnumerable<EdgeRecord> records, Func<IEnumerable<Message>> warnings, OptionNaming naming, IDisposable? file, CancellationToken cancellation) =>
        (_records, _warnings, _naming, _file, _cancellation) = (records, warnings, naming, file, cancellation);

    /// <summary>How many trials a box's log holds; 0 for any other file.</summary>
    public int Trials { get; private init; }

    /// <summary>What was damaged, skipped, assumed or chosen, a line each. Ask after the last record, as some of it shows only then.</summary>
    public IReadOnlyList<string> Warnings => [.. _warnings().Select(warning => warning.Text(_naming))];

    /// <summary>Analyses a recording, or one trial of a box's log, and gives the records that <c>edge analyze</c> gives.</summary>
    /// <param name="path">A WFDB record, an EDF, BDF or text file, or a log.</param>
    /// <param name="settings">Null for the defaults.</param>
    /// <param name="cancellation">Stops the opening, and later the taking of records.</param>
    /// <exception cref="AnalysisException">The file is absent, damaged or ambiguous, or the settings do not fit it.</exception>
    public static RecordSource Analyze(string path, AnalysisSettings? settings = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        settings ??= new();
        var options = new AnalysisOptions { Events = settings.Events, Exact = settings.Exact };
        var input = Explained(() => AnalysisInput.Open(path, InputOf(settings, cancellation), settings.Trial), AsSetting);
        return new(Records(), () => input.Warnings.Concat(options.Warnings).Concat(input.Log?.Skipped ?? []), AsSetting, input, cancellation)
        {
            Trials = input.Log?.Trials.Count ?? 0,
        };

        IEnumerable<EdgeRecord> Records()
        {
            foreach (var line in input.Records(options, (_, _) => cancellation.ThrowIfCancellationRequested()))
            {
                yield return new EdgeRecord(line.Json);
            }
        }
    }

    /// <summary>Reads stored records and computes nothing. Of a log it gives all that the box sent in one trial, each record once.</summary>
    /// <param name="path">A log, a capture of a box's output, or the JSON lines that <c>edge analyze</c> printed.</param>
    /// <param name="trial">Which trial of a log, from 1. The default is the longest.</param>
    /// <param name="cancellation">Stops the opening, and later the taking of records.</param>
    /// <exception cref="AnalysisException">The file is absent, holds no records, or has no such trial.</exception>
    public static RecordSource Open(string path, int? trial = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Explained(() => LogFile.IsLog(path) ? OfLog(LogFile.Load(path, cancellation), trial, cancellation) : OfSavedRecords(path, trial, cancellation), AsParameter);
    }

    /// <summary>Starts to take the records.</summary>
    /// <exception cref="InvalidOperationException">They have been taken before.</exception>
    public IEnumerator<EdgeRecord> GetEnumerator()
    {
        if (_taken)
        {
            throw new InvalidOperationException("The records can be taken only once. Keep them in a list, or open the file again.");
        }

        _taken = true;
        return Take();
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Closes the file. The records that were taken, and the warnings, stay usable.</summary>
    public void Dispose()
    {
        _disposed = true;
        _file?.Dispose();
    }

    private static InputOptions InputOf(AnalysisSettings settings, CancellationToken cancellation) => new()
    {
        Flow = settings.Flow,
        Ecg = settings.Ecg,
        RateHz = settings.RateHz,
        FlowUnit = settings.FlowUnit,
        ReverseFlow = settings.ReverseFlow,
        Cancellation = cancellation,
    };

    private static RecordSource OfLog(LogFile log, int? number, CancellationToken cancellation)
    {
        var trial = log.Choose(number);
        var records = log.Records(trial).Select(entry => new EdgeRecord(entry.Json));
        return new(records, () => log.Warnings(trial, ofWaveforms: false).Concat(log.Skipped), AsParameter, file: null, cancellation) { Trials = log.Trials.Count };
    }

    private static RecordSource OfSavedRecords(string path, int? trial, CancellationToken cancellation)
    {
        var saved = !File.Exists(path) ? throw new UserException($"{path}: there is no such file.")
            : trial is not null ? throw AnalysisInput.NotALog(path)
            : new SavedRecords(path);
        return new(saved.Read(cancellation), () => saved.Warnings, AsParameter, saved, cancellation);
    }

    private static string AsSetting(Hint hint) =>
        (hint.Option == RecordingHints.Rate.Option ? hint with { Option = Hint.Of<AnalysisSettings>(nameof(AnalysisSettings.RateHz)).Option } : hint).ToString();

    private static string AsParameter(Hint hint) => hint == AnalysisHints.Trial ? "the parameter 'trial'" : hint.ToString();

    private static T Explained<T>(Func<T> work, OptionNaming naming)
    {
        try
        {
            return work();
        }
        catch (Exception failure) when (UserException.Covers(failure))
        {
            throw new AnalysisException(Message.Of(failure).Text(naming), failure);
        }
    }

    private IEnumerator<EdgeRecord> Take()
    {
        using var records = _records.GetEnumerator();
        while (true)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            _cancellation.ThrowIfCancellationRequested();
            if (!Explained(records.MoveNext, _naming))
            {
                yield break;
            }

            yield return records.Current;
        }
    }
}
