using System.Runtime.CompilerServices;
using Stride.Model.Disease;
using Stride.Model.Exchange;
using Stride.Model.Populations;
using Stride.Model.Randomness;
using Stride.Model.Storage;

namespace Stride.Model.Transmission;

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
    CaseFinding? caseFinding
)
{
    private const int CasesAtOnce = 256;

    private readonly ExponentialSampler _gaps = ExponentialSampler.Shared;
    private readonly int[] _moves = new int[HealthStates.Count * HealthStates.Count];
    private readonly HealthState[] _states = new HealthState[CasesAtOnce];

    // Positions among the cases in hand of those that a stage concerns.
    private readonly int[] _infectious = new int[CasesAtOnce];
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
                    StayHome(cases, infectious, rules);
                    GoOut(cases, infectious, rules.Attendance, visits);
                    Requeue(cases, rules.Day);
                    left = left[cases.Length..];
                }
            });
        health.Count(_moves);
        caseFinding?.Visit(outbox);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> Step(ReadOnlySpan<OpenCase> cases, int day)
    {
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
            if (caseFinding is not null && state.IsSymptomatic() && !before.IsSymptomatic())
            {
                caseFinding.NoteOnset(open.Resident);
            }
        }

        return _infectious.AsSpan(0, infectious);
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
            health.Susceptible.Prefetch(cases[index].Resident);
        }

        PoolLaw law = rules.Laws[(int)PoolType.Household];
        foreach (int index in _selected.AsSpan(0, count))
        {
            OpenCase open = cases[index];
            (int start, int end) = residents.HouseholdOf(open.Resident);
            if (!health.Susceptible.Any(start, end))
            {
                cases[index] = open.WithHouseholdSpent();
            }
            else if (!outings.IsAway(open.Resident))
            {
                Member infector = new(residents.IdOf(open.Resident), open.Age);
                PoolWalk walk = law.Walk(
                    open.Age,
                    infectiousness.Of(open.Age, _states[index]),
                    end - start,
                    rules.KeyOf(infector.Person, PoolType.Household)
                );
                while (walk.Next(_gaps, out int seat, out double hurdle))
                {
                    if (health.Susceptible[start + seat] && law.Reaches(open.Age, residents.Ages[start + seat], end - start, hurdle))
                    {
                        resolver.AddLocal(
                            new Exposure(
                                residents.IdOf(start + seat),
                                open.IndexCase,
                                infector,
                                _states[index],
                                PoolType.Household,
                                AsGuest: false
                            )
                        );
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GoOut(ReadOnlySpan<OpenCase> cases, ReadOnlySpan<int> infectious, Attendance attendance, Outbox.Writer<Visit> visits)
    {
        Span<int> typesAttended = stackalloc int[CasesAtOnce];
        int count = 0;
        foreach (int index in infectious)
        {
            int types = typesAttended[index] = attendance.TypesAttended(
                residents.IdOf(cases[index].Resident),
                _states[index].IsSymptomatic()
            );
            _selected[count] = index;
            count += Attendance.GoesOut(types) ? 1 : 0;
        }

        foreach (int index in _selected.AsSpan(0, count))
        {
            Prefetch.Element(residents.Pools, cases[index].Resident * residents.SlotsPerPerson);
        }

        Span<(int Case, PoolId Pool)> attended = _attended;
        int pools = 0;
        foreach (int index in _selected.AsSpan(0, count))
        {
            foreach (PoolId pool in outings.PoolsToday(cases[index].Resident))
            {
                attended[pools] = (index, pool);
                pools += Attendance.Includes(typesAttended[index] & attendance.HostedTypesOpen, pool.Type) ? 1 : 0;
            }
        }

        foreach ((int index, PoolId pool) in attended[..pools])
        {
            OpenCase open = cases[index];
            outings.Announce(
                new Visit(pool, open.IndexCase, new Member(residents.IdOf(open.Resident), open.Age), _states[index]),
                attendance,
                visits
            );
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
    }
}
