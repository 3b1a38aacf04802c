using Edge.Analysis.Records;
using static Edge.Analysis.Indices.HalfHourBasis;
using static Edge.Analysis.Indices.IndexUnit;
using static Edge.Analysis.Indices.Outputs;

namespace Edge.Analysis.Indices;

/// <summary>
/// Every index, defined once. All outputs iterate over these lists, and an entry shows in each unless its
/// <see cref="IndexEntry.ShownIn"/> says otherwise. A new entry goes at the end of its list, as CSV columns keep their places.
/// </summary>
internal static class Catalogue
{
    private const Outputs CsvOnly = Outputs.None;
    private const int FirstReleaseCsvIndices = 26;

    // Outputs show these two as WIN's interval, and not as indices of their own.
    private static readonly WindowIndex WinLow = new("winLow", "WIN low", FlowPerHertzSquared, 1, "The lower end of WIN's 90% interval.", Breathing(flow => flow.WinLow))
    {
        Needs = ScaleNeed.Calibration,
        ShownIn = CsvOnly,
        OfRhythm = rhythm => rhythm.WinLow,
    };

    private static readonly WindowIndex WinHigh = new("winHigh", "WIN high", FlowPerHertzSquared, 1, "The upper end of WIN's 90% interval.", Breathing(flow => flow.WinHigh))
    {
        Needs = ScaleNeed.Calibration,
        ShownIn = CsvOnly,
        OfRhythm = rhythm => rhythm.WinHigh,
    };

