using System.Globalization;
using Stride.Model.Core.Randomness;
using Stride.Model.Engine;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Hubverse;
using Stride.Model.Formats.Loading;

namespace Stride.Model.Formats.Studies;

/// <summary>One combination of a study's settings.</summary>
/// <param name="Name">Unique in the study.</param>
/// <param name="Values">Its value in each of the study's dimensions.</param>
/// <param name="Definition">Its runs, but for their seeds.</param>
/// <param name="Seeds">Each run's rng_seed.</param>
internal sealed record StudyScenario(string Name, IReadOnlyList<string> Values, RunDefinition Definition, IReadOnlyList<string> Seeds)
{
    /// <summary>Null unless its runs draw their parameters. <see cref="Definition"/> is then a run in the middle of the draws.</summary>
    public ScenarioDraws? Drawn { get; init; }

    /// <summary>By run, if they do.</summary>
    public IReadOnlyList<Draw> Draws { get; init; } = [];

    /// <summary>Those of its runs that have a drawn parameter's lowest or highest value.</summary>
    public IReadOnlyList<RunDefinition> Extremes { get; init; } = [];
}

/// <param name="Number">From 1, scenario after scenario.</param>
/// <param name="Scenario">What it simulates.</param>
/// <param name="Seed">The rng_seed with which a single run gives the same.</param>
internal sealed record StudyRun(int Number, StudyScenario Scenario, string Seed)
{
    public ulong SeedBits { get; } = Study.BitsOf(Seed);

    /// <summary>Its own parameters, in a sweep that draws them.</summary>
    public Draw? Draw { get; init; }

    public Epidemic Epidemic => Define().Epidemic.WithoutDetail() with { Seed = SeedBits };

    public ulong PopulationSeed => Scenario.Definition.PopulationSeedFor(SeedBits);

    /// <summary>A run with its own parameters is loaded each time, since a study has too many to hold.</summary>
    public RunDefinition Define() => Draw is null ? Scenario.Definition : Scenario.Drawn!.Define(Draw);

    /// <summary>The same as an ordinary run, on the same files.</summary>
    public RunRequest Alone(params string[] overrides) =>
        Scenario.Definition.Request with
        {
            Overrides = [.. Define().Request.Overrides, $"{RunKeys.StanCount.Name}=0", $"{RunKeys.Seed.Name}={Seed}", .. overrides],
            EarlierInputs = Scenario.Definition.Inputs,
        };
}

/// <summary>Many runs that are looked at together: a stochastic analysis, a sweep or a calibration.</summary>
internal sealed class Study
{
    /// <summary>Quantiles need a region's days of all a scenario's runs in memory, eight bytes each.</summary>
    public const long MaxRunDays = 250_000_000;

    // Fifteen digits survive R and spreadsheets, which hold all numbers as doubles.
    private const ulong SeedLimit = 1_000_000_000_000_000;

    /// <param name="origin">What defines it, for messages.</param>
    /// <param name="scenarios">At least one.</param>
    /// <param name="shared">What their definitions have read.</param>
    /// <exception cref="InputException">It is too large, or a population does not fit its settings.</exception>
    public Study(string origin, IReadOnlyList<StudyScenario> scenarios, SharedInputs shared)
    {
        Scenarios = scenarios;
        Shared = shared;
        foreach (StudyScenario scenario in scenarios)
        {
            scenario.Definition.PlanPopulation();
            if ((long)scenario.Seeds.Count * scenario.Definition.Epidemic.Days > MaxRunDays)
            {
                throw new InputException(
                    $"{origin}: {scenario.Seeds.Count} runs of {scenario.Definition.Epidemic.Days} days "
                        + $"are more than the limit of {MaxRunDays} days in all"
                );
            }
        }

        Hubverse = HubverseLoader.Load(origin, scenarios);
        Runs =
        [
            .. scenarios
                .SelectMany(scenario => scenario.Seeds.Select((seed, position) => (scenario, seed, position)))
                .Select((run, index) =>
                    new StudyRun(index + 1, run.scenario, run.seed) { Draw = run.scenario.Draws.ElementAtOrDefault(run.position) }
                ),
        ];
    }

    public IReadOnlyList<StudyScenario> Scenarios { get; }

