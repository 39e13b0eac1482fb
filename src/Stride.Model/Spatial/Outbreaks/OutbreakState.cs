using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Stride.Model.Core.Storage;
using Stride.Model.Spatial.Parameters;

namespace Stride.Model.Spatial.Outbreaks;

internal enum Health : byte
{
    Susceptible,
    Latent,

    /// <summary>Infectious, and never to have symptoms.</summary>
    Asymptomatic,

    /// <summary>Infectious, and before onset.</summary>
    Presymptomatic,

    /// <summary>Infectious, and past onset.</summary>
    Case,
    Recovered,
    RecoveredCase,
    Dead,
}

/// <summary>
/// Everyone's state in one pass. The system only gives memory to a column once it is written, so a policy that is off costs none.
/// </summary>
internal sealed class OutbreakState(SpatialWorld world)
{
    public Health[] Health { get; } = LargeArray.Zeroed<Health>(world.Population.People.Length);

    /// <summary>From places.</summary>
    public Window[] Absence { get; } = LargeArray.Zeroed<Window>(world.Population.People.Length);

    /// <summary>Of those who comply.</summary>
    public Window[] Quarantine { get; } = LargeArray.Zeroed<Window>(world.Population.People.Length);

    public Window[] Isolation { get; } = LargeArray.Zeroed<Window>(world.Population.People.Length);

    public Window[] Treatment { get; } = LargeArray.Zeroed<Window>(world.Population.People.Length);

    /// <summary>By a vaccine. It has an end from the day that the vaccine is given.</summary>
    public Window[] Protection { get; } = LargeArray.Zeroed<Window>(world.Population.People.Length);

    /// <summary>One more than a traveller's hotel's number among the hotels; 0 at home.</summary>
    public int[] Hotel { get; } = new int[world.Parameters.IsOn(PlaceLabels.HasFlights) ? world.Population.People.Length : 0];

    /// <summary>By place.</summary>
    public Window[] Closure { get; } = new Window[world.Places.Positions.Length];

    /// <summary>By microcell.</summary>
    public bool[] IsDistancing { get; } = new bool[world.Population.Cells.Count];

    /// <summary>Whether a place counts as closed only for the members who are absent from it.</summary>
    public bool ClosesThroughAbsence { get; } = world.Parameters.Edition.ClosesThroughAbsence;

    /// <summary>The first step in which no place can be closed, as things stand.</summary>
    public int ClosuresEnd { get; set; }

    public int MicrocellsDistancing { get; set; }

    /// <summary>Whether anyone has been quarantined, isolated, treated or vaccinated; until then those columns need not be read.</summary>
    public bool HasCaseMeasures { get; set; }

    /// <summary>For another pass, which then needs no memory of its own.</summary>
    public void Reset()
    {
        Array.ForEach<Array>([Health, Absence, Hotel, Closure, IsDistancing], Array.Clear);
        foreach (Window[] column in HasCaseMeasures ? (Window[][])[Quarantine, Isolation, Treatment, Protection] : [])
        {
            if (MemoryMarshal.Cast<Window, int>(column).ContainsAnyExcept(0))
            {
                Array.Clear(column);
            }
        }

        ClosuresEnd = 0;
        MicrocellsDistancing = 0;
        HasCaseMeasures = false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsAway(int person) => Hotel.Length > 0 && Hotel[person] != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsQuarantined(int person, int step) => HasCaseMeasures && Quarantine[person].Holds(step);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsPlaceClosed(int person, int step) =>
        step < ClosuresEnd
        && (!ClosesThroughAbsence || Absence[person].Holds(step))
        && world.Population.People[person].Group is >= 0 and int group
        && Closure[world.Places.Groups[group].Place].Holds(step);
}
