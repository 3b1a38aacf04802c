using System.Collections.Concurrent;
using Edge.Analysis;
using Edge.Analysis.Logs;
using Edge.Monitor.Boxes;
using Edge.Monitor.Links;
using Edge.Monitor.Views;

namespace Edge.Monitor;

/// <summary>Takes what a link hears: into the log first, then to the box that it came from.</summary>
internal sealed class Station(ILink link, Recorder? recorder, TimeProvider time) : ILinkListener
{
    /// <summary>Each box holds a file open, and anyone who can publish to the broker can invent names.</summary>
    public const int MostBoxes = 1000;

    private readonly ConcurrentDictionary<int, Box> _byId = new();
    private readonly Dictionary<string, Box> _byTopic = [];
    private string? _linkProblem;
    private bool _overfull;

    /// <summary>Raised on the link's thread, with the box's name.</summary>
    public event Action<string, WindowRow>? WindowArrived;

    public string? Note { get; init; }

    public WinReference Reference { get; init; } = WinReference.Published;

    public IEnumerable<Box> Boxes => _byId.OrderBy(box => box.Key).Select(box => box.Value);

    public Box? Find(int id) => _byId.GetValueOrDefault(id);

    /// <summary>Listens until cancelled, or until the link ends.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        try
        {
            await link.RunAsync(this, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return;
        }

        foreach (var box in Boxes.Where(_ => link.Origin == Origin.Replay))
        {
            box.End();
        }
    }

    public WardView View()
    {
        var recordingProblem = recorder?.Problem;
        string?[] alerts = [recordingProblem, _linkProblem, _overfull ? $"Boxes beyond the first {MostBoxes} are neither shown nor recorded" : null];
        return new WardView(
            link.Source,
            Note,
            recorder is null ? RecordingState.Off : recordingProblem is null ? RecordingState.On : RecordingState.Failing,
            [.. alerts.OfType<string>()],
            new ReferenceView(Reference.Value, Reference.Label, Reference.Caveat),
            [.. Boxes.Select(box => box.Summary())]);
    }

    public void OnEntry(string? box, LogEntryKind kind, string text)
    {
        if (!_byTopic.TryGetValue(box ?? "", out var known))
        {
            if (_byTopic.Count == MostBoxes)
            {
                _overfull = true;
                return;
            }

            var id = _byTopic.Count + 1;
            _byId[id] = _byTopic[box ?? ""] = known = new Box(id, box, link.Origin, Reference.Value, time);
        }

        recorder?.Append(box, kind, text);
        if (known.Take(kind, text) is { } window)
        {
            WindowArrived?.Invoke(known.Summary().Name, window);
        }
    }

    public void OnLink(string? problem)
    {
        var changed = (problem is null) != (_linkProblem is null);
        _linkProblem = problem;
        foreach (var name in _byTopic.Keys.Where(_ => changed))
        {
            OnEntry(name == "" ? null : name, problem is null ? LogEntryKind.Connected : LogEntryKind.Disconnected, problem ?? link.Source);
        }
    }
}
