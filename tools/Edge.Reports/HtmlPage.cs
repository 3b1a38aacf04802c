using System.Net;
using System.Text;
using Edge.IO;
using Edge.Reports.Plots;

namespace Edge.Reports;

/// <summary>One self-contained page, with no script and no outside request. Every string given to it is text, never markup.</summary>
internal sealed class HtmlPage(string title)
{
    private const string Style = """
        body { font: 15px/1.5 system-ui, sans-serif; color: #1f2933; max-width: 66rem; margin: 2rem auto; padding: 0 1rem; }
        h1, p, li, th:first-child, td:last-child { overflow-wrap: anywhere; }
        h2 { margin-top: 2.2rem; border-bottom: 1px solid #cbd2d9; }
        img { max-width: 100%; height: auto; }
        .notice { background: #fff8e1; border-left: 4px solid #d95f02; padding: .6rem .9rem; }
        .scroll { overflow-x: auto; }
        table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
        th, td { text-align: left; padding: .25rem .9rem .25rem 0; border-bottom: 1px solid #e4e7eb; vertical-align: top; }
        th:first-child, td:last-child { min-width: 5rem; }
        .figures td:not(:nth-last-child(-n + 2)) { white-space: nowrap; }
        tbody th { font-weight: normal; }
        summary { cursor: pointer; font-weight: 600; margin: .8rem 0 .3rem; }
        @media print {
          body { margin: 0; font-size: 12px; }
          table { font-size: 10px; }
          h2 { break-after: avoid; }
          img, tr { break-inside: avoid; }
          details::details-content { content-visibility: visible; }
        }
        """;

    private readonly StringBuilder _body = new();

    public static void CheckEnding(string path) => OutputFile.CheckEnding(path, "the report", ".html", ".htm");

    public void Heading(string text) => Add($"<h2>{Escape(text)}</h2>");

    public void Paragraph(string text) => Add($"<p>{Escape(text)}</p>");

    /// <summary>A paragraph that must not be missed.</summary>
    public void Notice(string text) => Add($"<p class=\"notice\">{Escape(text)}</p>");

    /// <summary>Each row's first cell names it. In a table <paramref name="ofFigures"/>, only the last two cells may break into lines.</summary>
    public void Table(IEnumerable<string> columns, IEnumerable<string[]> rows, bool ofFigures = false)
    {
        Add($"<div class=\"scroll{(ofFigures ? " figures" : "")}\"><table><thead><tr>{Cells("th", columns)}</tr></thead><tbody>");
        foreach (var row in rows)
        {
            Add($"<tr><th scope=\"row\">{Escape(row[0])}</th>{Cells("td", row.Skip(1))}</tr>");
        }

        Add("</tbody></table></div>");
    }

    /// <summary>Embeds the figure. Its heading is the text for those who cannot see it.</summary>
    public void Picture(PlotSheet figure) => Add(
        $"<p><img width=\"{figure.Width}\" height=\"{figure.Height}\" alt=\"{Escape(string.Join(". ", figure.Heading))}\" "
        + $"src=\"data:image/png;base64,{Convert.ToBase64String(figure.ToPng())}\"></p>");

    /// <summary>Puts what <paramref name="content"/> adds under a line that folds it away.</summary>
    public void Fold(string summary, bool open, Action content)
    {
        Add($"<details{(open ? " open" : "")}><summary>{Escape(summary)}</summary>");
        content();
        Add("</details>");
    }

    public override string ToString() => $"""
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
        <title>{Escape(title)}</title>
        <style>
        {Style}
        </style>
        </head>
        <body>
        <h1>{Escape(title)}</h1>
        {_body}</body>
        </html>

        """;

    private static string Escape(string text) => WebUtility.HtmlEncode(text);

    private static string Cells(string tag, IEnumerable<string> texts) => string.Concat(texts.Select(text => $"<{tag}>{Escape(text)}</{tag}>"));

    private void Add(string markup) => _body.Append(markup).Append('\n');
}
