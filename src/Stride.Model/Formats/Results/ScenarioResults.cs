using System.Collections.ObjectModel;
using Stride.Model.Engine.Studies;
using Stride.Model.Modules.Policies;

namespace Stride.Model.Formats.Results;

/// <summary>What the result files say of one scenario: a single run, or all of a study's runs with the same settings.</summary>
internal sealed record ScenarioResults(string Name)
{
    /// <summary>Null for a run of no days.</summary>
    public string? StartDate { get; set; }

    /// <summary>By region and day. With several regions their sum comes first, under <see cref="Total"/>.</summary>
    public OrderedDictionary<string, List<Spread>> NewCases { get; } = [];

    public OrderedDictionary<string, List<Spread>> CumulativeCases { get; } = [];

    /// <summary>What the run's modules count, by name and day, for all regions together.</summary>
    public OrderedDictionary<string, List<Spread>> AddedMeasures { get; } = [];

    /// <summary>The beds, their capacities and the policies, by name and then as <see cref="NewCases"/>.</summary>
    public OrderedDictionary<string, OrderedDictionary<string, List<Spread>>> ByRegion { get; } = [];

    /// <summary>By day of infection, and by region as <see cref="NewCases"/>; empty if it was not counted.</summary>
    public OrderedDictionary<string, List<Ratio>> Rt { get; } = [];

    /// <summary>Each strain's share of the day's new cases, for all regions together; empty without variants.</summary>
    public OrderedDictionary<string, List<Ratio>> VariantShares { get; } = [];

    /// <summary>Cases per person by age bracket, reinfections included; empty for results that do not give the people in each.</summary>
    public Dictionary<string, Spread> AttackRates { get; } = [];

    /// <summary>By pool type, or Seeded.</summary>
    public Dictionary<string, Spread> SourceShares { get; } = [];

    /// <summary>Those that have finished.</summary>
    public List<RunResults> Runs { get; } = [];

    /// <summary>The numbers of a study's runs that failed, and are in none of the figures.</summary>
    public List<long> FailedRuns { get; } = [];

    /// <summary>True for a run of no days whose files do not say how many cases it started with.</summary>
    public bool LacksInitialCases { get; set; }

    public int Days => CumulativeCases.Values.FirstOrDefault()?.Count ?? 0;

    public IReadOnlyList<string> Regions => [.. CumulativeCases.Keys.Where(region => region != Total)];

    /// <summary>The names of the columns that say when each was in force.</summary>
    public IEnumerable<string> Policies => ByRegion.Keys.Where(IsPolicy);

    /// <summary>No region has an empty name.</summary>
    public const string Total = "";

    public static bool IsPolicy(string measure) => measure.StartsWith(PolicyRule.ColumnPrefix, StringComparison.Ordinal);

    public bool Has(RunTotal total) => Runs.Count > 0 && Runs[0].Totals.ContainsKey(total);
}

internal sealed record RunResults(string Seed, long Population, long Cases, long PeakDay, long PeakNewCases)
{
    /// <summary>Those of the features that it had on.</summary>
    public IReadOnlyDictionary<RunTotal, long> Totals { get; init; } = ReadOnlyDictionary<RunTotal, long>.Empty;

    /// <summary>The share of its people who were ever infected.</summary>
    public double AttackRate => (double)(Cases - Totals.GetValueOrDefault(RunTotal.Reinfections)) / Math.Max(1, Population);

    /// <summary>Null if it did not have that feature on.</summary>
    public long? TotalOf(RunTotal total) => Totals.TryGetValue(total, out long value) ? value : null;
}

/// <summary>A figure for each of a day's cases, such as Rt.</summary>
/// <param name="Value">Over the runs that had a case on that day.</param>
/// <param name="Cases">How many cases it rests on; in a study, the median over all runs.</param>
internal readonly record struct Ratio(Spread Value, double Cases)
{
    public static Ratio Of(long part, long cases) => new(cases > 0 ? Spread.Exactly((double)part / cases) : default, cases);
}
