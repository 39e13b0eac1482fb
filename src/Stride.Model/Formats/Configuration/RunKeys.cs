using Stride.Model.Core.Settings;
using Stride.Model.Engine;
using Stride.Model.Formats.Hubverse;
using Stride.Model.Modules;
using Stride.Model.Population.Geography;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Configuration;

/// <summary>The keys that hold for a whole run.</summary>
internal static class RunKeys
{
    /// <summary>The most runs in a study.</summary>
    public const int MaxRuns = 1_000_000;

    public const double MaxRealPopulation = 1e10;

    private static readonly List<Key> Keys = [];

    public static readonly Key<int> Days = Add(
        Key.Whole("num_days", 0, Epidemic.MaxDays).InBranch().Means("The number of days to simulate.", byDefault: "required")
    );

    public static readonly Key<DateOnly> StartDate = Add(
        Key.Date("start_date").Or("2017-01-01").Means("The date of day 0, the first day of the run.")
    );

    public static readonly Key<ulong[]> Seed = Add(
        Key.Seeds("rng_seed").Or("1")
            .Means(
                "The seed of the random numbers. Several numbers together make one seed. The "
                    + "same configuration and seed give the same results."
            )
    );

    public static readonly Key<ulong[]> PopulationSeed = Add(
        Key.Seeds("population_seed")
            .Means(
                "The seed from which the population is generated. Set it to keep the same population while `rng_seed` varies.",
                byDefault: "the value of `rng_seed`"
            )
    );

    public static readonly Key<double> RealPopulation = Add(
        Key.Real("real_population", 1, MaxRealPopulation)
            .Means(
                "The number of real people that a smaller model stands for. `stride fit` scales the model's counts "
                    + "up to it before it compares them with the data. No other result is scaled."
            )
    );

    public static readonly Key<int> StanCount = Add(
        Key.Whole("stan_count", 0, MaxRuns).Or("0")
            .Means(
                "The number of runs in a stochastic analysis, which repeats the run with different "
                    + "seeds. `--stan` sets it too. With 0 there is one ordinary run."
            )
    );

    public static readonly Key<int> Threads = Add(
        Key.Whole("num_threads", 0, 4096).Or("0")
            .Means("The most threads to use on each node; 0 uses all cores. It never changes a result.")
    );

    public static readonly Key<int> Districts = Add(
        Key.Whole("num_districts", 0, DistrictCut.MaxDistricts).Or("0")
            .Means(
                "The number of districts, the parts into which the population is split to share out the work; 0 chooses it "
                    + "automatically. There is at most one district for each location. It never changes a result."
            )
    );

    public static readonly Key<int> CheckpointInterval = Add(
        Key.Whole("checkpoint_interval", 0, Epidemic.MaxDays)
            .Means(
                "The number of days between checkpoints, from which a run can be resumed; 0 takes none.",
                byDefault: "automatic, so that they take under 5% of the run's time"
            )
    );

    public static readonly Key<string> LogLevel = Add(
        Key.OneOf("stride_log_level", "trace", "debug", "info", "warn", "error", "critical", "off").Or("info")
            .Means("The least severe kind of message that is shown on the terminal and written to `stride_log.txt`.")
    );

    public static readonly Key<double> R0 = Add(
        Key.Real("r0", 0, 1000).InBranch()
            .Means(
                "The basic reproduction number. It sets beta, the chance of transmission in "
                    + "a contact, through the curve in the disease file.",
                byDefault: "required, unless `transmission_probability` is set"
            )
    );

    public static readonly Key<double> TransmissionProbability = Add(
        Key.Share("transmission_probability").InBranch()
            .Means("Sets beta, the chance of transmission in a contact, directly. `r0` is then not used.")
    );

    public static readonly Key<double> SymptomaticProbability = Add(
        Key.Share("symptomatic_probability")
            .Means(
                "The chance that a case develops symptoms, the same at every age. It replaces `prob_symptomatic` in the disease file.",
                byDefault: "from the disease file"
            )
    );

    public static readonly Key<double> CollectivityContacts = Add(
        Key.Real("collectivity_contacts", 0, 10_000).InBranch()
            .Means(
                "The number of contacts a day in a collectivity, such as a care home, the same at every "
                    + "age. It replaces the `collectivity` section of the contact matrix.",
                byDefault: "from the contact matrix"
            )
    );

    public static readonly Key<string> DiseaseFile = Add(
        Key.Text("disease_config_file")
            .Means("The disease file, which describes the course of an infection and how beta follows from `r0`.", byDefault: "required")
    );

