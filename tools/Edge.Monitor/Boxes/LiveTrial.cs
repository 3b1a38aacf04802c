using Edge.Analysis.Logs;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Monitor.Views;

namespace Edge.Monitor.Boxes;

/// <summary>What is known of the trial that a box is in. Every part of it is bounded.</summary>
internal sealed class LiveTrial
{
    /// <summary>A day of them. Earlier ones are in the log only.</summary>
    public const int MostWindows = 480;

    private const long LastFrame = long.MaxValue / (2 * Sampling.EcgPerFrame);

    private readonly List<(WindowRecord Window, Check Check)> _windows = [];
    private readonly Recomputation _recomputation;
    private WindowRecord? _recomputed;

    public LiveTrial(TrialKey key, HelloRecord? hello)
    {
        Key = key;
        Hello = hello;
        _recomputation = new Recomputation(OnRecomputed);
    }

    public TrialKey Key { get; }

    public HelloRecord? Hello { get; private set; }

    public StatusRecord? Status { get; private set; }

    public JsdRecord? Symbols { get; private set; }

    /// <summary>Null until a wave comes, which over a broker is never.</summary>
    public Waveforms? Waveforms { get; private set; }

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<(WindowRecord Window, Check Check)> Windows => _windows;

    public StandingAlerts Alerts { get; } = new();

    public void Add(Arrival arrival)
    {
        switch (arrival.Record)
        {
            case HelloRecord hello:
                Hello = hello;
                break;
            case StatusRecord status when status.TimeS >= (Status?.TimeS ?? 0):
                Status = status;
                Alerts.Add(status);
                Waveforms?.Add(status);
                break;
            case WaveRecord wave when wave.Frame >= (Waveforms?.EndFrame ?? 0) && wave.Frame < LastFrame:
                AddWave(wave);
                break;
            case BeatRecord beat:
                Waveforms?.Add(beat);
                break;
            case BreathRecord breath:
                Waveforms?.Add(breath);
                break;
            case WindowRecord window:
                _recomputation.NoteFields(arrival.Json);
                AddWindow(window);
                break;
            case JsdRecord symbols when symbols.EndS >= (Symbols?.EndS ?? 0):
                Symbols = symbols;
                break;
            case EventRecord alert:
                Alerts.Add(alert);
                break;
        }
    }

    private void AddWave(WaveRecord wave)
    {
        (Waveforms ??= new Waveforms()).Add(wave);
        if (Hello is not null)
        {
            _recomputation.Add(wave, Hello);
        }
    }

    private void AddWindow(WindowRecord window)
    {
        var check = _recomputation.Compare(window, _recomputed?.StartS == window.StartS ? _recomputed : null);
        _windows.Insert(_windows.FindLastIndex(row => row.Window.StartS <= window.StartS) + 1, (window, check));
        _windows.RemoveRange(0, Math.Max(0, _windows.Count - MostWindows));
    }

    // The desktop is usually done first, but the box's record may overtake the last of the waves.
    private void OnRecomputed(WindowRecord desktop)
    {
        _recomputed = desktop;
        if (_windows.FindLastIndex(row => row.Window.StartS == desktop.StartS) is >= 0 and var at)
        {
            _windows[at] = (_windows[at].Window, _recomputation.Compare(_windows[at].Window, desktop));
        }
    }
}
