using Stride.Model.Modules.Travel;
using Stride.Model.Population.Geography;

namespace Stride.Node.View;

/// <summary>The locations as columns, in the order by which all else refers to them.</summary>
internal sealed record PlaceColumns(
    long[] Ids,
    string[] Names,
    int[] People,
    double[] Latitudes,
    double[] Longitudes,
    int[] Regions,
    IReadOnlyList<string> RegionNames
)
{
    /// <param name="places">Each with its number of people as its population.</param>
    /// <param name="regions">Each one's position among the names.</param>
    /// <param name="regionNames">Empty where there is one region.</param>
    public static PlaceColumns Of(IReadOnlyList<Place> places, IEnumerable<int> regions, IReadOnlyList<string> regionNames) =>
        new(
            [.. places.Select(place => place.Id)],
            [.. places.Select(place => place.Name)],
            [.. places.Select(place => (int)place.Population)],
            [.. places.Select(place => place.Latitude)],
            [.. places.Select(place => place.Longitude)],
            [.. regions],
            regionNames.Count > 1 ? regionNames : []
        );

    public static PlaceColumns Of(IReadOnlyList<Location> locations, IReadOnlyList<string> regionNames) =>
        Of(
            [.. locations.Select(location => location.Place with { Population = location.People })],
            locations.Select(location => location.Region),
            regionNames
        );
}

/// <summary>Commutes by origin, and trips between regions.</summary>
internal sealed record Mobility(Func<int, IEnumerable<Flow>> CommutesFrom, IReadOnlyList<Flow> Trips);

/// <param name="Count">How many there are.</param>
/// <param name="Largest">As many as can be drawn, the largest first.</param>
internal sealed record FlowList(int Count, IReadOnlyList<Flow> Largest);

/// <summary>What the map shows: locations, with a population's pools or with an epidemic.</summary>
internal sealed class MapDocument(string title, PlaceColumns places)
{
    private const int MostFlows = 1500;

    private readonly Lock _reading = new();

    public string Title => title;

    public PlaceColumns Places => places;

    public PoolBrowser? Pools { get; init; }

    public Timeline? Timeline { get; init; }

    public DateOnly? StartDate { get; init; }

    /// <summary>The timeline's states, where they are not Stride's. One that is null is not offered.</summary>
    public IReadOnlyList<string?>? StateNames { get; init; }

    /// <summary>Null where only the locations are known. Making it may mean reading a run's inputs.</summary>
    public Lazy<Mobility>? Mobility { get; init; }

    /// <summary>The commutes from one of these locations to another. Those that carry most people are the largest.</summary>
    public FlowList CommutesAmong(IReadOnlyList<int> locations)
    {
        HashSet<int> chosen = [.. locations];
        PriorityQueue<Flow, double> largest = new();
        int count = 0;
        lock (_reading)
        {
            foreach (
                Flow flow in chosen
                    .SelectMany(origin => Mobility?.Value.CommutesFrom(origin) ?? [])
                    .Where(flow => flow.Amount > 0 && flow.To != flow.From && chosen.Contains(flow.To))
            )
            {
                if (count++ < MostFlows)
                {
                    largest.Enqueue(flow, Size(flow));
                }
                else
                {
                    largest.EnqueueDequeue(flow, Size(flow));
                }
            }
        }

        return new FlowList(count, [.. largest.UnorderedItems.Select(item => item.Element).OrderByDescending(Size)]);

        double Size(Flow flow) => flow.Amount * places.People[flow.From];
    }

    public FlowList Trips() =>
        Mobility?.Value.Trips is { } trips
            ? new FlowList(trips.Count, [.. trips.OrderByDescending(flow => flow.Amount).Take(MostFlows)])
            : new FlowList(0, []);
}
