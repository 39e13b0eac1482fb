using Stride.Model.Core.Settings;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Configuration;

/// <summary>The keys that describe a population: at the top of a configuration, or in each of its regions.</summary>
internal static class PopulationKeys
{
    public const int MaxPeople = PersonId.MaxPeople;

    private const string Generation = "geopop_gen.";
    private const int MaxCentre = 1_000_000;

    private static readonly List<Key> Keys = [];

    public static readonly Key<string> RegionName = Key.Text("name")
        .Means("The region's name, as it appears in the results and in the travel files.", byDefault: "required");

    public static readonly Key<string> Type = Add(
        Key.OneOf("population_type", "default", "generate", "import").Or("default").Also("geopop_type")
            .Means(
                "Where the population comes from. `default` reads `population_file`, `import` reads a saved "
                    + "population (a GeoGrid), and `generate` makes one from the keys under `geopop_gen`."
            )
    );

    public static readonly Key<string> File = Add(
        Key.Text("population_file")
            .Means(
                "The population to read: a CSV file with a row for each person, or a GeoGrid.",
                byDefault: "required if `population_type` is `default`"
            )
    );

    public static readonly Key<string> ImportFile = Add(
        Key.Text("geopop_import_file")
            .Means("The GeoGrid to read if `population_type` is `import`.", byDefault: "the value of `population_file`")
    );

    public static readonly Key<string> Country = Add(
        Key.Text("country")
            .Means("A country's ISO code or name. From input tables that cover several countries, this country's rows are read.")
    );

    public static readonly Key<int> CollegeAge = Add(
        Key.Whole("age_break_school_types", 0, Ages.Max).Or("18")
            .Means(
                "In a run of Stride 2021 on a population from a CSV file, people with a school id are in a college from this age up to 22."
            )
    );

    public static readonly Key<int> Size = Add(
        Key.Whole(Generation + "population_size", 1, MaxPeople)
            .Means("The number of people to generate. The actual number differs a little, by chance.", byDefault: "required")
    );

    public static readonly Key<string> CitiesFile = Add(
        Key.Text(Generation + "cities_file")
            .Means("The table of the places where people live, with their populations and coordinates.", byDefault: "required")
    );

    public static readonly Key<string> HouseholdFile = Add(
        Key.Text(Generation + "household_file")
            .Means(
                "The reference households, each given by its members' ages. Every generated household is a copy of one of them.",
                byDefault: "required, unless `ages_file` and `household_sizes_file` are set"
            )
    );

    public static readonly Key<string> AgesFile = Add(
        Key.Text(Generation + "ages_file")
            .Means(
                "A table of the number of people by age, from which households are made if you have no "
                    + "reference households. Several files, with commas between them, are added up."
            )
    );

    public static readonly Key<int> AgesYear = Add(
        Key.Whole(Generation + "ages_year", 1000, 9999)
            .Means(
                "The year to read from an `ages_file` that covers several years.",
                byDefault: "the latest year; in a table of projections, the year of `start_date`"
            )
    );

    public static readonly Key<string> HouseholdSizesFile = Add(
        Key.Text(Generation + "household_sizes_file")
            .Means(
                "A table of the number of households of each size, which is used together with `ages_file`.",
                byDefault: "required if `ages_file` is set"
            )
    );

    public static readonly Key<string> WorkplaceFile = Add(
        Key.Text(Generation + "workplace_file").Also(Generation + "workpalce_file").Means("A table of the distribution of workplace sizes.")
    );

    public static readonly Key<string> CommutingFile = Add(
        Key.Text(Generation + "commuting_file").Means("A table of the commuting flows between places.")
    );

    public static readonly Key<string> CommutingModel = Add(
        Key.OneOf(Generation + "commuting_model", "file", "none", "gravity")
            .Means(
                "How commuters' destinations are chosen. `file` follows `commuting_file`, `gravity` works the "
                    + "flows out from populations and distances, and with `none` nobody commutes.",
                byDefault: "`file` if `commuting_file` is set, otherwise `none`"
            )
    );

    public static readonly Key<double> BorderCommuting = Add(
        Key.Real(Generation + "border_commuting_factor", 0, 1000)
            .Means(
                "In the gravity model, the weight of destinations in other regions, where those in the "
                    + "commuter's own region have 1. With 0, nobody commutes across a border.",
                byDefault: "0"
            )
    );

    public static readonly Key<double> PopulationExponent = Add(
        Key.Real(Generation + "commuting_population_exponent", 0, 10)
            .Means("In the gravity model, the flow to a destination grows with its population raised to this power.", byDefault: "1.4")
    );

    public static readonly Key<double> DistanceExponent = Add(
        Key.Real(Generation + "commuting_distance_exponent", 0, 20)
            .Means("In the gravity model, the flow to a destination falls with the distance raised to this power.", byDefault: "3.6")
    );

    public static readonly Key<int> FirstPreSchoolAge = Age("first_age_preschool")
        .Means("The age at which preschool starts. Younger children may be in daycare.", byDefault: "3");

    public static readonly Key<int> FirstSchoolAge = Age("first_age_school")
        .Means("The age from which every child is in school.", byDefault: "6");

    public static readonly Key<int> FirstCollegeAge = Age("first_age_college")
        .Means("The age at which people leave school, to go to college, to work, or to do neither.", byDefault: "18");

    public static readonly Key<int> LastCollegeAge = Age("last_age_college")
        .Means("The age of the oldest college students.", byDefault: "25");

    public static readonly Key<int> LastWorkAge = Age("last_age_workplace").Means("The age of the oldest workers.", byDefault: "64");

