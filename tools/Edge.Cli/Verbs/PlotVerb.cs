using System.CommandLine;
using Edge.Reports;
using Edge.Reports.Plots;
using Edge.Research.Reflection;
using Edge.Research.Synchrosqueezing;

namespace Edge.Cli.Verbs;

internal static class PlotVerb
{
    public static Command Create() => new("plot", "Draw the papers' methods on a recording, as PNG or SVG.")
    {
        Breathing("sst", "Breathing, its synchrosqueezed plane and ridge, and the ratio behind WIN.", ExcerptPictures.Sst),
        Breathing("shape", "Breathing taken apart: reconstruction, trend, phase and wave shape.", ExcerptPictures.Shape),
        Reflection(),
        Symbols(),
    };

    private static Command Breathing(string name, string description, Func<FrameExcerpt, SstSettings, PlotSheet> draw)
    {
        var (picture, transform) = (new PictureCommand(name, description), new SstFlags());
        transform.AddTo(picture.Command);
        picture.Draws(parsed =>
        {
            var settings = transform.Read(parsed);
            return draw(picture.Read(parsed, ExcerptPictures.SecondsToRead(settings.WindowSeconds)), settings);
        });
        return picture.Command;
    }

    private static Command Reflection()
    {
        var series = Choice("--series", "The QRS amplitude, or the instantaneous heart rate.", HeartSeries.Edr);
        var interpolation = Choice("--interpolation", "How the series is filled in between beats.", Interpolation.Cubic);
        var method = Choice("--method", "How the short-time Fourier transform is sharpened.", StftMethod.Synchrosqueezed);
        var remedy = Choice("--remedy", "What is done about the mirror image.", Remedy.None);
        var tapers = new Option<int?>("--tapers") { Description = "How many Hermite tapers are averaged (default 1).", HelpName = "N" }.Within(1, StftSettings.MostTapers);
        var window = Window("Seconds that are drawn (default 180).", SstSettings.MostWindowSeconds);
        var testSignal = new Option<int?>("--test-signal") { Description = "Draw the paper's test signal, in place of a FILE.", HelpName = "1|2" }.Within(1, 2);
        var picture = new PictureCommand(
            "reflection", "A series sampled once a beat, with its mirror image about half the heart rate.", series, interpolation, method, tapers, remedy, window, testSignal);
        picture.AllowInPlaceOfFile(testSignal, series, window);
        picture.Draws(parsed =>
        {
            var choices = new ReflectionPicture(parsed.GetValue(interpolation), parsed.GetValue(remedy), parsed.GetValue(method), parsed.GetValue(tapers) ?? 1);
            var seconds = parsed.GetValue(window) ?? Dsp.Sampling.WindowSeconds;
            return parsed.GetValue(testSignal) is { } number
                ? choices.DrawTestSignal(number)
                : ExcerptPictures.Reflection(picture.Read(parsed, ExcerptPictures.SecondsToRead(seconds)), seconds, parsed.GetValue(series), choices);
        });
        return picture.Command;
    }

    private static Command Symbols()
    {
        var overlap = new Option<int?>("--overlap") { Description = "Symbols that a word shares with the next (default 2).", HelpName = "0|1|2" }.Within(0, 2);
        var grid = new Option<int?>("--grid") { Description = "Samples a second of both series (default 1).", HelpName = "1|2" }.Within(1, 2);
        var seed = new Option<int?>("--seed") { Description = "Decides the surrogates (default 1).", HelpName = "N" }.Within(0, int.MaxValue);
        var window = Window("The most seconds that are counted (default 1800).", SymbolicPaper.TrialSeconds);
        var picture = new PictureCommand("symbols", "Joint words of beats and breaths, and how far each lies from its surrogates.", overlap, grid, seed, window);
        picture.Draws(parsed => ExcerptPictures.Symbols(
            picture.Read(parsed, parsed.GetValue(window) ?? SymbolicPaper.TrialSeconds), parsed.GetValue(overlap) ?? 2, parsed.GetValue(grid) ?? 1, parsed.GetValue(seed) ?? 1));
        return picture.Command;
    }

    private static Option<int?> Window(string description, int mostSeconds) =>
        new Option<int?>("--window") { Description = description, HelpName = "SECONDS" }.Within(SstSettings.LeastWindowSeconds, mostSeconds);

    /// <summary>Takes a member's name in any case. The stock parser would also take numbers, and lists.</summary>
    private static Option<T> Choice<T>(string name, string description, T usual)
        where T : struct, Enum
    {
        var names = string.Join('|', Enum.GetNames<T>()).ToLowerInvariant();
        return new Option<T>(name)
        {
            Description = description,
            HelpName = names,
            DefaultValueFactory = _ => usual,
            CustomParser = result =>
            {
                if (Array.Find(Enum.GetNames<T>(), member => member.Equals(result.Tokens[0].Value, StringComparison.OrdinalIgnoreCase)) is { } chosen)
                {
                    return Enum.Parse<T>(chosen);
                }

                result.AddError($"{name} takes {names}, not '{result.Tokens[0].Value}'.");
                return usual;
            },
        };
    }
}
