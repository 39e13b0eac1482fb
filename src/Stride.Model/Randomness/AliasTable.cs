using System.Runtime.CompilerServices;

namespace Stride.Model.Randomness;

/// <summary>Draws an index by weight in constant time (Walker's alias method). An index of weight 0 is never drawn.</summary>
internal sealed class AliasTable
{
    private readonly Column[] _columns;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AliasTable(ReadOnlySpan<double> weights)
    {
        double total = 0;
        int heaviest = 0;
        for (int index = 0; index < weights.Length; index++)
        {
            total += weights[index];
            heaviest = weights[index] > weights[heaviest] ? index : heaviest;
        }

        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(total, nameof(weights));
        _columns = new Column[weights.Length];
        double[] height = new double[weights.Length];
        Stack<int> under = new(weights.Length);
        Stack<int> over = new(weights.Length);
        for (int index = 0; index < weights.Length; index++)
        {
            height[index] = weights[index] / total * weights.Length;
            (height[index] < 1 ? under : over).Push(index);

            // What stands if rounding leaves the column unpaired.
            _columns[index] = new Column(0, weights[index] > 0 ? index : heaviest);
        }

        while (under.Count > 0 && over.Count > 0)
        {
            int small = under.Pop();
            int large = over.Pop();
            _columns[small] = new Column((uint)(height[small] * (1L << 32)), large);
            height[large] -= 1 - height[small];
            (height[large] < 1 ? under : over).Push(large);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Draw(ref RandomStream stream)
    {
        ulong bits = stream.NextBits();
        int index = (int)(((bits >> 32) * (uint)_columns.Length) >> 32);
        Column column = _columns[index];

        // Chosen by a mask: a branch here would be mispredicted half the time.
        int keep = (int)(((long)(uint)bits - column.KeepBelow) >> 63);
        return (index & keep) | (column.Alias & ~keep);
    }

    private readonly record struct Column(uint KeepBelow, int Alias);
}
