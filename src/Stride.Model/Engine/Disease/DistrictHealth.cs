using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Stride.Model.Core.Storage;
using Stride.Model.Engine.Saving;
using Stride.Model.Engine.Seeding;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.Disease;

/// <summary>
/// The health of a district's residents: two bits each, and the open cases. Whoever is neither susceptible, immune, dead nor an open
/// case has recovered. A case's change of state therefore touches only the tally, not memory of its own.
/// </summary>
internal sealed class DistrictHealth
{
    private readonly Residents _residents;
    private readonly CourseDraws _courses;
    private readonly AgeRange _seedingAges;
    private readonly BitSet[] _atRiskByStrain;
    private Tally _tally;

    /// <summary>Starts with everyone susceptible.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DistrictHealth(Residents residents, Epidemic epidemic, ChunkPool pool)
    {
        SeedingRules seeding = epidemic.Seeding;
        _residents = residents;
        _courses = new CourseDraws(epidemic.Seed, epidemic.Disease);
        _seedingAges = seeding.Ages;
        Cases = new CaseQueue(epidemic.Disease.LongestCourse(), pool);
        Immune = new BitSet(residents.Count);
        Susceptible = BitSet.Full(residents.Count);
        Dead = epidemic.Has<ICausesDeaths>() ? new BitSet(residents.Count) : null;
        History = epidemic.Has<IAllowsReinfection>() ? new InfectionHistory(residents.Count) : null;
        AtRisk = History is not null && epidemic.HasEscape() ? History.Uninfected : Susceptible;
        _atRiskByStrain = Array.ConvertAll(epidemic.Strains(), strain => strain.Escape > 0 ? AtRisk : Susceptible);
        _tally.States[(int)HealthState.Susceptible] = residents.Count;
        int[] peopleByAge = new int[Ages.Count];
        foreach (byte age in residents.Ages)
        {
            peopleByAge[age]++;
        }

        for (int age = 0; age < Ages.Count; age++)
        {
            _tally.Seedable += seeding.Ages.Contains(age) ? peopleByAge[age] : 0;
            _tally.People[(int)Ages.BracketOf(age)] += peopleByAge[age];
        }
    }

    public BitSet Susceptible { get; }

    public BitSet Immune { get; }

    /// <summary>
    /// Those whom an exposure may infect: the susceptible, and where a strain escapes immunity, all who are not infected.
    /// </summary>
    public BitSet AtRisk { get; }

    /// <summary>Null in a run in which nobody dies.</summary>
    public BitSet? Dead { get; }

    /// <summary>Null in a run without reinfection.</summary>
    public InfectionHistory? History { get; }

    public CaseQueue Cases { get; }

    public LocationTally? ByLocation { get; init; }

    public ref readonly Tally Tally => ref _tally;

