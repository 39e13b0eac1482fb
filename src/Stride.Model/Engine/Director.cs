using Stride.Model.Core.Exchange;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Immunity;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Policies;
using Stride.Model.Engine.Saving;
using Stride.Model.Engine.Seeding;
using Stride.Model.Population.Generation;
using Stride.Model.Population.People;

namespace Stride.Model.Engine;

/// <summary>What happens between two days.</summary>
internal enum Interlude
{
    None,

    /// <summary>The districts report their state.</summary>
    Save,

    /// <summary>They do, and the director gives no more orders.</summary>
    SaveAndPause,
}

/// <summary>
/// Leads a run through its phases, from what the districts report. Like a district, it knows nothing of threads or nodes.
/// </summary>
internal sealed class Director : IDirector
{
    private readonly Scenario _scenario;
    private readonly Epidemic _epidemic;
    private readonly IReadOnlyList<StoredPopulation?> _stored;
    private readonly IRunRecorder _recorder;
    private readonly DirectorContext _context;
    private readonly MeasureTracker _measures;
    private readonly IEnumerator<Order> _script;
    private readonly Queue<Action> _unrecorded = [];

    // Null in a run that keeps no history of its measures.
    private PolicyRunner? _policies;

    // Set by the script just before an order: see Instruction.Following.
    private Order[] _following = [];

    /// <param name="scenario">The run.</param>
    /// <param name="stored">By region, the population read from a file, if any.</param>
    /// <param name="recorder">Where results go.</param>
    /// <param name="populationIsBuilt">Whether the districts have their population from an earlier run.</param>
    public Director(Scenario scenario, IReadOnlyList<StoredPopulation?> stored, IRunRecorder recorder, bool populationIsBuilt = false)
    {
        _scenario = scenario;
        _epidemic = scenario.Epidemic;
        _stored = stored;
        _recorder = recorder;
        _context = new DirectorContext(scenario) { Warn = Warn };
        _measures = new MeasureTracker(_epidemic.Measures, _epidemic.AgeGroups(), scenario.Atlas.RegionCount);
        _script = (populationIsBuilt ? Script() : BuildPopulation().Concat(Script())).GetEnumerator();
    }

    /// <summary>The state to go on from; null to start before day 0.</summary>
    public RunState? From { get; init; }

    /// <summary>A library user's policies, which decide after the modules' own.</summary>
    public IReadOnlyList<IPolicy> Policies { get; init; } = [];

    /// <summary>Asked after each day but the last, with the next day's number and the regions' tallies.</summary>
    public Func<int, IReadOnlyList<Tally>, Interlude> Between { get; init; } = (_, _) => Interlude.None;

    /// <summary>Whether it stopped short of the last day.</summary>
    public bool IsPaused { get; private set; }

    public Task MayGoOn => _recorder.MayGoOn;

    /// <inheritdoc/>
    /// <exception cref="InputException">There are too few people to seed.</exception>
    public Instruction? Next(Inbox reports)
    {
        _context.Reports = reports;
        if (_script.Current is { } finished)
        {
            Inbox recorded = finished.Phase == Phase.Save ? WithOwnState(reports) : reports;
            _unrecorded.Enqueue(() => _recorder.Record(finished, recorded));
        }

        if (!_script.MoveNext())
        {
            return null;
        }

        IReadOnlyList<Batch> batches = _script.Current.Phase switch
        {
            Phase.Populate => PopulationSlices(),
            Phase.Restore => From!.Slices(_scenario),
            _ => [],
        };
        Instruction instruction = new(_script.Current, batches) { Following = _following };
        _following = [];
        return instruction;
    }

    public void Record()
    {
        while (_unrecorded.TryDequeue(out Action? record))
        {
            record();
        }
    }

    private IEnumerable<Order> BuildPopulation()
    {
        yield return new Order(Phase.Populate);
        if (WorkplaceDealer.IsNeeded(_scenario.Population))
        {
            yield return new Order(Phase.Deal);
        }

        yield return new Order(Phase.Enrol);
        yield return new Order(Phase.Seat);
    }

    private IEnumerable<Order> Script()
    {
        IPolicy[] policies = [.. _epidemic.Modules.Select(module => module.CreatePolicy()).OfType<IPolicy>(), .. Policies];
        _policies = policies.Length == 0 && !_epidemic.KeepsHistory ? null : new PolicyRunner(_scenario, policies);
        foreach (Order order in From is null ? BeforeDayZero() : Restore(From))
        {
            yield return order;
        }

        Tally[] atStart = _context.Tallies;
        _unrecorded.Enqueue(() => _recorder.EndSetUp(atStart));
        _context.FirstDay = From?.Day ?? 0;
        for (int day = _context.FirstDay; day < _epidemic.Days; day++)
        {
            foreach (Order order in Day(day))
            {
                yield return order;
            }

            if (IsPaused)
            {
                yield break;
            }
        }

        WarnOfIdleSettings();
        if (_policies?.History is { } history)
        {
            _unrecorded.Enqueue(() => _recorder.EndRun(history));
        }

        if (_epidemic.ListsPersons)
        {
            yield return new Order(Phase.ListPersons, _epidemic.Days);
        }
    }

