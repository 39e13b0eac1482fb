using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Spatial.Parameters;
using Stride.Model.Spatial.People;
using Stride.Model.Spatial.Results;
using static Stride.Model.Spatial.Parameters.PolicyLabels;

namespace Stride.Model.Spatial.Outbreaks;

/// <summary>
/// What follows an onset: staying at home and, for a detected case, drugs, quarantine and isolation. All of it is in the household.
/// </summary>
internal sealed class CaseResponse(
    SpatialWorld world,
    OutbreakState state,
    Schedule schedule,
    Absences absences,
    DoseAllocator doses,
    ulong seed
)
{
    private readonly RandomKey _key = new(seed, Purpose.Response);
    private readonly double[] _attendance = world.Parameters.All(DiseaseLabels.SymptomaticAttendance);
    private readonly (int Delay, int Steps) _withdrawal = (
        Steps(world, DiseaseLabels.AbsenceDelay),
        Steps(world, DiseaseLabels.AbsenceDays)
    );
    private readonly (int Delay, int Steps) _isolation = (Steps(world, IsolationDelay), Steps(world, IsolationDays));
    private readonly (int Delay, int Steps) _quarantine = (Steps(world, QuarantineDelay), Steps(world, QuarantineDays));
    private readonly (int Isolation, int Quarantine) _policySteps = (Steps(world, IsolationPolicyDays), Steps(world, QuarantinePolicyDays));
    private readonly (double Household, double Member) _compliance = (
        world.Parameters[HouseholdCompliance],
        world.Parameters[MemberCompliance]
    );
    private readonly double _isolatedShare = world.Parameters[IsolatedCases];
    private readonly bool _retriggers = world.Parameters.IsOn(Retriggers);
    private readonly bool _listsEpisodes = world.Parameters.Edition.WritesGenerationTimes;

    // By household, the end of its last episode, whether it complied or not.
    private readonly ushort[] _episodeEnds = new ushort[world.Population.Homes.Length];

    /// <summary>So far, by microcell.</summary>
    public int[] DetectedCases { get; } = new int[world.Population.Cells.Count];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AtOnset(Shard shard, in StageEnd patient, int step)
    {
        int id = patient.Person;
        Person person = world.Population.People[patient.Person];
        RandomKey key = _key.For(patient.Person);
        Withdraw(shard, patient, step, key.For(0).Stream());
        if (!patient.IsDetected)
        {
            return;
        }

        shard.Count(Event.Detected, patient.Unit);
        DetectedCases[world.Population.Homes[person.Household].Microcell]++;
        if (step >= schedule.Closure && person.Group >= 0)
        {
            shard.PlacesWithNewCases.Add(world.Places.Groups[person.Group].Place);
        }

        doses.AtDetection(shard, patient, step, key.For(1).Stream());
        if (
            Window.Of(schedule.Quarantine[patient.Unit], _policySteps.Quarantine).Holds(step)
            && (_retriggers || step >= _episodeEnds[person.Household])
        )
        {
            Quarantine(shard, patient, step, key.For(2).Stream());
        }

        RandomStream stream = key.For(3).Stream();
        if (Window.Of(schedule.Isolation[patient.Unit], _policySteps.Isolation).Holds(step) && stream.Chance(_isolatedShare))
        {
            shard.HasIsolated = true;
            state.Isolation[id] = Window.Of(step + _isolation.Delay, _isolation.Steps);
            if (state.Absence[id].Holds(step))
            {
                state.Absence[id] = state.Absence[id].Until(step + _withdrawal.Delay + _isolation.Steps);
            }
            else if (absences.AreModelled)
            {
                StayHome(shard, patient, step, state.Isolation[id], ref stream);
            }
        }
    }

    /// <summary>Of a shard's people in quarantine: those who are not infected now, and those who are latent or had no symptoms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int NotInfected, int NotSymptomatic) CountQuarantined(Shard shard, int step)
    {
        // A bit for each state of health.
        const int NotInfected = (1 << (int)Health.Susceptible) | (1 << (int)Health.Recovered) | (1 << (int)Health.RecoveredCase);
        const int NotSymptomatic = (1 << (int)Health.Latent) | (1 << (int)Health.Asymptomatic) | (1 << (int)Health.Recovered);
        int notInfected = 0;
        int notSymptomatic = 0;
        int kept = 0;
        Span<Episode> episodes = CollectionsMarshal.AsSpan(shard.Episodes);
        foreach (Episode episode in episodes)
        {
            if (episode.End <= step || (_retriggers && episode.End != _episodeEnds[episode.Household]))
            {
                continue;
            }

            episodes[kept++] = episode;
            for (int member = episode.First; member < episode.First + episode.Size; member++)
            {
                int bit = state.Quarantine[member].Holds(step) ? 1 << (int)state.Health[member] : 0;
                notInfected += (bit & NotInfected) != 0 ? 1 : 0;
                notSymptomatic += (bit & NotSymptomatic) != 0 ? 1 : 0;
            }
        }

        CollectionsMarshal.SetCount(shard.Episodes, kept);
        return (notInfected, notSymptomatic);
    }

    private static int Steps(SpatialWorld world, Label days) => world.Clock.StepsIn(world.Parameters[days]);

    private void Withdraw(Shard shard, in StageEnd patient, int step, RandomStream stream)
    {
        int id = patient.Person;
        int group = world.Population.People[patient.Person].Group;
        var window = Window.Of(step + _withdrawal.Delay, _withdrawal.Steps);
        if (state.Absence[id].Holds(step))
        {
            state.Absence[id] = state.Absence[id].Until(window.End);
        }
        else if (absences.AreModelled && group >= 0 && !stream.Chance(_attendance[world.Places.Groups[group].Type]))
        {
            StayHome(shard, patient, step, window, ref stream);
        }
    }

    // A carer stays for as long as isolation would last, whatever the child stays for.
    private void StayHome(Shard shard, in StageEnd patient, int step, Window window, ref RandomStream stream)
    {
        int id = patient.Person;
        state.Absence[id] = window;
        if (!state.IsQuarantined(id, step) && (absences.IsChild(id) || absences.IsWorker(id)))
        {
            shard.Count(absences.IsChild(id) ? Event.ChildAtHome : Event.WorkerIll, patient.Unit);
        }

        if (absences.IsChild(id) && absences.CarerFor(id, step, countsTheAbsent: true, ref stream) is not Absences.Nobody and int carer)
        {
            state.Absence[carer] = Window.Of(step + _isolation.Delay, _isolation.Steps);
            shard.Count(Event.CarerOfIll, patient.Unit);
        }
    }

    private void Quarantine(Shard shard, in StageEnd patient, int step, RandomStream stream)
    {
        var episode = Window.Of(step + _quarantine.Delay, _quarantine.Steps);
        bool complies = stream.Chance(_compliance.Household);
        ref ushort episodeEnd = ref _episodeEnds[world.Population.People[patient.Person].Household];

        // A second episode in one step replaces the first, whether or not that was complied with.
        if (_listsEpisodes && (complies || _retriggers) && episodeEnd != episode.End)
        {
            Person person = world.Population.People[patient.Person];
            shard.Episodes.Add(new Episode(person.Household, patient.Person - person.Rank, person.HouseholdSize, episode.End));
        }

        episodeEnd = episode.End;
        if (complies)
        {
            shard.Count(Event.HouseholdQuarantined, patient.Unit);
        }

        for ((int member, int end) = world.Population.HouseholdOf(patient.Person); member < end; member++)
        {
            state.Quarantine[member] = complies && stream.Chance(_compliance.Member) ? episode : default;
            if (
                state.Quarantine[member].End > 0
                && !state.Absence[member].Holds(step)
                && (absences.IsChild(member) || absences.IsWorker(member))
            )
            {
                shard.Count(absences.IsChild(member) ? Event.ChildAtHome : Event.WorkerQuarantined, patient.Unit);
            }
        }
    }
}
