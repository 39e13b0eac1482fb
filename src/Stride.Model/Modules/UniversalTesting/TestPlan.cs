using System.Runtime.CompilerServices;
using Stride.Model.Core.Storage;
using Stride.Model.Engine;
using Stride.Model.Engine.Calendars;
using Stride.Model.Engine.Policies;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.UniversalTesting;

/// <summary>A test pool, with its size and its lowest and highest member.</summary>
internal readonly record struct TestPool(int Region, int Size, PersonId First, PersonId Last);

/// <summary>The run's test pools, region after region, and the cycle of days over which they are dealt in turn.</summary>
internal sealed class TestPlan
{
    // The districts in one process share a scenario, and so work its plan out once.
    private static readonly ConditionalWeakTable<Scenario, Lazy<TestPlan>> Plans = [];

    private readonly Scenario _scenario;
    private readonly RegionTestPools[] _regions;
    private readonly RangeIndex _poolsByRegion;
    private readonly int?[][] _cycleDays;

    private TestPlan(UniversalTestingModule testing, Scenario scenario)
    {
        _scenario = scenario;
        _regions =
        [
            .. testing.StoredPools.Select((read, region) => read ?? RegionTestPools.Pack(scenario.Population, region, testing.PoolSize)),
        ];
        _poolsByRegion = RangeIndex.OfLengths(Array.ConvertAll(_regions, region => region.Count));
        Pools = new TestPool[_poolsByRegion.Total];
        Parts = [.. Enumerable.Range(0, _regions.Length).SelectMany(PartsOf)];
        foreach ((int pool, int start, int end) in Parts)
        {
            PersonId first = Pools[pool].Size == 0 ? new PersonId(start) : Pools[pool].First;
            Pools[pool] = new TestPool(_poolsByRegion.RangeOf(pool), Pools[pool].Size + end - start, first, new PersonId(end - 1));
        }

        CycleLength = ((Pools.Length - 1) / testing.TestsADay) + 1;
        _cycleDays = Array.ConvertAll(scenario.Epidemic.Regions, region => CycleDays(region.Calendar));
    }

    public TestPool[] Pools { get; }

    /// <summary>In order of id.</summary>
    public PoolPart[] Parts { get; }

    /// <summary>The testing days that it takes to test every pool once. A pool's day is its number modulo this.</summary>
    public int CycleLength { get; }

    public static TestPlan Of(UniversalTestingModule testing, Scenario scenario) =>
        Plans.GetValue(scenario, _ => new Lazy<TestPlan>(() => new TestPlan(testing, scenario))).Value;

    /// <summary>The day of the cycle that a region is at; null if it has no testing on this day.</summary>
    public int? CycleDay(int region, int day, PolicyDecision decision = default) =>
        decision.KindOfDay(_scenario.Epidemic, region, day).UniversalTesting ? _cycleDays[region][day] ?? day % CycleLength : null;

    public IEnumerable<int> PoolsOn(int cycleDay)
    {
        for (long pool = cycleDay; pool < Pools.Length; pool += CycleLength)
        {
            yield return (int)pool;
        }
    }

    /// <summary>A pool's province and id in the allocation file, or else its region's name and its number there from 1.</summary>
    public (string Area, long Id) NameOf(int pool)
    {
        int region = Pools[pool].Region;
        int inRegion = pool - _poolsByRegion.Start(region);
        string area = _regions[region].Provinces?[inRegion] ?? _scenario.Population.Regions[region].Name;
        return (area, _regions[region].Ids?[inRegion] ?? inRegion + 1);
    }

    private IEnumerable<PoolPart> PartsOf(int region)
    {
        int firstPool = _poolsByRegion.Start(region);
        int firstPerson = _scenario.Atlas.PeopleOf(region).First;
        return _regions[region].Parts.Select(part => new PoolPart(firstPool + part.Pool, firstPerson + part.Start, firstPerson + part.End));
    }

    private int?[] CycleDays(HolidayCalendar calendar)
    {
        int?[] cycleDays = new int?[_scenario.Epidemic.Days];
        int testingDays = 0;
        for (int day = 0; day < cycleDays.Length; day++)
        {
            if (calendar.KindOf(_scenario.Epidemic.StartDate.AddDays(day)).UniversalTesting)
            {
                cycleDays[day] = testingDays++ % CycleLength;
            }
        }

        return cycleDays;
    }
}
