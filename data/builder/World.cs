using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.Json;
using Stride.Model;
using Stride.Model.Core.Text;
using Stride.Model.Engine.MatrixRates;
using Stride.Model.Formats.Inputs;
using Stride.Model.Population.Generation;

namespace Stride.DataBuilder;

/// <summary>The tables that have rows for many countries: their names and towns, and figures from the UN's and Prem's tables.</summary>
internal static class World
{
    // Where the package's first name is not the one in common use, and other names that people type.
    private static readonly Dictionary<string, string[]> UsualNames = new()
    {
        ["BN"] = ["Brunei"],
        ["CD"] = ["Democratic Republic of the Congo", "DR Congo", "DRC", "Congo - Kinshasa"],
        ["CG"] = ["Republic of the Congo", "Congo - Brazzaville"],
        ["CI"] = ["Ivory Coast", "Côte d’Ivoire"],
        ["CN"] = ["China"],
        ["CV"] = ["Cape Verde", "Cabo Verde"],
        ["FM"] = ["Micronesia"],
        ["GM"] = ["Gambia"],
        ["IR"] = ["Iran"],
        ["LA"] = ["Laos"],
        ["MD"] = ["Moldova"],
        ["MK"] = ["North Macedonia"],
        ["MM"] = ["Myanmar", "Burma"],
        ["PS"] = ["Palestine"],
        ["RU"] = ["Russia"],
        ["SY"] = ["Syria"],
        ["SZ"] = ["Eswatini", "Swaziland"],
        ["TL"] = ["Timor-Leste", "East Timor"],
        ["TW"] = ["Taiwan"],
        ["TZ"] = ["Tanzania"],
        ["US"] = ["United States"],
        ["VA"] = ["Vatican City"],
        ["VN"] = ["Vietnam", "Viet Nam"],
    };

    private static readonly string[] WithContacts = ["Belgium", "France", "Germany", "Kenya", "Netherlands"];

    /// <param name="cities">GeoNames' towns.</param>
    /// <param name="isoFolder">The npm package i18n-iso-countries.</param>
    /// <param name="folder">Where to write.</param>
    public static void WritePlaces(IEnumerable<Places.City> cities, string isoFolder, string folder)
    {
        ILookup<string, Places.City> towns = cities
            .Where(city => city.Feature != Places.PartOfACity && city.Population > 0)
            .OrderBy(city => city.Id)
            .ToLookup(city => city.Country);
        string[][] codes = JsonSerializer.Deserialize<string[][]>(File.ReadAllText(Path.Combine(isoFolder, "codes.json")))!;
        codes = [.. codes.Where(code => towns.Contains(code[0])).OrderBy(code => code[0], StringComparer.Ordinal)];
        using var english = JsonDocument.Parse(File.ReadAllText(Path.Combine(isoFolder, "langs", "en.json")));
        Dictionary<string, string[]> names = codes.ToDictionary(code => code[0], code => NamesOf(code[0]));

        // A name that two countries have, as Congo, is neither's.
        Dictionary<string, int> timesUsed = new(names.Values.SelectMany(each => each).CountBy(name => name));
        IEnumerable<string> countries = codes.Select(code =>
        {
            Places.City largest = towns[code[0]].MaxBy(city => city.Population)!;
            string known = LineWriter.Cell(string.Join('|', names[code[0]].Where(name => timesUsed[name] == 1)));
            return Row($"{code[0]},{code[1]},{code[2]},{largest.Latitude:0.#},{largest.Longitude:0.#},{known}");
        });
        TextFile.Write(folder, Countries.ListFile, ["iso2,iso3,number,latitude,longitude,names", .. countries]);

        IEnumerable<string> places = codes
            .SelectMany(code => towns[code[0]])
            .Select(town =>
                Row($"{town.Country},{town.Id},{town.Population},{town.Latitude:0.###},{town.Longitude:0.###},")
                + $"{LineWriter.Cell(town.Name)}\n"
            );
        using GZipStream packed = new(File.Create(Path.Combine(folder, Countries.PlacesFile)), CompressionLevel.SmallestSize);
        packed.Write(Encoding.UTF8.GetBytes(string.Concat(places.Prepend("country,id,population,latitude,longitude,name\n"))));

        string[] NamesOf(string code)
        {
            JsonElement listed = english.RootElement.GetProperty("countries").GetProperty(code);
            string[] own = listed.ValueKind == JsonValueKind.Array ? listed.Deserialize<string[]>()! : [listed.GetString()!];
            return [.. UsualNames.GetValueOrDefault(code, []).Union(own)];
        }
    }

    /// <summary>Needs the list of countries that <see cref="WritePlaces"/> has made to be among the shipped files.</summary>
    /// <param name="tables">The folder with the downloaded tables that data/README.md lists.</param>
    /// <param name="folder">Where to write.</param>
    public static void WriteFigures(string tables, string folder)
    {
        TextFile.Write(folder, Countries.AgesFile, ["country,age,population", .. ForEach(Countries.All, AgeRows)]);
        TextFile.Write(
            folder,
            Countries.HouseholdSizesFile,
            ["country,year,average_household_size,1 member,2-3 members,4-5 members,6 or more members", .. ForEach(Countries.All, SizeRows)]
        );
        TextFile.Write(folder, Countries.ContactsFile, ["country,age,home,school,work,other", .. WithContacts.SelectMany(ContactRows)]);

        InputFile Source(string name) => new(Path.Combine(tables, name));

        string[] AgeRows(Country country)
        {
            CountryRows rows = new(country.Code);
            AgePyramid[] sexes = [.. "FM".Select(sex => AgesFile.Read(Source($"wpp2019_pop{sex}.txt"), rows, new YearChoice(2020, 0)))];
            return Array.ConvertAll(sexes[0].FirstAges, first =>
            {
                bool isLast = first == sexes[0].FirstAges[^1];
                double thousands = sexes.Sum(sex => sex.People[first..(isLast ? ^0 : first + 5)].Sum());
                return Row($"{country.Code},{first}{(isLast ? "+" : "")},{1000 * thousands:0}");
            });
        }

        string[] SizeRows(Country country)
        {
            InputFile file = Source("un2022_household_sizes.csv");
            (HouseholdSizes sizes, int? year) = HouseholdSizesFile.Read(file, new CountryRows(country.Code));
            string shares = string.Join(',', sizes.Classes.Select(each => Row($"{100 * each.Share:0.##}")));
            return [Row($"{country.Code},{year},{sizes.Mean},{shares}")];
        }

        IEnumerable<string> ContactRows(string name)
        {
            ContactsByBand[] settings =
            [
                .. ((string[])["home", "school", "work", "other"]).Select(setting =>
                    ContactTableFile.Read(Source($"prem2021_{name.ToLowerInvariant()}_{setting}.csv"), new CountryRows(null))[0].Contacts
                ),
            ];
            return settings[0].FirstAges.Select(age =>
                $"{Countries.Find(name)!.Code},{age},{string.Join(',', settings.Select(setting => Row($"{setting.At(age):0.###}")))}"
            );
        }
    }

    private static string Row(FormattableString row) => row.ToString(CultureInfo.InvariantCulture);

    // Not every country is in every table.
    private static List<string> ForEach(IEnumerable<Country> countries, Func<Country, string[]> rowsOf)
    {
        List<string> rows = [];
        foreach (Country country in countries)
        {
            try
            {
                rows.AddRange(rowsOf(country));
            }
            catch (InputException lack)
            {
                Console.Error.WriteLine($"{country.Name} is left out: {lack.Message}");
            }
        }

        return rows;
    }
}
