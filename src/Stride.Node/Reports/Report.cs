using System.Net;
using System.Text;
using Stride.Model.Core.Text;
using Stride.Model.Core.Threading;
using Stride.Model.Formats.Outputs;

namespace Stride.Node.Reports;

/// <param name="Title">Above it.</param>
/// <param name="Note">Under it; each line is a paragraph.</param>
/// <param name="Columns">The header.</param>
/// <param name="Rows">Each starts with its name.</param>
/// <param name="HoldsNumbers">Whether the cells after the first are aligned as numbers.</param>
internal sealed record ReportTable(
    string Title,
    string Note,
    IReadOnlyList<string> Columns,
    IReadOnlyList<string[]> Rows,
    bool HoldsNumbers = false
);

/// <summary>A page of results: a summary, figures, and what they were made from. It needs no other file and runs no script.</summary>
internal sealed record Report(string Title, ReportTable Summary, IReadOnlyList<Figure> Figures, IReadOnlyList<ReportTable> Appendices)
{
    // Any more are folded away, so that the results stay in sight.
    private const int MostOpenWarnings = 12;

    private const string Css = """
        body { font: 15px/1.5 system-ui, sans-serif; color: #1f2933; background: #fff }
        body { max-width: 900px; margin: 2rem auto; padding: 0 1rem }
        h1 { font-size: 1.7rem; overflow-wrap: anywhere } h2 { font-size: 1.15rem; margin-top: 2.2rem }
        figure { margin: 2rem 0 } img { width: 100%; height: auto }
        figcaption, .note, footer { color: #52606d; font-size: .9rem } footer { margin: 2.5rem 0 }
        .scroll { overflow-x: auto } table { border-collapse: collapse; width: 100%; font-size: .9rem }
        th, td { text-align: left; vertical-align: top; padding: .3rem .6rem; border-bottom: 1px solid #e4e7eb }
        thead th { border-bottom: 2px solid #9aa5b1 } tbody th { font-weight: 500 } td { overflow-wrap: anywhere }
        .numbers td, .numbers thead th + th { text-align: right; font-variant-numeric: tabular-nums; overflow-wrap: normal }
        .numbers td { white-space: nowrap } small { display: block; color: #52606d; font-size: .75rem }
        .warnings { border-left: 4px solid #d55e00; background: #fff6ee; padding: .1rem 1rem; overflow-wrap: anywhere }
        .warnings h2 { margin: .7rem 0 0 } .warnings ul { margin: .4rem 0 .8rem; padding-left: 1.2rem } details { margin-bottom: .8rem }
        @media print { figure, tr { break-inside: avoid } }
        """;

    /// <summary>What the reader must know before trusting the figures. They are shown first, each as a line of plain text.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Shown after the summary, before the figures.</summary>
    public IReadOnlyList<ReportTable> Tables { get; init; } = [];

    /// <param name="path">The page.</param>
    /// <param name="pictureOf">By a figure's name, where its PNG goes.</param>
    /// <param name="threads">The most to draw on.</param>
    /// <returns>Warnings about the drawing, for the terminal; the page has them too.</returns>
    public IReadOnlyList<string> Write(string path, Func<string, string> pictureOf, int threads)
    {
        DrawableLabels labels = new();
        Figure[] figures = [.. Figures.Select(labels.Apply)];
        (this with { Figures = figures, Warnings = [.. Warnings, .. labels.Warnings] }).WriteFiles(path, pictureOf, threads);
        return labels.Warnings;
    }

    /// <summary>Writes the HTML a part at a time, since the figures' pictures are most of it.</summary>
    public void WritePage(Stream stream, byte[][] pictures)
    {
        Write(Opening());
        for (int figure = 0; figure < Figures.Count; figure++)
        {
            Write(Html(Figures[figure], pictures[figure]));
        }

        Write(Closing());

        void Write(string part)
        {
            stream.Write(Encoding.UTF8.GetBytes(part));
            stream.WriteByte((byte)'\n');
        }
    }

    private void WriteFiles(string path, Func<string, string> pictureOf, int threads)
    {
        using WorkerPool workers = new(Math.Clamp(Figures.Count, 1, threads));
        byte[][] pictures = workers.Map(Figures.Count, figure => FigurePainter.Paint(Figures[figure]));
        for (int figure = 0; figure < pictures.Length; figure++)
        {
            AtomicFile.Write(pictureOf(Figures[figure].Name), stream => stream.Write(pictures[figure]));
        }

        AtomicFile.Write(path, stream => WritePage(stream, pictures));
    }

    private static string Text(string text) => WebUtility.HtmlEncode(text);

    private static string Html(ReportTable table) =>
        $"""
            <h2>{Text(table.Title)}</h2>
            <div class="scroll"><table{(table.HoldsNumbers ? " class=\"numbers\"" : "")}>
            <thead><tr>{string.Concat(table.Columns.Select(column => $"<th scope=\"col\">{Text(column)}</th>"))}</tr></thead>
            <tbody>
            {string.Join('\n', table.Rows.Select(Html))}
            </tbody></table></div>
            {string.Concat(table.Note.Split('\n').Select(paragraph => $"<p class=\"note\">{Text(paragraph)}</p>"))}
            """;

    private static string Html(string[] row) =>
        $"<tr><th scope=\"row\">{Text(row[0])}</th>{string.Concat(row.Skip(1).Select(cell => $"<td>{Cell(cell)}</td>"))}</tr>";

    // A second line is the first one's range.
    private static string Cell(string text) =>
        text.Split('\n', 2) is [string value, string range] ? $"{Text(value)}<small>{Text(range)}</small>" : Text(text);

    private static string Html(Figure figure, byte[] picture) =>
        $"""
            <figure><img alt="{Text(figure.Title)}" src="data:image/png;base64,{Convert.ToBase64String(picture)}">
            <figcaption>{Text(figure.Caption)}</figcaption></figure>
            """;

    private string WarningsSection()
    {
        string[] items = [.. Warnings.Distinct().Select(warning => $"<li>{Text(warning)}</li>")];
        if (items.Length == 0)
        {
            return "";
        }

        string lists = $"<ul>{string.Join('\n', items.Take(MostOpenWarnings))}</ul>";
        if (items.Length > MostOpenWarnings)
        {
            string others = string.Join('\n', items.Skip(MostOpenWarnings));
            lists += $"<details><summary>{items.Length - MostOpenWarnings} more</summary><ul>{others}</ul></details>";
        }

        return $"<section class=\"warnings\"><h2>Warnings</h2>{lists}</section>\n";
    }

    private string Opening() =>
        $"""
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <title>{Text(Title)}</title>
            <style>
            {Css}
            </style></head>
            <body><main><h1>{Text(Title)}</h1>
            {WarningsSection()}{string.Join('\n', Tables.Prepend(Summary).Select(Html))}
            """;

    private string Closing() =>
        $"""
            {string.Join('\n', Appendices.Select(Html))}
            </main><footer>Made by stride {Text(RunRecord.ThisProgram)}.</footer></body></html>
            """;
}
