using Stride.Model.Core.Randomness;
using Stride.Model.Population.Generation;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.MatrixRates;

/// <summary>A region's people by age, and the pools in which they meet outside the home.</summary>
internal sealed class RegionMixing
{
    // Centres are placed at random, so some get more members than they were made for and some fewer. This is the relative variance.
    private const double SchoolSizeVariance = 0.1;
    private const double WorkplaceSizeVariance = 0.02;

    public double[] People { get; } = new double[Ages.Count];

    public PoolMixing School { get; } = new();

    public PoolMixing Work { get; } = new();

    public PoolMixing PrimaryCommunity { get; } = new();

    public PoolMixing SecondaryCommunity { get; } = new();

    /// <summary>Counted for people from a file. For generated ones it is what the rules lead one to expect, under any seed.</summary>
    public static RegionMixing Of(RegionSource region)
    {
        RegionMixing mixing = new();
        if (region is GeneratedRegion generated)
        {
            mixing.Expect(generated);
        }
        else
        {
            mixing.Count(((StoredRegion)region).People);
        }

        return mixing;
    }

    // A negative binomial distribution: pools are filled at random, and a member is more likely to be in a large one.
    private static (int, double)[] MatesAround(double meanSize, double variance)
    {
        if (meanSize > PoolMixing.MostMates / 4)
        {
            return [((int)meanSize, 1)];
        }

        double shape = 1 + (1 / variance);
        double odds = meanSize * variance;
        double chance = PortableMath.Pow(1 + odds, -shape);
        var sizes = new (int, double)[PoolMixing.MostMates];
        for (int mates = 0; mates < sizes.Length; mates++)
        {
            sizes[mates] = (mates, chance);
            chance *= (mates + shape) / (mates + 1) * odds / (1 + odds);
        }

        return sizes;
    }

    private static (int, double)[] MatesIn(WorkplaceClass[] classes)
    {
        double meanSize = classes.Sum(each => each.Ratio * (each.MinSize + each.MaxSize) / 2);
        List<(int Mates, double Chance)> sizes = [];
        foreach (WorkplaceClass each in classes)
        {
            for (int size = each.MinSize; size <= Math.Min(each.MaxSize, PoolMixing.MostMates); size++)
            {
                sizes.Add((size - 1, each.Ratio / (each.MaxSize - each.MinSize + 1) * size / meanSize));
            }
        }

        return [.. sizes, (PoolMixing.MostMates, 1 - sizes.Sum(size => size.Chance))];
    }

    private IEnumerable<(PoolType Type, PoolMixing Mixing)> Settings() =>
        [
            (PoolType.Daycare, School),
            (PoolType.PreSchool, School),
            (PoolType.K12School, School),
            (PoolType.College, School),
            (PoolType.Workplace, Work),
            (PoolType.PrimaryCommunity, PrimaryCommunity),
            (PoolType.SecondaryCommunity, SecondaryCommunity),
        ];

    private void Expect(GeneratedRegion region)
    {
        GenerationRules rules = region.Rules;
        double peoplePerWeight = rules.PopulationSize / region.Places.Sum(place => place.Population);
        foreach (IGrouping<int, double> area in region.Places.GroupBy(place => region.ProfileOf[place.Id], place => place.Population))
        {
            byte[] ages = rules.Profiles[area.Key].Ages;
            double copies = area.Sum() * peoplePerWeight / ages.Length;
            Array.ForEach(ages, age => People[age] += copies);
        }

        foreach ((PoolType type, PoolMixing mixing) in Settings())
        {
            double[] members = [.. People.Select((people, age) => people * rules.ChanceOfAttending(type, age))];
            CentreSize centre = rules.Centres[(int)type];
            double meanSize = members.Sum() / Math.Max(1, PopulationPlanner.CentresFor(members.Sum(), centre)) / centre.Pools;
            mixing.Add(
                members,
                type == PoolType.Workplace && rules.WorkplaceClasses.Length > 0
                    ? MatesIn(rules.WorkplaceClasses)
                    : MatesAround(meanSize, type is PoolType.Workplace or PoolType.Daycare ? WorkplaceSizeVariance : SchoolSizeVariance)
            );
        }
    }

    private void Count(StoredPopulation people)
    {
        Array.ForEach(people.Ages, age => People[age]++);
        foreach ((PoolType type, PoolMixing mixing) in Settings())
        {
            Dictionary<PoolId, List<byte>> pools = [];
            for (int slot = 0; slot < people.Pools.Length; slot++)
            {
                if (people.Pools[slot] is PoolId pool && pool.Type == type)
                {
                    List<byte> ages = pools.GetValueOrDefault(pool) ?? (pools[pool] = []);
                    ages.Add(people.Ages[slot / people.SlotsPerPerson]);
                }
            }

            foreach (List<byte> ages in pools.Values)
            {
                double[] members = new double[Ages.Count];
                ages.ForEach(age => members[age]++);
                mixing.Add(members, [(ages.Count - 1, 1)]);
            }
        }
    }
}
