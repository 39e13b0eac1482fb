using System.Runtime.CompilerServices;
using Stride.Model.Geography;
using Stride.Model.Populations;

namespace Stride.Model.Generation;

/// <summary>The pools open to the residents of one location at a time: nearby, or at the end of a commute. Each is looked up on first use.</summary>
internal sealed class Surroundings(PopulationPlan plan, Atlas atlas, int region)
{
    private const double NearbyKm = 10;

    private readonly Commuting _commuting = new(plan, atlas, region);
    private readonly LocationIndex[] _withPools =
    [
        .. PoolTypes.All.Select(type => new LocationIndex(
            atlas.Points,
            atlas.LocationsIn(region).Where(location => atlas.Locations[location].Pools[(int)type] > 0)
        )),
    ];

    private readonly PoolPicker?[] _nearby = new PoolPicker?[PoolTypes.Count];
    private readonly PoolPicker?[] _commutes = new PoolPicker?[PoolTypes.Count];
    private readonly List<Destination> _destinations = [];
    private readonly List<Destination> _flows = [];
    private bool _flowsKnown;
    private int _home;

    public void MoveTo(int location)
    {
        _home = location;
        _flowsKnown = false;
        Array.Clear(_nearby);
        Array.Clear(_commutes);
    }

    /// <summary>Null only where the region has no pool of the type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PoolPicker? Nearby(PoolType type) => _nearby[(int)type] ??= FindNearby(type);

    /// <summary>Those who would commute stay nearby if no flow leads to a pool of the type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PoolPicker? ByCommute(PoolType type) => _commutes[(int)type] ??= FindByCommute(type) ?? Nearby(type);

    private PoolPicker? FindNearby(PoolType type)
    {
        _destinations.Clear();
        for (double km = NearbyKm; _destinations.Count == 0 && !_withPools[(int)type].IsEmpty; km *= 2)
        {
            foreach (int index in _withPools[(int)type].Within(atlas.Points[_home], km))
            {
                Location location = plan.Locations[index];
                _destinations.Add(
                    new Destination(
                        index,
                        type == PoolType.Workplace && location.WorkPlaces > 0 ? location.WorkPlaces : location.Pools[(int)type]
                    )
                );
            }
        }

        return PoolPicker.Among(_destinations, type, atlas);
    }

    private PoolPicker? FindByCommute(PoolType type)
    {
        if (!_flowsKnown)
        {
            _commuting.FlowsFrom(_home, _flows);
            _flowsKnown = true;
        }

        return PoolPicker.Among(_flows, type, atlas);
    }
}
