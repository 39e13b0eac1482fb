using System.Runtime.CompilerServices;
using Stride.Model.Core.Exchange;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Storage;
using Stride.Model.Engine;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Saving;
using Stride.Model.Engine.Transmission;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.Outcomes;

/// <summary>
/// Takes a district's seriously ill through their steps. Each morning those who leave go first, so that their beds are free.
/// </summary>
internal sealed class Patients(OutcomesModule outcomes, DistrictContext district)
    : DistrictModule, IInfectionHook, IAttendanceHook, ICountsByLocation
{
    private static readonly Purpose Ranking = Purposes.Named("outcomes.ranking");

    private readonly Residents _residents = district.Residents;
    private readonly Prognosis _prognosis = new(outcomes, district);
    private readonly EventQueue<CareStep> _steps = district.Queue(OutcomesModule.Steps);
    private readonly MeasureCounter _admissions = district.Counters.For(OutcomesModule.Admissions);
    private readonly MeasureCounter _wardBeds = district.Counters.For(OutcomesModule.WardBeds);
    private readonly MeasureCounter _icuBeds = district.Counters.For(OutcomesModule.IcuBeds);
    private readonly MeasureCounter _newDeaths = district.Counters.For(OutcomesModule.NewDeaths);
    private readonly MeasureCounter _cumulativeDeaths = district.Counters.For(OutcomesModule.CumulativeDeaths);
    private readonly MeasureCounter _icuAdmissions = district.Counters.For(OutcomesModule.IcuAdmissions);
    private readonly MeasureCounter _discharges = district.Counters.For(OutcomesModule.Discharges);

    [NotSaved("Rebuilt from the steps: those who have one.")]
    private readonly BitSet _isIll = new(district.Residents.Count);

    [NotSaved("Rebuilt from the steps and the dead.")]
    private readonly BitSet _isInHospitalOrDead = new(district.Residents.Count);

    [NotSaved("Made anew each day.")]
    private readonly List<PersonEvent<CareStep>> _asking = [];

    [NotSaved("Made anew each day.")]
    private readonly List<int> _dying = [];

    [NotSaved("Counted again from the steps.")]
    private BedsInUse _inUse = new(district.Region, 0, 0);

    [NotSaved("Made anew each day.")]
    private (long Ward, long Icu) _limits;

    public override void Restored(int day)
    {
        district.Health.Dead!.Value.Words.CopyTo(_isInHospitalOrDead.Words);
        foreach ((_, PersonId person, CareStep step) in _steps.Pending)
        {
            _isIll.Set(_residents.IndexOf(person));
            if (step.IsInHospital)
            {
                _isInHospitalOrDead.Set(_residents.IndexOf(person));
                _inUse = step.Kind == CareStepKind.LeaveIcu ? _inUse with { Icu = _inUse.Icu + 1 } : _inUse with { Ward = _inUse.Ward + 1 };
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Infected(ReadOnlySpan<NewCase> cases, Outbox outbox)
    {
        bool infecteesRecoverAtOnce = district.Epidemic.TrackIndexCase;
        foreach (ref readonly NewCase infected in cases)
        {
            // Someone who is infected again while still ill has only the first illness.
            if (
                (infected.Source == Tally.Seeded || !infecteesRecoverAtOnce) && _prognosis.Of(infected) is { } first
                    && !_isIll[infected.Resident]
            )
            {
                _isIll.Set(infected.Resident);
                _steps.Add(first.Day, infected.Resident, first.Step);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LimitAttendance(ReadOnlySpan<int> residents, Span<PoolTypeSet> attended)
    {
        BitSet isAbsent = _isInHospitalOrDead;
        for (int index = 0; index < residents.Length; index++)
        {
            attended[index] &= new PoolTypeSet(isAbsent[residents[index]] ? 0 : ~0);
        }
    }

    public override void Round(Order order, Inbox inbox, Outbox outbox)
    {
        if (order.Round == BedAllocation.LimitRound)
        {
            _limits = BedAllocation.LimitsIn(order, district.Region);
            return;
        }

        TakeSteps(order.Day);
        outbox.Open(BedAllocation.InUse).Report(_inUse);
        Outbox.Writer<BedRequest> requests = outbox.Open(BedAllocation.Requests);
        foreach ((int day, PersonId person, CareStep step) in _asking)
        {
            requests.Report(new BedRequest(district.Region, RankOf(person, day), step.Need));
        }
    }

    public override void StartDay(DayRules today, Outbox outbox)
    {
        if (!outcomes.HasCapacity())
        {
            TakeSteps(today.Day);
        }

        foreach ((int day, PersonId person, CareStep step) in _asking)
        {
            GiveBed(_residents.IndexOf(person), step, RankOf(person, day), day);
        }

        _asking.Clear();
        if (_dying.Count > 0)
        {
            district.Health.Die(_dying, today.Day);
            _dying.Clear();
        }

        CountCapacity(OutcomesModule.WardLimit, outcomes.WardCapacity);
        CountCapacity(OutcomesModule.IcuLimit, outcomes.IcuCapacity);
    }

    public void Count(LocationMeasures counts)
    {
        int ward = counts.PositionOf(OutcomesModule.WardBeds);
        int icu = counts.PositionOf(OutcomesModule.IcuBeds);
        foreach ((_, PersonId person, CareStep step) in _steps.Pending)
        {
            if (step.IsInHospital)
            {
                counts.Add(step.Kind == CareStepKind.LeaveIcu ? icu : ward, _residents.IndexOf(person));
            }
        }

        int deaths = counts.PositionOf(OutcomesModule.CumulativeDeaths);
        BitSet dead = district.Health.Dead!.Value;
        for (int resident = 0; resident < _residents.Count; resident++)
        {
            if (dead[resident])
            {
                counts.Add(deaths, resident);
            }
        }
    }

    // Does those of the day's steps that need no bed, and keeps the others.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeSteps(int day)
    {
        _limits = (BedAllocation.NoLimit, BedAllocation.NoLimit);
        foreach (PersonEvent<CareStep> due in _steps.TakeInAnyOrder(day))
        {
            CareStep step = due.Value;
            int resident = _residents.IndexOf(due.Person);
            int age = _residents.Ages[resident];
            if (step.Need != BedNeed.None)
            {
                _asking.Add(due);
                continue;
            }

            // An admission that needs no bed is a stay of less than a night.
            _admissions.Add(age, step.Kind == CareStepKind.Admission ? 1 : 0);
            _discharges.Add(age, step.Kind == CareStepKind.DeathAtHome ? 0 : 1);
            CountBeds(age, ward: step.Kind == CareStepKind.LeaveWard ? -1 : 0, icu: step.Kind == CareStepKind.LeaveIcu ? -1 : 0);
            EndIllness(resident, step.Dies);
        }
    }

    private void GiveBed(int resident, CareStep step, long rank, int day)
    {
        int age = _residents.Ages[resident];
        bool isInWard = step.Need == BedNeed.IcuFromWard;
        if (step.Need != BedNeed.Ward)
        {
            if (rank < _limits.Icu)
            {
                _icuAdmissions.Add(age);
                CountBeds(age, ward: isInWard ? -1 : 0, icu: 1);
                Stay(resident, day + step.IcuDays, step with { Kind = CareStepKind.LeaveIcu });
                return;
            }

            // The days that intensive care would have taken are spent in a ward.
            step = TurnAway(age, step, OutcomesModule.TurnedAwayFromIcu) with { WardDays = step.IcuDays, IcuDays = 0 };
        }

        if (isInWard || rank < _limits.Ward)
        {
            CountBeds(age, ward: isInWard ? 0 : 1, icu: 0);
            Stay(resident, day + step.WardDays, step with { Kind = step.IcuDays > 0 ? CareStepKind.MoveToIcu : CareStepKind.LeaveWard });
        }
        else if (TurnAway(age, step, OutcomesModule.TurnedAwayFromWard) is { Dies: true } fatal)
        {
            _steps.Add(day + step.WardDays + step.IcuDays, resident, fatal with { Kind = CareStepKind.DeathAtHome });
        }
        else
        {
            EndIllness(resident, dies: false);
        }
    }

    private void Stay(int resident, int until, CareStep next)
    {
        _admissions.Add(_residents.Ages[resident], _isInHospitalOrDead[resident] ? 0 : 1);
        _isInHospitalOrDead.Set(resident);
        _steps.Add(until, resident, next);
    }

    private CareStep TurnAway(int age, CareStep step, Measure measure)
    {
        district.Counters.For(measure).Add(age);
        district.Counters.For(OutcomesModule.TurnedAwayAtNoRisk).Add(age, outcomes.TurnedAwayFactor == 1 ? 1 : 0);
        return step with { Dies = step.DiesIfTurnedAway };
    }

    private void EndIllness(int resident, bool dies)
    {
        _isIll.Clear(resident);
        _isInHospitalOrDead.Clear(resident);
        if (dies)
        {
            _isInHospitalOrDead.Set(resident);
            _dying.Add(resident);
            _newDeaths.Add(_residents.Ages[resident]);
            _cumulativeDeaths.Add(_residents.Ages[resident]);
        }
    }

    private void CountBeds(int age, int ward, int icu)
    {
        _wardBeds.Add(age, ward);
        _icuBeds.Add(age, icu);
        _inUse = _inUse with { Ward = _inUse.Ward + ward, Icu = _inUse.Icu + icu };
    }

    // A region's first district speaks for it.
    private void CountCapacity(Measure measure, int[]? capacity)
    {
        if (capacity is not null && (district.Number == 0 || district.Scenario.Map.RegionOf(district.Number - 1) != district.Region))
        {
            district.Counters.For(measure).AddWithoutAge((int)BedAllocation.BedsOf(capacity, district.Scenario.Atlas, district.Region));
        }
    }

    private long RankOf(PersonId person, int day) =>
        (long)(district.Random(Ranking).For(day).For(person.Value).Bits >> 34 << 32) | (uint)person.Value;
}
