using System.Globalization;
using Stride.Model;
using Stride.Model.Core.Text;
using Stride.Model.Engine.MatrixRates;
using Stride.Model.Formats.Inputs;
using Stride.Model.Formats.Loading;
using Stride.Model.Population.Generation;
using Stride.Model.Population.Geography;
using Stride.Node.Display;

namespace Stride.Node.Init;

/// <summary>
/// Makes a country's own small tables: from the user's files, else from the shipped ones, else from those of a country like it.
/// </summary>
/// <param name="country">The country.</param>
/// <param name="year">That of the run, for tables that hold projections.</param>
internal sealed class CountryTables(Country country, int year)
{
    public const string PlacesName = "places.csv";
    public const string AgesName = "ages.csv";
    public const string SizesName = "household_sizes.csv";
    public const string ContactsName = "contacts.csv";

    private readonly List<string> _fallbacks = [];
    private double[] _peopleByAge = [];

    /// <summary>For each table that is another country's: whose it is, and where to get the real one.</summary>
    public IReadOnlyList<string> Fallbacks => _fallbacks;

    /// <summary>The population in the shipped table, or else in the country's towns.</summary>
    public long RealPeople { get; private set; }

    /// <summary>Whether any town is within reach of another.</summary>
    public bool HasCommuters { get; private set; }

    private static Dictionary<Country, AgePyramid> ShippedAges => field ??= AgesFile.ReadShipped();

    public StarterFile Places()
    {
        Place[] places = PlacesFile.Read(Countries.Shipped(Countries.PlacesFile), new CountryRows(country.Code));
        HasCommuters = PopulationWarnings.AnyInReach(places, places);
        RealPeople = (long)(ShippedAges.GetValueOrDefault(country)?.People.Sum() ?? places.Sum(place => place.Population));
        return TableOf(
            PlacesName,
            $"{Wording.Counted(places.Length, "town")} from GeoNames (CC BY 4.0); everyone is placed in one",
            "id,population,latitude,longitude,name",
            places.Select(place => Row($"{place.Id},{place.Population},{place.Latitude},{place.Longitude},{LineWriter.Cell(place.Name)}"))
        );
    }

    /// <summary>Call it before the other tables, whose stand-ins are chosen by the ages.</summary>
    public StarterFile Ages(string[] given)
    {
        (string Name, AgePyramid Pyramid)[] tables =
        [
            .. given.Select(path => (path, AgesFile.Read(Open("--ages", path), new CountryRows(country.Code), new YearChoice(null, year)))),
        ];
        string source = Named(given, tables.Max(table => table.Pyramid.Year));
        if (given.Length == 0)
        {
            Country owner = ShippedAges.ContainsKey(country)
                ? country
                : ShippedAges.Keys.MinBy(other => PointOf(other).SquaredChordTo(PointOf(country)))!;
            tables = [("", ShippedAges[owner])];
            source = Credit(owner, "UN World Population Prospects 2019, for 2020 (CC BY 3.0 IGO)");
            NoteStandIn(owner, "Ages", "the nearest country", "Get them from population.un.org/wpp or a census, and pass --ages.");
        }

        _peopleByAge = DemographyLoader.AddUp(tables, warning => InputFile.FallbackWarnings?.Invoke($"--ages: {warning}"));
        int[] firstAges = [.. tables.SelectMany(table => table.Pyramid.FirstAges).Distinct().Order()];
        int oldest = Math.Max(firstAges[^1], Array.FindLastIndex(_peopleByAge, people => people > 0));
        int? end = tables.Any(table => table.Pyramid.EndsOpen) ? null : oldest + 1;
        IEnumerable<string> rows = firstAges.Select((first, band) =>
        {
            int? next = band + 1 < firstAges.Length ? firstAges[band + 1] : end;
            return Row($"{Label(first, next)},{_peopleByAge[first..(next ?? _peopleByAge.Length)].Sum():0.######}");
        });
        return TableOf(AgesName, source, "age,population", rows);
    }

