using System.Runtime.CompilerServices;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.Disease;

/// <summary>A district's or region's counts, kept up as states change so that no day has to count heads.</summary>
internal struct Tally
{
    /// <summary>Where an initial or imported case was infected: a source beside the pool types.</summary>
    public const int Seeded = PoolTypes.Count;

    public const int SourceCount = PoolTypes.Count + 1;

    public static readonly string[] SourceNames = [.. Enum.GetNames<PoolType>(), "Seeded"];

    public StateCounts States;

    /// <summary>Today's new cases, by <see cref="Cell"/>.</summary>
    public InfectionCounts Infections;

    /// <summary>Residents, by <see cref="AgeBracket"/>.</summary>
    public BracketCounts People;

    /// <summary>Susceptible people of an age to be seeded.</summary>
    public int Seedable;

    public int Dead;

    /// <summary>All infections so far. Someone infected twice counts twice.</summary>
    public long CumulativeCases;

    /// <summary>The living and the dead.</summary>
    public readonly int Population => Sum(States) + Dead;

    public readonly int NewCases => Sum(Infections);

    public readonly int OpenCases => Sum(States[(int)HealthState.Exposed..(int)HealthState.Recovered]);

    public static int Cell(AgeBracket bracket, int source) => ((int)bracket * SourceCount) + source;

    public void Add(in Tally other)
    {
        AddTo(States, other.States);
        AddTo(Infections, other.Infections);
        AddTo(People, other.People);
        Seedable += other.Seedable;
        Dead += other.Dead;
        CumulativeCases += other.CumulativeCases;
    }

    private static void AddTo(Span<int> sums, ReadOnlySpan<int> counts)
    {
        for (int index = 0; index < sums.Length; index++)
        {
            sums[index] += counts[index];
        }
    }

    private static int Sum(ReadOnlySpan<int> counts)
    {
        int sum = 0;
        foreach (int count in counts)
        {
            sum += count;
        }

        return sum;
    }

    [InlineArray(HealthStates.Count)]
    internal struct StateCounts
    {
        private int _first;
    }

    [InlineArray(Ages.BracketCount)]
    internal struct BracketCounts
    {
        private int _first;
    }

    [InlineArray(Ages.BracketCount * SourceCount)]
    internal struct InfectionCounts
    {
        private int _first;
    }
}
