using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Storage;
using Stride.Model.Spatial.Disease;
using Stride.Model.Spatial.Land;
using Stride.Model.Spatial.Parameters;
using Stride.Model.Spatial.People;
using Stride.Model.Spatial.Results;

namespace Stride.Model.Spatial.Outbreaks;

/// <summary>The stages of an infection. The last five are a case's states, in the order of <see cref="Event"/>.</summary>
internal enum InfectionStage : byte
{
    Latency,
    BeforeOnset,
    Infectious,
    Mild,
    Ili,
    Sari,
    Critical,
    CritRecov,
}

/// <summary>An infected person, waiting for the end of a stage.</summary>
internal record struct StageEnd(
    int Person,
    ushort Unit,
    byte Band,
    InfectionStage Stage,
    Severity Worst = default,
    bool IsFatal = false,
    bool IsDetected = false
);

/// <summary>Infects people, and takes them through latency, onset and severity to recovery or death.</summary>
internal sealed class Progression(
    SpatialWorld world,
    OutbreakState state,
    ContactScheduler scheduler,
    CaseResponse response,
    Lineage? lineage,
    ulong seed
)
{
    private readonly SpatialPopulation _population = world.Population;
    private readonly NaturalHistory _history = world.History;
    private readonly RandomKey _key = new(seed, Purpose.Course);
    private readonly double _treatedSymptoms = 1 - world.Parameters[PolicyLabels.TreatmentSparesSymptoms];
    private readonly double _vaccinatedSymptoms = 1 - world.Parameters[PolicyLabels.VaccineSparesSymptoms];
    private readonly double _treatmentSparesLife = world.Parameters[PolicyLabels.TreatmentSparesLife];
    private readonly bool _sumsIntervals = world.Parameters.Edition.WritesGenerationTimes;

    public double DetectedShare { get; set; } = world.Parameters[RunLabels.DetectedBefore];

    /// <summary>The last seed's home, from which the spread is measured.</summary>
    public (double X, double Y) Origin { get; private set; }

    /// <summary>Takes the exposures out of the list. Of several of one person, the first counts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void InfectAll(Shard shard, List<PendingInfection> exposures, int step)
    {
        foreach (PendingInfection exposure in exposures)
        {
            Prefetch.Element(state.Health, exposure.Target);
            Prefetch.Element(_population.Homes, _population.People[exposure.Target].Household);
        }

        foreach (PendingInfection exposure in exposures)
        {
            Infect(shard, exposure, step);
        }

        exposures.Clear();
    }

    /// <summary>Infects someone of this shard, unless they have been already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Infect(Shard shard, PendingInfection exposure, int step)
    {
        int id = exposure.Target;
        if (state.Health[id] != Health.Susceptible)
        {
            return;
        }

        Person person = _population.People[id];
        Position home = _population.HomeOf(id);
        int unit = _population.Cells.Sites[home.Microcell].Unit;
        (double x, double y) = _population.Cells.CoordinatesOf(home);
        state.Health[id] = Health.Latent;
        StageEnd patient = new(id, (ushort)unit, (byte)person.Band, InfectionStage.Latency);
        shard.Count(Event.Infected, patient);
        shard.Count(AgeCount.Infected, person.Band);
        shard.Breakdown[Realisation.FirstRoute + exposure.Route]++;
        if (exposure.Source < 0)
        {
            Origin = (x, y);
        }
        else if (shard.Offspring.Length > 0)
        {
            int first = exposure.SourceStep / world.Clock.StepsPerSample * Realisation.OffspringCount;
            shard.Offspring[first + exposure.Route]++;
            shard.Offspring[first + InfectionRoute.Count + person.Band]++;
        }

        double squared = ((x - Origin.X) * (x - Origin.X)) + ((y - Origin.Y) * (y - Origin.Y));
        shard.Spread = (shard.Spread.Sum + squared, Math.Max(shard.Spread.Most, squared));
        lineage?.Add(exposure);
        int latencyEnd = step + LatencyOf(id);
        shard.StageEnds.Add(latencyEnd, patient);
        if (_sumsIntervals && exposure.Source >= 0)
        {
            int sourceInfected = exposure.SourceStep - LatencyOf(exposure.Source);
            (int infections, long generation, long serial) = shard.Intervals;
            shard.Intervals = (infections + 1, generation + step - sourceInfected, serial + latencyEnd - exposure.SourceStep);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(Shard shard, int step)
    {
        foreach (Span<StageEnd> stageEnds in shard.StageEnds.Take(step))
        {
            foreach (ref readonly StageEnd patient in stageEnds)
            {
                Prefetch.Element(_population.People, patient.Person);
                Prefetch.Element(state.Health, patient.Person);
                Prefetch.Element(state.Absence, patient.Person);
            }

            foreach (ref readonly StageEnd patient in stageEnds)
            {
                Prefetch.Element(world.Places.Groups, _population.People[patient.Person].Group);
            }

            foreach (StageEnd due in stageEnds)
            {
                StageEnd patient = due;
                RandomStream stream = _key.For(due.Person).For((int)due.Stage).Stream();
                int steps = patient.Stage switch
                {
                    InfectionStage.Latency => EndLatency(shard, ref patient, step, ref stream),
                    InfectionStage.BeforeOnset => FallIll(shard, ref patient, step, ref stream),
                    _ => LeaveStage(shard, ref patient, step, ref stream),
                };
                if (steps >= 0)
                {
                    shard.StageEnds.Add((long)step + steps, patient);
                }
            }
        }
    }

    private static void CountBed(Shard shard, in StageEnd patient, int taken)
    {
        if (patient.Stage >= InfectionStage.Sari)
        {
            shard.Count(patient.Stage == InfectionStage.Critical ? AgeCount.CriticalBeds : AgeCount.GeneralBeds, patient.Band, taken);
        }
    }

    // Each of these returns the length of the next stage, or -1 at the end.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int EndLatency(Shard shard, ref StageEnd patient, int step, ref RandomStream stream)
    {
        int id = patient.Person;
        double symptomFactor = 1;
        if (state.HasCaseMeasures)
        {
            symptomFactor *= state.Treatment[id].Holds(step) ? _treatedSymptoms : 1;
            symptomFactor *= state.Protection[id].Holds(step) ? _vaccinatedSymptoms : 1;
        }

        bool hasSymptoms = stream.Chance(_history.SymptomaticChance[patient.Band] * symptomFactor);
        patient.IsDetected = stream.Chance(DetectedShare);
        state.Health[id] = hasSymptoms ? Health.Presymptomatic : Health.Asymptomatic;
        shard.Count(Event.BecameInfectious, patient);
        scheduler.Start(
            shard,
            id,
            _history.DrawInfectiousness(patient.Band, ref stream) * (hasSymptoms ? _history.SymptomaticFactor : 1),
            step
        );
        bool fallsIll = hasSymptoms && (_history.HasSeverities || _history.OnsetSteps <= PeriodOf(id));
        patient.Stage = fallsIll ? InfectionStage.BeforeOnset : InfectionStage.Infectious;
        return fallsIll ? _history.OnsetSteps : PeriodOf(id);
    }

    private int FallIll(Shard shard, ref StageEnd patient, int step, ref RandomStream stream)
    {
        state.Health[patient.Person] = Health.Case;
        shard.Count(Event.Onset, patient);
        shard.Count(AgeCount.Onset, patient.Band);
        response.AtOnset(shard, patient, step);
        if (!_history.HasSeverities)
        {
            patient.Stage = InfectionStage.Infectious;
            return PeriodOf(patient.Person) - _history.OnsetSteps;
        }

        (patient.Worst, patient.IsFatal) = _history.DrawOutcome(patient.Band, ref stream);
        return Enter(shard, ref patient, patient.Worst == Severity.Mild ? InfectionStage.Mild : InfectionStage.Ili, ref stream);
    }

    private int LeaveStage(Shard shard, ref StageEnd patient, int step, ref RandomStream stream)
    {
        if (patient.Stage >= InfectionStage.Mild)
        {
            shard.Count(Event.LeftMild + (byte)(patient.Stage - InfectionStage.Mild), patient);
            CountBed(shard, patient, -1);
            if (patient.Stage - InfectionStage.Mild < (int)patient.Worst || patient is { Stage: InfectionStage.Critical, IsFatal: false })
            {
                return Enter(shard, ref patient, patient.Stage + 1, ref stream);
            }
        }

        if (patient.IsFatal && !(state.Treatment[patient.Person].Holds(step) && stream.Chance(_treatmentSparesLife)))
        {
            state.Health[patient.Person] = Health.Dead;
            shard.Count(Event.Died, patient);
            shard.Count(Event.Died + (byte)patient.Worst, patient);
            shard.Count(AgeCount.Died, patient.Band);
        }
        else
        {
            state.Health[patient.Person] = state.Health[patient.Person] == Health.Case ? Health.RecoveredCase : Health.Recovered;
            shard.Count(Event.Recovered, patient);
        }

        return -1;
    }

    private int Enter(Shard shard, ref StageEnd patient, InfectionStage stage, ref RandomStream stream)
    {
        patient.Stage = stage;
        shard.Count(Event.EnteredMild + (byte)(stage - InfectionStage.Mild), patient);
        CountBed(shard, patient, 1);
        Stay stay = stage switch
        {
            InfectionStage.Mild => Stay.MildToRecovery,
            InfectionStage.Ili when patient.Worst > Severity.Ili => Stay.ILIToSARI,
            InfectionStage.Ili => patient.IsFatal ? Stay.ILIToDeath : Stay.ILIToRecovery,
            InfectionStage.Sari when patient.Worst > Severity.Sari => Stay.SARIToCritical,
            InfectionStage.Sari => patient.IsFatal ? Stay.SARIToDeath : Stay.SARIToRecovery,
            InfectionStage.Critical => patient.IsFatal ? Stay.CriticalToDeath : Stay.CriticalToCritRecov,
            _ => Stay.CritRecovToRecov,
        };
        return _history.DrawStay(stay, ref stream);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LatencyOf(int person)
    {
        RandomStream stream = _key.For(person).Stream();
        return _history.DrawLatency(ref stream);
    }

    private int PeriodOf(int person)
    {
        RandomStream stream = _key.For(person).For(-1).Stream();
        return _history.DrawPeriod(ref stream);
    }
}