    public StarterFile HouseholdSizes(string? given)
    {
        InputFile file = given is null ? Countries.Shipped(Countries.HouseholdSizesFile) : Open("--households", given);
        Country owner = given is null ? MostAlike(file) : country;
        (HouseholdSizes sizes, int? counted) = HouseholdSizesFile.Read(file, new CountryRows(owner.Code));
        NoteStandIn(
            owner,
            "Household sizes",
            "whose ages are most alike",
            "Get them from the UN's Household Size and Composition (population.un.org/household) or a census, and pass --households."
        );
        List<string> rows = [.. sizes.Classes.Select(each => Row($"{each.Label()},{100 * each.Share:0.####}"))];
        if (sizes.Mean is { } mean)
        {
            rows.Add(Row($"mean,{mean}"));
        }

        string source = given is null ? Credit(owner, $"UN Household Size and Composition 2022, for {counted}") : Named([given], counted);
        return TableOf(SizesName, source, "size,percent", rows);
    }

    public StarterFile Contacts(string[] given)
    {
        InputFile[] files = given.Length == 0
            ? [Countries.Shipped(Countries.ContactsFile)]
            : Array.ConvertAll(given, path => Open("--contacts", path));
        Country owner = given.Length == 0 ? MostAlike(files[0]) : country;
        ContactMatrices matrices = ContactTableFile.Combine(
            [.. files.SelectMany(file => ContactTableFile.Read(file, new CountryRows(owner.Code)))],
            "--contacts"
        );
        NoteStandIn(
            owner,
            "Contacts",
            "whose ages are most alike",
            "Prem et al. 2021 have matrices for 177 countries, in the R package contactdata; "
                + "save those for home, school, work and other with write.csv, and pass each with --contacts."
        );
        ContactsByBand[] settings =
            [.. ((ContactsByBand?[])[matrices.Home, matrices.School, matrices.Work, matrices.Other]).OfType<ContactsByBand>()];
        int[] firstAges = [.. settings.SelectMany(setting => setting.FirstAges).Distinct().Order()];
        IEnumerable<string> rows = firstAges.Select((first, band) =>
        {
            string label = Label(first, band + 1 < firstAges.Length ? firstAges[band + 1] : null);
            return string.Join(',', settings.Select(setting => Row($"{setting.At(first):0.#####}")).Prepend(label));
        });
        string source = given.Length == 0 ? Credit(owner, "Prem et al. 2021, contacts a day") : Named(given, null);
        return TableOf(ContactsName, source, matrices.Home is null ? "age,school,work,other" : "age,home,school,work,other", rows);
    }

    private static InputFile Open(string flag, string path) =>
        File.Exists(path) ? new InputFile(path) : throw new InputException($"{flag}: cannot find {InputFile.Quote(path)}");

    private static GlobePoint PointOf(Country country) => GlobePoint.Of(new Place(0, "", 0, 0, country.Latitude, country.Longitude));

    private static string Row(FormattableString row) => row.ToString(CultureInfo.InvariantCulture);

    // A spreadsheet would take 5-9 for a date.
    private static string Label(int first, int? next) => next is null ? $"{first}+" : $"{first} to {next - 1}";

    private static string Named(string[] paths, int? year) =>
        Terminal.OneLine($"from {string.Join(", ", paths.Select(Path.GetFileName))}{(year is null ? "" : $", for {year}")}");

    private static StarterFile TableOf(string name, string source, string header, IEnumerable<string> rows) =>
        new(name, source, string.Concat(rows.Prepend(header).Select(row => $"{row}\n")));

    private string Credit(Country owner, string source) => owner == country ? source : $"STAND-IN from {owner.Name}: {source}";

    private void NoteStandIn(Country owner, string what, string why, string advice)
    {
        if (owner != country)
        {
            _fallbacks.Add($"{what}: those of {owner.Name}, {why}. {advice}");
        }
    }

    // The country itself if the shipped table has it.
    private Country MostAlike(InputFile table)
    {
        Country[] listed = Countries.In(table);
        return listed.Contains(country)
            ? country
            : listed.Where(ShippedAges.ContainsKey).MinBy(other => Difference(ShippedAges[other].People))!;

        double Difference(double[] other)
        {
            double total = _peopleByAge.Sum();
            double otherTotal = other.Sum();
            return _peopleByAge.Zip(other, (own, theirs) => Math.Abs((own / total) - (theirs / otherTotal))).Sum();
        }
    }
}
