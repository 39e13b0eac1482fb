using System.Runtime.CompilerServices;
using Stride.Model.Geography;
using Stride.Model.Populations;

namespace Stride.Model.Generation;

/// <summary>The pools open to the residents of one location at a time: nearby, or at the end of a commute. Each is looked up on first use.</summary>
internal sealed class Surroundings
{
    private const double NearbyKm = 10;

    private readonly Atlas _atlas;
    private readonly Neighbourhoods _neighbourhoods;
    private readonly Commuting _commuting;
    private readonly PoolPicker?[] _nearby = new PoolPicker?[PoolTypes.Count];
    private readonly PoolPicker?[] _commutes = new PoolPicker?[PoolTypes.Count];
    private readonly List<int> _inReach = [];
    private readonly List<Destination> _destinations = [];
    private readonly List<Destination> _flows = [];
    private bool _flowsKnown;
    private int _home;

    public Surroundings(PopulationPlan plan, Atlas atlas)
    {
        _atlas = atlas;
        _neighbourhoods = new Neighbourhoods(Array.ConvertAll(plan.Locations, location => location.Place));
        _commuting = new Commuting(plan, _neighbourhoods);
    }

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
        int region = _atlas.Locations[_home].Region;
        (int firstPool, int endPool) = _atlas.PoolsOf(region, type);
        if (firstPool == endPool)
        {
            return null;
        }

        _destinations.Clear();
        for (double km = NearbyKm; _destinations.Count == 0; km *= 2)
        {
            _neighbourhoods.Within(_home, km, _inReach);
            foreach (int index in _inReach)
            {
                Location location = _atlas.Locations[index];
                int pools = location.Pools[(int)type];
                if (pools > 0 && location.Region == region)
                {
                    _destinations.Add(new Destination(index, type == PoolType.Workplace && location.WorkPlaces > 0 ? location.WorkPlaces : pools));
                }
            }
        }

        return PoolPicker.Among(_destinations, type, _atlas);
    }

    private PoolPicker? FindByCommute(PoolType type)
    {
        if (!_flowsKnown)
        {
            _commuting.FlowsFrom(_home, _flows);
            _flowsKnown = true;
        }

        return PoolPicker.Among(_flows, type, _atlas);
    }
}