    public static IReadOnlyList<WindowIndex> Windows { get; } =
    [
        new("win", "WIN", FlowPerHertzSquared, 1, "The weaning index: how much the size of the breaths varies.", Breathing(flow => flow.Win))
        {
            Needs = ScaleNeed.Calibration, Ends = (WinLow, WinHigh), TerminalHeading = "WIN", Ward = new("WIN", 8), OfRhythm = rhythm => rhythm.Win,
        },
        new("winRobust", "Robust WIN", FlowPerHertzSquared, 1, "WIN from the median spread, which a cough hardly moves.", Breathing(flow => flow.WinRobust))
        {
            Needs = ScaleNeed.Calibration, TerminalHeading = "Robust\nWIN", OfRhythm = rhythm => rhythm.WinRobust,
        },
        new("winCv", "WIN CV", IndexUnit.None, 3, "The spread of breath size over its mean, which needs no calibration.", Breathing(flow => flow.WinCv))
        {
            ShownIn = All & ~Bedside, TerminalHeading = "WIN\nCV",
        },
        new("sstRate", "SST rate", PerMinute, 1, "The mean breathing rate along the ridge of the transform.", Breathing(flow => flow.RateBpm))
        {
            TerminalHeading = "SST\n/min",
        },
        new("delta", "Wavelet delta", IndexUnit.None, 3, "The wavelet's half-width, which is part of WIN's definition.", Breathing(flow => flow.Delta))
        {
            ShownIn = CsvOnly,
        },
        new("sstamLpm", "SSTAM", LitresPerMinute, 1, "The mean amplitude of the flow's fundamental.", Breathing(flow => flow.SstamLpm))
        {
            Needs = ScaleNeed.Litres, ShownIn = CsvOnly,
        },
        new("breaths", "Breaths", IndexUnit.None, 0, "The number of whole breaths that ended in the window.", Breathing(flow => flow.Breaths))
        {
            ShownIn = CsvOnly,
        },
        new("breathRate", "Breathing rate", PerMinute, 0, "Breaths a minute, counted in the flow.", Breathing(flow => flow.CountedRateBpm))
        {
            ShownIn = Terminal | Report | Fhir, Codes = new("151570", Loinc: "9279-1", MdcFromChest: "151562"),
            CsvName = "counted rate", TerminalHeading = "Rate\n/min", TerminalDecimals = 1, Live = status => status.Flow, Ward = new("Breaths", 7),
        },
        new("tTotS", "T_Tot", Seconds, 2, "The mean duration of a breath.", Breathing(flow => flow.TTotS))
        {
            ShownIn = CsvOnly,
        },
        new("tTotCv", "T_Tot CV", IndexUnit.None, 3, "The spread of the breaths' durations over their mean.", Breathing(flow => flow.TTotCv))
        {
            ShownIn = CsvOnly,
        },
        new("tiS", "T_I", Seconds, 2, "The mean duration of inspiration.", Breathing(flow => flow.TiS))
        {
            ShownIn = CsvOnly,
        },

        // Edge measures inspired volumes, which LOINC's codes for expired ones do not fit.
        new("tidalVolume", "Tidal volume", Millilitres, 0, "The mean volume of air taken in with a breath.", Breathing(flow => flow.TidalMl))
        {
            Needs = ScaleNeed.Litres, ShownIn = All & ~Cohort, Codes = new("152660"), TerminalHeading = "Tidal\nmL",
        },
        new("tidalCv", "Tidal volume CV", IndexUnit.None, 3, "The spread of the breaths' volumes over their mean.", Breathing(flow => flow.TidalCv))
        {
            Needs = ScaleNeed.Litres, ShownIn = CsvOnly,
        },
        new("peakFlowLpm", "Peak flow", LitresPerMinute, 1, "The mean of the highest flow in each inspiration.", Breathing(flow => flow.PeakFlowLpm))
        {
            Needs = ScaleNeed.Litres, ShownIn = CsvOnly,
        },
        new("minuteVentilation", "Minute ventilation", LitresPerMinute, 1, "The volume of air taken in each minute.", Breathing(flow => flow.MinuteVentilationLpm))
        {
            Needs = ScaleNeed.Litres, ShownIn = Report | Fhir, Codes = new("151880"),
        },
        new("rsbi", "RSBI", PerMinutePerLitre, 0, "Rapid shallow breathing index: rate over tidal volume.", Breathing(flow => flow.Rsbi))
        {
            Needs = ScaleNeed.Litres, Codes = new("152860"), TerminalHeading = "RSBI", Ward = new("RSBI", 5),
        },
        new("rsbiCv", "RSBI CV", IndexUnit.None, 3, "The spread of single breaths' RSBI over its mean.", Breathing(flow => flow.RsbiCv))
        {
            Needs = ScaleNeed.Litres, ShownIn = CsvOnly,
        },
        new("heartRate", "Heart rate", PerMinute, 0, "Beats a minute, counted in the ECG.", Ecg(ecg => ecg.HeartRateBpm))
        {
            ShownIn = Terminal | Report | Fhir, Codes = new("147842", Loinc: "8867-4"),
            TerminalHeading = "Heart\n/min", TerminalDecimals = 1, Live = status => status.Ecg, Ward = new("Heart", 5),
        },
        new("beats", "Beats", IndexUnit.None, 0, "The number of heartbeats in the window.", Ecg(ecg => ecg.Beats))
        {
            ShownIn = CsvOnly,
        },
        new("ectopicShare", "Ectopic share", IndexUnit.None, 3, "The share of the beats that are not normal, from 0 to 1.", Ecg(ecg => ecg.EctopicShare))
        {
            ShownIn = CsvOnly,
        },
        new("sdnn", "SDNN", Milliseconds, 1, "The standard deviation of the intervals between normal beats.", Ecg(ecg => ecg.SdnnMs))
        {
            ShownIn = Terminal | Report | Fhir,
        },
        new("rmssd", "RMSSD", Milliseconds, 1, "The root mean square change from one beat interval to the next.", Ecg(ecg => ecg.RmssdMs))
        {
            ShownIn = Terminal | Report | Fhir,
        },
        new("iqrMs", "RR IQR", Milliseconds, 1, "The interquartile range of the intervals between normal beats.", Ecg(ecg => ecg.IqrMs))
        {
            ShownIn = CsvOnly,
        },
        new("nrr", "NRR", IndexUnit.None, 2, "The log of the heart rate's non-rhythmic power over its rhythmic power.", Ecg(ecg => ecg.Nrr))
        {
            ShownIn = Terminal | Report | Fhir,
        },
        new("edrRate", "ECG-derived rate", PerMinute, 1, "The breathing rate read from the heartbeats alone.", Edr(edr => edr.RateBpm))
        {
            ShownIn = All & ~Cohort, CsvName = "EDR rate", TerminalHeading = "EDR\n/min",
        },
        new("edrRegularity", "EDR regularity", IndexUnit.None, 3, "The share of the ECG-derived breathing's power that lies on its ridge.", Edr(edr => edr.Regularity))
        {
            ShownIn = CsvOnly,
        },
        WinLow,
        WinHigh,

        // These two describe the measurement and not the patient, so a cohort does not compare them.
        new("usedS", "Time used", Seconds, 0, "The seconds that WIN and the SST rate rest on, of 160.", Breathing(flow => flow.UsedS))
        {
            ShownIn = All & ~Cohort, TerminalHeading = "Used\ns",
        },
        new("leakShare", "Leak share", IndexUnit.None, 3, "The share of the air taken in that does not come back.", Breathing(flow => flow.LeakShare))
        {
            Needs = ScaleNeed.Flow, ShownIn = All & ~Cohort, TerminalHeading = "Leak\nshare",
        },
    ];

