using System.Collections.Concurrent;
using Edge.Analysis;
using Edge.Analysis.Logs;
using Edge.IO;

namespace Edge.Monitor;

/// <summary>
/// Keeps a log for each box, begun at its first line. When a log cannot be written the monitor goes on, says so, and
/// tries again with each line; the log then tells how many it lacks.
/// </summary>
internal sealed class Recorder : IDisposable
{
    private static readonly TimeSpan SyncPeriod = TimeSpan.FromSeconds(10);

    private readonly ConcurrentDictionary<string, BoxLog> _logs = new();
    private readonly LogHeader _template;
    private readonly TimeProvider _time;
    private readonly Func<string, Stream> _createFile;
    private readonly ITimer _syncTimer;

    /// <exception cref="UserException">The folder cannot be written to.</exception>
    public Recorder(string folder, string source, string? note, TimeProvider time, Func<string, Stream>? createFile = null)
    {
        Folder = Path.GetFullPath(folder);
        _template = new LogHeader(default, typeof(Recorder).Assembly.GetName().Version!.ToString(3), source, Note: note);
        _time = time;
        _createFile = createFile ?? LogWriter.CreateFile;
        try
        {
            Directory.CreateDirectory(Folder);
            using var probe = File.Create(Path.Combine(Folder, Path.GetRandomFileName()), bufferSize: 1, FileOptions.DeleteOnClose);
            probe.Write("edge"u8);
        }
        catch (Exception failure) when (IsDiskFailure(failure))
        {
            throw new UserException($"Cannot record in {Folder}: {Cause(failure)}. Choose another folder with {MonitorHints.LogFolder}, or use {MonitorHints.NoLog}.", failure);
        }

        _syncTimer = time.CreateTimer(_ => Sync(), null, SyncPeriod, SyncPeriod);
    }

    public string Folder { get; }

    public IReadOnlyList<string> Paths => [.. _logs.Values.Select(log => log.Path).OfType<string>().Order(StringComparer.Ordinal)];

    /// <summary>Why lines are being lost now, or null.</summary>
    public string? Problem => _logs.Values.Any(log => log.Unwritten > 0) ? $"Not recording in {Folder}: {LastCause}" : null;

    /// <summary>Lines that are in no log, over the whole run.</summary>
    public long LostLines { get; private set; }

    /// <summary>Why the last of those was lost.</summary>
    public string? LastCause { get; private set; }

    public void Append(string? box, LogEntryKind kind, string text)
    {
        var log = _logs.GetOrAdd(box ?? "", _ => new BoxLog());
        if (log.Writer is null && kind != LogEntryKind.Received)
        {
            return;
        }

        try
        {
            log.Writer ??= Begin(log, box);
            var elapsedMs = (long)_time.GetElapsedTime(log.StartedAt).TotalMilliseconds;
            if (log.Unwritten > 0)
            {
                log.Writer.Append(elapsedMs, LogEntryKind.Remark, $"{log.Unwritten} line{(log.Unwritten == 1 ? "" : "s")} could not be written: {LastCause}");
                log.Unwritten = 0;
            }

            log.Writer.Append(elapsedMs, kind, text);
            log.Unsynced = true;
        }
        catch (Exception failure) when (IsDiskFailure(failure))
        {
            LastCause = Cause(failure);
            LostLines++;
            log.Unwritten++;
        }
    }

    public void Dispose()
    {
        _syncTimer.Dispose();
        foreach (var log in _logs.Values)
        {
            log.Writer?.Dispose();
        }
    }

    // .NET reports a file that has reached the file system's limit as an argument out of range.
    private static bool IsDiskFailure(Exception failure) => failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    private static string Cause(Exception failure) => failure switch
    {
        // ENOSPC, then Windows's ERROR_DISK_FULL and ERROR_HANDLE_DISK_FULL.
        { HResult: 28 or unchecked((int)0x80070070) or unchecked((int)0x80070027) } => "the disk is full",
        ArgumentOutOfRangeException => "the log is as large as this disk allows",
        UnauthorizedAccessException => "permission is denied",
        _ => failure.Message.TrimEnd('.'),
    };

    private LogWriter Begin(BoxLog log, string? box)
    {
        var header = _template with { Started = _time.GetLocalNow(), Box = box };
        var path = LogWriter.FreePath(Folder, header.Started, box ?? Path.GetFileName(header.Source));
        var file = _createFile(path);
        try
        {
            var writer = new LogWriter(file, header);
            (log.Path, log.StartedAt) = (path, _time.GetTimestamp());
            return writer;
        }
        catch (Exception failure) when (IsDiskFailure(failure))
        {
            // Otherwise each line that meets a full disk would leave an empty file.
            file.Dispose();
            File.Delete(path);
            throw;
        }
    }

    private void Sync()
    {
        foreach (var log in _logs.Values.Where(log => log.Unsynced))
        {
            try
            {
                log.Unsynced = false;
                log.Writer?.Sync();
            }
            catch (Exception failure) when (failure is IOException or ObjectDisposedException)
            {
                // The log has just been closed, or its disk has failed, which the next line will report.
            }
        }
    }

    private sealed class BoxLog
    {
        public LogWriter? Writer { get; set; }

        public string? Path { get; set; }

        public long StartedAt { get; set; }

        public long Unwritten { get; set; }

        public bool Unsynced { get; set; }
    }
}
