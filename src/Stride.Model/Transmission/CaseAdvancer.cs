using System.Runtime.CompilerServices;
using Stride.Model.Disease;
using Stride.Model.Exchange;
using Stride.Model.Populations;
using Stride.Model.Randomness;
using Stride.Model.Storage;

namespace Stride.Model.Transmission;

/// <summary>A home's morning: steps the cases that are due, lets the infectious expose their housemates, and sends them out.</summary>
internal sealed class CaseAdvancer(
    Residents residents,
    DistrictHealth health,
    Infectiousness infectiousness,
    Outings outings,
    InfectionResolver resolver,
    CaseFinding? caseFinding)
{
    private const int PrefetchDistance = 12;

    private readonly ExponentialSampler _gaps = ExponentialSampler.Shared;

    public void Advance(DayRules rules, Outbox outbox)
    {
        Outbox.Writer<Visit> visits = outbox.Open(Topics.Visits);
        ChunkList due = health.Cases.DueOn(rules.Day);
        for (int chunk = 0; chunk < due.ChunkCount; chunk++)
        {
            Advance(due.Records<OpenCase>(chunk), rules, visits);
        }

        due.Clear();
        caseFinding?.Visit(outbox);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(ReadOnlySpan<OpenCase> cases, DayRules rules, Outbox.Writer<Visit> visits)
    {
        for (int index = 0; index < cases.Length; index++)
        {
            int upcoming = cases[Math.Min(index + PrefetchDistance, cases.Length - 1)].Resident;
            Prefetch.Element(health.States, upcoming);
            Prefetch.Element(residents.Ages, upcoming);
            Prefetch.Element(residents.Pools, upcoming * residents.SlotsPerPerson);

            ref readonly OpenCase open = ref cases[index];
            HealthState state = open.Course.StateOn(rules.Day - open.InfectedOn);
            HealthState before = health.Move(open.Resident, state);
            if (state == HealthState.Recovered)
            {
                continue;
            }

            health.Cases.Add(open, rules.Day);
            if (caseFinding is not null && state.IsSymptomatic() && !before.IsSymptomatic())
            {
                caseFinding.NoteOnset(open.Resident);
            }

            if (state.IsInfectious())
            {
                Member member = new(residents.IdOf(open.Resident), open.Age);
                (int start, int end) = residents.HouseholdOf(open.Resident);
                if (health.Susceptible.Any(start, end) && !outings.IsAway(open.Resident))
                {
                    ExposeHousehold(open, state, start, end - start, rules);
                }

                outings.Announce(open.Resident, member, state, open.IndexCase, rules.Attendance, visits);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ExposeHousehold(in OpenCase open, HealthState state, int start, int size, DayRules rules)
    {
        Member infector = new(residents.IdOf(open.Resident), open.Age);
        PoolLaw law = rules.Laws[(int)PoolType.Household];
        PoolWalk walk = law.Walk(open.Age, infectiousness.Of(open.Age, state), size, rules.KeyOf(infector.Person, PoolType.Household));
        while (walk.Next(_gaps, out int seat, out double hurdle))
        {
            int housemate = start + seat;
            if (health.Susceptible[housemate] && law.Reaches(open.Age, residents.Ages[housemate], size, hurdle))
            {
                resolver.AddLocal(new Exposure(residents.IdOf(housemate), open.IndexCase, infector, state, PoolType.Household, AsGuest: false));
            }
        }
    }
}