    public IReadOnlyList<StudyRun> Runs { get; }

    public SharedInputs Shared { get; }

    /// <summary>What it writes for a hub, if anything.</summary>
    public HubverseFile? Hubverse { get; }

    /// <summary>The keys in which the scenarios differ.</summary>
    public IReadOnlyList<string> Dimensions { get; init; } = [];

    /// <summary>Where its runs draw their parameters, if they do.</summary>
    public IParameterSource? Source { get; init; }

    /// <summary>The keys in which the runs differ: its dimensions, and then those that are drawn.</summary>
    public IEnumerable<string> Columns => Dimensions.Concat(DrawnColumns);

    /// <summary>The sweep file, if it comes from one.</summary>
    public InputRecord? Sweep { get; init; }

    /// <summary>How a new output folder's name starts.</summary>
    public string Tag { get; init; } = "stride";

    /// <summary>Has the settings that hold for the whole study.</summary>
    public RunDefinition First => Scenarios[0].Definition;

    /// <summary>The most threads to use on a node; 0 for all its cores.</summary>
    public int Threads =>
        Scenarios.Any(scenario => scenario.Definition.Threads == 0) ? 0 : Scenarios.Max(scenario => scenario.Definition.Threads);

    public IEnumerable<InputRecord> Inputs =>
        Scenarios
            .SelectMany(scenario => scenario.Definition.Inputs)
            .Prepend((Source as PosteriorSource)?.Input)
            .Prepend(Sweep)
            .OfType<InputRecord>()
            .Distinct();

    /// <summary>Warnings about the study as a whole, such as those on its sweep file.</summary>
    public IReadOnlyList<string> OwnWarnings { get; init; } = [];

    /// <summary>Its own warnings and its scenarios', each once.</summary>
    public IEnumerable<string> Warnings =>
        [
            .. OwnWarnings,
            .. StudyWarnings.OfScenarios(Scenarios),
            .. StudyWarnings.OfEqualScenarios(Scenarios),
            .. Hubverse?.Warnings(this) ?? [],
        ];

    private IEnumerable<string> DrawnColumns =>
        Source?.Names.Where(name => !Dimensions.Any(key => SweptKey.Of(key) == SweptKey.Of(name))) ?? [];

    /// <summary>A configuration's stan_count runs.</summary>
    public static Study Stochastic(RunRequest request, RunConfiguration configuration)
    {
        SharedInputs shared = new();
        RunDefinition run = RunLoader.Load(request, configuration, shared: shared);
        if (run.WritesDetail)
        {
            configuration.Findings.Warn(
                $"{configuration.File.Path}: a stochastic analysis writes no contact log, persons.csv or epi-output; "
                    + "for those, repeat a run alone with its seed"
            );
        }

        StudyWarnings.WarnOfUnwrittenFiles(run);
        StudyScenario only = new(
            Path.GetFileNameWithoutExtension(configuration.File.Path),
            [],
            run,
            Derive(run.Epidemic.Seed, run.StanCount)
        );
        return new Study(configuration.File.Path, [only], shared);
    }

    public static ulong BitsOf(string seed) => RandomKey.SeedFrom((ulong[])RunKeys.Seed.Parse(seed)!);

    /// <summary>A seed in plain digits, so that 1, 1.0 and 01 compare equal. Text that is no seed is left as it is.</summary>
    public static string PlainSeed(string seed) => RunKeys.Seed.Parse(seed) is ulong[] numbers ? string.Join(',', numbers) : seed;

    /// <summary>The seeds of runs 1 to <paramref name="count"/>. Each depends on nothing but the given seed and its number.</summary>
    public static string[] Derive(ulong seed, int count) => [.. Enumerable.Range(1, count).Select(run => SeedOf(seed, run))];

    public static string SeedOf(ulong seed, int run) =>
        (new RandomKey(seed, Purpose.StudySeeds).For(run).Bits % SeedLimit).ToString(CultureInfo.InvariantCulture);

    /// <summary>A run's value in each of <see cref="Columns"/>.</summary>
    public IEnumerable<string> ValuesOf(StudyRun run) =>
        run.Scenario.Values.Concat(DrawnColumns.Select(name => run.Scenario.Drawn!.TextOf(name, run.Draw!)));
}
