using Stride.Model.Core.Exchange;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Storage;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Immunity;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Policies;
using Stride.Model.Engine.Saving;
using Stride.Model.Engine.Seeding;
using Stride.Model.Engine.Transmission;
using Stride.Model.Population.Geography;
using Stride.Model.Population.People;

namespace Stride.Model.Engine;

/// <summary>The phases of an epidemic in one district.</summary>
internal sealed class DistrictEpidemic
{
    private readonly Scenario _scenario;
    private readonly Epidemic _epidemic;
    private readonly Residents _residents;
    private readonly DistrictHealth _health;
    private readonly DistrictModule[] _modules;
    private readonly SeedCandidates _seedCandidates;
    private readonly DayRulesFactory _rules;
    private readonly Infectiousness _infectiousness;
    private readonly CaseAdvancer _advancer;
    private readonly InfectionResolver _resolver;
    private DayRules? _today;
    private ImmunityCampaign? _campaign;

    public DistrictEpidemic(Scenario scenario, int district, DistrictPopulation population, ChunkPool pool)
    {
        Context = new DistrictContext(scenario, district, population, pool);
        _scenario = scenario;
        _epidemic = scenario.Epidemic;
        _residents = population.Residents;
        _health = Context.Health;
        _modules = [.. Context.Modules.OfType<DistrictModule>()];
        _seedCandidates = new SeedCandidates(_residents, _health, _epidemic.Seeding.Ages, Context.Hooks);
        _infectiousness = new Infectiousness(_epidemic);
        double strength = _epidemic.Beta * _infectiousness.HighestSusceptibility;
        _rules = new DayRulesFactory(_epidemic, Context.Region, strength, Purpose.Transmission);
        _resolver = new InfectionResolver(_epidemic, _residents, _health, Context.Outings, Context.Hooks, pool);
        _advancer = new CaseAdvancer(_residents, _health, _infectiousness, Context.Outings, _resolver, Context.Hooks);
    }

    public DistrictContext Context { get; }

    public void Execute(Order order, Inbox inbox, Outbox outbox)
    {
        switch (order.Phase)
        {
            case Phase.Immunise:
                _campaign = _epidemic.Campaigns[order.Subject];
                Immunise(_campaign, outbox);
                EndCampaign();
                ReportTally(outbox);
                break;
            case Phase.Count:
                Immuniser.Accept(inbox, _residents, _health);
                EndCampaign();
                ReportTally(outbox);
                break;
            case Phase.FindSeedCandidates:
                FindSeedCandidates(order, outbox);
                break;
            case Phase.Seed:
                _seedCandidates.InfectFirst(order.Day, order.End, order.Subject, _epidemic.LogsSeededCases(), outbox);
                ReportTally(outbox);
                break;
            case Phase.ModuleRound:
                Context.Decision = new PolicyDecision(order.Decision);
                Context.Modules[order.Subject]!.Round(order, inbox, outbox);
                break;
            case Phase.Save:
                Save(order.Day, outbox);
                break;
            case Phase.Wait:
                break;
            case Phase.Restore:
                Restore(order.Day, inbox);
                ReportTally(outbox);
                break;
            case Phase.Advance:
                Advance(order, outbox);
                break;
            case Phase.Transmit:
                Transmit(_today!, inbox, outbox);
                break;
            case Phase.Infect:
                Infect(_today!, inbox, outbox);
                break;
            case Phase.ListPersons:
                ListPersons(order.Day - 1, outbox);
                break;
            default:
                throw new InvalidOperationException($"{order} cannot follow the building of the population.");
        }
    }

    private void Advance(Order order, Outbox outbox)
    {
        Context.Decision = new PolicyDecision(order.Decision);
        DayRules today = _rules.On(new Attendance(_epidemic, order.Day, Context.Decision));
        _today = today;
        Array.ForEach(_modules, module => module.StartDay(today, outbox));
        Context.Relocations?.TellHosts(today.Day, outbox);
        _advancer.Advance(today, outbox);
        Array.ForEach(_modules, module => module.AfterAdvance(today, outbox));
    }

