using Stride.Model.Core.Storage;
using Stride.Model.Core.Threading;
using Stride.Model.Spatial.Disease;
using Stride.Model.Spatial.Parameters;
using Stride.Model.Spatial.Results;

namespace Stride.Model.Spatial.Outbreaks;

/// <summary>One pass of an epidemic, a sample at a time. Whoever drives it decides when the alert holds.</summary>
internal sealed class Outbreak
{
    private readonly SpatialWorld _world;
    private readonly Clock _clock;
    private readonly WorkerPool _workers;
    private readonly RangeIndex _peopleByShard;
    private readonly Shard[] _shards;
    private readonly OutbreakState _state;
    private readonly Schedule _schedule;
    private readonly ContactFactors _factors;
    private readonly ContactSampler _contacts;
    private readonly ContactScheduler _scheduler;
    private readonly DoseAllocator _doses;
    private readonly CaseResponse _response;
    private readonly Progression _progression;
    private readonly Closures _closures;
    private readonly AreaPolicies _areas;
    private readonly Seeder _seeder;
    private readonly AirTravel? _airTravel;
    private int _step;

    /// <summary>Seeds it, and takes the first sample.</summary>
    public Outbreak(SpatialWorld world, OutbreakState state, ulong seed, Timing timing, WorkerPool workers)
    {
        _world = world;
        _clock = world.Clock;
        _workers = workers;
        HolidayOffset = FirstHolidayOffset = timing.HolidayOffset;
        _peopleByShard = Shard.Cut(world.Population.Cells.People);
        int count = _peopleByShard.RangeOf(_peopleByShard.Total - 1) + 1;
        bool writesR = world.Parameters.IsOn(RunLabels.WritesRoutes) || world.Parameters.Edition.WritesGenerationTimes;
        int offspringSamples = writesR ? _clock.Samples : 0;
        _shards = [.. Enumerable.Range(0, count).Select(_ => new Shard(count, (int)_clock.Steps, world.UnitCount, offspringSamples))];
        _state = state;
        _schedule = new Schedule(world);
        _factors = new ContactFactors(world, _state);
        _airTravel = world.Places.HotelType < 0 ? null : new AirTravel(world, _state, seed);
        _contacts = new ContactSampler(world, _state, _factors, _peopleByShard) { Guests = _airTravel?.Guests ?? [] };
        _scheduler = new ContactScheduler(world, _state, _factors, _contacts, seed);
        _doses = new DoseAllocator(world, _state, _schedule, seed);
        Absences absences = new(world, _state, seed);
        _response = new CaseResponse(world, _state, _schedule, absences, _doses, seed);
        Lineage? lineage = world.Parameters.IsOn(RunLabels.WritesOffspring) ? new Lineage(_state.Health.Length) : null;
        _progression = new Progression(world, _state, _scheduler, _response, lineage, seed);
        _closures = new Closures(world, _state, absences, _shards[0], seed);
        _areas = new AreaPolicies(world, _state, _schedule, _closures, _response.DetectedCases);
        _seeder = new Seeder(world, _state.Health, timing.SeedScale, seed);
        Log = new SampleLog(world, _state, _shards, lineage);
        Seed(_seeder.Initial());
        TakeSample();
    }

    public SampleLog Log { get; }

    /// <summary>Days from seeding to day 0 of the calendar.</summary>
    public double HolidayOffset { get; set; }

    /// <summary>The one that it began with.</summary>
    public double FirstHolidayOffset { get; }

    /// <summary>For those who watch it between samples.</summary>
    public OutbreakState State => _state;

    /// <summary>Of the last sample, in days from seeding.</summary>
    public double Time => (Log.Count - 1) * _clock.SampleDays;

    public bool IsOver => Log.Count == _clock.Samples;

