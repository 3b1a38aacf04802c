using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Protocol;

namespace Edge.Analysis.Indices;

/// <summary>What an index needs to know of the flow's scale.</summary>
internal enum ScaleNeed
{
    /// <summary>Rates, times, and all that comes from the ECG.</summary>
    None,

    /// <summary>A ratio of volumes, which flow gives in any unit and chest movement does not.</summary>
    Flow,

    /// <summary>Volumes and flows, and what is made of them.</summary>
    Litres,

    /// <summary>WIN, which goes as the square of the scale.</summary>
    Calibration,
}

/// <summary>The rule for calibrated, nominal and unitless flow. Every output follows it through <see cref="WindowIndex.In"/>.</summary>
internal static class FlowScale
{
    private static readonly Dictionary<string, BreathingSignal> ByWord = Enum.GetValues<BreathingSignal>().ToDictionary(signal => Words.Of(signal));

    public static bool IsMetBy(this ScaleNeed need, BreathingSignal signal) => need switch
    {
        ScaleNeed.None => true,
        ScaleNeed.Flow => signal != BreathingSignal.ChestMovement,
        _ => signal == BreathingSignal.CalibratedFlow || need.IsNominalIn(signal),
    };

    /// <summary>Whether the number is given, but rests on a data sheet in place of a calibration.</summary>
    public static bool IsNominalIn(this ScaleNeed need, BreathingSignal signal) => need == ScaleNeed.Litres && signal == BreathingSignal.NominalFlow;

    public static BreathingSignal Of(WindowRecord window) =>
        window.Flow is { } flow ? Parse(flow.Scale) : window.Resp is null ? BreathingSignal.None : BreathingSignal.ChestMovement;

    public static BreathingSignal Of(HelloRecord? hello) => Parse(hello?.Flow);

    /// <summary>Flow whose word is missing or unknown is taken as nominal, which withholds WIN and doubts the volumes.</summary>
    private static BreathingSignal Parse(string? word) => ByWord.GetValueOrDefault(word ?? "", BreathingSignal.NominalFlow);
}