    public static readonly Key<double> Daycare = Add(
        Key.Share(Generation + "participation_daycare").Or("0.45").Means("The share of the children of daycare age who are in daycare.")
    );

    public static readonly Key<double> PreSchool = Add(
        Key.Share(Generation + "participation_preschool").Or("0.99")
            .Means("The share of the children of preschool age who are in preschool.")
    );

    public static readonly Key<double> College = Add(
        Key.Share(Generation + "participation_college").Or("0.5").Also(Generation + "fraction_1826_years_which_are_students")
            .Means("The share of the people of college age who are in college.")
    );

    public static readonly Key<double> Workplace = Add(
        Key.Share(Generation + "participation_workplace")
            .Or("0.75")
            .Also(Generation + "particpation_workplace", Generation + "fraction_1865_years_active")
            .Means("The share who work, among the people of working age who are not in college.")
    );

    public static readonly Key<double> CollegeCommuters = Add(
        Key.Share(Generation + "fraction_college_commuters").Or("0.5").Also(Generation + "fraction_student_commuting_people")
            .Means("The share of college students who commute to another place.")
    );

    public static readonly Key<double> WorkplaceCommuters = Add(
        Key.Share(Generation + "fraction_workplace_commuters").Or("0.5").Also(Generation + "fraction_active_commuting_people")
            .Means("The share of workers who commute to another place.")
    );

    public static readonly Key<double> Clusters = Add(
        Key.Share(Generation + "participation_household_cluster").Or("0")
            .Means("The share of households that join a household cluster, also called a bubble.")
    );

    public static readonly Key<int> ClusterSize = Add(
        Key.Whole(Generation + "households_per_cluster", 2, 1000).Or("2").Means("The number of households in each household cluster.")
    );

    public static readonly Key<double> Collectivities = Add(
        Key.Share(Generation + "participation_collectivity").Or("0")
            .Means(
                "The share of elderly households that are in a care home. A household is elderly if "
                    + "all its members are at least `collectivity_min_age` years old."
            )
    );

    public static readonly Key<int> CollectivityAge = Add(
        Key.Whole(Generation + "collectivity_min_age", 0, Ages.Max).Or("75")
            .Means("The age that all members of a household must have reached for it to join a care home.")
    );

    public static readonly Key<int> CollectivitySize = Add(
        Key.Whole(Generation + "people_per_Collectivity", 1, MaxCentre).Or("60").Means("The mean number of people in a care home.")
    );

    public static readonly Key<double> Teachers = Add(
        Key.Real(Generation + "teachers_per_class", 0, 100).Or("0")
            .Means("The mean number of teachers in a class, which is one pool of a preschool or school.")
    );

    public static readonly Key<string> MajorCities = Add(
        Key.Text(Generation + "major_cities")
            .Means("The file that lists the major cities, by name or id.", byDefault: "required if `major_cities_household_file` is set")
    );

    public static readonly Key<string> MajorCityHouseholds = Add(
        Key.Text(Generation + "major_cities_household_file").Also(Generation + "major_cities_file")
            .Means("The reference households for the major cities, in place of their province's or those of `household_file`.")
    );

    public static readonly (int Province, Key<string> Households)[] Provinces =
    [
        Province(1, "antwerp"),
        Province(2, "flemish_brabant"),
        Province(3, "west_flanders"),
        Province(4, "east_flanders"),
        Province(7, "limburg"),
    ];

    public static readonly (PoolType Type, Key<int> People, Key<int> Pools)[] Centres =
    [
        Centre(PoolType.Daycare, 10, 1, "daycare"),
        Centre(PoolType.PreSchool, 120, 6, "preschool"),
        Centre(PoolType.K12School, 500, 25, "school"),
        Centre(PoolType.College, 3000, 20, "college"),
        Centre(PoolType.Workplace, 20, 1, "workplace"),
        Centre(PoolType.PrimaryCommunity, 2000, 1, "primary community"),
        Centre(PoolType.SecondaryCommunity, 2000, 1, "secondary community"),
    ];

    public static IReadOnlyList<Key> All => Keys;

    /// <summary>What a region may hold.</summary>
    public static IReadOnlyList<Key> InRegion =>
        [RegionName, RunKeys.HolidaysFile, RunKeys.SeedingRate, RunKeys.ContactMatrixFile, .. Keys];

    /// <summary>Whether the key of this name has a say in who lives where.</summary>
    public static bool Shapes(string name) =>
        Keys.Concat([RegionName, RunKeys.CommutingModel, RunKeys.BorderCommuting]).Any(key => key.Name == name);

    private static Key<T> Add<T>(Key<T> key)
    {
        Keys.Add(key);
        return key;
    }

    private static Key<int> Age(string name) => Add(Key.Whole(Generation + name, 0, Ages.Max));

    private static (int, Key<string>) Province(int number, string name) =>
        (
            number,
            Add(
                Key.Text($"{Generation}{name}_household_file")
                    .Means($"The reference households for the places in province {number}, in place of those of `household_file`.")
            )
        );

    private static (PoolType, Key<int>, Key<int>) Centre(PoolType type, int people, int pools, string noun) =>
        (
            type,
            Add(
                Key.Whole($"{Generation}people_per_{type}", 1, MaxCentre).Or($"{people}")
                    .Means($"The mean number of people in a {noun}, which decides how many of those are generated.")
            ),
            Add(
                Key.Whole($"{Generation}pools_per_{type}", 1, MaxCentre).Or($"{pools}")
                    .Means($"The number of contact pools into which each {noun} is split.")
            )
        );
}
