using Stride.Model.Core.Settings;
using Stride.Model.Engine;
using Stride.Model.Formats.Hubverse;
using Stride.Model.Modules;
using Stride.Model.Population.Geography;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Configuration;

/// <summary>The keys that hold for a whole run. docs/configuration.md says what each means, and a test holds it to this list.</summary>
internal static class RunKeys
{
    /// <summary>The most runs in a study.</summary>
    public const int MaxRuns = 1_000_000;

    private static readonly List<Key> Keys = [];

    public static readonly Key<int> Days = Add(Key.Whole("num_days", 0, Epidemic.MaxDays).InBranch());
    public static readonly Key<DateOnly> StartDate = Add(Key.Date("start_date").Or("2017-01-01"));
    public static readonly Key<ulong[]> Seed = Add(Key.Seeds("rng_seed").Or("1"));
    public static readonly Key<ulong[]> PopulationSeed = Add(Key.Seeds("population_seed"));
    public static readonly Key<double> RealPopulation = Add(Key.Real("real_population", 1, 1e10));
    public static readonly Key<int> StanCount = Add(Key.Whole("stan_count", 0, MaxRuns).Or("0"));
    public static readonly Key<int> Threads = Add(Key.Whole("num_threads", 0, 4096).Or("0"));
    public static readonly Key<int> Districts = Add(Key.Whole("num_districts", 0, DistrictCut.MaxDistricts).Or("0"));
    public static readonly Key<int> CheckpointInterval = Add(Key.Whole("checkpoint_interval", 0, Epidemic.MaxDays));
    public static readonly Key<string> LogLevel = Add(
        Key.OneOf("stride_log_level", "trace", "debug", "info", "warn", "error", "critical", "off").Or("info")
    );

    public static readonly Key<double> R0 = Add(Key.Real("r0", 0, 1000).InBranch());
    public static readonly Key<double> TransmissionProbability = Add(Key.Share("transmission_probability").InBranch());
    public static readonly Key<double> SymptomaticProbability = Add(Key.Share("symptomatic_probability"));
    public static readonly Key<double> CollectivityContacts = Add(Key.Real("collectivity_contacts", 0, 10_000).InBranch());
    public static readonly Key<string> DiseaseFile = Add(Key.Text("disease_config_file"));
    public static readonly Key<string> ContactMatrixFile = Add(Key.Text("age_contact_matrix_file"));
    public static readonly Key<string> HolidaysFile = Add(Key.Text("holidays_file").InBranch());
    public static readonly Key<string> Rule = Add(Key.OneOf("transmission_rule", "rate", "probability"));
    public static readonly Key<bool> TrackIndexCase = Add(Key.Switch("track_index_case").Or("false"));

    public static readonly Key<bool> SymptomaticStayHome = Add(Key.Switch("adaptive_symptomatic_behavior").Or("true"));
    public static readonly Key<double> ReductionWork = Add(Key.Share("cnt_reduction_work").Or("0").InBranch());
    public static readonly Key<double> ReductionOther = Add(Key.Share("cnt_reduction_other").Or("0").InBranch());

    public static readonly Key<double> SeedingRate = Add(Key.Share("seeding_rate"));
    public static readonly Key<int> InfectedSeeds = Add(Key.Whole("num_infected_seeds", 0, PopulationKeys.MaxPeople));
    public static readonly Key<int> SeedingAgeMin = Add(Key.Whole("seeding_age_min", 0, 1000).Or("1"));
    public static readonly Key<int> SeedingAgeMax = Add(Key.Whole("seeding_age_max", 0, 1000).Or("99"));
    public static readonly Key<string> RegionsToSeed =
        Add(new Key<string>("regions_to_seed", "text", text => text) { IsList = true, IsListInXml = true });

    public static readonly CampaignKeys[] Campaigns = [Campaign("immunity"), Campaign("vaccine")];

