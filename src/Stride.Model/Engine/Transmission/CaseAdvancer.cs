using System.Runtime.CompilerServices;
using Stride.Model.Core.Exchange;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Storage;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.Transmission;

/// <summary>
/// A home's morning: steps the cases that are due, lets the infectious expose their housemates, and sends them out.
/// It takes a few hundred cases through one stage after another, so that each stage's scattered reads overlap.
/// </summary>
internal sealed class CaseAdvancer(
    Residents residents,
    DistrictHealth health,
    Infectiousness infectiousness,
    Outings outings,
    InfectionResolver resolver,
    CaseHooks hooks
)
{
    private const int CasesAtOnce = 256;

    private readonly ExponentialSampler _gaps = ExponentialSampler.Shared;
    private readonly int[] _moves = new int[HealthStates.Count * HealthStates.Count];
    private readonly HealthState[] _states = new HealthState[CasesAtOnce];
    private readonly PoolTypeSet[] _typesAttended = new PoolTypeSet[CasesAtOnce];

    // Positions among the cases in hand of those that a stage concerns.
    private readonly int[] _infectious = new int[CasesAtOnce];
    private readonly int[] _atHome = new int[CasesAtOnce];
    private readonly int[] _selected = new int[CasesAtOnce];
    private readonly (int Case, PoolId Pool)[] _attended = new (int, PoolId)[CasesAtOnce * PoolTypes.Count];

    public void Advance(DayRules rules, Outbox outbox)
    {
        Outbox.Writer<Visit> visits = outbox.Open(Topics.Visits);
        Array.Clear(_moves);
        health
            .Cases.DueOn(rules.Day)
            .Drain<OpenCase>(left =>
            {
                while (!left.IsEmpty)
                {
                    Span<OpenCase> cases = left[..Math.Min(CasesAtOnce, left.Length)];
                    ReadOnlySpan<int> infectious = Step(cases, rules.Day);
                    StayHome(cases, AllowPools(cases, infectious, rules.Attendance), rules);
                    Announce(cases, PoolsAttended(cases, GoingOut(cases, infectious, rules.Attendance)), rules.Attendance, visits);
                    Requeue(cases, rules.Day);
                    left = left[cases.Length..];
                }
            });
        health.Count(_moves);
        hooks.PassOnOnsets(rules.Day, outbox);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> Step(ReadOnlySpan<OpenCase> cases, int day)
    {
        List<int>? onsets = hooks.Onsets;
        int infectious = 0;
        for (int index = 0; index < cases.Length; index++)
        {
            OpenCase open = cases[index];
            HealthState before = open.Course.StateOn(day - 1 - open.InfectedOn);
            HealthState state = _states[index] = open.Course.StateOn(day - open.InfectedOn);
            _moves[((int)before * HealthStates.Count) + (int)state]++;
            health.ByLocation?.Move(open.Resident, open.Age, before, state);
            _infectious[infectious] = index;
            infectious += state.IsInfectious() ? 1 : 0;
            if (onsets is not null && state.IsSymptomatic() && !before.IsSymptomatic())
            {
                onsets.Add(open.Resident);
            }
        }

        return _infectious.AsSpan(0, infectious);
    }

    // Notes the open pools that no module keeps each case from, and returns the cases who are in their households.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> AllowPools(ReadOnlySpan<OpenCase> cases, ReadOnlySpan<int> infectious, Attendance attendance)
    {
        foreach (int index in infectious)
        {
            _typesAttended[index] = attendance.HostedTypesOpen;
        }

        return hooks.LimitsAttendance ? AskModules(cases, infectious) : infectious;
    }

    private ReadOnlySpan<int> AskModules(ReadOnlySpan<OpenCase> cases, ReadOnlySpan<int> infectious)
    {
        Span<int> people = stackalloc int[infectious.Length];
        Span<PoolTypeSet> allowed = stackalloc PoolTypeSet[infectious.Length];
        for (int position = 0; position < infectious.Length; position++)
        {
            people[position] = cases[infectious[position]].Resident;
        }

        hooks.TypesAllowed(people, allowed);
        int atHome = 0;
        for (int position = 0; position < infectious.Length; position++)
        {
            _typesAttended[infectious[position]] &= allowed[position];
            _atHome[atHome] = infectious[position];
            atHome += allowed[position].Contains(PoolType.Household) ? 1 : 0;
        }

        return _atHome.AsSpan(0, atHome);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StayHome(Span<OpenCase> cases, ReadOnlySpan<int> infectious, DayRules rules)
    {
        int count = 0;
        foreach (int index in infectious)
        {
            _selected[count] = index;
            count += cases[index].HouseholdIsSpent ? 0 : 1;
        }

        foreach (int index in _selected.AsSpan(0, count))
        {
            residents.HouseholdStarts.Prefetch(cases[index].Resident);
            health.AtRiskOf(cases[index].Strain).Prefetch(cases[index].Resident);
        }

        ContactProbability atHome = rules.Probabilities[(int)PoolType.Household];
        foreach (int index in _selected.AsSpan(0, count))
        {
            OpenCase open = cases[index];
            (int start, int end) = residents.HouseholdOf(open.Resident);
            BitSet atRisk = health.AtRiskOf(open.Strain);
            if (!atRisk.Any(start, end))
            {
                // With reinfection, a housemate may be at risk again tomorrow.
                cases[index] = health.History is null ? open.WithHouseholdSpent() : open;
            }
            else if (!outings.IsAway(open.Resident))
            {
                Member infector = new(residents.IdOf(open.Resident), open.Age);
                CaseStatus status = open.StatusOn(rules.Day, _states[index]);
                PoolWalk walk = atHome.Walk(
                    open.Age,
                    infectiousness.Of(infector, status),
                    end - start,
                    rules.KeyOf(infector.Person, PoolType.Household)
                );
                while (walk.Next(_gaps, out int seat, out double hurdle))
                {
                    if (atRisk[start + seat] && atHome.Reaches(open.Age, residents.Ages[start + seat], end - start, hurdle))
                    {
                        resolver.AddLocal(
                            new Exposure(residents.IdOf(start + seat), open.IndexCase, infector, status, PoolType.Household, asGuest: false)
                        );
                    }
                }
            }
        }
    }

    // Those whom symptoms do not keep from everything.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> GoingOut(ReadOnlySpan<OpenCase> cases, ReadOnlySpan<int> infectious, Attendance attendance)
    {
        int[] selected = _selected;
        PoolTypeSet[] types = _typesAttended;
        int symptomatic = 0;
        int count = 0;
        foreach (int index in infectious)
        {
            selected[symptomatic] = index;
            symptomatic += _states[index].IsSymptomatic() ? 1 : 0;
        }

        foreach (int index in selected.AsSpan(0, symptomatic))
        {
            types[index] &= attendance.TypesAttended(residents.IdOf(cases[index].Resident), symptomatic: true);
        }

        foreach (int index in infectious)
        {
            selected[count] = index;
            count += types[index].IsEmpty ? 0 : 1;
        }

        foreach (int index in selected.AsSpan(0, count))
        {
            Prefetch.Element(residents.Pools, cases[index].Resident * residents.SlotsPerPerson);
        }

        return selected.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<(int Case, PoolId Pool)> PoolsAttended(ReadOnlySpan<OpenCase> cases, ReadOnlySpan<int> goingOut)
    {
        (int Case, PoolId Pool)[] attended = _attended;
        int count = 0;
        foreach (int index in goingOut)
        {
            PoolTypeSet types = _typesAttended[index];
            foreach (PoolId pool in outings.PoolsToday(cases[index].Resident))
            {
                attended[count] = (index, pool);
                count += types.Contains(pool.Type) ? 1 : 0;
            }
        }

        return attended.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Announce(
        ReadOnlySpan<OpenCase> cases,
        ReadOnlySpan<(int Case, PoolId Pool)> attended,
        Attendance attendance,
        Outbox.Writer<Visit> visits
    )
    {
        foreach ((int index, PoolId pool) in attended)
        {
            OpenCase open = cases[index];
            Member visitor = new(residents.IdOf(open.Resident), open.Age);
            outings.Announce(new Visit(pool, open.IndexCase, visitor, open.StatusOn(attendance.Day, _states[index])), attendance, visits);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Requeue(ReadOnlySpan<OpenCase> cases, int day)
    {
        int count = 0;
        for (int index = 0; index < cases.Length; index++)
        {
            _selected[count] = index;
            count += _states[index] == HealthState.Recovered ? 0 : 1;
        }

        foreach (int index in _selected.AsSpan(0, count))
        {
            health.Cases.Add(cases[index], day);
        }

        for (int index = 0; health.History is not null && index < cases.Length; index++)
        {
            if (_states[index] == HealthState.Recovered)
            {
                health.History.Recover(cases[index].Resident);
            }
        }
    }
}