    public static readonly Key<string> ContactMatrixFile = Add(
        Key.Text("age_contact_matrix_file")
            .Means(
                "The contact rates by age: one XML file, or a contact survey's matrices in CSV files, with commas between the file names.",
                byDefault: "required"
            )
    );

    public static readonly Key<string> HolidaysFile = Add(
        Key.Text("holidays_file").InBranch()
            .Means(
                "The calendar, which gives the holidays and the days of measures such as a lockdown. It may be "
                    + "in the format of any edition of Stride. Put commas between several files."
            )
    );

    public static readonly Key<string> Rule = Add(
        Key.OneOf("transmission_rule", "rate", "probability")
            .Means(
                "The formula that turns contact rates and beta into a chance of infection: `rate` is that "
                    + "of Stride 2018 and 2019, and `probability` that of later editions.",
                byDefault: "`probability` if the disease file has `rel_transmission_asymptomatic`, otherwise `rate`"
            )
    );

    public static readonly Key<bool> TrackIndexCase = Add(
        Key.Switch("track_index_case").Or("false")
            .Means(
                "If true, people who are infected by someone else recover at once, so only "
                    + "the initial and imported cases spread the disease."
            )
    );

    public static readonly Key<bool> SymptomaticStayHome = Add(
        Key.Switch("adaptive_symptomatic_behavior").Or("true")
            .Means("If true, people with symptoms stay at home, with the chances that the disease file gives.")
    );

    public static readonly Key<double> ReductionWork = Add(
        Key.Share("cnt_reduction_work").Or("0").InBranch()
            .Means("The share of contacts at work that is removed on the calendar's lockdown days.")
    );

    public static readonly Key<double> ReductionOther = Add(
        Key.Share("cnt_reduction_other").Or("0").InBranch()
            .Means("The share of contacts in the primary and secondary communities that is removed on the calendar's lockdown days.")
    );

    public static readonly Key<double> SeedingRate = Add(
        Key.Share("seeding_rate")
            .Means(
                "The share of people who are infected before day 0.",
                byDefault: "required, unless cases come from `num_infected_seeds`, imports, variants or a region's own rate"
            )
    );

    public static readonly Key<int> InfectedSeeds = Add(
        Key.Whole("num_infected_seeds", 0, PopulationKeys.MaxPeople)
            .Means(
                "The exact number of people who are infected before day 0. If `seeding_rate` is set "
                    + "too, this number is used, unless only the rate is given with `-o`."
            )
    );

    public static readonly Key<int> SeedingAgeMin = Add(
        Key.Whole("seeding_age_min", 0, 1000).Or("1").Means("The lowest age of an initial or imported case.")
    );

    public static readonly Key<int> SeedingAgeMax = Add(
        Key.Whole("seeding_age_max", 0, 1000).Or("99").Means("The highest age of an initial or imported case.")
    );

    public static readonly Key<string> RegionsToSeed = Add(
        new Key<string>("regions_to_seed", "text", text => text) { IsList = true, IsListInXml = true }
            .Means(
                "The names of the regions that get initial cases. Each is seeded at `seeding_rate`, and "
                    + "the others are not seeded. A region's own `seeding_rate` takes precedence. Write the "
                    + "names as a list, with commas, or in XML as child elements.",
                byDefault: "all regions"
            )
    );

    public static readonly CampaignKeys[] Campaigns =
    [
        Campaign(
            "immunity",
            "Who is immune before day 0. `Random` takes a share of everyone, `AgeDependent` a share of each age, `Cocoon` a "
                + "share of the people in households with a baby, and `Teachers` a share of the people in schools."
        ),
        Campaign(
            "vaccine",
            "Who is vaccinated, and so fully immune, before day 0. It has the same profiles as "
                + "`immunity_profile`, and is applied after it to the people who are still susceptible."
        ),
    ];

    public static readonly Key<string> CommutingModel = Add(
        Key.OneOf("commuting_model", "file", "none", "gravity")
            .Means(
                "Sets `geopop_gen.commuting_model` for every region that does not set its own.",
                byDefault: "see `geopop_gen.commuting_model`"
            )
    );

    public static readonly Key<double> BorderCommuting = Add(
        Key.Real("border_commuting_factor", 0, 1000).Or("0")
            .Means("Sets `geopop_gen.border_commuting_factor` for every region that does not set its own.")
    );