    public static readonly Key<string> CommutingModel = Add(Key.OneOf("commuting_model", "file", "none", "gravity"));
    public static readonly Key<double> BorderCommuting = Add(Key.Real("border_commuting_factor", 0, 1000).Or("0"));

    public static readonly Key<string> OutputPrefix = Add(Key.Text("output_prefix").InBranch());
    public static readonly Key<bool> OutputCases = Add(Key.Switch("output_cases").Or("true"));
    public static readonly Key<bool> OutputSummary = Add(Key.Switch("output_summary").Or("false"));
    public static readonly Key<bool> OutputReport = Add(Key.Switch("output_report").Or("true"));
    public static readonly Key<bool> OutputPersons = Add(Key.Switch("output_persons").Or("false"));
    public static readonly Key<bool> OutputContacts = Add(LogKeys.WritesFile);
    public static readonly Key<string> EpiFormat = Add(
        Key.OneOf("output_epi.format", "json", "proto", "h5", "csv", "parquet")
            .Or("json")
            .Reading("hdf5", "h5")
            .Reading("protobuf", "proto")
    );
    public static readonly Key<int> EpiStep = Add(Key.Whole("output_epi.step_size", 1, Epidemic.MaxDays).Or("1"));
    public static readonly Key<string> ContactLog = Add(LogKeys.Level);
    public static readonly Key<string> EventLog = Add(LogKeys.EventLevel);
    public static readonly Key<bool> OutputEvents = Add(LogKeys.WritesEventFile);

    public static readonly Key<bool> OutputAdopted = Add(Key.Switch("output_adopted"));

    /// <summary>Keys that Stride's files carry, which are checked but change nothing.</summary>
    public static readonly Key[] WithoutEffect =
    [
        Add(Key.Switch("use_install_dirs")),
        Add(Key.Text("rng_type")),
        OutputAdopted,
        Add(Key.OneOf("behaviour_policy", "NoBehaviour")),
        Add(Key.OneOf("belief_policy.name", "NoBelief").Also("belief_policy")),
        Add(Key.OneOf("global_information_policy", "NoGlobalInformation")),
        Add(Key.OneOf("local_information_policy", "NoLocalInformation")),
    ];

    /// <summary>These, the modules' and the Hubverse's.</summary>
    public static IReadOnlyList<Key> All => [.. Keys, .. ModuleList.All.SelectMany(module => module.Keys), .. HubverseKeys.All];

    /// <summary>The lists of items.</summary>
    public static IReadOnlyList<ItemList> Lists { get; } = [.. ModuleList.All.SelectMany(module => module.Lists), HubverseKeys.Targets];

    /// <inheritdoc cref="Section.StrictGroups"/>
    public static IReadOnlyCollection<string> StrictGroups { get; } =
        [
            .. ModuleList
                .All.Where(module => module.Keys.Any(key => key.Name.StartsWith($"{module.Name}.", StringComparison.Ordinal)))
                .Select(module => module.Name),
            HubverseKeys.Block,
        ];

    private static Key<T> Add<T>(Key<T> key)
    {
        Keys.Add(key);
        return key;
    }

    private static CampaignKeys Campaign(string prefix) =>
        new(
            Add(Key.OneOf($"{prefix}_profile", "None", "Random", "AgeDependent", "Cocoon", "Teachers").Or("None")),
            Add(Key.Share($"{prefix}_rate")),
            Add(Key.Whole($"{prefix}_min_age", 0, 1000).Or("0")),
            Add(Key.Whole($"{prefix}_max_age", 0, 1000).Or($"{Ages.Max}")),
            Add(Key.Text($"{prefix}_distribution_file")),
            Add(Key.Share($"{prefix}_link_probability").Or("0"))
        );
}

/// <summary>The keys of natural immunity, or their twins for vaccination.</summary>
internal sealed record CampaignKeys(
    Key<string> Profile,
    Key<double> Rate,
    Key<int> MinAge,
    Key<int> MaxAge,
    Key<string> DistributionFile,
    Key<double> LinkProbability
);