    /// <summary>Goes on to the next sample.</summary>
    /// <param name="alertHolds">Whether it did at the last.</param>
    public void Advance(bool alertHolds)
    {
        _schedule.AtSample(_step, Log.LastByUnit, Log.Recent(Event.Detected, int.MaxValue), alertHolds);
        _progression.DetectedShare = alertHolds ? _world.Parameters[RunLabels.DetectedAfter] : _progression.DetectedShare;
        _factors.HasDistancingChanged = _areas.HasDistancingChanged(_step);
        int firstCaseMeasure = _schedule.FirstCaseMeasure;
        for (int end = _step + _clock.StepsPerSample; _step < end; _step++)
        {
            _state.HasCaseMeasures = _step >= firstCaseMeasure;
            Arrive();
            Transmit();
            _closures.StartHolidays(_step, HolidayOffset);
            Progress();
            ApplyPolicies();
        }

        TakeSample();
    }

    /// <summary>By <see cref="Intervention"/>, what has become of each so far.</summary>
    public InterventionOutcome[] Interventions()
    {
        return
        [
            Outcome(_schedule.Closure, _closures.HasClosed),
            Outcome(_schedule.Distancing, _areas.HasDistanced),
            Outcome(_schedule.Isolation.Min(), Array.Exists(_shards, shard => shard.HasIsolated)),
            Outcome(_schedule.Quarantine.Min(), Log.Recent(Event.HouseholdQuarantined, int.MaxValue) > 0),
            Outcome(_schedule.Treatment, Log.Recent(Event.Course, int.MaxValue) > 0),
            Outcome(_schedule.Vaccination, Log.Recent(Event.Vaccinated, int.MaxValue) > 0),
        ];

        InterventionOutcome Outcome(int firstStep, bool hasActed) =>
            new(firstStep < Clock.Never ? firstStep * _clock.StepDays : null, hasActed);
    }

    /// <summary>Whether the holidays up to some time would have been the same with another offset from the start.</summary>
    public bool HasSameHolidays(double offset, double untilTime)
    {
        int step = _clock.FirstStepFrom(untilTime);
        return offset == FirstHolidayOffset
            || !(_closures.HasHolidayBefore(step, offset) || _closures.HasHolidayBefore(step, FirstHolidayOffset));
    }

    private void TakeSample()
    {
        int shardsToCount = Array.Exists(_shards, shard => shard.Episodes.Count > 0) ? _shards.Length : 0;
        Log.Take(_closures.CountClosed(_step), _workers.Map(shardsToCount, shard => _response.CountQuarantined(_shards[shard], _step)));
    }

    private void Seed(IEnumerable<int> people)
    {
        foreach (int person in people)
        {
            _progression.Infect(_shards[_peopleByShard.RangeOf(person)], new PendingInfection(person, -1, 0, InfectionRoute.Seeded), _step);
        }
    }

    private void Arrive()
    {
        for (int day = _step == 0 ? 0 : _clock.DayOf(_step - 1) + 1; _airTravel is not null && day <= _clock.DayOf(_step); day++)
        {
            _airTravel.StartDay(day);
        }

        Seed(_seeder.Imported(_step));
    }

    private void Transmit()
    {
        _contacts.StartStep(_step);
        _workers.For(Array.Exists(_shards, shard => shard.Sources.IsDue(_step)) ? _shards.Length : 0, shard =>
            _scheduler.Transmit(_shards[shard], _step)
        );
    }

    private void Progress()
    {
        bool hasWork = Array.Exists(_shards, shard => shard.StageEnds.IsDue(_step) || shard.HasExposures);
        (_doses.CanRunOut(_step) ? WorkerPool.Alone : _workers).For(hasWork ? _shards.Length : 0, number =>
        {
            foreach (Shard sender in _shards)
            {
                _progression.InfectAll(_shards[number], sender.Exposures[number], _step);
            }

            _progression.Advance(_shards[number], _step);
        });
        Array.ForEach(_shards, shard => shard.HasExposures = false);
    }

    private void ApplyPolicies()
    {
        _doses.RunMassVaccination(_shards[0], _step);
        _areas.Apply(_step, _shards.SelectMany(shard => shard.PlacesWithNewCases));
        Array.ForEach(_shards, shard => shard.PlacesWithNewCases.Clear());
    }
}