    public static readonly Key<string> OutputPrefix = Add(
        Key.Text("output_prefix").InBranch()
            .Means(
                "Where the results go. A value with a slash in it, such as `out/`, is a folder. Any other "
                    + "value is put before each file's name, as in `PREFIX_daily.csv`.",
                byDefault: "a new folder, named after the time"
            )
    );

    public static readonly Key<bool> OutputCases = Add(
        Key.Switch("output_cases").Or("true").Means("Whether to write `cases.csv`, the cumulative number of cases after each day.")
    );

    public static readonly Key<bool> OutputSummary = Add(
        Key.Switch("output_summary").Or("false").Means("Whether to write `summary.csv`, the run's main settings and totals.")
    );

    public static readonly Key<bool> OutputReport = Add(
        Key.Switch("output_report").Or("true").Means("Whether to write `report.html` and its figures.")
    );

    public static readonly Key<bool> OutputPersons = Add(
        Key.Switch("output_persons").Or("false")
            .Means("Whether to write `persons.csv`, each person's age, final state and course of infection.")
    );

    public static readonly Key<bool> OutputContacts = Add(LogKeys.WritesFile);

    public static readonly Key<string> EpiFormat = Add(
        Key.OneOf("output_epi.format", "json", "proto", "h5", "csv", "parquet")
            .Or("json")
            .Reading("hdf5", "h5")
            .Reading("protobuf", "proto")
            .Means(
                "The format of the epi-output, which gives each location's people by age and state over time. The file is written "
                    + "if this key or `output_epi.step_size` is set. `protobuf` is accepted for `proto`, and `hdf5` for `h5`."
            )
    );

    public static readonly Key<int> EpiStep = Add(
        Key.Whole("output_epi.step_size", 1, Epidemic.MaxDays).Or("1").Means("The number of days between two steps of the epi-output.")
    );

    public static readonly Key<string> ContactLog = Add(LogKeys.Level);
    public static readonly Key<string> EventLog = Add(LogKeys.EventLevel);
    public static readonly Key<bool> OutputEvents = Add(LogKeys.WritesEventFile);

    public static readonly Key<bool> OutputAdopted = Add(
        Key.Switch("output_adopted").Means("Stride's switch for a file of the people who have adopted a belief. No such file is written.")
    );

    /// <summary>Keys that Stride's files carry, which are checked but change nothing.</summary>
    public static readonly Key[] WithoutEffect =
    [
        Add(Key.Switch("use_install_dirs").Means("Stride's switch for looking in its installation. Shipped files are always found.")),
        Add(Key.Text("rng_type").Means("Stride's choice of random number generator. There is only one here.")),
        OutputAdopted,
        Add(Key.OneOf("behaviour_policy", "NoBehaviour").Means("Stride's model of behaviour, which is not simulated.")),
        Add(Key.OneOf("belief_policy.name", "NoBelief").Also("belief_policy").Means("Stride's model of beliefs, which is not simulated.")),
        Add(Key.OneOf("global_information_policy", "NoGlobalInformation").Means("Stride's model of public news, which is not simulated.")),
        Add(Key.OneOf("local_information_policy", "NoLocalInformation").Means("Stride's model of word of mouth, which is not simulated.")),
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

    private static CampaignKeys Campaign(string prefix, string meaningOfProfile) =>
        new(
            Add(Key.OneOf($"{prefix}_profile", "None", "Random", "AgeDependent", "Cocoon", "Teachers").Or("None").Means(meaningOfProfile)),
            Add(
                Key.Share($"{prefix}_rate")
                    .Means(
                        "The share of the profile's people who are made immune.",
                        byDefault: "required by the profiles `Random`, `Cocoon` and `Teachers`"
                    )
            ),
            Add(Key.Whole($"{prefix}_min_age", 0, 1000).Or("0").Means("The lowest age to which the rate applies.")),
            Add(Key.Whole($"{prefix}_max_age", 0, 1000).Or($"{Ages.Max}").Means("The highest age to which the rate applies.")),
            Add(
                Key.Text($"{prefix}_distribution_file")
                    .Means(
                        "A file that gives the share of each age that is made immune.",
                        byDefault: "required by the profile `AgeDependent`"
                    )
            ),
            Add(
                Key.Share($"{prefix}_link_probability").Or("0")
                    .Means(
                        "Clusters immunity in households: the chance that, after one member is picked, the next "
                            + "comes from the same household. Only the profile `AgeDependent` uses it."
                    )
            )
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
