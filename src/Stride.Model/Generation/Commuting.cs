using System.Runtime.CompilerServices;
using Stride.Model.Geography;
using Stride.Model.Populations;
using Stride.Model.Randomness;

namespace Stride.Model.Generation;

/// <summary>Where a location's commuters go, by its region's file of flows or by gravity. Not for use by two threads at once.</summary>
internal sealed class Commuting
{
    // Fitted to the commuting flows between Flemish municipalities.
    private const double MassExponent = 1.4;
    private const double DistanceExponent = -3.6;
    private const double DistanceScaleKm = 10;
    private const double ReachKm = 100;

    private readonly PopulationPlan _plan;
    private readonly Neighbourhoods _neighbourhoods;
    private readonly double[] _attraction;
    private readonly List<Destination>?[] _flowsFromFile;
    private readonly List<int> _inReach = [];

    public Commuting(PopulationPlan plan, Neighbourhoods neighbourhoods)
    {
        _plan = plan;
        _neighbourhoods = neighbourhoods;
        _attraction = new double[plan.Locations.Length];
        _flowsFromFile = new List<Destination>?[plan.Locations.Length];
        foreach (IGrouping<int, int> region in Enumerable.Range(0, plan.Locations.Length).GroupBy(index => plan.Locations[index].Region))
        {
            if (plan.Regions[region.Key].Generation is { } rules)
            {
                AddRegion(rules, [.. region]);
            }
        }
    }

    /// <summary>Replaces the list's content with the origin's flows to other locations.</summary>
    public void FlowsFrom(int origin, List<Destination> flows)
    {
        flows.Clear();
        GenerationRules rules = _plan.Regions[_plan.Locations[origin].Region].Generation!;
        if (rules.Commuting == CommutingModel.Gravity)
        {
            AddGravityFlows(origin, rules.BorderCommutingFactor, flows);
        }
        else if (_flowsFromFile[origin] is { } fromFile)
        {
            flows.AddRange(fromFile);
        }
    }

    private void AddRegion(GenerationRules rules, int[] locations)
    {
        // Files give populations as counts or as shares; between regions only the simulated sizes compare.
        double peoplePerWeight = rules.PopulationSize / locations.Sum(index => _plan.Locations[index].Place.Population);
        Dictionary<long, int> locationOfPlace = [];
        foreach (int index in locations)
        {
            Place place = _plan.Locations[index].Place;
            _attraction[index] = PortableMath.Pow(place.Population * peoplePerWeight, MassExponent);
            locationOfPlace[place.Id] = index;
        }

        foreach (CommuteFlow flow in rules.Commuting == CommutingModel.File ? rules.Flows : [])
        {
            if (flow.From != flow.To && flow.Weight > 0)
            {
                (_flowsFromFile[locationOfPlace[flow.From]] ??= []).Add(new Destination(locationOfPlace[flow.To], flow.Weight));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddGravityFlows(int origin, double borderFactor, List<Destination> flows)
    {
        _neighbourhoods.Within(origin, ReachKm, _inReach);
        foreach (int destination in _inReach)
        {
            double attraction = _attraction[destination] * (_plan.Locations[destination].Region == _plan.Locations[origin].Region ? 1 : borderFactor);
            if (destination != origin && attraction > 0)
            {
                double km = _neighbourhoods.ShortDistanceKm(origin, destination);
                flows.Add(new Destination(destination, attraction * PortableMath.Pow(1 + (km / DistanceScaleKm), DistanceExponent)));
            }
        }
    }
}

/// <summary>A location, by its position in the run, and its weight in a draw.</summary>
internal readonly record struct Destination(int Location, double Weight);
