using Stride.Model.Population.People;

namespace Stride.Model.Population.Generation;

internal enum CommutingModel
{
    None,
    File,
    Gravity,
}

/// <summary>
/// A flow of commuters between two places of a region, by their ids. Only its size against the origin's other flows counts.
/// </summary>
internal readonly record struct CommuteFlow(long From, long To, double Weight);

/// <summary>A class of workplace sizes, and the share of workplaces in it.</summary>
internal readonly record struct WorkplaceClass(double Ratio, int MinSize, int MaxSize);

/// <summary>How many people a school, workplace or community is made for, and into how many pools it is divided.</summary>
internal readonly record struct CentreSize(int People, int Pools);

/// <summary>How a region's population is generated.</summary>
internal sealed record GenerationRules
{
    /// <summary>A generated person has a pool for the day and two communities, and then any of <see cref="OptionalTypes"/>.</summary>
    public const int SlotsPerPerson = 3;

    /// <summary>
    /// Raised whenever the same inputs and seed give other people, so that stored runs do not mix the two.
    /// From 1 to 2, workplaces got their sizes, and household files lost the columns that are not ages.
    /// </summary>
    public const int GeneratorVersion = 2;

    public required int PopulationSize { get; init; }

    public required HouseholdProfile[] Profiles { get; init; }

    /// <summary>By <see cref="PoolType"/>.</summary>
    public required CentreSize[] Centres { get; init; }

    public required double DaycareParticipation { get; init; }

    public required double PreSchoolParticipation { get; init; }

    public required double CollegeParticipation { get; init; }

    public required double WorkplaceParticipation { get; init; }

    public required double CollegeCommuters { get; init; }

    public required double WorkplaceCommuters { get; init; }

    public required CommutingModel Commuting { get; init; }

    /// <summary>Each above 0, and none to the origin itself.</summary>
    public required CommuteFlow[] Flows { get; init; }

    public required double BorderCommutingFactor { get; init; }

    /// <summary>Under gravity, a flow grows with this power of the destination's population.</summary>
    public double CommutingPopulationExponent { get; init; } = Generation.Commuting.FlemishPopulationExponent;

    /// <summary>And it falls with this power of the distance.</summary>
    public double CommutingDistanceExponent { get; init; } = Generation.Commuting.FlemishDistanceExponent;

    public AgeLimits AgeLimits { get; init; } = AgeLimits.Default;

    /// <summary>Empty where workplaces have no size of their own.</summary>
    public required WorkplaceClass[] WorkplaceClasses { get; init; }

    /// <summary>The share of households that join a cluster.</summary>
    public double ClusterParticipation { get; init; }

    public int HouseholdsPerCluster { get; init; }

    /// <summary>The share in a collectivity of the households whose members are all <see cref="CollectivityMinAge"/> or older.</summary>
    public double CollectivityParticipation { get; init; }

    public int CollectivityMinAge { get; init; }

    public int PeoplePerCollectivity { get; init; }

    /// <summary>The mean number in a preschool's or school's pool.</summary>
    public double TeachersPerClass { get; init; }

    /// <summary>The types that are made only on request, each of which takes another slot.</summary>
    public IEnumerable<PoolType> OptionalTypes()
    {
        if (ClusterParticipation > 0)
        {
            yield return PoolType.HouseholdCluster;
        }

        if (CollectivityParticipation > 0)
        {
            yield return PoolType.Collectivity;
        }
    }

    /// <summary>The chance that someone of this age belongs to a pool of this type.</summary>
    public double ChanceOfAttending(PoolType type, int age) =>
        type switch
        {
            _ when !AgeLimits.Admits(type, age) => 0,
            PoolType.Daycare => DaycareParticipation,
            PoolType.PreSchool => PreSchoolParticipation,
            PoolType.College => CollegeParticipation,
            PoolType.Workplace => (1 - ChanceOfAttending(PoolType.College, age)) * WorkplaceParticipation,
            PoolType.K12School or PoolType.Household or PoolType.PrimaryCommunity or PoolType.SecondaryCommunity => 1,
            _ => 0,
        };

    /// <summary>The share of a profile's people who belong to a pool of this type.</summary>
    public double ShareAttending(PoolType type, int profile)
    {
        byte[] ages = Profiles[profile].Ages;
        return Enumerable.Range(0, Ages.Count).Sum(age => ages.AsSpan().Count((byte)age) * ChanceOfAttending(type, age)) / ages.Length;
    }
}
