using System.Runtime.CompilerServices;
using Stride.Model.Geography;
using Stride.Model.Populations;
using Stride.Model.Randomness;
using Stride.Model.Storage;

namespace Stride.Model.Generation;

/// <summary>Draws a location by weight, and then one of its pools of a type.</summary>
internal sealed class PoolPicker
{
    private readonly AliasTable _locations;
    private readonly PoolRange[] _pools;

    private PoolPicker(ReadOnlySpan<double> weights, PoolRange[] pools)
    {
        _locations = new AliasTable(weights);
        _pools = pools;
    }

    /// <summary>A picker over those destinations that have such pools, or null if none has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PoolPicker? Among(List<Destination> destinations, PoolType type, Atlas atlas)
    {
        RangeIndex numbers = atlas.Pools(type);
        double[] weights = new double[destinations.Count];
        var pools = new PoolRange[destinations.Count];
        int kept = 0;
        foreach ((int location, double weight) in destinations)
        {
            (weights[kept], pools[kept]) = (
                weight,
                new PoolRange(new PoolId(type, numbers.Start(location)), numbers.Start(location + 1) - numbers.Start(location))
            );
            kept += pools[kept].Count > 0 ? 1 : 0;
        }

        return kept == 0 ? null : new PoolPicker(weights.AsSpan(0, kept), pools);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PoolId Draw(ref RandomStream stream)
    {
        PoolRange range = _pools[_locations.Draw(ref stream)];
        return range.First.Plus(stream.NextIndex(range.Count));
    }

    private readonly record struct PoolRange(PoolId First, int Count);
}
