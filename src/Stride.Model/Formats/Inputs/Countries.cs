using System.Globalization;
using Stride.Model.Core.Text;

namespace Stride.Model.Formats.Inputs;

/// <param name="Code">Its two letters in ISO 3166-1.</param>
/// <param name="Name">Its usual English name.</param>
/// <param name="Spellings">All its codes and names.</param>
/// <param name="Latitude">Of its largest town.</param>
/// <param name="Longitude">The same.</param>
internal sealed record Country(string Code, string Name, HashSet<string> Spellings, double Latitude, double Longitude);

/// <summary>The shipped list of countries, and the names of the shipped tables that have rows for them.</summary>
internal static class Countries
{
    public const string ListFile = "world_countries.csv";
    public const string PlacesFile = "world_places.csv.gz";
    public const string AgesFile = "world_ages_2020.csv";
    public const string HouseholdSizesFile = "world_household_sizes.csv";
    public const string ContactsFile = "contacts_prem2021.csv";

    private static readonly Lazy<Country[]> List = new(() =>
        Table.Read(Shipped(ListFile), name => name is "iso2" or "iso3" or "number", "iso2,iso3,number", Read)
    );

    public static IReadOnlyList<Country> All => List.Value;

    public static InputFile Shipped(string name) => new(Path.Combine(InputLocator.ShippedFolder, "data", name));

    /// <summary>By any of its codes or names; null if there is none.</summary>
    public static Country? Find(string spelling) => All.FirstOrDefault(country => country.Spellings.Contains(Plain(spelling)));

    /// <summary>Those that a shipped table has rows for.</summary>
    public static Country[] In(InputFile shipped) =>
        Table.Read(shipped, CountryRows.IsHeading, "country", table =>
        {
            List<string> codes = [];
            while (table.NextRow())
            {
                codes.Add(table.Text(0).ToString());
            }

            return codes.Distinct().Select(code => Find(code)!).ToArray();
        });

    /// <summary>A code or name as it is compared: a number without its leading zeros.</summary>
    public static string Plain(ReadOnlySpan<char> spelling) =>
        Numbers.Whole(spelling) is { } number ? number.ToString(CultureInfo.InvariantCulture) : spelling.Trim().ToString();

    private static Country[] Read(Table table)
    {
        int[] codes = [table.Column("iso2"), table.Column("iso3"), table.Column("number")];
        int names = table.Column("names");
        List<Country> countries = [];
        while (table.NextRow())
        {
            string[] known = table.Text(names).ToString().Split('|');
            countries.Add(
                new Country(
                    table.Text(codes[0]).ToString(),
                    known[0],
                    new HashSet<string>([.. known, .. codes.Select(code => Plain(table.Text(code)))], NameComparer.Instance),
                    table.Real(table.Column("latitude"), -90, 90),
                    table.Real(table.Column("longitude"), -180, 180)
                )
            );
        }

        return [.. countries];
    }
}
