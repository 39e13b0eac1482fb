using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Population.Geography;
using Stride.Model.Population.People;

namespace Stride.Model.Population.Generation;

/// <summary>
/// Decides how many households, people and pools each location gets, without making any of them.
/// That fixes every id, after which districts generate their own people side by side.
/// </summary>
internal static class PopulationPlanner
{
    /// <summary>Only this many of the largest places have colleges.</summary>
    public const int CollegeTowns = 10;

    public static PopulationPlan Plan(ulong seed, IReadOnlyList<RegionSource> sources)
    {
        List<Location> locations = [];
        var regions = new RegionPlan[sources.Count];
        for (int region = 0; region < regions.Length; region++)
        {
            if (sources[region] is GeneratedRegion generated)
            {
                int slots = GenerationRules.SlotsPerPerson + generated.Rules.OptionalTypes().Count();
                regions[region] = new RegionPlan(generated.Name, slots, generated.Rules);
                locations.AddRange(PlanRegion(seed, region, generated));
            }
            else if (sources[region] is StoredRegion stored)
            {
                regions[region] = new RegionPlan(stored.Name, stored.People.SlotsPerPerson, null);
                locations.AddRange(stored.People.Locations.Select(location => location with { Region = region }));
            }
        }

        // Last, because commuters from other regions count.
        return WorkplacePlanner.AddWorkplaces(new PopulationPlan(seed, regions, [.. locations]));
    }

    /// <summary>Adds <paramref name="poolsEach"/> pools to a location drawn by weight, <paramref name="count"/> times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scatter(PoolType type, int count, int poolsEach, Location[] among, double[] weights, RandomKey key)
    {
        if (count == 0)
        {
            return;
        }

        AliasTable table = new(weights);
        RandomStream stream = key.For((int)type).Stream();
        int[] drawn = new int[among.Length];
        for (int centre = 0; centre < count; centre++)
        {
            drawn[table.Draw(ref stream)]++;
        }

        for (int index = 0; index < among.Length; index++)
        {
            among[index].Pools[(int)type] += drawn[index] * poolsEach;
        }
    }

    /// <summary>Rounds up, but not for the last bit of a sum that should be whole.</summary>
    public static int CentresFor(double members, CentreSize size) => (int)Math.Ceiling(members / size.People * (1 - 1e-12));

    private static Location[] PlanRegion(ulong seed, int region, GeneratedRegion source)
    {
        GenerationRules rules = source.Rules;
        Location[] locations =
        [
            .. HilbertOrder
                .Sort(source.Places)
                .Select(place => new Location(region, place, 0, new int[PoolTypes.Count], source.ProfileOf[place.Id])),
        ];
        Location[] inhabited = [.. locations.Where(location => location.Place.Population > 0)];
        double peoplePerWeight = rules.PopulationSize / Weights(inhabited).Sum();
        RandomKey centreKey = new RandomKey(seed, Purpose.CentrePlacement).For(region);

        // An area is the locations that share a household profile.
        foreach (IGrouping<int, Location> area in inhabited.GroupBy(location => location.HouseholdProfile))
        {
            Location[] among = [.. area];
            double people = Weights(among).Sum() * peoplePerWeight;
            int households = Math.Max(1, (int)Math.Round(people / rules.Profiles[area.Key].MeanSize()));
            RandomKey householdKey = new RandomKey(seed, Purpose.HouseholdPlacement).For(region).For(area.Key);
            Scatter(PoolType.Household, households, 1, among, Weights(among), householdKey);
            foreach (PoolType type in (PoolType[])[PoolType.Daycare, PoolType.PreSchool, PoolType.K12School])
            {
                PlaceCentres(type, people * rules.ShareAttending(type, area.Key), among, centreKey.For(area.Key));
            }

            if (rules.CollectivityParticipation > 0)
            {
                double inCare = people * CareHomes.ShareEligible(rules, area.Key) * rules.CollectivityParticipation;
                int homes = CentresFor(inCare, new CentreSize(rules.PeoplePerCollectivity, 1));
                Scatter(PoolType.Collectivity, homes, 1, among, Weights(among), centreKey.For(area.Key));
            }
        }

        foreach (Location location in rules.ClusterParticipation > 0 ? inhabited : [])
        {
            location.Pools[(int)PoolType.HouseholdCluster] = HouseholdClusters.CountIn(location, seed, rules);
        }

        Location[] largest = [.. inhabited.OrderByDescending(location => location.Place.Population).Take(CollegeTowns)];
        PlaceCentres(PoolType.College, rules.PopulationSize * rules.ShareAttending(PoolType.College, 0), largest, centreKey);
        PlaceCentres(PoolType.PrimaryCommunity, rules.PopulationSize, inhabited, centreKey);
        PlaceCentres(PoolType.SecondaryCommunity, rules.PopulationSize, inhabited, centreKey);
        if (rules.Profiles[0].Target is not null)
        {
            DealInTurn(locations, rules.Profiles[0].Count(), new RandomKey(seed, Purpose.Households).For(region));
        }

        return Array.ConvertAll(locations, location => location with { People = new HouseholdDraws(seed, location, rules).CountPeople() });

        void PlaceCentres(PoolType type, double members, Location[] among, RandomKey key) =>
            Scatter(type, CentresFor(members, rules.Centres[(int)type]), rules.Centres[(int)type].Pools, among, Weights(among), key);
    }

    // Only the general profile can come from tables. Each of its locations goes on where the one before has stopped.
    private static void DealInTurn(Location[] locations, int references, RandomKey key)
    {
        long next = key.Stream().NextIndex(references);
        for (int index = 0; index < locations.Length; index++)
        {
            if (locations[index].HouseholdProfile == 0)
            {
                locations[index] = locations[index] with { FirstReferenceHousehold = (int)(next % references) };
                next += locations[index].Pools[(int)PoolType.Household];
            }
        }
    }

    private static double[] Weights(Location[] locations) => Array.ConvertAll(locations, location => location.Place.Population);
}
