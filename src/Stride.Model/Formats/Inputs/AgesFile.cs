using System.Text.RegularExpressions;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Text;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Inputs;

/// <param name="People">At each age from 0, in the table's unit.</param>
/// <param name="FirstAges">Where the table's bands start.</param>
/// <param name="EndsOpen">Whether the last band has no end.</param>
/// <param name="Year">The year that was read; null for a table without years.</param>
internal sealed record AgePyramid(double[] People, int[] FirstAges, bool EndsOpen, int? Year);

/// <summary>Which year to read from a table that has several.</summary>
/// <param name="Exactly">Null for the latest.</param>
/// <param name="OfRun">Where a table goes on into the future, later years than this are passed over.</param>
internal readonly record struct YearChoice(int? Exactly, int OfRun);

/// <summary>People by age: two columns, or the UN's World Population Prospects with the years side by side or one below another.</summary>
internal static partial class AgesFile
{
    private const string Example = "age,population";
    private const string Labels = "5, 5-9 or 85+";

    private const double MostPeople = 1e12;

    // A table that reaches this year holds projections.
    private const int FarFuture = 2050;
    private const int OldestInOpenBand = 110;

    private static readonly string[] AgeHeadings =
        ["age", "ages", "age_group", "age.group", "agegrp", "age_band", "group_name", "lower.age.limit"];

    private static readonly string[] TotalHeadings =
        ["population", "people", "poptotal", "pop", "total", "count", "value", "percent", "share"];

    private static readonly string[] SexHeadings = ["m", "f", "male", "female", "males", "females", "men", "women", "popmale", "popfemale"];

    public static AgePyramid Read(InputFile file, CountryRows country, YearChoice year) =>
        Table.Read(file, IsHeading, Example, table => Read(table, country, year));

    /// <summary>Every country in the shipped table.</summary>
    public static Dictionary<Country, AgePyramid> ReadShipped() =>
        Table.Read(Countries.Shipped(Countries.AgesFile), IsHeading, Example, table =>
        {
            List<(string Code, BandRow Row)> rows = [];
            while (table.NextRow())
            {
                rows.Add((table.Text(0).ToString(), new BandRow(Band.In(table, 1, Labels), table.Real(2, 0), table.Line)));
            }

            return rows.GroupBy(row => row.Code, row => row.Row)
                .ToDictionary(country => Countries.Find(country.Key)!, country => PyramidOf(table.File, country, null));
        });

    /// <summary>Whether the name is that of one of the UN's tables for women or for men.</summary>
    public static bool IsOfOneSex(string name) => OneSex().IsMatch(Path.GetFileName(name));

    private static bool IsHeading(string name) =>
        AgeHeadings.Contains(name) || TotalHeadings.Contains(name) || SexHeadings.Contains(name) || CountryRows.IsHeading(name);

    // R puts an X before a heading that is a number.
    private static int? YearIn(string heading) =>
        Numbers.Digits(heading.AsSpan().TrimStart('x')) is >= 1000 and <= 9999 and int year ? year : null;

    private static AgePyramid Read(Table table, CountryRows country, YearChoice choice)
    {
        int age = table.Column(AgeHeadings);
        int? time = table.OptionalColumn("year", "time");
        int? variant = table.OptionalColumn("variant");
        int[] years = [.. table.Columns.Select(YearIn).OfType<int>()];
        int? yearOfColumn = years.Length > 0 ? Choose(table.File, years, choice) : null;
        int[] known = [age, .. CountryRows.ColumnsOf(table), .. ((int?[])[time, variant]).OfType<int>()];
        int[] values = yearOfColumn is null ? ValueColumns(table, known) : table.ColumnsWhere(name => YearIn(name) == yearOfColumn);

        // The UN's tables have many more columns.
        if (yearOfColumn is null && !table.Columns.Contains("locid"))
        {
            table.WarnOfUnread([.. known, .. values, .. Sexes(table)]);
        }

        List<(int? Year, BandRow Row)> rows = [];
        country.ForEach(table, () =>
        {
            bool isOtherVariant = variant is { } column && table.Text(column) is not ("Medium" or "Estimates");
            if (!isOtherVariant && !table.Text(age).Equals("total", StringComparison.OrdinalIgnoreCase))
            {
                BandRow row = new(Band.In(table, age, Labels), values.Sum(value => Count(table, value)), table.Line);
                rows.Add((time is null ? yearOfColumn : (int)table.Whole(time.Value, 1000, 9999), row));
            }
        });
        int? year = time is null || rows.Count == 0 ? yearOfColumn : Choose(table.File, [.. rows.Select(row => row.Year!.Value)], choice);
        return PyramidOf(table.File, rows.Where(row => row.Year == year).Select(row => row.Row), year);
    }

