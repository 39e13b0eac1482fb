using System.Globalization;
using System.Text.RegularExpressions;
using Stride.Model.Core.Text;

namespace Stride.Model.Spatial.Formats;

/// <summary>How the numbers of a table are written.</summary>
internal enum NumberLayout
{
    TenDecimals,
    SixDecimals,

    /// <summary>The main table's: ten decimals, but the columns before the variances have six, and are padded.</summary>
    Main,
}

/// <summary>The output files under one prefix: tab-separated text, whatever their extension says.</summary>
internal sealed partial class TableFiles(string prefix)
{
    private const string TenDecimals = "F10";
    private const string SixDecimals = "F6";
    private const int PaddedWidth = 10;

    /// <summary>The paths of the files, in the order in which they were written.</summary>
    public List<string> Written { get; } = [];

    public static string Format(double value) => value.ToString(TenDecimals, CultureInfo.InvariantCulture);

    public static void WriteLine(LineWriter table, IEnumerable<string> cells)
    {
        foreach (string cell in cells)
        {
            table.Add(cell);
        }

        table.EndLine();
    }

    /// <summary>Each row after its number, from 0.</summary>
    public static void WriteNumberedRows(LineWriter table, IEnumerable<double[]> rows)
    {
        foreach ((int number, double[] row) in rows.Index())
        {
            WriteLine(table.Add(number), row.Select(Format));
        }
    }

    /// <summary>A row for each sample: its day, and then its value in each column.</summary>
    public static void WriteSamples(
        LineWriter table,
        double firstDay,
        double sampleDays,
        double[][] columns,
        NumberLayout layout,
        int paddedColumns = 0
    )
    {
        string format = layout == NumberLayout.SixDecimals ? SixDecimals : TenDecimals;
        for (int row = 0; row < columns[0].Length; row++)
        {
            table.AddReal(firstDay + (row * sampleDays), format);
            for (int column = 0; column < columns.Length; column++)
            {
                if (layout == NumberLayout.Main && column < paddedColumns)
                {
                    table.Add(columns[column][row].ToString(SixDecimals, CultureInfo.InvariantCulture).PadLeft(PaddedWidth));
                }
                else
                {
                    table.AddReal(columns[column][row], format);
                }
            }

            table.EndLine();
        }
    }

    /// <param name="name">What comes between the prefix and the extension, with its leading dot.</param>
    /// <param name="write">Writes the lines.</param>
    public void Write(string name, Action<LineWriter> write)
    {
        string path = $"{prefix}{name}.xls";
        LineWriter.WriteFile(path, '\t', write);
        Written.Add(path);
    }

    /// <summary>Deletes the tables that an earlier run left under the prefix and this one has not replaced.</summary>
    public void DeleteStale()
    {
        string start = Path.GetFullPath($"{prefix}.xls")[..^".xls".Length];
        HashSet<string> written = [.. Written.Select(Path.GetFullPath)];
        string folder = Path.GetDirectoryName($"{start}.xls")!;
        string[] all = [.. Directory.GetFiles(folder).Where(path => path.StartsWith(start, StringComparison.Ordinal))];
        foreach (string path in all.Where(path => !written.Contains(path)))
        {
            string name = path[start.Length..];
            Match single = SingleName().Match(name);
            if (SummaryName().IsMatch(name) || (single.Success && IsOurs(path, single.Groups["number"].Value)))
            {
                File.Delete(path);
            }
        }

        // PREFIX.xls may be a user's own spreadsheet, and R0=2.4.severity.xls a table of the prefix R0=2.4, not realisation 4 of R0=2.
        bool IsOurs(string path, string number) =>
            (number.Length == 0 || !Array.Exists(all, other => other.StartsWith($"{start}{number}.avNE.", StringComparison.Ordinal)))
            && StartsWithTime(path);
    }

    private static bool StartsWithTime(string path)
    {
        if (new FileInfo(path).Length == 0)
        {
            return false;
        }

        using FileStream file = File.OpenRead(path);
        return file.ReadByte() == 't' && file.ReadByte() == '\t';
    }

    [GeneratedRegex(
        @"^\.(agedist|avN?E(\.(adunit|adunitVar|age|beds|severity(\.adunit|\.age)?|inftype|controls|household|R0|country))?)\.xls$"
    )]
    private static partial Regex SummaryName();

    [GeneratedRegex(@"^(?<number>\.(0|[1-9][0-9]*))?(\.severity)?(\.adunit)?\.xls$")]
    private static partial Regex SingleName();
}