    private IEnumerable<Order> Restore(RunState state)
    {
        yield return new Order(Phase.Restore, state.Day);
        _context.ReadTallies();
        _measures.Restore(state.Records);
        _policies?.Restore(state);
        _unrecorded.Enqueue(_recorder.Begin);
    }

    private IEnumerable<Order> BeforeDayZero()
    {
        List<string> warnings = [];
        foreach (Order order in Immunise(warnings.Add))
        {
            yield return order;
        }

        // The last check of the input, so nothing is recorded before it.
        List<(SeedSelection Selection, int Cases)> seedings = InitialCases.Plan(_context, warnings.Add);
        _unrecorded.Enqueue(_recorder.Begin);
        warnings.ForEach(Warn);
        IEnumerable<Order> orders = seedings
            .SelectMany(seeding => _context.Seed(seeding.Selection, seeding.Cases))
            .Concat(_epidemic.Modules.SelectMany(module => module.BeforeDayZero(_context)));
        foreach (Order order in orders)
        {
            yield return order;
        }
    }

    // Leaves the tallies up to date, with or without campaigns.
    private IEnumerable<Order> Immunise(Action<string> warn)
    {
        int immuneBefore = 0;
        foreach ((int position, ImmunityCampaign campaign) in _epidemic.Campaigns.Index())
        {
            yield return new Order(Phase.Immunise, Subject: position);
            if (campaign.Reach == CampaignReach.Schools)
            {
                yield return new Order(Phase.Count);
            }

            int immune = _context.ReadTallies().Sum(region => region.States[(int)HealthState.Immune]);
            if (immune == immuneBefore)
            {
                warn(campaign.WarningOfNoEffect());
            }

            immuneBefore = immune;
        }

        if (_epidemic.Campaigns.Length == 0)
        {
            yield return new Order(Phase.Count);
            _context.ReadTallies();
        }
    }

    private IEnumerable<Order> Day(int day)
    {
        if (_policies?.Decide() is { } decided)
        {
            _context.Decision = decided.Decision;
            decided.Counts.ForEach(count => _measures.Add(count.Region, count.Measure));
        }

        IEnumerable<Order> seeding = _epidemic.Modules.SelectMany(module => module.Seed(day, _context));
        foreach (Order order in seeding.Concat(_epidemic.Modules.SelectMany(module => module.BeforeDay(day, _context))))
        {
            yield return order;
        }

        Order transmit = new(Phase.Transmit, day);
        Order infect = new(Phase.Infect, day);
        _following = [transmit, infect];
        yield return new Order(Phase.Advance, day) { Decision = _context.Decision.Cells };
        yield return transmit;
        yield return infect;

        Tally[] regions = _context.ReadTallies();
        DayMeasures measures = _measures.EndDay(day, regions, _context.Reports);
        _policies?.EndDay(measures);
        _unrecorded.Enqueue(() => _recorder.Measured(measures));
        _unrecorded.Enqueue(() => _recorder.EndDay(day, regions));
        if (day + 1 < _epidemic.Days && Between(day + 1, regions) is not Interlude.None and Interlude interlude)
        {
            IsPaused = interlude == Interlude.SaveAndPause;
            yield return new Order(Phase.Save, day + 1);
            if (_epidemic.Has<IHasDenseColumn>())
            {
                yield return new Order(Phase.Wait, day + 1);
            }
        }
    }

    private void WarnOfIdleSettings()
    {
        if (_context.Tallies.All(region => region.CumulativeCases == 0))
        {
            Warn("nobody was ever infected, so r0 and all measures against the disease had no effect: check the seeding keys");
            return;
        }

        _measures.Warnings().ToList().ForEach(Warn);
    }

    private void Warn(string warning) => _unrecorded.Enqueue(() => _recorder.Warn(warning));

    private Inbox WithOwnState(Inbox districts) =>
        new([new Batch(Batch.Director, Batch.Director, [.. _measures.Save(), .. _policies?.Save() ?? []]), .. districts.Batches]);

    private List<Batch> PopulationSlices() =>
        [
            .. Enumerable
                .Range(0, _scenario.Map.Count)
                .Where(district => _stored[_scenario.Map.RegionOf(district)] is not null)
                .Select(district =>
                    PopulationDelivery.Slice(_stored[_scenario.Map.RegionOf(district)]!, _scenario.Atlas, _scenario.Map, district)
                ),
        ];
}
