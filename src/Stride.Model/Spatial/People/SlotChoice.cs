using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Storage;
using Stride.Model.Spatial.Land;

namespace Stride.Model.Spatial.People;

/// <summary>Joiners, in random order, each take one of the slots that are still free anywhere, by the kernel.</summary>
internal sealed class SlotChoice
{
    // A kernel far narrower than a microcell accepts almost nothing; then the last slot that was drawn will do.
    public const int MostTries = 1000;

    private readonly PlaceAllocation _allocation;
    private readonly SpatialPopulation _population;
    private readonly MicrocellTree _tree;
    private readonly Point[] _points;
    private readonly AreaBound[]?[] _covers;

    // Each slot's place, microcell after microcell, with a microcell's free ones first.
    private readonly int[] _slots;
    private readonly RangeIndex _slotsOfCell;
    private readonly int[] _freeInArea;
    private double[] _weights = [];

    public SlotChoice(PlaceAllocation allocation, SpatialPopulation population, MicrocellTree tree, int[] slotsOfPlace)
    {
        _allocation = allocation;
        _population = population;
        _tree = tree;
        _points = Array.ConvertAll(allocation.Positions, population.Cells.PointOf);
        _covers = new AreaBound[]?[tree.Areas.Length];
        (_slots, _slotsOfCell) = List(allocation, population.Cells.Count, slotsOfPlace);
        _freeInArea = Array.ConvertAll(tree.Areas, area => _slotsOfCell.Start(area.End) - _slotsOfCell.Start(area.First));
    }

    /// <summary>Each slot's place, and the slots by microcell.</summary>
    public static (int[] Slots, RangeIndex OfCell) List(PlaceAllocation allocation, int microcells, int[] slotsOfPlace)
    {
        int[] byCell = new int[microcells];
        int[] slots = LargeArray.Uninitialised<int>(slotsOfPlace.Sum());
        for (int place = 0, start = 0; place < slotsOfPlace.Length; start += slotsOfPlace[place++])
        {
            slots.AsSpan(start, slotsOfPlace[place]).Fill(place);
            byCell[allocation.Positions[place].Microcell] += slotsOfPlace[place];
        }

        return (slots, RangeIndex.OfLengths(byCell));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(int[] links)
    {
        // Their homes are looked up while they are still in order.
        (int Person, Position Home)[] joiners = Array.ConvertAll(_allocation.Joiners, person => (person, _population.HomeOf(person)));
        RandomStream stream = _allocation.Key.Stream();
        stream.Shuffle<(int, Position)>(joiners);
        foreach ((int person, Position home) in joiners)
        {
            int block = _tree.BlockOf[home.Microcell];
            links[person] = Take(
                _population.Cells.PointOf(home),
                _covers[block] ??= _tree.Cover(_tree.Areas[block].Box, _allocation.Kernel),
                ref stream
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Take(Point home, AreaBound[] cover, ref RandomStream stream)
    {
        _weights = _weights.Length < cover.Length ? new double[cover.Length] : _weights;
        Span<double> weights = _weights.AsSpan(0, cover.Length);
        double total = 0;
        for (int index = 0; index < cover.Length; index++)
        {
            weights[index] = total += (double)cover[index].Bound * _freeInArea[cover[index].Area];
        }

        Span<(float Bound, int Leaf, int Slot)> candidates = stackalloc (float, int, int)[3];
        for (int tries = 1; total > 0; tries++)
        {
            // A few candidates are drawn together, so that their slots load side by side.
            int turn = (tries - 1) % candidates.Length;
            foreach (ref (float Bound, int Leaf, int Slot) candidate in turn == 0 ? candidates : [])
            {
                AreaBound reach = cover[FirstAbove(weights, total * stream.NextUnit())];
                candidate.Bound = reach.Bound;
                (candidate.Leaf, candidate.Slot) = DrawIn(reach.Area, ref stream);
                Prefetch.Element(_slots, candidate.Slot);
            }

            (float bound, int leaf, int slot) = candidates[turn];
            if (tries == MostTries || stream.NextUnit() * bound < _allocation.Kernel.Between(home, _points[_slots[slot]]))
            {
                int place = _slots[slot];
                _slots[slot] = _slots[_slotsOfCell.Start(_tree.Areas[leaf].First) + _freeInArea[leaf] - 1];
                for (int area = leaf; area >= 0; area = _tree.Areas[area].Parent)
                {
                    _freeInArea[area]--;
                }

                return Link.To(_allocation.Type, place);
            }
        }

        return Link.None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FirstAbove(ReadOnlySpan<double> rising, double value)
    {
        int low = 0;
        for (int length = rising.Length; length > 1; length -= length / 2)
        {
            low += (length / 2) & -(rising[low + (length / 2) - 1] <= value ? 1 : 0);
        }

        return low;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Leaf, int Slot) DrawIn(int area, ref RandomStream stream)
    {
        int rank = stream.NextIndex(_freeInArea[area]);
        while (!_tree.Areas[area].IsSingle)
        {
            int inFirst = _freeInArea[area + 1];
            int isInSecond = -(rank >= inFirst ? 1 : 0);
            area = ((area + 1) & ~isInSecond) | (_tree.Areas[area].SecondHalf & isInSecond);
            rank = rank - (inFirst & isInSecond);
        }

        return (area, _slotsOfCell.Start(_tree.Areas[area].First) + rank);
    }
}
