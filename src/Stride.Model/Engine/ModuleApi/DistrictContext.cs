using Stride.Model.Core.Randomness;
using Stride.Model.Core.Storage;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.Policies;
using Stride.Model.Engine.Relocation;
using Stride.Model.Engine.Saving;
using Stride.Model.Engine.Transmission;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.ModuleApi;

/// <summary>One run's state in one district, as the engine and the modules share it.</summary>
internal sealed class DistrictContext
{
    private readonly Dictionary<SavedTable, IDistrictState> _state = [];

    public DistrictContext(Scenario scenario, int number, DistrictPopulation population, ChunkPool pool)
    {
        Scenario = scenario;
        Number = number;
        Region = scenario.Map.RegionOf(number);
        Population = population;
        Health = new DistrictHealth(Residents, Epidemic, pool)
        {
            ByLocation = Epidemic is { LocationStep: 0, IsWatched: false } ? null : new LocationTally(Residents, PeopleByLocation()),
        };
        Outings = new Outings(scenario.Map, Residents);
        Host = new PoolHost(population.Rosters);
        Counters = new MeasureCounters(Epidemic.Measures, Epidemic.AgeGroups(), Region);
        if (Epidemic.IsWatched && LocationMeasures.Of(Epidemic) is [_, ..] onMap)
        {
            ByLocation = new LocationMeasures(onMap, Residents, PeopleByLocation());
        }

        foreach (SavedTable table in Epidemic.Modules.SelectMany(module => module.GetDefinition().State))
        {
            _state[table] = table.CreateState(Residents);
        }

        Modules = Array.ConvertAll(Epidemic.Modules, module => module.InDistrict(this));
        Hooks = new CaseHooks(Residents, [.. Modules.OfType<DistrictModule>()]);
    }

    public Scenario Scenario { get; }

    public Epidemic Epidemic => Scenario.Epidemic;

    public int Number { get; }

    public int Region { get; }

    public DistrictPopulation Population { get; }

    public Residents Residents => Population.Residents;

    public DistrictHealth Health { get; }

    public Outings Outings { get; }

    public PoolHost Host { get; }

    public MeasureCounters Counters { get; }

    /// <summary>Null unless the run is watched, and has measures for the map.</summary>
    public LocationMeasures? ByLocation { get; }

    /// <summary>By position in <see cref="Epidemic.Modules"/>; null for a module with no part in districts.</summary>
    public IReadOnlyList<DistrictModule?> Modules { get; }

    public CaseHooks Hooks { get; }

    /// <summary>What the policies have decided for today. It is known from the day's first round on.</summary>
    public PolicyDecision Decision { get; set; }

    /// <summary>Null unless a module has called <see cref="AllowRelocation"/>.</summary>
    public Relocations? Relocations { get; private set; }

    /// <summary>All modules' columns and queues.</summary>
    public IEnumerable<IDistrictState> State => _state.Values;

    /// <summary>For a module that takes people out of their own pools. Every district must call it, when its module is made.</summary>
    public Relocations AllowRelocation()
    {
        Relocations ??= new Relocations(Scenario.Map, Population);
        Outings.Relocations = Relocations;
        Host.Guests = Relocations.Guests;
        return Relocations;
    }

    public ColumnValues<T> Column<T>(PersonColumn<T> column)
        where T : unmanaged => (ColumnValues<T>)Declared(column);

    public DenseValues<T> Column<T>(DenseColumn<T> column)
        where T : unmanaged =>
        Epidemic.Has<IHasDenseColumn>()
            ? (DenseValues<T>)Declared(column)
            : throw new InvalidOperationException($"The module of {column.Name} must be marked {nameof(IHasDenseColumn)}.");

    public EventQueue<T> Queue<T>(PersonEvents<T> events)
        where T : unmanaged => (EventQueue<T>)Declared(events);

    /// <summary>The pools of a type that this district hosts.</summary>
    public IEnumerable<PoolId> HostedPools(PoolType type)
    {
        (int firstLocation, int endLocation) = Scenario.Map.LocationsOf(Number);
        int first = Scenario.Atlas.Pools(type).Start(firstLocation);
        int count = Scenario.Population.Locations[firstLocation..endLocation].Sum(location => location.Pools[(int)type]);
        return Enumerable.Range(first, count).Select(number => new PoolId(type, number));
    }

    public RandomKey Random(Purpose purpose) => new(Epidemic.Seed, purpose);

    /// <summary>The pool types that neither symptoms nor any module keep a resident from today.</summary>
    public PoolTypeSet TypesAttended(int resident, bool symptomatic, Attendance attendance)
    {
        PoolTypeSet allowed = default;
        Hooks.TypesAllowed([resident], new Span<PoolTypeSet>(ref allowed));
        return allowed & attendance.TypesAttended(Residents.IdOf(resident), symptomatic);
    }

    private IDistrictState Declared(SavedTable table) =>
        _state.GetValueOrDefault(table)
        ?? throw new InvalidOperationException($"{table.Name} is missing from its module's State, so checkpoints would lose it.");

    private int[] PeopleByLocation()
    {
        (int first, int end) = Scenario.Map.LocationsOf(Number);
        return Array.ConvertAll(Scenario.Population.Locations[first..end], location => location.People);
    }
}
