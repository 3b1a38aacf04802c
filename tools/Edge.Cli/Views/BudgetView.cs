using System.Text.Json.Nodes;
using Edge.Dsp;
using Edge.Simulator.Budget;
using Spectre.Console;

namespace Edge.Cli.Views;

/// <summary>The firmware's costs beside their limits, and where the loop's cost goes.</summary>
internal static class BudgetView
{
    private const double ExpectedUnitMs = 0.002;

    public static void Show(BudgetFigures measured, bool json)
    {
        if (json)
        {
            Console.WriteLine(Json(measured.Lines));
        }
        else
        {
            ShowTables(measured);
        }

        if (measured.Loop is null)
        {
            Runner.Warn($"The whole loop is not counted. That needs {2 * Sampling.WindowSeconds} s, as a window is analysed during the next.");
        }
    }

    private static string Json(IReadOnlyList<BudgetLine> lines) =>
        new JsonObject(lines.Select(line => KeyValuePair.Create(line.Key, (JsonNode?)line.Value)))
        {
            ["overLimit"] = new JsonArray([.. lines.Where(line => line.IsOverLimit).Select(line => (JsonNode)line.Key)]),
        }.ToJsonString();

    private static void ShowTables(BudgetFigures measured)
    {
        var figures = NewTable("What", "Measured", "Limit", "Unit", "ms at 2 µs");
        foreach (var line in measured.Lines)
        {
            var shown = line.IsOverLimit ? $"[red]OVER {line.Value:N0}[/]" : $"{line.Value:N0}";
            figures.AddRow(line.Name, shown, $"{line.Limit:N0}", line.InBytes ? "bytes" : "cost", line.InBytes ? "" : $"{line.Value * ExpectedUnitMs:N1}");
        }

        Terminal.Output.Write(figures);
        if (measured.Loop is { } loop)
        {
            var profile = NewTable("Part of the loop", "Cost for each sample", "Share");
            foreach (var (part, cost) in loop.ByPart)
            {
                profile.AddRow(part, $"{cost:N0}", $"{100 * cost / loop.Cost:N0}%");
            }

            Terminal.Output.Write(profile);
        }

        Terminal.Output.WriteLine("Cost is IL instructions, plus 10 for each call. The firmware's counts are exact, the board layer is charged by the call, and the times are estimates.");
    }

    private static Table NewTable(string first, params string[] numbers) =>
        new Table().Border(TableBorder.Simple).AddColumn(first).AddColumns([.. numbers.Select(header => new TableColumn(header).RightAligned())]);
}
