using System.Globalization;
using System.Text.RegularExpressions;
using Stride.Model.Core.Text;
using Stride.Model.Population.Generation;

namespace Stride.Model.Formats.Inputs;

/// <param name="Sizes">The sizes.</param>
/// <param name="Year">When they were counted, if the table says.</param>
internal sealed record CountedSizes(HouseholdSizes Sizes, int? Year);

/// <summary>Households by size: two columns, or the UN's table, which has a column for each class and a row for each survey.</summary>
internal static partial class HouseholdSizesFile
{
    private const string Example = "size,households";
    private const string Labels = "1, 2-3 or 6+";
    private const string MeanLabel = "mean";

    private static readonly string[] SizeHeadings = ["size", "household_size", "hh_size", "members", "persons"];
    private static readonly string[] CountHeadings = ["households", "percent", "share", "count", "ratio", "proportion", "value"];

    // In the UN's table, censuses; the other sources are samples.
    private static readonly string[] Censuses = ["DYB", "IPUMS"];

    public static CountedSizes Read(InputFile file, CountryRows country) =>
        Table.Read(file, IsHeading, Example, table =>
            table.Columns.Any(IsClass) ? ReadSurveys(table, country) : ReadColumn(table, country)
        );

    private static bool IsHeading(string name) =>
        SizeHeadings.Contains(name) || CountHeadings.Contains(name) || IsClass(name) || CountryRows.IsHeading(name);

    private static bool IsClass(string heading) => heading.Contains("member", StringComparison.Ordinal) && Band.Parse(heading) is not null;

    private static CountedSizes ReadColumn(Table table, CountryRows country)
    {
        int size = table.Column(SizeHeadings);
        int count = table.Columns.Count == 2 ? 1 - size : table.Column(CountHeadings);
        table.WarnOfUnread([size, count, .. CountryRows.ColumnsOf(table)]);
        List<BandRow> rows = [];
        double? mean = null;
        country.ForEach(table, () =>
        {
            if (table.Text(size).Equals(MeanLabel, StringComparison.OrdinalIgnoreCase))
            {
                mean = table.Real(count, 1, HouseholdSizes.Largest);
            }
            else if (!table.Text(size).Equals("total", StringComparison.OrdinalIgnoreCase))
            {
                rows.Add(new BandRow(Band.In(table, size, Labels), table.Real(count, 0, 1e12), table.Line));
            }
        });
        return new CountedSizes(SizesOf(table.File, rows, mean), null);
    }

    // Takes the latest row that has every class; within a year a census, and then the first.
    private static CountedSizes ReadSurveys(Table table, CountryRows country)
    {
        int[] classes = table.ColumnsWhere(IsClass);
        int? date = Starting("reference_date") ?? table.OptionalColumn("year");
        int? source = Starting("data_source");
        int? average = Starting("average_household_size");
        List<(int? Year, bool IsCensus, double? Mean, BandRow[] Rows)> surveys = [];
        country.ForEach(table, () =>
        {
            if (classes.All(HasValue))
            {
                surveys.Add((
                    date is { } column && HasValue(column) ? YearOf(table, column) : null,
                    source is not null && Censuses.Contains(table.Text(source.Value).ToString()),
                    average is not null && HasValue(average.Value) ? table.Real(average.Value, 1, HouseholdSizes.Largest) : null,
                    Array.ConvertAll(classes, ShareIn)
                ));
            }
        });
        if (surveys.Count == 0)
        {
            throw table.File.Fault("none of the country's rows has a share for every class of size");
        }

        (int? year, _, double? mean, BandRow[] rows) = surveys.MaxBy(survey => (survey.Year, survey.IsCensus));
        return new CountedSizes(SizesOf(table.File, rows, mean), year);

        int? Starting(string start) =>
            table.ColumnsWhere(name => name.StartsWith(start, StringComparison.Ordinal)) is [int first, ..] ? first : null;

        BandRow ShareIn(int column) => new(Band.Parse(table.Columns[column])!.Value, table.Real(column, 0, 100), table.Line);

        bool HasValue(int column) => table.Text(column) is not (".." or "..." or "…") && !Numbers.IsMissing(table.Text(column));
    }

    private static int YearOf(Table table, int column) =>
        Year().Match(table.Text(column).ToString()) is { Success: true } match
            ? int.Parse(match.Value, CultureInfo.InvariantCulture)
            : throw table.Unexpected(column, "a date with four digits for the year");

    private static HouseholdSizes SizesOf(InputFile file, IEnumerable<BandRow> listed, double? mean)
    {
        BandRow[] rows = Band.InOrder(file, listed, 1, HouseholdSizes.Largest);
        double total = rows.Sum(row => row.Value);
        if (total == 0)
        {
            throw file.Fault("there are no households of any size");
        }

        List<SizeClass> classes = [];
        foreach ((int index, BandRow row) in rows.Index())
        {
            // Unlike an age, a size on its own is that size alone, and one that is left out has no households.
            int max = Math.Min(row.Band.IsOpen ? int.MaxValue : row.Band.Bound ?? row.Band.First, HouseholdSizes.Largest);
            int next = index + 1 < rows.Length ? rows[index + 1].Band.First : max + 1;
            classes.Add(new SizeClass(row.Band.First, Math.Min(max, next - 1), row.Value / total));
            if (max + 1 < next)
            {
                classes.Add(new SizeClass(max + 1, next - 1, 0));
            }
        }

        return new HouseholdSizes([.. classes], mean);
    }

    [GeneratedRegex("(?<![0-9])[12][0-9]{3}(?![0-9])")]
    private static partial Regex Year();
}
