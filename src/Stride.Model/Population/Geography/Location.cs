using Stride.Model.Core.Randomness;

namespace Stride.Model.Population.Geography;

/// <summary>A place in a run, with the numbers of people and pools that it holds. Regions reuse place ids.</summary>
/// <param name="Region">The region's position in the configuration.</param>
/// <param name="Place">Where it is.</param>
/// <param name="People">How many live here.</param>
/// <param name="Pools">How many pools are here, by <see cref="PoolType"/>.</param>
/// <param name="HouseholdProfile">In a generated region, which of its profiles the households are drawn from.</param>
internal sealed record Location(int Region, Place Place, int People, int[] Pools, int HouseholdProfile = 0)
{
    /// <summary>Where reference households are dealt out in turn, the first that it gets.</summary>
    public int FirstReferenceHousehold { get; init; }

    /// <summary>In a region with workplace sizes, its weight when workers choose a location; 0 elsewhere.</summary>
    public double WorkerWeight { get; init; }

    /// <summary>In a region with workplace sizes, the number of workers in each of its workplaces.</summary>
    public int[] WorkplaceSizes { get; init; } = [];

    /// <summary>
    /// Its weight in a draw among nearby pools of the type; 0 if it cannot be drawn. Sized workplaces are made only after the workers
    /// have chosen, so their number must not affect the choice.
    /// </summary>
    public double WeightFor(PoolType type) => type == PoolType.Workplace && WorkerWeight > 0 ? WorkerWeight : Pools[(int)type];

    public static RandomKey KeyOf(RandomKey purpose, int region, long placeId) => purpose.For(region).For(placeId);

    public RandomKey Key(RandomKey purpose) => KeyOf(purpose, Region, Place.Id);
}
