using Stride.Model.Engine.Disease;
using Stride.Model.Population.Geography;
using Stride.Model.Population.People;
using Stride.Model.Spatial;
using Stride.Model.Spatial.Land;
using Stride.Model.Spatial.Maps;
using Stride.Model.Spatial.Outbreaks;
using Stride.Model.Spatial.People;

namespace Stride.Node.View;

/// <summary>A SpatialSim population as the map's locations: squares of microcells, parted where admin units meet.</summary>
internal sealed class SpatialSquares
{
    // Two years of so many take 180 MB.
    private const int MostSquares = 1500;

    private readonly SpatialPopulation _population;
    private readonly HealthChanges _changes;
    private readonly int[] _locationOfCell;
    private int[] _counts;

    public SpatialSquares(SpatialWorld world)
    {
        _population = world.Population;
        _changes = new HealthChanges(_population.People.Length);
        Microcells cells = _population.Cells;
        int[] inhabited = [.. Enumerable.Range(0, cells.Count).Where(cell => cells.PeopleIn(cell) > 0)];

        // Two bits of a microcell's key are one halving of the land each way.
        int shift = 0;
        while (inhabited.DistinctBy(cell => cells.Keys[cell] >> shift).Count() > MostSquares)
        {
            shift += 2;
        }

        int[][] squares =
        [
            .. inhabited
                .GroupBy(cell => (cells.Sites[cell].Unit, Square: cells.Keys[cell] >> shift))
                .OrderBy(square => square.Key)
                .Select(square => square.ToArray()),
        ];
        _locationOfCell = new int[cells.Count];
        foreach ((int location, int[] square) in squares.Index())
        {
            Array.ForEach(square, cell => _locationOfCell[cell] = location);
        }

        string[] units = Array.ConvertAll(world.Setup.Territory.Units, unit => unit.Name);
        Places = PlaceColumns.Of(
            [.. squares.Select((square, location) => PlaceOf(square, location + 1, units))],
            squares.Select(square => cells.Sites[square[0]].Unit),
            units
        );
        _counts = new int[squares.Length * LocationTally.CellsPerLocation];
        for (int person = 0; person < _population.People.Length; person++)
        {
            _counts[FirstCellOf(person) + (int)HealthState.Susceptible]++;
        }
    }

    /// <summary>By <see cref="HealthState"/>, what it stands for here; null for one that nobody is ever in.</summary>
    public static IReadOnlyList<string?> StateNames { get; } =
    ["Susceptible", "Exposed", "Infectious", null, "Infectious and symptomatic", "Recovered", "Dead"];

    public PlaceColumns Places { get; }

    /// <summary>As <see cref="LocationTally.Counts"/>. While nothing changes, it is the same array.</summary>
    public int[] Count(Outbreak outbreak)
    {
        int[] last = _counts;
        _changes.Report(outbreak.State.Health, (person, before, now) =>
        {
            _counts = _counts == last ? [.. last] : _counts;
            int first = FirstCellOf(person);
            _counts[first + (int)StateOf(before)]--;
            _counts[first + (int)StateOf(now)]++;
        });
        return _counts;
    }

    private static HealthState StateOf(Health health) =>
        health switch
        {
            Health.Susceptible => HealthState.Susceptible,
            Health.Latent => HealthState.Exposed,
            Health.Asymptomatic or Health.Presymptomatic => HealthState.Infectious,
            Health.Case => HealthState.InfectiousAndSymptomatic,
            Health.Recovered or Health.RecoveredCase => HealthState.Recovered,
            _ => HealthState.Immune,
        };

    private int FirstCellOf(int person) =>
        (_locationOfCell[_population.HomeOf(person).Microcell] * LocationTally.CellsPerLocation)
        + ((int)Ages.BracketOf(_population.People[person].Age) * HealthStates.Count);

    // At the centre of its people. Plane coordinates are no geography, which the page takes zeros for.
    private Place PlaceOf(int[] square, int id, string[] units)
    {
        Microcells cells = _population.Cells;
        Domain domain = cells.Domain;
        int people = square.Sum(cells.PeopleIn);
        string name = $"{units.ElementAtOrDefault(cells.Sites[square[0]].Unit) ?? "Square"} {id}";
        return domain.IsOnGlobe
            ? new Place(id, name, 0, people, domain.South + Centre(site => site.Row), domain.West + Centre(site => site.Column))
            : new Place(id, name, 0, people, 0, 0);

        double Centre(Func<Site, int> index) =>
            domain.Width * square.Sum(cell => (index(cells.Sites[cell]) + 0.5) * cells.PeopleIn(cell)) / people;
    }
}