    private static AgePyramid PyramidOf(InputFile file, IEnumerable<BandRow> listed, int? year)
    {
        BandRow[] rows = Band.InOrder(file, listed, 0, Ages.Max);
        return rows.Any(row => row.Value > 0)
            ? new AgePyramid(Spread(rows), [.. rows.Select(row => row.Band.First)], rows[^1].Band.Bound is null, year)
            : throw file.Fault("there are no people at any age");
    }

    // The UN counts in thousands with three decimals, which between tabs could not be told from a thousands separator.
    private static double Count(Table table, int column) =>
        table.Columns[0] == "country_code" && Numbers.Real(table.Text(column)) is >= 0 and <= MostPeople and double count
            ? count
            : table.Real(column, 0, MostPeople);

    private static int[] Sexes(Table table) => table.ColumnsWhere(SexHeadings.Contains);

    private static int[] ValueColumns(Table table, int[] known)
    {
        if (TotalHeadings.Select(name => table.OptionalColumn(name)).FirstOrDefault(column => column is not null) is { } total)
        {
            return [total];
        }

        int[] others = [.. table.ColumnsWhere(name => name.Length > 0).Except(known)];
        if (Sexes(table).Length == 2)
        {
            return Sexes(table);
        }

        return others.Length == 1 ? others : throw table.File.Fault(table.Line, "expected a column named population");
    }

    private static int Choose(InputFile file, int[] years, YearChoice choice)
    {
        if (choice.Exactly is { } wanted)
        {
            return years.Contains(wanted)
                ? wanted
                : throw file.Fault($"has no figures for {wanted}; its years are {years.Min()} to {years.Max()}");
        }

        return years.Max() < FarFuture ? years.Max() : years.Where(year => year <= choice.OfRun).DefaultIfEmpty(years.Min()).Max();
    }

    // A band's people are spread evenly over its ages. In a last band without an end they die off at a rate that doubles in seven years.
    private static double[] Spread(BandRow[] rows)
    {
        double[] people = new double[Ages.Count];
        bool boundsAreExcluded = rows.Length > 1 && rows[^2].Band.Bound == rows[^1].Band.First;
        foreach ((int index, BandRow row) in rows.Index())
        {
            int first = row.Band.First;
            int? end = index + 1 < rows.Length ? rows[index + 1].Band.First : row.Band.Bound + (boundsAreExcluded ? 0 : 1);
            double[] weights = new double[Math.Clamp(end ?? OldestInOpenBand + 1, first + 1, Ages.Count) - first];
            weights[0] = 1;
            for (int step = 1; step < weights.Length; step++)
            {
                double deathRate = end is null ? 0.00003 * PortableMath.Exp(0.095 * (first + step)) : 0;
                weights[step] = weights[step - 1] * PortableMath.Exp(-deathRate);
            }

            double total = weights.Sum();
            Array.ConvertAll(weights, weight => row.Value * weight / total).CopyTo(people, first);
        }

        return people;
    }

    [GeneratedRegex(@"pop[FM](?![A-Za-z])")]
    private static partial Regex OneSex();
}
