using Stride.Model.Exchange;
using Stride.Model.Generation;
using Stride.Model.Populations;

namespace Stride.Model.Engine;

/// <summary>The phases that build a district's population.</summary>
internal sealed class DistrictBuilder
{
    private readonly Scenario _scenario;
    private readonly int _district;
    private readonly RegionPlan _region;
    private readonly Residents _residents;
    private readonly RosterBuilder _rosters;

    public DistrictBuilder(Scenario scenario, int district)
    {
        (_scenario, _district) = (scenario, district);
        _region = scenario.Population.Regions[scenario.Map.RegionOf(district)];
        _residents = new Residents(scenario.Map.FirstPersonOf(district), scenario.Map.PopulationOf(district), _region.SlotsPerPerson);
        _rosters = new RosterBuilder(district, scenario.Map, _residents);
    }

    public void Populate(Inbox inbox, Outbox outbox)
    {
        if (_region.Generation is null)
        {
            PopulationDelivery.Receive(inbox, _residents, _scenario.Atlas, _scenario.Map.RegionOf(_district));
            return;
        }

        (int firstLocation, int endLocation) = _scenario.Map.LocationsOf(_district);
        new ResidentGenerator(_scenario.Population, _scenario.Atlas, _scenario.Map.RegionOf(_district)).Generate(_residents, firstLocation, endLocation);
        if (WorkplaceDealer.IsNeeded(_scenario.Population))
        {
            WorkplaceDealer.Apply(_scenario.Population, _scenario.Map, _residents, outbox);
        }
    }

    public void Deal(Inbox inbox, Outbox outbox) => WorkplaceDealer.Deal(_scenario.Population, _scenario.Atlas, _scenario.Map, _district, inbox, outbox);

    public void Enrol(Inbox inbox, Outbox outbox)
    {
        WorkplaceDealer.Accept(_residents, inbox);
        _rosters.Enrol(outbox);
    }

    public DistrictPopulation Seat(Inbox inbox) =>
        new(_residents, _rosters.Build(inbox), _scenario.Map.PoolsOf(_district, PoolType.Household).First);
}
