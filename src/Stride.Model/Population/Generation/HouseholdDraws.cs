using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Population.Geography;

namespace Stride.Model.Population.Generation;

/// <summary>
/// A location's households, as copies of reference ones. The planner counts them, and later the district draws the same again.
/// </summary>
internal struct HouseholdDraws(ulong seed, Location location, GenerationRules rules)
{
    private readonly HouseholdProfile _profile = rules.Profiles[location.HouseholdProfile];
    private RandomStream _stream = location.Key(new RandomKey(seed, Purpose.Households)).Stream();
    private int _nextInTurn = location.FirstReferenceHousehold;

    public int Count { get; } = location.Pools[(int)PoolType.Household];

    /// <summary>The ages in the next household.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Next() => _profile.Household(NextIndex());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int CountPeople()
    {
        int people = 0;
        for (int household = 0; household < Count; household++)
        {
            people += Next().Length;
        }

        return people;
    }

    /// <summary>Adds how often each reference household is copied.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CountCopies(long[] copies)
    {
        for (int household = 0; household < Count; household++)
        {
            copies[NextIndex()]++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextIndex()
    {
        if (_profile.Target is null)
        {
            return _stream.NextIndex(_profile.Count());
        }

        int index = _nextInTurn;
        _nextInTurn = index + 1 < _profile.Count() ? index + 1 : 0;
        return index;
    }
}
