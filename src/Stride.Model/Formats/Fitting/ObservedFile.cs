using Stride.Model.Core.Text;

namespace Stride.Model.Formats.Fitting;

/// <summary>Which rows and columns of a file are a series.</summary>
/// <param name="Date">The heading of its dates.</param>
/// <param name="Value">The heading of its values.</param>
/// <param name="Start">The date of day number 0.</param>
internal sealed record ObservedColumns(string Date, string Value, DateOnly Start)
{
    /// <summary>A row counts only if each of these columns has one of its texts.</summary>
    public IReadOnlyList<(string Column, string[] Texts)> Where { get; init; } = [];

    /// <summary>Null to go by the dates themselves.</summary>
    public bool? IsDayFirst { get; init; }

    /// <summary>For shares, the value that means everyone: 1 or 100. Null for counts.</summary>
    public double? Whole { get; init; }
}

/// <summary>A series as its file has it.</summary>
/// <param name="Values">By date, leaving out those that are missing.</param>
/// <param name="HasWeekNumbers">Whether its dates are weeks such as 2020-W12.</param>
internal sealed record ObservedFile(SortedDictionary<DateOnly, double> Values, bool HasWeekNumbers)
{
    private const long MaxBytes = 256 << 20;

    public static ObservedFile Read(InputFile file, ObservedColumns columns)
    {
        string[] headings = [columns.Date, columns.Value, .. columns.Where.Select(filter => filter.Column)];
        List<Row> rows = Table.Read(
            file,
            Array.ConvertAll(headings, TableHeader.Normalise).Contains,
            string.Join(',', headings),
            table => ReadRows(table, columns),
            MaxBytes
        );
        Dictionary<string, DateOnly> dates = ReadDates(file, rows, columns);
        SortedDictionary<DateOnly, double> values = [];
        List<Row> incomplete = [];
        foreach (IGrouping<DateOnly, Row> ofDate in rows.GroupBy(row => dates[row.Date]))
        {
            if (columns.Whole is not null && ofDate.Skip(1).Any())
            {
                throw file.Fault(
                    ofDate.ElementAt(1).Line,
                    $"has the same date as line {ofDate.First().Line}, and shares do not add up; choose rows with {FitKeys.Where.Name}"
                );
            }

            if (ofDate.All(row => row.Value is not null))
            {
                values[ofDate.Key] = ofDate.Sum(row => row.Value!.Value) / (columns.Whole ?? 1);
            }
            else if (ofDate.Any(row => row.Value is not null))
            {
                incomplete.Add(ofDate.First(row => row.Value is null));
            }
        }

        if (incomplete.Count > 0)
        {
            file.Warn(
                incomplete[0].Line,
                $"{columns.Value} is missing here but not in this date's other rows; since their sum would be too low, "
                    + $"the date counts as missing ({Wording.Counted(incomplete.Count, "date")} in all)"
            );
        }

        return values.Count > 0
            ? new ObservedFile(values, ObservedDates.IsWeek(rows[0].Date))
            : throw file.Fault(
                $"has no date on which {columns.Value} is complete{(columns.Where.Count > 0 ? ", in the rows that where chooses" : "")}"
            );
    }

    private static List<Row> ReadRows(Table table, ObservedColumns columns)
    {
        int date = Find(columns.Date);
        int value = Find(columns.Value);
        (int Column, string[] Texts)[] filters = [.. columns.Where.Select(filter => (Find(filter.Column), filter.Texts))];
        HashSet<(int, string)> matched = [];
        List<Row> rows = [];
        List<int> undated = [];
        while (table.NextRow())
        {
            if (!Array.TrueForAll(filters, Matches))
            {
                continue;
            }

            double? number = Numbers.IsMissing(table.Text(value)) ? null : table.Real(value, 0, columns.Whole ?? 1e10);
            if (!Numbers.IsMissing(table.Text(date)))
            {
                rows.Add(new Row(table.Line, table.Text(date).ToString(), number));
            }
            else if (number > 0)
            {
                undated.Add(table.Line);
            }
        }

        if (undated.Count > 0)
        {
            table.File.Warn(undated[0], $"has no date, so it is left out ({Wording.Counted(undated.Count, "such row")} in all)");
        }

        foreach ((int column, string[] texts) in filters)
        {
            if (Array.Find(texts, text => !matched.Contains((column, text))) is { } absent)
            {
                throw table.File.Fault($"{FitKeys.Where.Name}: no row has {InputFile.Quote(absent)} under {table.Headings[column]}");
            }
        }

        return rows;

        bool Matches((int Column, string[] Texts) filter)
        {
            string cell = table.Text(filter.Column).ToString();
            string? text = Array.Find(filter.Texts, each => NameComparer.Instance.Equals(each, cell));
            matched.Add((filter.Column, text ?? ""));
            return text is not null;
        }

        int Find(string heading) =>
            table.OptionalColumn(TableHeader.Normalise(heading))
            ?? throw table.File.Fault(
                table.Line,
                $"expected a column named {InputFile.Quote(heading)}, but found {InputFile.Quote(string.Join(", ", table.Headings))}"
            );
    }

    // One date after the 12th of a month settles the order for the whole file.
    private static Dictionary<string, DateOnly> ReadDates(InputFile file, List<Row> rows, ObservedColumns columns)
    {
        Row[] distinct = [.. rows.DistinctBy(row => row.Date)];
        bool[] orders = columns.IsDayFirst is { } given ? [given] : [true, false];
        DateOnly?[][] readings =
        [
            .. orders
                .Select(isDayFirst => Array.ConvertAll(distinct, row => ObservedDates.Parse(row.Date, isDayFirst, columns.Start)))
                .OrderBy(reading => reading.Count(date => date is null)),
        ];
        if (Array.IndexOf(readings[0], null) is >= 0 and int wrong)
        {
            throw file.Fault(
                distinct[wrong].Line,
                $"{columns.Date}: expected a date such as 2020-03-15, but found {InputFile.Quote(distinct[wrong].Date)}"
            );
        }

        if (!readings[^1].Contains(null) && distinct.Where((_, row) => readings[0][row] != readings[^1][row]).FirstOrDefault() is { } vague)
        {
            throw file.Fault(
                vague.Line,
                $"{columns.Date}: {InputFile.Quote(vague.Date)} may have the day or the month first; "
                    + $"give the series {FitKeys.DateOrder.Name}: dmy or mdy"
            );
        }

        return distinct.Zip(readings[0]).ToDictionary(pair => pair.First.Date, pair => pair.Second!.Value);
    }

    private sealed record Row(int Line, string Date, double? Value);
}
