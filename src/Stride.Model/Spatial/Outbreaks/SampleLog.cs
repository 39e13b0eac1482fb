using Stride.Model.Spatial.Land;
using Stride.Model.Spatial.Parameters;
using Stride.Model.Spatial.People;
using Stride.Model.Spatial.Results;

namespace Stride.Model.Spatial.Outbreaks;

/// <summary>Gathers the shards' counts at each sample, and in the end makes a realisation of them.</summary>
internal sealed class SampleLog(SpatialWorld world, OutbreakState state, Shard[] shards, Lineage? lineage)
{
    private const int Events = Realisation.EventCount;

    // The first two types are the primary and the secondary schools.
    private const int SchoolTypes = 2;

    private readonly bool _keepsUnits = world.Setup.WritesUnitIncidence || world.Setup.WritesSeverityByUnit;
    private readonly List<int> _events = [];
    private readonly List<int>? _eventsByAge = world.Setup.WritesSeverityByAge ? [] : null;
    private readonly List<int> _breakdown = [];
    private readonly List<double> _gauges = [];
    private readonly List<int[]> _totals = [];

    public int Count => _totals.Count;

    /// <summary>The last sample's events, by unit.</summary>
    public int[] LastByUnit { get; } = new int[world.UnitCount * Events];

    /// <summary>Whether an epidemic in which this many are still infected, and this many have recovered, counts as extinct.</summary>
    public static bool IsExtinct(ParameterSet parameters, double infected, double recovered) =>
        infected == 0 && (parameters[RunLabels.SmallOutbreak] < 0 || recovered <= parameters[RunLabels.SmallOutbreak]);

    /// <summary>Over the last few samples.</summary>
    public int Recent(Event what, int samples) => RecentAt(Count - 1, what, samples);

    /// <summary>The same as of an earlier sample.</summary>
    public int RecentAt(int sample, Event what, int samples) =>
        _totals[sample][(int)what] - (sample >= samples ? _totals[sample - samples][(int)what] : 0);

    /// <param name="closed">By type, how many places are.</param>
    /// <param name="quarantined">By shard, as <see cref="CaseResponse.CountQuarantined"/> gives them.</param>
    public void Take(int[] closed, (int NotInfected, int NotSymptomatic)[] quarantined)
    {
        int[] byAge = new int[shards[0].EventsByAge.Length];
        int[] whole = new int[Events];
        int[] breakdown = new int[Realisation.BreakdownCount];
        Array.Clear(LastByUnit);
        foreach (Shard shard in shards)
        {
            MoveTo(LastByUnit, shard.Events);
            MoveTo(breakdown, shard.Breakdown);
            MoveTo(byAge, shard.EventsByAge);
        }

        for (int cell = 0; cell < LastByUnit.Length; cell++)
        {
            whole[cell % Events] += LastByUnit[cell];
        }

        _events.AddRange(_keepsUnits ? [.. whole, .. LastByUnit] : whole);
        _breakdown.AddRange(breakdown);
        _eventsByAge?.AddRange(byAge);
        _totals.Add(Count == 0 ? whole : [.. whole.Zip(_totals[^1], (added, before) => added + before)]);
        _gauges.AddRange(Gauges(closed, quarantined));
        Array.ForEach(shards, shard => shard.Intervals = default);
    }

