using System.Numerics;

namespace Stride.Model.Randomness;

/// <summary>
/// A random order of the numbers below a count that is computed, not stored: a Feistel network, reapplied until it lands in range.
/// Taking the first k eligible in this order chooses exactly k people, whoever holds them.
/// </summary>
internal readonly struct KeyedPermutation
{
    private const int Rounds = 6;

    private readonly RandomKey _key;
    private readonly uint _count;
    private readonly int _halfBits;

    public KeyedPermutation(RandomKey key, int count)
    {
        _key = key;
        _count = (uint)count;

        // Halves of under four bits shuffle visibly unevenly.
        _halfBits = Math.Max(4, (BitOperations.Log2(_count) / 2) + 1);
    }

    public int ValueAt(int position) => Walk((uint)position, firstRound: 0, step: 1);

    public int PositionOf(int value) => Walk((uint)value, firstRound: Rounds - 1, step: -1);

    // The halves are swapped once more at the end, so that the same rounds in reverse order undo the network.
    private int Walk(uint number, int firstRound, int step)
    {
        uint mask = (1u << _halfBits) - 1;
        do
        {
            (uint left, uint right) = (number >> _halfBits, number & mask);
            for (int round = firstRound; round is >= 0 and < Rounds; round += step)
            {
                (left, right) = (right, left ^ ((uint)_key.For(((long)round << 32) | right).Bits & mask));
            }

            number = (right << _halfBits) | left;
        } while (number >= _count);
        return (int)number;
    }
}
