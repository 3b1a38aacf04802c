using Edge.Monitor.Views;
using Edge.Recordings.Messages;

namespace Edge.Monitor.Terminal;

/// <summary>The view for a pipe or a file: a line for each window, and one as each alert begins and ends.</summary>
internal sealed class LinePrinter
{
    private readonly Station _station;
    private readonly TextWriter _messages;
    private IReadOnlyList<string> _wardAlerts = [];
    private IReadOnlyList<string> _boxAlerts = [];

    public LinePrinter(Station station, TextWriter output, TextWriter messages)
    {
        _station = station;
        _messages = messages;
        station.WindowArrived += (name, window) => output.WriteLine(SafeText.Printable($"{name}  {Wording.Of(window)}"));
    }

    public async Task ShowAsync(Task until)
    {
        while (await Task.WhenAny(until, Task.Delay(500)) != until)
        {
            Report(_station.View());
        }
    }

    private void Report(WardView ward)
    {
        string[] ofBoxes = [.. ward.Boxes.SelectMany(box => box.Alerts.Select(alert => $"{box.Name}: {alert}"))];

        // A link that stays down may give a new reason, which does not end the old alert.
        var over = (ward.Alerts.Count < _wardAlerts.Count ? _wardAlerts.Except(ward.Alerts) : []).Concat(_boxAlerts.Except(ofBoxes));
        var begun = ward.Alerts.Except(_wardAlerts).Concat(ofBoxes.Except(_boxAlerts));
        foreach (var line in over.Select(alert => "over: " + alert).Concat(begun.Select(alert => "alert: " + alert)))
        {
            _messages.WriteLine(SafeText.Printable(line));
        }

        (_wardAlerts, _boxAlerts) = (ward.Alerts, ofBoxes);
    }
}
