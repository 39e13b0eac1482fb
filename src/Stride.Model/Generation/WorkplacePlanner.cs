using Stride.Model.Geography;
using Stride.Model.Populations;
using Stride.Model.Randomness;

namespace Stride.Model.Generation;

/// <summary>Places workplaces where people work: resident workers, plus commuters in, less commuters out.</summary>
internal static class WorkplacePlanner
{
    public static PopulationPlan AddWorkplaces(PopulationPlan plan)
    {
        double[] workers = WorkersAt(plan);
        IEnumerable<IGrouping<(int Region, int Profile), int>> areas = Enumerable.Range(0, workers.Length)
            .Where(index => workers[index] > 0)
            .GroupBy(index => (plan.Locations[index].Region, plan.Locations[index].HouseholdProfile));
        foreach (IGrouping<(int Region, int Profile), int> area in areas)
        {
            GenerationRules rules = plan.Regions[area.Key.Region].Generation!;
            RandomKey key = new RandomKey(plan.Seed, Purpose.CentrePlacement).For(area.Key.Region).For(area.Key.Profile);
            int[] indices = [.. area];
            Location[] among = Array.ConvertAll(indices, index => plan.Locations[index]);
            double[] weights = Array.ConvertAll(indices, index => workers[index]);
            if (rules.WorkplaceClasses.Length == 0)
            {
                CentreSize size = rules.Centres[(int)PoolType.Workplace];
                PopulationPlanner.Scatter(PoolType.Workplace, PopulationPlanner.CentresFor(weights.Sum(), size), size.Pools, among, weights, key);
                continue;
            }

            int[] places = AddUntilAllFit(new WorkplaceSizes(plan.Seed, rules), among, weights, key);
            for (int member = 0; member < indices.Length; member++)
            {
                plan.Locations[indices[member]] = among[member] with { WorkPlaces = places[member] };
            }
        }

        return plan;
    }

    private static double[] WorkersAt(PopulationPlan plan)
    {
        double[] workers = new double[plan.Locations.Length];
        double[][] workingShares = Array.ConvertAll(plan.Regions, region => WorkingShares(region.Generation));
        Commuting commuting = new(plan, new Neighbourhoods(Array.ConvertAll(plan.Locations, location => location.Place)));
        List<Destination> flows = [];
        for (int origin = 0; origin < workers.Length; origin++)
        {
            Location home = plan.Locations[origin];
            if (plan.Regions[home.Region].Generation is not { } rules || home.People == 0)
            {
                continue;
            }

            commuting.FlowsFrom(origin, flows);
            double residents = home.People * workingShares[home.Region][home.HouseholdProfile];
            double commuters = flows.Count > 0 ? residents * rules.WorkplaceCommuters : 0;
            double totalFlow = 0;
            foreach (Destination flow in flows)
            {
                totalFlow += flow.Weight;
            }

            workers[origin] += residents - commuters;
            foreach (Destination flow in flows)
            {
                workers[flow.Location] += commuters * flow.Weight / totalFlow;
            }
        }

        return workers;
    }

    private static double[] WorkingShares(GenerationRules? rules) =>
        rules is null ? [] : [.. Enumerable.Range(0, rules.Profiles.Length).Select(profile => rules.ShareAttending(PoolType.Workplace, profile))];

    private static int[] AddUntilAllFit(WorkplaceSizes sizes, Location[] among, double[] workers, RandomKey key)
    {
        AliasTable table = new(workers);
        RandomStream stream = key.For((int)PoolType.Workplace).Stream();
        int[] places = new int[among.Length];
        for (double unplaced = workers.Sum(); unplaced > 0;)
        {
            int drawn = table.Draw(ref stream);
            int size = sizes.Of(among[drawn], among[drawn].Pools[(int)PoolType.Workplace]++);
            places[drawn] += size;
            unplaced -= size;
        }

        return places;
    }
}
