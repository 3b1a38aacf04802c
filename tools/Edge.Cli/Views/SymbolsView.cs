using Edge.Analysis.Indices;
using Edge.Analysis.Logs;
using Edge.Analysis.Records;
using Spectre.Console;
using static Edge.Cli.Views.ResultView;

namespace Edge.Cli.Views;

/// <summary>A <c>jsd</c> record for people.</summary>
internal static class SymbolsView
{
    private static readonly string[] Words = [.. Enumerable.Range(0, 8).Select(word => word.ToString("B3", null))];

    private static readonly HalfHourIndex[] Shown = Catalogue.HalfHoursIn(Outputs.Terminal);

    public static void Show(IAnsiConsole console, JsdRecord jsd)
    {
        console.WriteLine($"Intervals from {LogTrial.Clock(jsd.StartS)} to {LogTrial.Clock(jsd.EndS)}.");
        console.WriteLine($"  RR     {Phrases(jsd, HalfHourBasis.BeatIntervals, HalfHourBasis.BeatSpectrum)}");
        if (Shown.Any(index => index.Basis == HalfHourBasis.BreathIntervals && index.In(jsd) is not null))
        {
            console.WriteLine($"  T_Tot  {Phrases(jsd, HalfHourBasis.BreathIntervals, HalfHourBasis.BothIntervals)}");
        }

        console.WriteLine($"Joint symbolic dynamics, {jsd.Words} words: {Verdict(jsd.Quality, jsd.Reason)}.");
        if (jsd.Quality == Dsp.Quality.Unusable)
        {
            console.WriteLine();
            return;
        }

        console.WriteLine($"  Frequent pairs, above {string.Join(' ', WordIndices.FrequentJointPercents)}%: {string.Join(' ', jsd.Frequent?.Joint ?? [])}");
        console.WriteLine($"  Forbidden pairs, below {string.Join(' ', WordIndices.ForbiddenJointPercents)}%: {string.Join(' ', jsd.Forbidden?.Joint ?? [])}");
        foreach (var index in Shown.Where(index => index.IsOfWords))
        {
            console.WriteLine($"  {Phrase(index, jsd)}");
        }

        var table = new Table().Border(TableBorder.Simple)
            .AddColumns([.. Words.Prepend("RR \\ T_Tot").Select(header => new TableColumn(header).RightAligned().PadRight(0))]);
        foreach (var (word, counts) in Words.Zip(jsd.Counts))
        {
            table.AddRow([word, .. counts.Select(count => Number(count, 0))]);
        }

        console.Write(table);
    }

    private static string Phrases(JsdRecord jsd, params HalfHourBasis[] bases) =>
        string.Join("; ", bases.Select(basis => string.Join(", ", Shown.Where(index => index.Basis == basis).Select(index => Phrase(index, jsd)))));

    private static string Phrase(HalfHourIndex index, JsdRecord jsd) =>
        index.Phrase.Replace("{0}", Number(index.In(jsd), index.TerminalDecimals ?? index.Decimals), StringComparison.Ordinal);
}
