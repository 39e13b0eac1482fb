using System.Runtime.CompilerServices;
using Stride.Model.Core.Storage;
using Stride.Model.Spatial.Results;

namespace Stride.Model.Spatial.Outbreaks;

/// <param name="Target">Who is infected, if still susceptible.</param>
/// <param name="Source">By whom; -1 for a seed.</param>
/// <param name="SourceStep">The step in which the source became infectious.</param>
/// <param name="Route">A <see cref="Results.InfectionRoute"/>.</param>
internal readonly record struct PendingInfection(int Target, int Source, ushort SourceStep, byte Route);

/// <summary>A household's quarantine, with its first member and its size.</summary>
internal readonly record struct Episode(int Household, int First, byte Size, ushort End);

/// <summary>
/// A run of microcells' share of an epidemic: what one thread works on at a time. The cut depends on the population alone, and only a
/// shard's own turn changes its people, so no number of threads shows in the results.
/// </summary>
internal sealed class Shard(int shards, int steps, int units, int samplesOfOffspring)
{
    private const int SmallestWorthwhile = 20_000;
    private const int MostShards = 64;

    public StepQueue<Source> Sources { get; } = new(steps);

    public StepQueue<StageEnd> StageEnds { get; } = new(steps);

    /// <summary>What this step's sources have drawn, by the target's shard.</summary>
    public List<PendingInfection>[] Exposures { get; } = [.. Enumerable.Range(0, shards).Select(_ => new List<PendingInfection>())];

    public bool HasExposures { get; set; }

    /// <summary>Whether any of its people has been isolated so far.</summary>
    public bool HasIsolated { get; set; }

    /// <summary>The places of this step's detected cases.</summary>
    public List<int> PlacesWithNewCases { get; } = [];

    /// <summary>The episodes of quarantine that may still be running; empty unless they are written.</summary>
    public List<Episode> Episodes { get; } = [];

    /// <summary>Since the last sample, by unit and <see cref="Event"/>.</summary>
    public int[] Events { get; } = new int[units * Realisation.EventCount];

    /// <summary>Since the last sample, by age band and the events of an infection's course.</summary>
    public int[] EventsByAge { get; } = new int[Parameters.Label.AgeBands * Realisation.CourseEventCount];

    /// <summary>Since the last sample, over the infections that were not seeded; 0 unless it is written.</summary>
    public (int Infections, long GenerationSteps, long SerialSteps) Intervals { get; set; }

    /// <summary>Since the last sample.</summary>
    public int[] Breakdown { get; } = new int[Realisation.BreakdownCount];

    /// <summary>Over the whole pass; empty unless it is written.</summary>
    public int[] Offspring { get; } = new int[samplesOfOffspring * Realisation.OffspringCount];

    /// <summary>The sum and the greatest of the squared distances of infections from the last seed.</summary>
    public (double Sum, double Most) Spread { get; set; }

    /// <summary>Person ids by shard. A microcell is never split.</summary>
    public static RangeIndex Cut(RangeIndex peopleByMicrocell)
    {
        int people = peopleByMicrocell.Total;
        int count = Math.Clamp(people / SmallestWorthwhile, 1, MostShards);
        IEnumerable<int> starts = Enumerable
            .Range(1, count - 1)
            .Select(shard => peopleByMicrocell.Start(peopleByMicrocell.RangeOf((int)((long)people * shard / count))));
        return new RangeIndex([.. starts.Prepend(0).Append(people).Distinct()]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Count(Event what, int unit) => Events[(unit * Realisation.EventCount) + (int)what]++;

    /// <summary>For an event of an infection's course.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Count(Event what, in StageEnd patient)
    {
        Count(what, patient.Unit);
        EventsByAge[(patient.Band * Realisation.CourseEventCount) + (int)what]++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Count(AgeCount what, int band, int change = 1) => Breakdown[((int)what * Parameters.Label.AgeBands) + band] += change;
}