    public static IReadOnlyList<HalfHourIndex> HalfHours { get; } =
    [
        .. WordIndices.All,
        new("rrMeanMs", "Mean RR", Milliseconds, 0, "The mean interval between beats.", BeatIntervals, jsd => jsd.Rr?.MeanMs)
        {
            OwnCode = "meanRr", Phrase = "mean {0} ms",
        },
        new("rrSdMs", "SD of RR", Milliseconds, 0, "The standard deviation of the intervals between beats.", BeatIntervals, jsd => jsd.Rr?.SdMs)
        {
            ShownIn = All & ~Fhir, Phrase = "SD {0}", TerminalDecimals = 1,
        },
        new("rrIqrMs", "IQR of RR", Milliseconds, 0, "The interquartile range of the intervals between beats.", BeatIntervals, jsd => jsd.Rr?.IqrMs)
        {
            ShownIn = All & ~Fhir, Phrase = "IQR {0}", TerminalDecimals = 1,
        },
        new("tTotMeanMs", "Mean T_Tot", Milliseconds, 0, "The mean duration of a breath.", BreathIntervals, jsd => jsd.TTot?.MeanMs)
        {
            OwnCode = "meanTTot", Phrase = "mean {0} ms",
        },
        new("tTotSdMs", "SD of T_Tot", Milliseconds, 0, "The standard deviation of the breaths' durations.", BreathIntervals, jsd => jsd.TTot?.SdMs)
        {
            ShownIn = All & ~Fhir, Phrase = "SD {0}", TerminalDecimals = 1,
        },
        new("tTotIqrMs", "IQR of T_Tot", Milliseconds, 0, "The interquartile range of the breaths' durations.", BreathIntervals, jsd => jsd.TTot?.IqrMs)
        {
            ShownIn = All & ~Fhir, Phrase = "IQR {0}", TerminalDecimals = 1,
        },
        new("hfNu", "HF, normalised", Percent, 1, "The high-frequency power of the RR series in normalised units.", BeatSpectrum, jsd => jsd.HfNu)
        {
            Label = "HF (nu)", Phrase = "HF {0} n.u.",
        },
        new("lfHf", "LF/HF", IndexUnit.None, 2, "The low-frequency power of the RR series over its high-frequency power.", BeatSpectrum, jsd => jsd.LfHf),
        new("crossCorrelation", "Cross-correlation at lag 0", IndexUnit.None, 2, "The likeness of the RR and T_Tot series, with their means left in.", BothIntervals, jsd => jsd.CrossCorrelation)
        {
            ShownIn = Report | Cohort,
        },
        new("pearson", "Correlation of RR and T_Tot", IndexUnit.None, 2, "The likeness of the RR and T_Tot series, with their means taken out.", BothIntervals, jsd => jsd.Pearson)
        {
            ShownIn = Terminal, Phrase = "correlation with RR {0}",
        },
    ];

