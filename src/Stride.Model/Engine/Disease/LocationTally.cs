using System.Runtime.CompilerServices;
using Stride.Model.Core.Storage;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.Disease;

/// <summary>A district's people by location, age bracket and state, kept up as states change. Only runs with epi-output have one.</summary>
internal sealed class LocationTally
{
    public const int CellsPerLocation = Ages.BracketCount * HealthStates.Count;

    private readonly RangeIndex _residentsByLocation;

    /// <summary>Starts with everyone susceptible.</summary>
    public LocationTally(Residents residents, IReadOnlyList<int> peopleByLocation)
    {
        _residentsByLocation = RangeIndex.OfLengths(peopleByLocation);
        Counts = new int[peopleByLocation.Count * CellsPerLocation];
        for (int resident = 0; resident < residents.Count; resident++)
        {
            Counts[FirstCell(resident, residents.Ages[resident]) + (int)HealthState.Susceptible]++;
        }
    }

    /// <summary>By location, then bracket, then state.</summary>
    public int[] Counts { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(int resident, int age, HealthState from, HealthState to)
    {
        int first = FirstCell(resident, age);
        Counts[first + (int)from]--;
        Counts[first + (int)to]++;
    }

    /// <summary>The dead are in no state.</summary>
    public void Remove(int resident, int age, HealthState from) => Counts[FirstCell(resident, age) + (int)from]--;

    private int FirstCell(int resident, int age) =>
        (_residentsByLocation.RangeOf(resident) * CellsPerLocation) + ((int)Ages.BracketOf(age) * HealthStates.Count);
}
