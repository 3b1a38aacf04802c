using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Recordings.Messages;

namespace Edge.Analysis.Logs;

/// <summary>A monitor's log, or a plain capture of the serial stream, surveyed in one pass. No record is kept in memory.</summary>
internal sealed class LogFile
{
    public const string Extension = ".edgelog";

    /// <summary>A capture must have a sound record among this many first lines; a boot prints a few dozen.</summary>
    private const int SniffedLines = 200;

    private const int ListedTrials = 12;
    private const long LongestLogMs = 10 * 365 * 86_400_000L;

    private readonly List<LogTrial> _trials = [];
    private readonly List<string> _remarks = [];
    private readonly CancellationToken _cancellation;

    private LogFile(string path, CancellationToken cancellation) => (Path, _cancellation) = (path, cancellation);

    public string Path { get; }

    /// <summary>Null for a plain capture.</summary>
    public LogHeader? Header { get; private set; }

    public LineCounts Counts { get; private set; }

    /// <summary>In the order heard.</summary>
    public IReadOnlyList<LogTrial> Trials => _trials;

    /// <summary>A warning that counts the lines which gave no record and the records which never came, if there are any.</summary>
    public IEnumerable<Message> Skipped => (Counts with { Reboots = 0, Disconnections = 0 }).Faults.Where(fault => fault.Count > 0).ToArray() is [_, ..] faults
        ? [$"Skipped or missing in the whole log: {string.Join(", ", faults.Select(fault => $"{fault.Name.ToLowerInvariant()} {fault.Count}"))}."]
        : [];

    /// <summary>Looks at the file's start only. False for a folder, or a path with no file.</summary>
    /// <exception cref="UserException">It is a log, but of a later version or with a damaged header.</exception>
    public static bool IsLog(string path)
    {
        // A pipe must not be read here, or its reader would lose the start. It has no length, but a link to it has.
        if (!File.Exists(path) || (File.ResolveLinkTarget(System.IO.Path.GetFullPath(path), returnFinalTarget: true) ?? new FileInfo(path)) is not FileInfo { Exists: true, Length: > 0 })
        {
            return false;
        }

        using var reader = new LogReader(path);
        return reader.Header is not null
            || Enumerable.Range(0, SniffedLines).Any(_ => reader.Read() is { } entry && WireLine.Parse(entry.Text).Kind == LineKind.Record);
    }

    public static LogFile Open(string path) => Load(path, CancellationToken.None);

    /// <summary>As <see cref="Open"/>. <paramref name="cancellation"/> stops the survey, and every later reading.</summary>
    public static LogFile Load(string path, CancellationToken cancellation)
    {
        using var reader = new LogReader(path);
        var log = new LogFile(path, cancellation) { Header = reader.Header };
        log.Survey(reader);
        return log._trials.Count > 0 ? log : throw new UserException($"{path}: there is no sound record from a box in it.");
    }

    /// <summary>The trial of that number, or else the one of which most was recorded.</summary>
    public LogTrial Choose(int? number = null) => number is null
        ? _trials.MaxBy(trial => (trial.Frames, trial.Windows, trial.Number))!
        : _trials.Find(trial => trial.Number == number) ?? throw new UserException($"{Path}: there is no trial {number}. It holds {Listing()}.");

    /// <summary>The box's own records of a trial as they came, each once, without the wire's numbers in their JSON.</summary>
    public IEnumerable<(Record Record, string Json)> Records(LogTrial trial)
    {
        using var reader = new LogReader(Path);
        var sieve = new RecordSieve(viaBroker: Header?.Box is not null);
        while (reader.Read() is { } entry)
        {
            _cancellation.ThrowIfCancellationRequested();
            if (sieve.Take(entry.Kind, entry.Text) is { } arrival && arrival.Key == trial.Key)
            {
                yield return (arrival.Record, WireLine.Unseal(arrival.Json));
            }
        }
    }

