using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Storage;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.Vaccination;

/// <summary>
/// The order of a campaign's queue, which is computed, not stored. Band comes after band, and within a band everyone has one of 4,096
/// turns, dealt at random within each block of as many ids. So a turn is a thin slice of the whole population.
/// </summary>
internal sealed class Turns
{
    public const int PerBand = 1 << Bits;

    private const int Bits = 12;
    private const int Mask = PerBand - 1;

    // Turns are looked up many at a time, since each has one person in every page of memory.
    private const int AtOnce = 32;

    private static readonly Purpose Dealing = Purposes.Named("vaccination.turns");

    private readonly Residents _residents;

    [NotSaved("Follows from the settings.")]
    private readonly byte[] _bandOfAge;

    [NotSaved("Follows from the seed: the bits that deal each block's turns.")]
    private readonly ulong[] _deals;

    [NotSaved("Only saves looking again. The one that was used last is at the end.")]
    private readonly List<Stretch> _known = [];

    public Turns(AgeRange[] priority, DistrictContext district)
    {
        _residents = district.Residents;
        _bandOfAge = AgeGroups.Of(priority).GroupOfAge;
        int firstBlock = _residents.First.Value >> Bits;
        int blocks = ((_residents.First.Value + _residents.Count - 1) >> Bits) - firstBlock + 1;

        // People stand in the same order in every campaign and scenario.
        _deals = [.. Enumerable.Range(firstBlock, blocks).Select(block => district.Random(Dealing).For(block).Bits)];
    }

    /// <summary>The residents who have a turn, in order of id. It is valid until the next call.</summary>
    public ReadOnlySpan<int> ResidentsAt(int turn)
    {
        // Enough for the head of each dose's queue, and the stretch after it.
        const int MostKnown = 2 * DoseRecord.MaxDoses;
        int first = turn - (turn % AtOnce);
        Stretch? stretch = null;
        foreach (Stretch known in _known)
        {
            stretch = known.FirstTurn == first ? known : stretch;
        }

        stretch ??= LookUp(first, _known.Count < MostKnown ? new Stretch(_deals.Length) : _known[0]);
        _known.Remove(stretch);
        _known.Add(stretch);
        return stretch.Residents.AsSpan((turn - first) * _deals.Length, stretch.Counts[turn - first]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Stretch LookUp(int firstTurn, Stretch stretch)
    {
        int band = firstTurn >> Bits;
        int start = -(_residents.First.Value & Mask);
        int blocks = _deals.Length;
        byte[] ages = _residents.Ages;
        int[] counts = stretch.Counts;
        stretch.FirstTurn = firstTurn;
        Array.Clear(counts);
        Span<int> seated = stackalloc int[AtOnce];
        foreach (ulong deal in _deals)
        {
            for (int turn = 0; turn < AtOnce; turn++)
            {
                seated[turn] = start + SeatOf(firstTurn + turn, deal);
                Prefetch.Element(ages, Math.Max(0, Math.Min(seated[turn], ages.Length - 1)));
            }

            for (int turn = 0; turn < AtOnce; turn++)
            {
                int resident = seated[turn];
                if ((uint)resident < (uint)ages.Length)
                {
                    stretch.Residents[(turn * blocks) + counts[turn]] = resident;
                    counts[turn] += _bandOfAge[ages[resident]] == band ? 1 : 0;
                }
            }

            start += PerBand;
        }

        return stretch;
    }

    // Odd multipliers, sums and shifts are each one-to-one on 12 bits.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SeatOf(int turn, ulong deal)
    {
        int seat = ((turn * ((int)deal | 1)) + (int)(deal >> 12)) & Mask;
        seat = (((seat ^ (seat >> 6)) * ((int)(deal >> 24) | 1)) + (int)(deal >> 36)) & Mask;
        seat = ((seat ^ (seat >> 5)) * ((int)(deal >> 48) | 1)) & Mask;
        return seat ^ (seat >> 7);
    }

    private sealed class Stretch(int blocks)
    {
        public int FirstTurn { get; set; }

        /// <summary>By turn, with room for one from each block.</summary>
        public int[] Residents { get; } = new int[AtOnce * blocks];

        public int[] Counts { get; } = new int[AtOnce];
    }
}
