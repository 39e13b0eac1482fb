using System.Runtime.CompilerServices;
using Stride.Model.Populations;
using Stride.Model.Seeding;
using Stride.Model.Storage;

namespace Stride.Model.Disease;

/// <summary>The health of a district's residents: a byte and a bit each, and the open cases. Every change of state passes through here.</summary>
internal sealed class DistrictHealth
{
    private readonly Residents _residents;
    private readonly CourseDraws _courses;
    private readonly AgeRange _seedingAges;
    private Tally _tally;

    /// <summary>Starts with everyone susceptible.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DistrictHealth(Residents residents, ulong seed, DiseaseProfile disease, SeedingRules seeding, ChunkPool pool)
    {
        _residents = residents;
        _courses = new CourseDraws(seed, disease);
        _seedingAges = seeding.Ages;
        Cases = new CaseQueue(disease.LongestCourse(), pool);
        States = new HealthState[residents.Count];
        Susceptible = new BitSet(residents.Count);
        Susceptible.Words.Fill(ulong.MaxValue);
        Susceptible.Words[^1] = ~(ulong.MaxValue << residents.Count);
        _tally.States[(int)HealthState.Susceptible] = residents.Count;
        foreach (byte age in residents.Ages)
        {
            _tally.Seedable += _seedingAges.Contains(age) ? 1 : 0;
        }
    }

    public HealthState[] States { get; }

    /// <summary>Repeats what <see cref="States"/> says, because it is asked of scattered people far more often than anything else.</summary>
    public BitSet Susceptible { get; }

    public CaseQueue Cases { get; }

    public ref readonly Tally Tally => ref _tally;

    public void StartNewDay() => _tally.Infections = default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Immunise(int resident) => LeaveSusceptible(resident, _residents.Ages[resident], HealthState.Immune);

    /// <param name="resident">A susceptible resident.</param>
    /// <param name="day">The day of infection.</param>
    /// <param name="source">A pool type, or <see cref="Tally.Seeded"/>.</param>
    /// <param name="indexCase">The case that this one descends from.</param>
    /// <param name="recoversAtOnce">Whether the infection goes no further, as when index cases are tracked.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Infect(int resident, int day, int source, PersonId indexCase, bool recoversAtOnce)
    {
        byte age = _residents.Ages[resident];
        _tally.Infections[Tally.Cell(Ages.BracketOf(age), source)]++;
        LeaveSusceptible(resident, age, recoversAtOnce ? HealthState.Recovered : HealthState.Exposed);
        if (!recoversAtOnce)
        {
            Cases.Add(new OpenCase(resident, indexCase, (short)day, _courses.Of(_residents.IdOf(resident)), age), day);
        }
    }

    /// <summary>Moves someone to a state, which may be the one they are in, and returns the one they were in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public HealthState Move(int resident, HealthState state)
    {
        HealthState before = States[resident];
        States[resident] = state;
        _tally.States[(int)before]--;
        _tally.States[(int)state]++;
        return before;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LeaveSusceptible(int resident, byte age, HealthState state)
    {
        Susceptible.Clear(resident);
        States[resident] = state;
        _tally.States[(int)HealthState.Susceptible]--;
        _tally.States[(int)state]++;
        _tally.Seedable -= _seedingAges.Contains(age) ? 1 : 0;
    }
}