    /// <summary>The course of a resident's latest infection, or else of the one that they would get.</summary>
    public Course CourseOf(int resident) =>
        _courses.Of(_residents.IdOf(resident), _residents.Ages[resident], Math.Max(0, (History?.InfectionsOf(resident) ?? 0) - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsDead(int resident) => Dead is { } dead && dead[resident];

    /// <summary>The part of <see cref="AtRisk"/> that is worth looking at for one strain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BitSet AtRiskOf(int strain) => _atRiskByStrain[strain];

    public void StartNewDay()
    {
        _tally.Infections = default;
        History?.EndDay();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Immunise(int resident)
    {
        Immune.Set(resident);
        LeaveSusceptible(resident, _residents.Ages[resident], HealthState.Immune);
    }

    /// <summary>The same for the chosen ones among a run of residents, a word of their bits at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Immunise(int firstResident, ReadOnlySpan<bool> chosen)
    {
        ReadOnlySpan<byte> ages = _residents.Ages.AsSpan(firstResident, chosen.Length);
        AgeRange seedingAges = _seedingAges;
        int seedable = 0;
        for (int member = 0; member < chosen.Length;)
        {
            int word = (firstResident + member) >> 6;
            ulong bits = 0;
            for (int end = Math.Min(chosen.Length, ((word + 1) << 6) - firstResident); member < end; member++)
            {
                bits |= (chosen[member] ? 1UL : 0) << (firstResident + member);
                seedable += chosen[member] & seedingAges.Contains(ages[member]) ? 1 : 0;
            }

            Immune.Words[word] |= bits;
            Susceptible.Words[word] &= ~bits;
            _tally.States[(int)HealthState.Susceptible] -= BitOperations.PopCount(bits);
            _tally.States[(int)HealthState.Immune] += BitOperations.PopCount(bits);
        }

        _tally.Seedable -= seedable;
        for (int member = 0; ByLocation is not null && member < chosen.Length; member++)
        {
            ByLocation.Move(
                firstResident + member,
                ages[member],
                HealthState.Susceptible,
                chosen[member] ? HealthState.Immune : HealthState.Susceptible
            );
        }
    }

    /// <param name="resident">A resident who is <see cref="AtRisk"/>.</param>
    /// <param name="day">The day of infection.</param>
    /// <param name="source">A pool type, or <see cref="Tally.Seeded"/>.</param>
    /// <param name="indexCase">The case that this one descends from.</param>
    /// <param name="strain">With what.</param>
    /// <param name="recoversAtOnce">Whether the infection goes no further, as when index cases are tracked.</param>
    /// <returns>The number of their earlier infections.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Infect(int resident, int day, int source, PersonId indexCase, int strain, bool recoversAtOnce)
    {
        byte age = _residents.Ages[resident];
        HealthState state = recoversAtOnce ? HealthState.Recovered : HealthState.Exposed;
        int earlier = 0;
        _tally.Infections[Tally.Cell(Ages.BracketOf(age), source)]++;
        _tally.CumulativeCases++;
        if (History is null)
        {
            LeaveSusceptible(resident, age, state);
        }
        else
        {
            earlier = AddToHistory(resident, age, strain, state);
        }

        if (!recoversAtOnce)
        {
            Cases.Add(new OpenCase(resident, indexCase, day, _courses.Of(_residents.IdOf(resident), age, earlier), age, strain), day);
        }

        return earlier;
    }

    /// <summary>In a run with reinfection, makes those of these residents who have recovered susceptible again, and counts them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int LoseImmunity(Span<int> residents)
    {
        InfectionHistory history = History!;
        int recovered = 0;
        foreach (int resident in residents)
        {
            residents[recovered] = resident;
            recovered += history.Uninfected[resident] & !Susceptible[resident] & !Immune[resident] ? 1 : 0;
        }

        foreach (int resident in residents[..recovered])
        {
            history.Prefetch(resident);
            Prefetch.Element(_residents.Ages, resident);
        }

        foreach (int resident in residents[..recovered])
        {
            byte age = _residents.Ages[resident];
            Susceptible.Set(resident);
            history.ForgetStrains(resident);
            _tally.Seedable += _seedingAges.Contains(age) ? 1 : 0;
            Move(resident, age, HealthState.Recovered, HealthState.Susceptible);
        }

        return recovered;
    }

    /// <summary>Takes living residents out of the run, before the cases of <paramref name="day"/> are stepped.</summary>
    public void Die(IReadOnlyList<int> residents, int day)
    {
        BitSet dead = Dead!.Value;
        foreach (int resident in residents)
        {
            dead.Set(resident);
        }

        var open = Cases.TakeOut(dead).ToDictionary(each => each.Resident, each => each.Course.StateOn(day - 1 - each.InfectedOn));
        foreach (int resident in residents)
        {
            MarkDead(resident, open.TryGetValue(resident, out HealthState state) ? state : StateWithoutInfection(resident));
        }
    }

    /// <summary>For restoring too, where the resident has been marked recovered.</summary>
    public void MarkDead(int resident, HealthState from)
    {
        byte age = _residents.Ages[resident];
        Dead!.Value.Set(resident);
        Susceptible.Clear(resident);
        Immune.Clear(resident);
        History?.Uninfected.Clear(resident);
        _tally.States[(int)from]--;
        _tally.Dead++;
        _tally.Seedable -= from == HealthState.Susceptible && _seedingAges.Contains(age) ? 1 : 0;
        ByLocation?.Remove(resident, age, from);
    }

    /// <summary>For restoring: a susceptible resident turns out to have been a case.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MarkRecovered(int resident)
    {
        _tally.CumulativeCases++;
        LeaveSusceptible(resident, _residents.Ages[resident], HealthState.Recovered);
    }

    /// <summary>For restoring: counts the infections that people's present states do not show.</summary>
    public void AddEarlierCases(long cases) => _tally.CumulativeCases += cases;

    /// <summary>For restoring: one marked recovered turns out to be an open case, dealt with up to <paramref name="lastDay"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reopen(SavedCase saved, int strain, int lastDay)
    {
        int resident = _residents.IndexOf(saved.Person);
        byte age = _residents.Ages[resident];
        Course course = CourseOf(resident);
        History?.Uninfected.Clear(resident);
        Move(resident, age, HealthState.Recovered, course.StateOn(lastDay - saved.InfectedOn));
        Cases.Add(new OpenCase(resident, saved.IndexCase, saved.InfectedOn, course, age, strain), lastDay);
    }

    /// <summary>Counts cases that changed state: <paramref name="moves"/> holds how many went from each state to each.</summary>
    public void Count(ReadOnlySpan<int> moves)
    {
        for (int move = 0; move < moves.Length; move++)
        {
            _tally.States[move / HealthStates.Count] -= moves[move];
            _tally.States[move % HealthStates.Count] += moves[move];
        }
    }

    /// <summary>
    /// Looks up anyone's state on a day up to which the cases have been advanced. Making it takes a pass over the open cases.
    /// </summary>
    public Func<int, HealthState> StatesOn(int day)
    {
        Dictionary<int, HealthState> open = [];
        foreach (Memory<byte> chunk in Cases.Chunks)
        {
            foreach (OpenCase infected in MemoryMarshal.Cast<byte, OpenCase>(chunk.Span))
            {
                open[infected.Resident] = infected.Course.StateOn(day - infected.InfectedOn);
            }
        }

        return resident =>
            IsDead(resident) ? HealthState.Dead
            : open.TryGetValue(resident, out HealthState state) ? state
            : StateWithoutInfection(resident);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private HealthState StateWithoutInfection(int resident)
    {
        if (Susceptible[resident])
        {
            return HealthState.Susceptible;
        }

        return Immune[resident] ? HealthState.Immune : HealthState.Recovered;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int AddToHistory(int resident, byte age, int strain, HealthState state)
    {
        if (Susceptible[resident])
        {
            LeaveSusceptible(resident, age, state);
        }
        else
        {
            Move(resident, age, StateWithoutInfection(resident), state);
            Immune.Clear(resident);
        }

        if (state != HealthState.Recovered)
        {
            History!.Uninfected.Clear(resident);
        }

        return History!.Add(resident, strain);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Move(int resident, byte age, HealthState from, HealthState to)
    {
        _tally.States[(int)from]--;
        _tally.States[(int)to]++;
        ByLocation?.Move(resident, age, from, to);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LeaveSusceptible(int resident, byte age, HealthState state)
    {
        Susceptible.Clear(resident);
        _tally.Seedable -= _seedingAges.Contains(age) ? 1 : 0;
        Move(resident, age, HealthState.Susceptible, state);
    }
}
