using Edge.Analysis.Records;
using Edge.Dsp;

namespace Edge.Analysis.Indices;

/// <summary>What an index of the half hour is made from.</summary>
internal enum HalfHourBasis
{
    BeatIntervals,
    BeatSpectrum,
    BreathIntervals,
    BothIntervals,

    /// <summary>The share of a cardiac word or of a respiratory one.</summary>
    SeriesWords,

    JointWords,

    /// <summary>How many words are frequent or forbidden. A short span leaves more of them unseen.</summary>
    WordTallies,
}

/// <summary>A number of each <c>jsd</c> record, which spans up to 30 minutes.</summary>
internal sealed class HalfHourIndex(string key, string name, IndexUnit unit, int decimals, string explanation, HalfHourBasis basis, Func<JsdRecord, double?> source)
    : IndexEntry(key, name, unit, decimals, explanation)
{
    public HalfHourBasis Basis => basis;

    /// <summary>A record's quality is that of its words. The other indices stand without them.</summary>
    public bool IsOfWords => basis is HalfHourBasis.SeriesWords or HalfHourBasis.JointWords or HalfHourBasis.WordTallies;

    /// <summary>How the terminal says it, with {0} for the number.</summary>
    public string Phrase { get; init; } = unit.After($"{name} {{0}}", " ");

    public int? TerminalDecimals { get; init; }

    public static bool HasWords(JsdRecord jsd) => jsd is { Quality: not Quality.Unusable, Words: > 0 };

    /// <summary>Null where the record does not give it.</summary>
    public double? In(JsdRecord jsd) => IsOfWords && !HasWords(jsd) ? null : source(jsd);
}
