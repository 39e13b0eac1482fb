using System.Globalization;
using System.IO.Compression;
using Stride.Model;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Text;
using Stride.Model.Population.Geography;

namespace Stride.DataBuilder;

/// <summary>
/// Density files for SpatialSim's model: each town's people in a bell round its centre, on a grid. The model averages the records that
/// share a microcell, so there is one for each.
/// </summary>
internal static class Density
{
    private const double KmPerDegreeNorth = 111;

    // The microcell of CovidSim's own files.
    private const double CovidSimDegrees = 1.0 / 120;

    // A large town's bell has about this many people to a square km at its centre. A small one's is 1 km wide, for its countryside.
    private const double CentreDensity = 10_000;
    private const double CountrysideKm = 1;
    private const double ReachInWidths = 3;

    // CovidSim's admin files tell units apart by the hundreds of a code, and countries by its hundred thousands.
    private const int FirstCode = 100_100;
    private const int CodeStep = 100;
    private const int MostUnits = 999;

    // Report 9's regions, in the order of their codes. A town in England belongs to the one that has the nearest of these points.
    private static readonly (string Name, (double Latitude, double Longitude)[] Points)[] NhsRegions =
    [
        ("London", [(51.51, -0.12)]),
        ("South_East", [(51.24, -0.57), (51.15, -0.18), (51.27, 0.52), (51.52, -0.72), (51.75, -1.26), (50.9, -1.4)]),
        ("South_West", [(51.45, -2.59), (51.56, -1.78), (50.72, -1.88), (50.72, -3.53), (51.86, -2.24)]),
        ("East_of_England", [(51.8, -0.2), (51.74, 0.47), (52.2, 0.12), (52.57, -0.24), (52.63, 1.3)]),
        ("Midlands", [(52.48, -1.9), (52.24, -0.9), (52.95, -1.15), (53.0, -2.18), (53.23, -0.54), (52.19, -2.22)]),
        ("North_East_and_Yorkshire", [(53.38, -1.47), (53.8, -1.55), (53.74, -0.33), (54.98, -1.61), (54.89, -2.93)]),
        ("North_West", [(53.48, -2.24), (53.19, -2.52), (53.41, -2.98), (53.76, -2.7)]),
        ("Scotland", []),
        ("Wales", []),
    ];

    /// <summary>For config/spatial_covid.txt, whose microcell it has.</summary>
    public static void Write(Region region, string folder)
    {
        const double Degrees = 0.025;
        const int Country = 32;
        IEnumerable<Part> parts = region
            .Places.Where(place => place.Province > 0)
            .SelectMany(place =>
                Spread(place, new Bell(Degrees, WidthKm: 1.5 + (Math.Sqrt(place.Population) / 300), KmPerDegreeEast: 70, Reach: 4))
            );
        IEnumerable<string> records = Records(parts, Degrees, leastPeople: 100, Country, unit => (100 * Country) + unit);
        TextFile.Write(folder, $"density_{region.FileName}.txt", records);
    }

    /// <summary>
    /// A stand-in for a country's gridded population, packed if the path ends in .gz. GB is Great Britain, in Report 9's regions; any
    /// other country's units are its first-level divisions.
    /// </summary>
    /// <returns>The units, as the lines that an admin file needs.</returns>
    public static string[] WriteStandIn(IEnumerable<Places.City> cities, string country, string path)
    {
        Places.City[] towns =
        [
            .. cities
                .Where(city => city.Country == country && city.Feature != Places.PartOfACity && city.Population > 0)
                .Where(city => !(country == "GB" && city.Admin == "NIR"))
                .OrderBy(city => city.Id),
        ];
        Func<Places.City, string> unitOf = country == "GB" ? NhsRegionOf : town => $"{country}_{town.Admin}";
        string[] units =
            country == "GB"
                ? Array.ConvertAll(NhsRegions, region => region.Name)
                : [.. towns.Select(unitOf).Distinct().Order(StringComparer.Ordinal)];
        if (towns.Length == 0 || units.Length > MostUnits)
        {
            throw new InputException($"{InputFile.Quote(country)}: expected the two-letter code of a country that has towns, such as GB");
        }

        IEnumerable<Part> parts = towns.SelectMany(town =>
            Spread(
                new Place(town.Id, town.Name, Array.IndexOf(units, unitOf(town)), town.Population, town.Latitude, town.Longitude),
                BellOf(town)
            )
        );
        AtomicFile.Write(path, file =>
        {
            bool isPacked = path.EndsWith(".gz", StringComparison.Ordinal);
            using Stream stream = isPacked ? new GZipStream(file, CompressionLevel.SmallestSize) : file;
            using StreamWriter text = new(stream) { NewLine = "\n" };
            foreach (string record in Records(parts, CovidSimDegrees, leastPeople: 1, country: 1, CodeOf))
            {
                text.WriteLine(record);
            }
        });
        return [.. units.Select((name, unit) => $"{CodeOf(unit)}\t{country}\t{name}")];
    }

