using Edge.Analysis.Records;
using Edge.Disturbances.Tests.Bench;
using Edge.Dsp;

namespace Edge.Disturbances.Tests.HeartRhythm;

/// <summary>What Edge gives for one window of MIT-BIH as it was recorded, beside the truth.</summary>
internal sealed record ArrhythmiaWindow(int Patient, double StartS, EcgSection Given, Variability Truth)
{
    public bool Good => Given.Quality == Quality.Good;

    public bool HasVariability => Given.RmssdMs is not null;

    public static List<ArrhythmiaWindow> Play(Route route, int windows) =>
    [
        .. LabelledEcg.Headers.AsParallel().AsOrdered().Select(LabelledEcg.Read).SelectMany(record =>
            Player.PlayEcg(record.Ecg.Cut(0, LabelledEcg.Seconds + ((windows - 1) * LabelledEcg.WindowS)), route).OfType<WindowRecord>()
                .Select(window => new ArrhythmiaWindow(record.Patient, window.StartS, window.Ecg!, Variability.Of(record.Beats, window.StartS)))),
    ];

    public override string ToString() => $"{Patient} at {StartS} s: {Truth.Beside(Given)}";
}
