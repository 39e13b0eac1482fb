using System.Numerics;
using System.Runtime.CompilerServices;

namespace Stride.Model.Core.Storage;

/// <summary>A bit for each index. A million people's bits fit a core's own cache, where their bytes would not.</summary>
internal readonly struct BitSet(int length)
{
    private readonly ulong[] _words = new ulong[(length >> 6) + 1];

    public Span<ulong> Words => _words;

    /// <summary>One with all its bits set.</summary>
    public static BitSet Full(int length)
    {
        BitSet bits = new(length);
        bits.Words.Fill(ulong.MaxValue);
        bits.Words[^1] = ~(ulong.MaxValue << length);
        return bits;
    }

    public bool this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ((_words[index >> 6] >> index) & 1) != 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int index) => _words[index >> 6] |= 1UL << index;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear(int index) => _words[index >> 6] &= ~(1UL << index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int index) => Storage.Prefetch.Element(_words, index >> 6);

    /// <summary>The first set bit at or after an index, or <see cref="int.MaxValue"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextSet(int index)
    {
        int word = index >> 6;
        ulong bits = _words[word] & (ulong.MaxValue << index);
        while (bits == 0)
        {
            if (++word == _words.Length)
            {
                return int.MaxValue;
            }

            bits = _words[word];
        }

        return (word << 6) + BitOperations.TrailingZeroCount(bits);
    }

    /// <summary>The last set bit at or before an index. There must be one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PreviousSet(int index)
    {
        int word = index >> 6;
        ulong bits = _words[word] & (ulong.MaxValue >> ~index);
        while (bits == 0)
        {
            bits = _words[--word];
        }

        return (word << 6) + 63 - BitOperations.LeadingZeroCount(bits);
    }

    /// <summary>Whether any bit from <paramref name="start"/> up to, not including, <paramref name="end"/> is set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Any(int start, int end)
    {
        int word = start >> 6;
        ulong bits = _words[word] & (ulong.MaxValue << start);
        while (word < end >> 6)
        {
            if (bits != 0)
            {
                return true;
            }

            bits = _words[++word];
        }

        return (bits & ~(ulong.MaxValue << end)) != 0;
    }
}
