using System.Text;

namespace Stride.Model.Core.Text;

/// <summary>A table's header line, found under any title, and the separator that it shows.</summary>
/// <param name="Line">Its line number, from 1.</param>
/// <param name="Separator">The character between cells.</param>
/// <param name="Names">The cells in lower case, without quotes, and with underscores for spaces.</param>
internal sealed record TableHeader(int Line, char Separator, string[] Names)
{
    private const int LinesSearched = 30;
    private const int LongestLine = 1 << 20;

    /// <summary>The lines above the header.</summary>
    public IReadOnlyList<string> Title { get; private init; } = [];

    /// <summary>The cells as they are written, but for their quotes.</summary>
    public IReadOnlyList<string> Headings { get; private init; } = Names;

    /// <summary>Takes the line and separator that give the most cells known to be headings, or null if none gives any.</summary>
    public static TableHeader? Find(TextReader text, Func<string, bool> isHeading)
    {
        TableHeader? best = null;
        int bestScore = 0;
        List<string> earlier = [];
        while (earlier.Count < LinesSearched && bestScore <= 2 && ReadLine(text) is { } content)
        {
            foreach (char separator in ",;\t ")
            {
                string[] cells = Split(content, separator);
                string[] names = Array.ConvertAll(cells, Normalise);
                int score = names.Count(isHeading);

                // R's write.table separates by spaces, but so do the words of a title.
                bool isTitle = separator == ' ' && score < names.Length && !cells.All(cell => cell is ['"', .., '"']);
                if (score > bestScore && !isTitle)
                {
                    best = new TableHeader(earlier.Count + 1, separator, names)
                    {
                        Title = [.. earlier],
                        Headings = Array.ConvertAll(cells, Unquote),
                    };
                    bestScore = score;
                }
            }

            earlier.Add(content);
        }

        return best;
    }

    /// <summary>The number of the first line above the header that looks like a row, as sorting a sheet leaves them; else null.</summary>
    public int? FirstRowAbove()
    {
        foreach ((int index, string line) in Title.Index())
        {
            string[] cells = Array.ConvertAll(Split(line, Separator), Normalise);
            int numbers = cells.Count(cell => cell == "na" || Numbers.Real(cell, commaIsDecimal: true) is not null);
            if (Names.Length > 1 && cells.Length == Names.Length && 2 * numbers > cells.Length)
            {
                return index + 1;
            }
        }

        return null;
    }

    /// <summary>Splits a line at the separators that are not within quotes. The cells keep their quotes.</summary>
    public static string[] Split(ReadOnlySpan<char> line, char separator)
    {
        List<string> cells = [];
        bool isQuoted = false;
        int start = 0;
        for (int position = 0; position < line.Length; position++)
        {
            isQuoted ^= line[position] == '"';
            if (line[position] == separator && !isQuoted)
            {
                cells.Add(line[start..position].ToString());
                start = position + 1;
            }
        }

        return [.. cells, line[start..].ToString()];
    }

    public static string Normalise(string name) => Unquote(name).ToLowerInvariant().Replace(' ', '_');

    private static string Unquote(string name) => name.Trim().Trim('"', '\'').Trim();

    // Bounded, where TextReader.ReadLine would take a whole file that has no line ends into memory.
    private static string? ReadLine(TextReader text)
    {
        StringBuilder line = new();
        int next;
        while ((next = text.Read()) is not (-1 or '\r' or '\n'))
        {
            if (line.Append((char)next).Length > LongestLine)
            {
                return null;
            }
        }

        if (next == '\r' && text.Peek() == '\n')
        {
            text.Read();
        }

        return next == -1 && line.Length == 0 ? null : line.ToString();
    }
}