    private void Transmit(DayRules today, Inbox inbox, Outbox outbox)
    {
        Context.Relocations?.ReceiveGuests(today.Day, inbox);
        ExposureSink sink = new(_infectiousness, _scenario.Map, _residents, _health.AtRisk, outbox.Open(Topics.Exposures));
        Context.Host.Receive(inbox.Read(Topics.Visits), today, sink);
        Array.ForEach(_modules, module => module.Transmit(today, inbox, outbox));
    }

    private void Infect(DayRules today, Inbox inbox, Outbox outbox)
    {
        Array.ForEach(_modules, module => module.BeforeInfection(today, inbox, outbox));
        _resolver.Infect(today.Day, inbox, outbox);
        ReportTally(outbox);
        Context.Counters.ReportAndClear(outbox);
        Context.ByLocation?.ReportAndClear(_modules.OfType<ICountsByLocation>(), outbox);
        _health.StartNewDay();
        if (_epidemic.IsWatched || _epidemic.SavesLocationsOn(today.Day))
        {
            outbox.Open(Topics.LocationCounts).SendAll(Batch.Director, _health.ByLocation!.Counts);
        }
    }

    private void Save(int day, Outbox outbox)
    {
        SavedHealth.Save(_residents, _health, outbox);
        foreach (IDistrictState state in Context.State)
        {
            state.Save(day, outbox);
        }
    }

    private void Restore(int day, Inbox inbox)
    {
        SavedHealth.Restore(day, inbox, _residents, _health);
        foreach (IDistrictState state in Context.State)
        {
            state.Restore(inbox);
        }

        Array.ForEach(_modules, module => module.Restored(day));
    }

    private void Immunise(ImmunityCampaign campaign, Outbox outbox)
    {
        Immuniser immuniser = new(_epidemic.Seed, campaign, _epidemic.Rule);
        Outbox.Writer<PersonId> immunised = outbox.Open(Topics.Immunised);
        Atlas atlas = _scenario.Atlas;
        (int first, int end) = _scenario.Map.LocationsOf(Context.Number);

        // Largest first, so that the working arrays are made once.
        foreach (int location in Enumerable.Range(first, end - first).OrderByDescending(location => atlas.Locations[location].People))
        {
            if (campaign.Reach == CampaignReach.Schools)
            {
                PoolId firstSchool = new(PoolType.K12School, atlas.Pools(PoolType.K12School).Start(location));
                immuniser.VisitSchools(atlas.Locations[location], firstSchool, Context.Population.Rosters, _scenario.Map, immunised);
            }
            else
            {
                int firstResident = _residents.IndexOf(new PersonId(atlas.People.Start(location)));
                immuniser.VisitHouseholds(atlas.Locations[location], firstResident, _residents, _health);
            }
        }
    }

    private void EndCampaign()
    {
        if (_campaign is { } campaign)
        {
            Array.ForEach(_modules, module => module.AfterCampaign(campaign));
        }
    }

    private void FindSeedCandidates(Order order, Outbox outbox)
    {
        var selection = SeedSelection.Of(order);
        if (selection.Covers(Context.Region, _epidemic.Regions[Context.Region].SeedingRate))
        {
            _seedCandidates.Find(selection.Permutation(_epidemic.Seed, _scenario.Atlas.People.Total), order.Start, order.End, outbox);
        }
    }

    private void ListPersons(int lastDay, Outbox outbox)
    {
        outbox.Open(Topics.Ages).SendAll(Batch.Director, _residents.Ages);
        Outbox.Writer<HealthState> states = outbox.Open(Topics.States);
        Func<int, HealthState> stateOf = _health.StatesOn(lastDay);
        for (int resident = 0; resident < _residents.Count; resident++)
        {
            states.Report(stateOf(resident));
        }
    }

    private void ReportTally(Outbox outbox) => outbox.Open(Topics.Tallies).Report(_health.Tally);
}
