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

    public static readonly Key<string> RegionName = Key.Text("name");

    public static readonly Key<string> Type = Add(
        Key.OneOf("population_type", "default", "generate", "import").Or("default").Also("geopop_type")
    );
    public static readonly Key<string> File = Add(Key.Text("population_file"));
    public static readonly Key<string> ImportFile = Add(Key.Text("geopop_import_file"));

    public static readonly Key<string> Country = Add(Key.Text("country"));
    public static readonly Key<int> CollegeAge = Add(Key.Whole("age_break_school_types", 0, Ages.Max).Or("18"));
    public static readonly Key<int> Size = Add(Key.Whole(Generation + "population_size", 1, MaxPeople));
    public static readonly Key<string> CitiesFile = Add(Key.Text(Generation + "cities_file"));
    public static readonly Key<string> HouseholdFile = Add(Key.Text(Generation + "household_file"));
    public static readonly Key<string> AgesFile = Add(Key.Text(Generation + "ages_file"));
    public static readonly Key<int> AgesYear = Add(Key.Whole(Generation + "ages_year", 1000, 9999));
    public static readonly Key<string> HouseholdSizesFile = Add(Key.Text(Generation + "household_sizes_file"));
    public static readonly Key<string> WorkplaceFile = Add(Key.Text(Generation + "workplace_file").Also(Generation + "workpalce_file"));
    public static readonly Key<string> CommutingFile = Add(Key.Text(Generation + "commuting_file"));
    public static readonly Key<string> CommutingModel = Add(Key.OneOf(Generation + "commuting_model", "file", "none", "gravity"));
    public static readonly Key<double> BorderCommuting = Add(Key.Real(Generation + "border_commuting_factor", 0, 1000));
    public static readonly Key<double> PopulationExponent = Add(Key.Real(Generation + "commuting_population_exponent", 0, 10));
    public static readonly Key<double> DistanceExponent = Add(Key.Real(Generation + "commuting_distance_exponent", 0, 20));

    public static readonly Key<int> FirstPreSchoolAge = Age("first_age_preschool");
    public static readonly Key<int> FirstSchoolAge = Age("first_age_school");
    public static readonly Key<int> FirstCollegeAge = Age("first_age_college");
    public static readonly Key<int> LastCollegeAge = Age("last_age_college");
    public static readonly Key<int> LastWorkAge = Age("last_age_workplace");

    public static readonly Key<double> Daycare = Add(Key.Share(Generation + "participation_daycare").Or("0.45"));
    public static readonly Key<double> PreSchool = Add(Key.Share(Generation + "participation_preschool").Or("0.99"));
    public static readonly Key<double> College = Add(
        Key.Share(Generation + "participation_college").Or("0.5").Also(Generation + "fraction_1826_years_which_are_students")
    );

    public static readonly Key<double> Workplace = Add(
        Key.Share(Generation + "participation_workplace")
            .Or("0.75")
            .Also(Generation + "particpation_workplace", Generation + "fraction_1865_years_active")
    );

    public static readonly Key<double> CollegeCommuters = Add(
        Key.Share(Generation + "fraction_college_commuters").Or("0.5").Also(Generation + "fraction_student_commuting_people")
    );

    public static readonly Key<double> WorkplaceCommuters = Add(
        Key.Share(Generation + "fraction_workplace_commuters").Or("0.5").Also(Generation + "fraction_active_commuting_people")
    );

    public static readonly Key<double> Clusters = Add(Key.Share(Generation + "participation_household_cluster").Or("0"));
    public static readonly Key<int> ClusterSize = Add(Key.Whole(Generation + "households_per_cluster", 2, 1000).Or("2"));
    public static readonly Key<double> Collectivities = Add(Key.Share(Generation + "participation_collectivity").Or("0"));
    public static readonly Key<int> CollectivityAge = Add(Key.Whole(Generation + "collectivity_min_age", 0, Ages.Max).Or("75"));
    public static readonly Key<int> CollectivitySize = Add(Key.Whole(Generation + "people_per_Collectivity", 1, MaxCentre).Or("60"));
    public static readonly Key<double> Teachers = Add(Key.Real(Generation + "teachers_per_class", 0, 100).Or("0"));

    public static readonly Key<string> MajorCities = Add(Key.Text(Generation + "major_cities"));
    public static readonly Key<string> MajorCityHouseholds = Add(
        Key.Text(Generation + "major_cities_household_file").Also(Generation + "major_cities_file")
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
        Centre(PoolType.Daycare, 10, 1),
        Centre(PoolType.PreSchool, 120, 6),
        Centre(PoolType.K12School, 500, 25),
        Centre(PoolType.College, 3000, 20),
        Centre(PoolType.Workplace, 20, 1),
        Centre(PoolType.PrimaryCommunity, 2000, 1),
        Centre(PoolType.SecondaryCommunity, 2000, 1),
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

    private static (int, Key<string>) Province(int number, string name) => (number, Add(Key.Text($"{Generation}{name}_household_file")));

    private static (PoolType, Key<int>, Key<int>) Centre(PoolType type, int people, int pools) =>
        (
            type,
            Add(Key.Whole($"{Generation}people_per_{type}", 1, MaxCentre).Or($"{people}")),
            Add(Key.Whole($"{Generation}pools_per_{type}", 1, MaxCentre).Or($"{pools}"))
        );
}
