using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Population.Geography;
using Stride.Model.Population.People;

namespace Stride.Model.Population.Generation;

/// <summary>Where one region's commuters go, by its file of flows or by gravity. Not for use by two threads at once.</summary>
internal sealed class Commuting
{
    /// <summary>Nobody commutes further than this by gravity.</summary>
    public const int ReachKm = 100;

    // Fitted to the commuting flows between Flemish municipalities.
    public const double FlemishPopulationExponent = 1.4;
    public const double FlemishDistanceExponent = 3.6;
    private const double DistanceScaleKm = 10;

    // A country has millions of pairs in reach. Interpolating in a table is within 0.002% of the power, at a tenth of its cost.
    private const int StepsPerKm = 40;

    private readonly Atlas _atlas;
    private readonly Dictionary<int, List<Destination>> _flowsFromFile = [];
    private readonly double[] _attraction = [];
    private readonly double[] _decayByStep = [];
    private readonly double _populationExponent;
    private readonly LocationIndex? _attractive;

    public Commuting(PopulationPlan plan, Atlas atlas, int region)
    {
        _atlas = atlas;
        GenerationRules rules = plan.Regions[region].Generation!;
        if (rules.Commuting == CommutingModel.Gravity)
        {
            _populationExponent = rules.CommutingPopulationExponent;
            _decayByStep = new double[(ReachKm * StepsPerKm) + 2];
            for (int step = 0; step < _decayByStep.Length; step++)
            {
                _decayByStep[step] = PortableMath.Pow(1 + (step / DistanceScaleKm / StepsPerKm), -rules.CommutingDistanceExponent);
            }

            _attraction =
            [
                .. plan.Regions.SelectMany(
                    (other, index) => Attractions(index, other.Generation, index == region ? 1 : rules.BorderCommutingFactor)
                ),
            ];
            _attractive = new LocationIndex(
                atlas.Points,
                Enumerable.Range(0, _attraction.Length).Where(location => _attraction[location] > 0)
            );
        }
        else if (rules.Commuting == CommutingModel.File)
        {
            Dictionary<long, int> locationOfPlace = atlas.LocationsIn(region).ToDictionary(location => atlas.Locations[location].Place.Id);
            foreach (CommuteFlow flow in rules.Flows)
            {
                _flowsFromFile.TryAdd(locationOfPlace[flow.From], []);
                _flowsFromFile[locationOfPlace[flow.From]].Add(new Destination(locationOfPlace[flow.To], flow.Weight));
            }
        }
    }

    /// <summary>Replaces the list's content with the origin's flows to other locations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FlowsFrom(int origin, List<Destination> flows)
    {
        flows.Clear();
        if (_attractive is null)
        {
            flows.AddRange(_flowsFromFile.GetValueOrDefault(origin) ?? []);
            return;
        }

        GlobePoint[] points = _atlas.Points;
        double[] decay = _decayByStep;
        foreach (int destination in _attractive.Within(points[origin], ReachKm))
        {
            if (destination != origin)
            {
                double steps = points[origin].ShortKmTo(points[destination]) * StepsPerKm;
                int step = (int)steps;
                flows.Add(
                    new Destination(
                        destination,
                        _attraction[destination] * (decay[step] + ((steps - step) * (decay[step + 1] - decay[step])))
                    )
                );
            }
        }
    }

    // Files give populations as counts or as shares; between regions only the simulated sizes compare.
    private IEnumerable<double> Attractions(int region, GenerationRules? rules, double factor)
    {
        double[] weights = [.. _atlas.LocationsIn(region).Select(location => _atlas.Locations[location].Place.Population)];
        double peoplePerWeight = rules is null || factor == 0 ? 0 : rules.PopulationSize / weights.Sum();
        return weights.Select(weight => factor * PortableMath.Pow(weight * peoplePerWeight, _populationExponent));
    }
}

/// <summary>A location, by its position in the run, and its weight in a draw.</summary>
internal readonly record struct Destination(int Location, double Weight);
