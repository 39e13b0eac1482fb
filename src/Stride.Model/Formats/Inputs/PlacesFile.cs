using Stride.Model.Core.Text;
using Stride.Model.Population.Geography;

namespace Stride.Model.Formats.Inputs;

/// <summary>A cities file, and the list of major cities among them.</summary>
internal static class PlacesFile
{
    private const int MaxPlaces = 200_000;

    private static readonly string[] Headings = ["id", "city_id", "province", "population", "latitude", "longitude", "name", "city_name"];
    private static readonly string[] MajorCityHeadings =
    [
        "city",
        "cities",
        "major_city",
        "major_cities",
        "name",
        "city_name",
        "id",
        "city_id",
    ];

    public static Place[] Read(InputFile file) => Read(file, new CountryRows(null));

    public static Place[] Read(InputFile file, CountryRows country) =>
        Table.Read(file, Headings.Contains, "id,province,population,latitude,longitude,name", table => ReadPlaces(table, country));

    /// <summary>The ids of the places that a column of names or ids lists.</summary>
    public static HashSet<long> ReadMajorCities(InputFile file, IReadOnlyList<Place> places, Action<string> warn) =>
        Table.Read(file.WarningTo(warn), MajorCityHeadings.Contains, example: null, table =>
        {
            ILookup<string, long> idsByName = places.ToLookup(place => place.Name, place => place.Id, NameComparer.Instance);
            HashSet<long> known = [.. places.Select(place => place.Id)];
            if (table.Title.FirstOrDefault(line => Matches(line.Trim(' ', '"')).Length > 0) is { } above)
            {
                throw file.Fault(table.Line, $"expected the header first, but the city {InputFile.Quote(above)} is above it");
            }

            HashSet<long> major = [];
            int column = Math.Max(0, table.Columns.ToList().FindIndex(MajorCityHeadings.Contains));
            table.WarnOfUnread(column);
            while (table.NextRow())
            {
                string city = table.Text(column).ToString();
                long[] matches = Matches(city);
                major.UnionWith(matches);
                if (matches.Length == 0)
                {
                    file.Warn(table.Line, $"major city {InputFile.Quote(city)} matches no location");
                }
                else if (matches.Length > 1)
                {
                    file.Warn(table.Line, $"major city {InputFile.Quote(city)} matches {matches.Length} locations; give one's id");
                }
            }

            return major;

            long[] Matches(string city)
            {
                if (Numbers.Whole(city) is { } id && known.Contains(id))
                {
                    return [id];
                }

                return city.Length == 0 ? [] : [.. idsByName[city]];
            }
        });

    private static Place[] ReadPlaces(Table table, CountryRows country)
    {
        int id = table.Column("id", "city_id");
        int population = table.Column("population");
        int latitude = table.Column("latitude");
        int longitude = table.Column("longitude");
        int? province = table.OptionalColumn("province");

        // One of Stride's files has no heading above its names. A first column without a heading may also hold row numbers.
        int unnamed = table.Columns.ToList().LastIndexOf("");
        int? name = table.OptionalColumn("name", "city_name") ?? (unnamed >= 0 ? unnamed : null);
        bool mayBeRowNumbers = name == 0 && unnamed == 0;

        // Stride's files repeat the coordinates in metres.
        int?[] projected = [table.OptionalColumn("x_coord"), table.OptionalColumn("y_coord")];
        int[] ofCountry = country.IsSet ? CountryRows.ColumnsOf(table) : [];
        table.WarnOfUnread([id, population, latitude, longitude, province, name, .. projected, .. ofCountry]);
        Dictionary<long, int> lineOfId = [];
        List<Place> places = [];
        if (ofCountry.Length > 0)
        {
            country.ForEach(table, Add);
        }
        else
        {
            // One region's places may lie in several countries.
            while (table.NextRow())
            {
                Add();
            }
        }

        return places.Any(place => place.Population > 0) ? [.. places] : throw table.File.Fault("population: no place has any");

        void Add()
        {
            bool hasName = name is not null && !(mayBeRowNumbers && Numbers.Digits(table.Text(0)) >= 0);
            Place place = new(
                table.Whole(id, 0, long.MaxValue),
                hasName ? table.Text(name!.Value).ToString() : "",
                province is null ? 0 : (int)table.Whole(province.Value, 0, int.MaxValue),
                table.Real(population, 0, 1e12),
                table.Real(latitude, -90, 90),
                table.Real(longitude, -180, 180)
            );
            if (!lineOfId.TryAdd(place.Id, table.Line))
            {
                throw table.File.Fault(table.Line, $"id: {place.Id} is also on line {lineOfId[place.Id]}");
            }

            places.Add(place);
            if (places.Count > MaxPlaces)
            {
                throw table.File.Fault(table.Line, $"more than {MaxPlaces} places");
            }
        }
    }
}