    private static int CodeOf(int unit) => FirstCode + (CodeStep * unit);

    private static double KmPerDegreeEastAt(double latitude) => KmPerDegreeNorth * PortableMath.Cos(double.DegreesToRadians(latitude));

    private static Bell BellOf(Places.City town)
    {
        double widthKm = Math.Sqrt((CountrysideKm * CountrysideKm) + (town.Population / (2 * Math.PI * CentreDensity)));
        double east = KmPerDegreeEastAt(town.Latitude);
        return new Bell(CovidSimDegrees, widthKm, east, Reach: (int)Math.Ceiling(ReachInWidths * widthKm / (east * CovidSimDegrees)));
    }

    private static string NhsRegionOf(Places.City town) =>
        town.Admin switch
        {
            "SCT" => "Scotland",
            "WLS" => "Wales",
            _ => NhsRegions
                .SelectMany(region => region.Points, (region, point) => (region.Name, Point: point))
                .MinBy(each =>
                {
                    double east = (each.Point.Longitude - town.Longitude) * KmPerDegreeEastAt(town.Latitude);
                    double north = (each.Point.Latitude - town.Latitude) * KmPerDegreeNorth;
                    return (east * east) + (north * north);
                })
                .Name,
        };

    // A microcell is in the unit of the town that gives it most people.
    private static IEnumerable<string> Records(
        IEnumerable<Part> parts,
        double degrees,
        int leastPeople,
        int country,
        Func<int, int> codeOf
    ) =>
        parts
            .GroupBy(part => (part.Column, part.Row))
            .OrderBy(cell => cell.Key)
            .Select(cell => (cell.Key, People: Math.Round(cell.Sum(part => part.People)), cell.MaxBy(part => part.People).Unit))
            .Where(cell => cell.People >= leastPeople)
            .Select(cell =>
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{Centre(cell.Key.Column, degrees):0.0000}\t{Centre(cell.Key.Row, degrees):0.0000}\t"
                        + $"{cell.People}\t{country}\t{codeOf(cell.Unit)}"
                )
            );

    private static double Centre(int index, double degrees) => (index + 0.5) * degrees;

    private static IEnumerable<Part> Spread(Place place, Bell bell)
    {
        IEnumerable<int> Around(double degrees) =>
            Enumerable.Range((int)Math.Floor(degrees / bell.Degrees) - bell.Reach, (2 * bell.Reach) + 1);
        (int Column, int Row, double Weight)[] cells =
        [
            .. Around(place.Longitude).SelectMany(column => Around(place.Latitude).Select(row => (column, row, Height(column, row)))),
        ];
        double total = cells.Sum(cell => cell.Weight);
        return cells.Select(cell => new Part(cell.Column, cell.Row, place.Population * cell.Weight / total, place.Province));

        double Height(int column, int row)
        {
            double east = (Centre(column, bell.Degrees) - place.Longitude) * bell.KmPerDegreeEast;
            double north = (Centre(row, bell.Degrees) - place.Latitude) * KmPerDegreeNorth;
            return PortableMath.Exp(-((east * east) + (north * north)) / (2 * bell.WidthKm * bell.WidthKm));
        }
    }

    // Its width is a standard deviation, and its reach is in microcells.
    private readonly record struct Bell(double Degrees, double WidthKm, double KmPerDegreeEast, int Reach);

    // The people that one town has in one microcell.
    private readonly record struct Part(int Column, int Row, double People, int Unit);
}
