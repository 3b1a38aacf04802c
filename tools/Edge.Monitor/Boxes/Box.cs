using Edge.Analysis.Logs;
using Edge.Analysis.Records;
using Edge.Monitor.Links;
using Edge.Monitor.Views;

namespace Edge.Monitor.Boxes;

/// <summary>Follows one box from trial to trial, and knows whether it is still there. Safe for any thread.</summary>
/// <param name="id">Its number in the dashboard's routes.</param>
/// <param name="topicName">Its name on the broker, or null over USB.</param>
/// <param name="origin">What its lines are.</param>
/// <param name="reference">The cut-off of WIN that is shown.</param>
/// <param name="time">The clock that judges silence.</param>
internal sealed class Box(int id, string? topicName, Origin origin, double reference, TimeProvider time)
{
    private readonly Lock _gate = new();
    private readonly RecordSieve _sieve = new(viaBroker: topicName is not null);

    // A status comes each second, and Wi-Fi may lose a few.
    private readonly TimeSpan _silence = TimeSpan.FromSeconds(topicName is null ? 3 : 5);

    private readonly long _firstHeardAt = time.GetTimestamp();

    private LiveTrial _trial = new(new TrialKey(-1, 0), null);
    private long? _liveAt;
    private long? _statusAt;
    private long? _rivalAt;
    private DateTimeOffset? _lastHeard;
    private bool _offline;
    private bool _ended;

    public LineCounts Counts => Locked(() => _sieve.Counts);

    /// <summary>Takes an entry, and gives the window that it brought, if any.</summary>
    public WindowRow? Take(LogEntryKind kind, string text)
    {
        lock (_gate)
        {
            _offline = kind == LogEntryKind.Disconnected || (_offline && kind != LogEntryKind.Connected);
            if (_sieve.Take(kind, text) is not { } arrival || !Follow(arrival))
            {
                return null;
            }

            _trial.Add(arrival);
            return arrival.Record is WindowRecord window ? View().Row(window) : null;
        }
    }

    /// <summary>The replay is over.</summary>
    public void End() => Locked(() => _ended = true);

    public BoxSummary Summary() => Locked(() => View().Summary());

    public BoxDetail Detail() => Locked(() => View().Detail(_sieve.Counts));

    public RhythmView? Rhythm() => Locked(() => _trial.Waveforms?.Rhythm());

    private T Locked<T>(Func<T> read)
    {
        lock (_gate)
        {
            return read();
        }
    }

    private bool IsRecent(long? timestamp) => timestamp is { } at && time.GetElapsedTime(at) <= _silence;

    /// <summary>Moves on to the record's trial if that is the present one. False for a record of any other.</summary>
    private bool Follow(Arrival arrival)
    {
        // An index record may have waited in a queue, so it proves neither that the box is there nor which boot is the last.
        var live = arrival.Record is not IndexRecord;
        var sameBoot = arrival.Key.Run == _trial.Key.Run;
        var later = arrival.Key.IsAfter(_trial.Key);
        var moves = sameBoot ? later : IsRecent(_liveAt) ? live && later : live || later;
        if (moves)
        {
            _trial = new LiveTrial(arrival.Key, sameBoot ? _trial.Hello : null);
            _statusAt = null;
        }
        else if (arrival.Key != _trial.Key)
        {
            _rivalAt = live && !sameBoot ? time.GetTimestamp() : _rivalAt;
            return false;
        }

        if (live)
        {
            (_liveAt, _lastHeard, _offline) = (time.GetTimestamp(), time.GetLocalNow(), false);
            _statusAt = arrival.Record is StatusRecord ? _liveAt : _statusAt;
        }

        return true;
    }

    private BoxView View() => new(id, topicName ?? _trial.Hello?.Box ?? "Box", _trial, reference)
    {
        Presence = _ended ? Presence.Ended
            : _offline ? Presence.Offline
            : !IsRecent(_liveAt) ? Presence.Silent
            : origin switch { Origin.Replay => Presence.Replay, Origin.Demo => Presence.Demo, _ => Presence.Live },
        LastHeard = _lastHeard,
        IsNew = IsRecent(_firstHeardAt),
        StatusIsFresh = IsRecent(_statusAt),
        NameIsShared = IsRecent(_rivalAt),
    };
}
