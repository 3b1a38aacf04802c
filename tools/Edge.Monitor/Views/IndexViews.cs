using Edge.Analysis.Indices;

namespace Edge.Monitor.Views;

/// <summary>An entry of the catalogue as the page gets it. <paramref name="Signal"/> is flow or ecg for an index of a window.</summary>
internal sealed record GlossaryEntry(string Key, string Name, string Unit, int Decimals, string Explanation, string? Signal)
{
    public static IReadOnlyDictionary<string, GlossaryEntry> All { get; } =
        Catalogue.Windows.Select(index => Of(index, index.Part == WindowPart.Breathing ? "flow" : "ecg"))
            .Concat([Of(Catalogue.SstPicture, null), Of(Catalogue.WordMap, null)])
            .ToDictionary(entry => entry.Key);

    private static GlossaryEntry Of(Term term, string? signal) => new(term.Key, term.Name, term.Unit.Text, term.Decimals, term.Explanation, signal);
}

/// <summary>The keys of the readings that stand beside the waveforms, under a window, and on a ward's cards, each in order.</summary>
internal sealed record PageLayout(string[] Live, string[] Window, string[] Ward)
{
    public static PageLayout Current { get; } = new(Keys(Catalogue.Live), Keys(Reading.WindowIndices), Keys(Catalogue.Ward));

    private static string[] Keys(IEnumerable<WindowIndex> indices) => [.. indices.Select(index => index.Key)];
}