    public static Term SstPicture { get; } = new(
        "sst", "Breathing rhythm", BreathsPerMinute, 0, "The synchrosqueezing transform (SST) shows how strong each rate is in the flow, and its ridge follows the breathing.");

    public static Term WordMap { get; } = new(
        "wordMap", "Word map", Percent, 1, "How often beat and breath intervals lengthen (1) or not (0) together, over three seconds.");

    /// <summary>The entry that the cut-off and its pictures are about.</summary>
    public static WindowIndex Win { get; } = Window("win");

    /// <summary>The rates of this moment, which a box's status gives.</summary>
    public static IReadOnlyList<WindowIndex> Live { get; } = Leading(Windows.Where(index => index.Live is not null), "heartRate");

    public static IReadOnlyList<WindowIndex> Ward { get; } = Leading(Windows.Where(index => index.Ward is not null), "heartRate", "breathRate");

    /// <summary>The indices that stand beside their part's quality in the CSV tables. Later ones follow all other columns.</summary>
    public static IReadOnlyList<WindowIndex> FirstCsvColumns { get; } = Leading(Windows.Take(FirstReleaseCsvIndices), "sstRate");

    public static WindowIndex Window(string key) => Windows.Single(index => index.Key == key);

    public static HalfHourIndex HalfHour(string key) => HalfHours.Single(index => index.Key == key);

    /// <summary>WIN where these windows can give it, and otherwise the index that stands in for it.</summary>
    public static WindowIndex WinOrItsCv(params IEnumerable<WindowRecord> windows) => windows.Any(Win.AppliesTo) ? Win : Window("winCv");

    /// <summary>Stands for the quality of all that needs litres, which is not that of the breathing where the flow is nominal.</summary>
    public static IndexValue? Volumes(WindowRecord window) => Windows.First(index => index.Needs == ScaleNeed.Litres).In(window);

    /// <summary>The indices of a window that one output shows, in its order.</summary>
    public static WindowIndex[] WindowsIn(Outputs output) => Leading(Windows.Where(index => index.ShownIn.HasFlag(output)), output switch
    {
        Terminal => ["breathRate", "sstRate"],
        Bedside => ["win", "winRobust", "rsbi", "tidalVolume"],
        _ => [],
    });

    /// <summary>The same for the half hour, of which the bedside shows only the word map.</summary>
    public static HalfHourIndex[] HalfHoursIn(Outputs output) =>
        Leading(HalfHours.Where(index => index.ShownIn.HasFlag(output)), output is Terminal or Fhir ? ["rrMeanMs", "tTotMeanMs", "lfHf"] : []);

    /// <summary>Puts the entries with these keys first, and keeps the order of the others.</summary>
    private static T[] Leading<T>(IEnumerable<T> entries, params string[] keys)
        where T : IndexEntry => [.. entries.OrderBy(entry => Array.IndexOf(keys, entry.Key) is >= 0 and var place ? place : keys.Length)];

    private static WindowField Breathing(Func<BreathingSection, double?> value) => new(WindowPart.Breathing, window => value(window.Breathing!));

    private static WindowField Ecg(Func<EcgSection, double?> value) => new(WindowPart.Ecg, window => value(window.Ecg!));

    private static WindowField Edr(Func<EdrSection, double?> value) => new(WindowPart.Edr, window => value(window.Edr!));
}
