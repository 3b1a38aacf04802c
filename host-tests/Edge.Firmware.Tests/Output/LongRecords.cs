using Edge.Dsp;
using Edge.Dsp.Symbolic;
using Edge.Protocol;
using Edge.Protocol.Layouts;
using Edge.Simulator.Metering;

namespace Edge.Firmware.Tests.Output;

/// <summary>Records with each number as long as it plausibly gets, made without regard to what their tables say of that.</summary>
internal static class LongRecords
{
    private const long TwoDaysMs = 2 * 86_400_000;

    public static long[] Filled(this RecordValues values) => values.Numbers[..values.Count];

    public static dynamic TwinIn(MeteredBuild device, RecordLayout layout) => device.TwinOf(layout.GetType()).GetField(nameof(WindowLayout.Instance))!.GetValue(null)!;

    public static RecordValues Alert()
    {
        var values = new RecordValues(AlertLayout.Instance);
        AlertLayout.Fill(values, Reason.Disconnection, false, TwoDaysMs);
        return values;
    }

    public static RecordValues Window()
    {
        var window = new WindowResult { StartMs = TwoDaysMs, Breathing = BreathingSignal.CalibratedFlow, HasEcg = true };
        var (flow, ecg, edr) = (window.Flow, window.Ecg, window.Edr);
        (flow.Quality, ecg.Quality, edr.Quality) = (Quality.Doubtful, Quality.Doubtful, Quality.Doubtful);
        (flow.Reason, ecg.Reason, edr.Reason) = (Reason.TooSmallOrFast, Reason.TooFewBeats, Reason.NoClearRhythm);
        (flow.RateCentiBpm, flow.WinCvMicro, flow.Breaths, flow.CountedRateCentiBpm) = (6000, 999_999, 180, 6000);
        (flow.MeanTotalMs, flow.TotalCvMilli, flow.MeanInspirationMs) = (15_000, 999, 5000);
        (flow.WinMilli, flow.WinRobustMilli, flow.WaveletDeltaMilli, flow.AmplitudeMilliLpm) = (99_999_999, 99_999_999, 300, 150_000);
        (flow.TidalMl, flow.TidalCvMilli, flow.PeakFlowCentiLpm, flow.MinuteVentilationCentiLpm, flow.RsbiDeci, flow.RsbiCvMilli) = (2000, 999, 15_000, 4000, 3000, 999);
        (flow.UsedSeconds, flow.WinLowMilli, flow.WinHighMilli, flow.LeakShareMilli) = (160, 99_999_999, 20_000_000_000, -999);
        (ecg.Rhythm, ecg.VariabilityReason) = (Reason.Irregular, Reason.EctopicBeats);
        (ecg.HeartRateCentiBpm, ecg.Beats, ecg.SdnnCentiMs, ecg.RmssdCentiMs, ecg.IqrCentiMs) = (20_000, 600, 30_000, 30_000, 30_000);
        (ecg.EctopicShareMilli, ecg.NrrMilli, edr.RateCentiBpm, edr.RegularityMilli) = (999, -2000, 6000, 999);
        var values = new RecordValues(WindowLayout.Instance);
        WindowLayout.Fill(values, window);
        return values;
    }

    /// <summary>Its 1,800 words are spread over as many counts of <paramref name="each"/> as there can be. A packed count takes two bytes from 126 up.</summary>
    public static RecordValues Symbols(short each = 126)
    {
        var symbols = new SymbolicResult { StartMs = TwoDaysMs, EndMs = TwoDaysMs, Quality = Quality.Doubtful, Reason = Reason.TooFewWords, Words = 1800 };
        (symbols.CrossCorrelationMicro, symbols.PearsonMilli, symbols.LfHfMilli, symbols.HfCentiNu) = (999_999, -999, 99_999, 9999);
        foreach (var series in new[] { symbols.Rr, symbols.TTot })
        {
            (series.MeanCentiMs, series.SdCentiMs, series.IqrCentiMs) = (999_999, 999_999, 999_999);
        }

        foreach (var tallies in new[] { symbols.FrequentJoint, symbols.FrequentCardiac, symbols.FrequentRespiratory, symbols.ForbiddenJoint, symbols.ForbiddenCardiac, symbols.ForbiddenRespiratory })
        {
            Array.Fill(tallies, Numbers.None);
        }

        foreach (var counts in new[] { symbols.CardiacCounts, symbols.RespiratoryCounts, symbols.Counts })
        {
            counts.AsSpan(0, Math.Min(counts.Length, symbols.Words / each)).Fill(each);
        }

        var values = new RecordValues(SymbolsLayout.Instance);
        SymbolsLayout.Fill(values, symbols);
        return values;
    }
}
