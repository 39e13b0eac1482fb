using System.Runtime.CompilerServices;
using Stride.Model.Geography;
using Stride.Model.Populations;
using Stride.Model.Randomness;

namespace Stride.Model.Generation;

/// <summary>Draws a location by weight, and then one of its pools of a type.</summary>
internal sealed class PoolPicker
{
    private readonly AliasTable _locations;
    private readonly PoolRange[] _pools;

    private PoolPicker(double[] weights, PoolRange[] pools)
    {
        _locations = new AliasTable(weights);
        _pools = pools;
    }

    /// <summary>A picker over those destinations that have such pools, or null if none has.</summary>
    public static PoolPicker? Among(List<Destination> destinations, PoolType type, Atlas atlas)
    {
        List<double> weights = [];
        List<PoolRange> pools = [];
        foreach (Destination destination in destinations)
        {
            int count = atlas.Locations[destination.Location].Pools[(int)type];
            if (count > 0)
            {
                weights.Add(destination.Weight);
                pools.Add(new PoolRange(new PoolId(type, atlas.Pools(type).Start(destination.Location)), count));
            }
        }

        return pools.Count == 0 ? null : new PoolPicker([.. weights], [.. pools]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PoolId Draw(ref RandomStream stream)
    {
        PoolRange range = _pools[_locations.Draw(ref stream)];
        return range.First.Plus(stream.NextIndex(range.Count));
    }

    private readonly record struct PoolRange(PoolId First, int Count);
}
