using System.CommandLine;
using Edge.Research.Synchrosqueezing;

namespace Edge.Cli;

/// <summary>The settings of the float64 transform, for the verbs that run it.</summary>
internal sealed class SstFlags
{
    private readonly Option<double?> _delta = new Option<double?>("--delta")
    {
        Description = "Half-width of the wavelet's spectrum (default 0.3). WIN depends on it.",
    }.Within(SstSettings.LeastDelta, SstSettings.MostDelta);

    private readonly Option<double?> _penalty = new Option<double?>("--penalty")
    {
        Description = "What the ridge pays for each squared step in frequency (default 0.02).",
    }.Within(0, SstSettings.MostPenalty);

    private readonly Option<int?> _window = new Option<int?>("--window")
    {
        Description = "Seconds that are analysed (default 180).",
        HelpName = "seconds",
    }.Within(SstSettings.LeastWindowSeconds, SstSettings.MostWindowSeconds);

    private readonly Option<bool> _plainRidge = new("--plain-ridge")
    {
        Description = "Take the paper's ridge, which the counted breaths do not guide.",
    };

    public void AddTo(Command command)
    {
        command.Add(_delta);
        command.Add(_penalty);
        command.Add(_window);
        command.Add(_plainRidge);
    }

    public SstSettings Read(ParseResult parsed)
    {
        var defaults = new SstSettings();
        return new SstSettings
        {
            Delta = parsed.GetValue(_delta) ?? defaults.Delta,
            Penalty = parsed.GetValue(_penalty) ?? defaults.Penalty,
            WindowSeconds = parsed.GetValue(_window) ?? defaults.WindowSeconds,
            PlainRidge = parsed.GetValue(_plainRidge),
        };
    }
}