    public Realisation Finish(Timing timing, int passes)
    {
        Places places = world.Places;
        int[] offspring = new int[shards[0].Offspring.Length];
        Array.ForEach(shards, shard => MoveTo(offspring, shard.Offspring));
        int recovered = Recent(Event.Recovered, int.MaxValue);
        int[] types = [.. Enumerable.Range(0, places.TypeCount)];
        return new Realisation
        {
            Census = new Census(
                world.PeopleByBand,
                Array.ConvertAll(types, places.CountOf),
                Array.ConvertAll(types, type =>
                    places.Rosters.Skip(places.OfType.Start(type)).Take(places.CountOf(type)).Sum(roster => roster.Size)
                ),
                world.Fit
            ),
            Timing = timing,
            Passes = passes,
            Events = [.. _events],
            EventsByAge = _eventsByAge?.ToArray(),
            Breakdown = [.. _breakdown],
            Offspring = offspring,
            Gauges = [.. _gauges],
            Households = world.Parameters.IsOn(RunLabels.WritesHouseholds) ? CountHouseholds() : [],
            Lineages = lineage?.Count(state.Health) ?? [],
            ByCountry = world.Parameters.IsOn(RunLabels.WritesCountries) ? CountByCountry() : [],
            IsExtinct = IsExtinct(
                world.Parameters,
                Recent(Event.Infected, int.MaxValue) - recovered - Recent(Event.Died, int.MaxValue),
                recovered
            ),
        };
    }

    private static void MoveTo(int[] sums, int[] counts)
    {
        for (int cell = 0; cell < counts.Length; cell++)
        {
            sums[cell] += counts[cell];
            counts[cell] = 0;
        }
    }

    private double[] Gauges(int[] closed, (int NotInfected, int NotSymptomatic)[] quarantined)
    {
        Domain domain = world.Population.Cells.Domain;
        Places places = world.Places;
        double[] gauges = new double[Realisation.GaugeCount];
        gauges[(int)Gauge.RmsRadius] = Math.Sqrt(
            2 * shards.Sum(shard => shard.Spread.Sum) / Math.Max(1, Recent(Event.Infected, int.MaxValue))
        );
        gauges[(int)Gauge.MaxRadius] = Math.Sqrt(shards.Max(shard => shard.Spread.Most));
        gauges[(int)Gauge.ShareDistancing] = state.MicrocellsDistancing / ((double)domain.Columns * domain.Rows);
        gauges[(int)Gauge.ShareOfSchoolsClosed] =
            closed.Take(SchoolTypes).Sum() / Math.Max(1.0, places.OfType.Start(Math.Min(SchoolTypes, closed.Length)));
        for (int type = 0; type < closed.Length; type++)
        {
            gauges[(int)Gauge.ShareClosed + type] = closed[type] / Math.Max(1.0, places.CountOf(type));
        }

        double daysEach = world.Clock.StepDays / Math.Max(1, shards.Sum(shard => shard.Intervals.Infections));
        gauges[(int)Gauge.GenerationTime] = daysEach * shards.Sum(shard => shard.Intervals.GenerationSteps);
        gauges[(int)Gauge.SerialInterval] = daysEach * shards.Sum(shard => shard.Intervals.SerialSteps);
        gauges[(int)Gauge.QuarantinedNotInfected] = quarantined.Sum(shard => shard.NotInfected);
        gauges[(int)Gauge.QuarantinedNotSymptomatic] = quarantined.Sum(shard => shard.NotSymptomatic);
        return gauges;
    }

    private int[] CountHouseholds()
    {
        const int Sizes = Person.LargestHousehold;
        int[] table = new int[2 * (Sizes + 1) * Sizes];
        for (int first = 0, size; first < state.Health.Length; first += size)
        {
            size = world.Population.People[first].HouseholdSize;
            ReadOnlySpan<Health> members = state.Health.AsSpan(first, size);
            int cases = members.Count(Health.Case) + members.Count(Health.RecoveredCase) + members.Count(Health.Dead);
            table[((size - members.Count(Health.Susceptible)) * Sizes) + size - 1]++;
            table[((Sizes + 1 + cases) * Sizes) + size - 1]++;
        }

        return table;
    }

    private int[] CountByCountry()
    {
        Microcells cells = world.Population.Cells;
        int[] infections = new int[Realisation.Countries];
        foreach (int cell in Enumerable.Range(0, cells.Count).Where(cell => (uint)cells.Sites[cell].Country < Realisation.Countries))
        {
            infections[cells.Sites[cell].Country] +=
                cells.PeopleIn(cell) - state.Health.AsSpan(cells.People.Start(cell), cells.PeopleIn(cell)).Count(Health.Susceptible);
        }

        return infections;
    }
}
