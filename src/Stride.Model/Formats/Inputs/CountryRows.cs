using Stride.Model.Core.Text;

namespace Stride.Model.Formats.Inputs;

/// <summary>Picks one country's rows from tables that may have several. A table without a column for the country is taken whole.</summary>
/// <param name="wanted">A code or a name, which need not be a country's; null to take only tables of one country.</param>
internal sealed class CountryRows(string? wanted)
{
    private static readonly string[] NameHeadings = ["country", "country_or_area"];
    private static readonly string[] CodeHeadings =
        ["country_code", "iso_code", "iso2", "iso3", "iso3c", "iso2_code", "iso3_code", "locid"];

    private readonly bool _isCountry = wanted is not null && Countries.Find(wanted) is not null;
    private readonly HashSet<string>? _spellings =
        wanted is null ? null : Countries.Find(wanted)?.Spellings ?? new HashSet<string>([Countries.Plain(wanted)], NameComparer.Instance);

    /// <summary>Whether the wanted country has picked the rows of any table.</summary>
    public bool HasPicked { get; private set; }

    public bool IsSet => wanted is not null;

    public static bool IsHeading(string name) => NameHeadings.Contains(name) || CodeHeadings.Contains(name);

    /// <summary>The columns that say whose a row is.</summary>
    public static int[] ColumnsOf(Table table)
    {
        // The UN puts the country's name beside its number, under headings that mean other things elsewhere.
        string? name = table.Columns.Contains("locid") ? "location" : null;
        name ??= table.Columns.Contains("country_code") && table.Columns.Contains("age") ? "name" : null;
        return table.ColumnsWhere(heading => IsHeading(heading) || heading == name);
    }

    /// <summary>Calls <paramref name="read"/> with the table at each of the country's rows.</summary>
    public void ForEach(Table table, Action read)
    {
        int[] columns = ColumnsOf(table);
        HasPicked |= IsSet && columns.Length > 0;

        // Codes are surer than names: the UN has a region named Micronesia, and a country.
        if (_isCountry && table.ColumnsWhere(CodeHeadings.Contains) is [_, ..] codes)
        {
            columns = codes;
        }

        string? first = null;
        while (table.NextRow())
        {
            if (columns.Length > 0 && _spellings is not null && !IsWanted(table, columns))
            {
                continue;
            }

            string own = columns.Length == 0 ? "" : table.Text(columns[0]).ToString();
            first ??= own;
            if (_spellings is null && !NameComparer.Instance.Equals(own, first))
            {
                throw table.File.Fault(table.Line, "the table has several countries; choose one with the key country");
            }

            read();
        }

        if (first is null)
        {
            throw table.File.Fault(columns.Length > 0 && IsSet ? $"there are no rows for {InputFile.Quote(wanted)}" : "there are no rows");
        }
    }

    private bool IsWanted(Table table, int[] columns)
    {
        foreach (int column in columns)
        {
            if (_spellings!.Contains(Countries.Plain(table.Text(column))))
            {
                return true;
            }
        }

        return false;
    }
}
