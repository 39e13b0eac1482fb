using System.Runtime.CompilerServices;
using Stride.Model.Core.Exchange;
using Stride.Model.Core.Randomness;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Transmission;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.Seeding;

/// <summary>A home's part in a <see cref="SeedSelection"/>.</summary>
internal sealed class SeedCandidates(Residents residents, DistrictHealth health, AgeRange ages, CaseHooks hooks)
{
    private const int PlacesAtOnce = 256;

    private readonly List<Candidate> _candidates = [];

    /// <summary>Reports the places, from <paramref name="start"/> up to <paramref name="end"/>, that eligible residents hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(KeyedPermutation order, int start, int end, Outbox outbox)
    {
        int earlier = _candidates.Count;

        // Both ways find the same people. The second keeps a day cheap when few are left to find.
        if (end - start <= health.Tally.States[(int)HealthState.Susceptible])
        {
            Span<int> people = stackalloc int[PlacesAtOnce];
            for (int place = start; place < end; place++)
            {
                if ((place - start) % PlacesAtOnce == 0)
                {
                    order.ValuesFrom(place, people[..Math.Min(PlacesAtOnce, end - place)]);
                }

                PersonId person = new(people[(place - start) % PlacesAtOnce]);
                if (residents.Contains(person) && IsEligible(residents.IndexOf(person)))
                {
                    _candidates.Add(new Candidate(place, residents.IndexOf(person)));
                }
            }
        }
        else
        {
            for (
                int resident = health.Susceptible.NextSet(0);
                resident < residents.Count;
                resident = health.Susceptible.NextSet(resident + 1)
            )
            {
                if (IsEligible(resident) && order.PositionOf(residents.IdOf(resident).Value) is int place && place >= start && place < end)
                {
                    _candidates.Add(new Candidate(place, resident));
                }
            }
        }

        Outbox.Writer<int> places = outbox.Open(Topics.SeedCandidates);
        for (int index = earlier; index < _candidates.Count; index++)
        {
            places.Report(_candidates[index].Place);
        }
    }

    /// <summary>Infects the candidates whose place is before <paramref name="endPlace"/>, as of the day before they appear.</summary>
    public void InfectFirst(int day, int endPlace, int strain, bool logs, Outbox outbox)
    {
        Outbox.Writer<LoggedCase> log = outbox.Open(Topics.SeededCases);
        int[] chosen = [.. _candidates.Where(candidate => candidate.Place < endPlace).Select(candidate => candidate.Resident)];
        Array.Sort(chosen);
        foreach (int resident in chosen)
        {
            PersonId person = residents.IdOf(resident);
            byte earlier = (byte)health.Infect(resident, day - 1, Tally.Seeded, person, strain, recoversAtOnce: false);
            hooks.NewCases?.Add(
                new NewCase(resident, day - 1, person, Tally.Seeded)
                {
                    Age = residents.Ages[resident],
                    Strain = (byte)strain,
                    EarlierInfections = earlier,
                }
            );
            if (logs)
            {
                log.Report(new LoggedCase(residents.MemberAt(resident), earlier));
            }
        }

        _candidates.Clear();
        hooks.PassOnNewCases(outbox);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsEligible(int resident) => health.Susceptible[resident] && ages.Contains(residents.Ages[resident]);

    private readonly record struct Candidate(int Place, int Resident);
}