    /// <summary>What a user should know before trusting results from a trial. They do not name the file.</summary>
    public IEnumerable<Message> Warnings(LogTrial trial, bool ofWaveforms = true)
    {
        if (_trials.Count > 1)
        {
            yield return $"This is trial {trial.Number}. The log holds {Listing()}; choose with {AnalysisHints.Trial}.";
        }

        foreach (var fault in Faults(trial, ofWaveforms))
        {
            yield return $"{fault}";
        }
    }

    /// <summary>The warnings about what is missing from a trial, or wrong with it. <paramref name="ofWaveforms"/> adds those that concern analysing it again.</summary>
    public IEnumerable<string> Faults(LogTrial trial, bool ofWaveforms = true)
    {
        if (Header?.Source == LogHeader.DemoSource)
        {
            yield return "The patient is simulated.";
        }

        if (trial.Hello?.Box is { } name && _trials.Any(other => other.Hello?.Box is { } otherName && otherName != name))
        {
            yield return $"The log holds more than one box. Trial {trial.Number} is from {name}.";
        }

        foreach (var fault in ofWaveforms ? WaveformFaults(trial) : [])
        {
            yield return fault;
        }

        if (trial.Hello?.SelfTest is { Passed: false })
        {
            yield return "The box failed its self-test.";
        }

        foreach (var remark in _remarks)
        {
            yield return $"The recorder noted: {remark}.";
        }
    }

    private IEnumerable<string> WaveformFaults(LogTrial trial)
    {
        if (trial.Frames == 0)
        {
            yield return "No waveforms were recorded, so these are the box's own results.";
        }
        else if (trial.Hello is null)
        {
            yield return "The box did not say whether its flow is calibrated, so volumes are nominal and there is no WIN.";
        }

        if (trial.FirstFrame > 0)
        {
            yield return $"Recording began {LogTrial.Clock((double)trial.FirstFrame / Sampling.FlowHz)} into the trial; the time before is a gap.";
        }

        if (trial.LostFrames > 0)
        {
            var remedy = trial.Windows > 0 ? " The box's own results have no such gaps: 'edge monitor' replays them." : "";
            yield return $"{(double)trial.LostFrames / Sampling.FlowHz:0.0} s of waveforms did not arrive, and are gaps.{remedy}";
        }

        if (trial.Frames == 0 && Counts.Lost > 0)
        {
            yield return $"{Counts.Lost} of the box's records did not arrive.";
        }
    }

    private string Listing() =>
        $"trial{(_trials.Count > 1 ? "s" : "")} {string.Join(", ", _trials.Take(ListedTrials))}{(_trials.Count > ListedTrials ? $" and so on to {_trials.Count}" : "")}";

    private void Survey(LogReader reader)
    {
        var sieve = new RecordSieve(viaBroker: Header?.Box is not null);
        var byKey = new Dictionary<TrialKey, LogTrial>();
        while (reader.Read() is { } entry)
        {
            _cancellation.ThrowIfCancellationRequested();
            if (entry.Kind == LogEntryKind.Remark && _remarks.Count < ListedTrials)
            {
                _remarks.Add(entry.Text);
            }

            if (sieve.Take(entry.Kind, entry.Text) is { } arrival)
            {
                if (!byKey.TryGetValue(arrival.Key, out var trial))
                {
                    _trials.Add(byKey[arrival.Key] = trial = new LogTrial(_trials.Count + 1, arrival.Key));
                }

                trial.Add(arrival.Record, entry.ElapsedMs is < LongestLogMs and { } ms ? Header?.Started.AddMilliseconds(ms) : null);
            }
        }

        Counts = sieve.Counts;
        foreach (var boot in _trials.GroupBy(trial => trial.Key.Run))
        {
            var hello = boot.Select(trial => trial.Hello).FirstOrDefault(said => said is not null);
            foreach (var trial in boot)
            {
                hello = trial.Hello ??= hello;
            }
        }
    }
}
