using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Storage;
using Stride.Model.Core.Threading;
using Stride.Model.Spatial.Land;

namespace Stride.Model.Spatial.People;

/// <summary>
/// <see cref="SlotChoice"/> on all threads. Each joiner belongs to a random round, in which all draw side by side among the slots that
/// were free when it began. Of two who draw one slot, one draws again in the next round. Since the free slots stand still, neighbours
/// also share the weighing of areas, which is most of the work of one at a time.
/// </summary>
internal sealed class SlotChoiceInRounds
{
    // With so many, about one joiner in thirty draws again.
    private const int Rounds = 32;
    private const int JoinersAtOnce = 1024;
    private const int CandidatesAtOnce = 4;
    private const int NoSlot = -1;
    private const int Taken = -1;

    private readonly PlaceAllocation _allocation;
    private readonly SpatialPopulation _population;
    private readonly MicrocellTree _tree;
    private readonly Point[] _points;

    // Made when first needed. Two threads may both make one, and get the same.
    private readonly AreaBound[]?[] _covers;

    // Each free slot's place, microcell after microcell, and where each microcell's start.
    private readonly int[] _slots;
    private readonly int[] _firstOfCell;

    public SlotChoiceInRounds(PlaceAllocation allocation, SpatialPopulation population, MicrocellTree tree, int[] slotsOfPlace)
    {
        _allocation = allocation;
        _population = population;
        _tree = tree;
        _points = Array.ConvertAll(allocation.Positions, population.Cells.PointOf);
        _covers = new AreaBound[]?[tree.Areas.Length];
        (_slots, RangeIndex ofCell) = SlotChoice.List(allocation, population.Cells.Count, slotsOfPlace);
        _firstOfCell = [.. Enumerable.Range(0, population.Cells.Count + 1).Select(ofCell.Start)];
    }

    public void Fill(int[] links, WorkerPool workers)
    {
        List<int> left = [];
        foreach ((int round, List<int> newcomers) in Deal().Index())
        {
            // The earlier of two gets the slot. Ids follow the land, so every other round goes through them backwards.
            if (round % 2 == 1)
            {
                newcomers.Reverse();
            }

            int[] joiners = [.. left, .. newcomers];
            int[] drawn = new int[joiners.Length];
            workers.For((joiners.Length + JoinersAtOnce - 1) / JoinersAtOnce, part =>
            {
                Range range = (part * JoinersAtOnce)..Math.Min(joiners.Length, (part + 1) * JoinersAtOnce);
                Draw(joiners.AsSpan(range), drawn.AsSpan(range), round);
            });
            left = Take(joiners, drawn, links);
            DropTaken();
        }

        int[] free = new int[_points.Length];
        foreach (int place in _slots.AsSpan(0, _firstOfCell[^1]))
        {
            free[place]++;
        }

        new SlotChoice(_allocation with { Joiners = [.. left.Order()] }, _population, _tree, free).Fill(links);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<int>[] Deal()
    {
        int room = (int)(1.05 * _allocation.Joiners.Length / Rounds);
        List<int>[] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => new List<int>(room))];
        foreach (int person in _allocation.Joiners)
        {
            rounds[_allocation.Key.For(person).Bits % Rounds].Add(person);
        }

        return rounds;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Draw(ReadOnlySpan<int> joiners, Span<int> drawn, int round)
    {
        // Looked up in a loop of their own, their homes load side by side.
        Span<Position> homes = stackalloc Position[joiners.Length];
        for (int index = 0; index < joiners.Length; index++)
        {
            homes[index] = _population.HomeOf(joiners[index]);
        }

        int block = -1;
        AreaBound[] cover = [];
        double[] room = [];
        Span<double> weights = [];
        for (int index = 0; index < joiners.Length; index++)
        {
            Position home = homes[index];
            if (_tree.BlockOf[home.Microcell] != block)
            {
                block = _tree.BlockOf[home.Microcell];
                cover = _covers[block] ??= _tree.Cover(_tree.Areas[block].Box, _allocation.Kernel);
                room = room.Length < cover.Length ? new double[2 * cover.Length] : room;
                weights = room.AsSpan(0, cover.Length);
                double total = 0;
                for (int area = 0; area < cover.Length; area++)
                {
                    weights[area] = total += (double)cover[area].Bound * FreeIn(cover[area].Area).Count;
                }
            }

            RandomStream stream = _allocation.Key.For(joiners[index]).For(round).Stream();
            drawn[index] = weights is [.., > 0] ? DrawSlot(_population.Cells.PointOf(home), cover, weights, ref stream) : NoSlot;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DrawSlot(Point home, AreaBound[] cover, ReadOnlySpan<double> weights, ref RandomStream stream)
    {
        Span<(int Slot, double Least)> candidates = stackalloc (int, double)[CandidatesAtOnce];
        for (int tries = 1; ;)
        {
            // A few are drawn together, so that their slots and then their places load side by side.
            foreach (ref (int Slot, double Least) candidate in candidates)
            {
                AreaBound reach = cover[SlotChoice.FirstAbove(weights, weights[^1] * stream.NextUnit())];
                (int first, int count) = FreeIn(reach.Area);
                candidate = (first + stream.NextIndex(count), stream.NextUnit() * reach.Bound);
                Prefetch.Element(_slots, candidate.Slot);
            }

            foreach ((int slot, _) in candidates)
            {
                Prefetch.Element(_points, _slots[slot]);
            }

            foreach ((int slot, double least) in candidates)
            {
                if (tries++ == SlotChoice.MostTries || least < _allocation.Kernel.Between(home, _points[_slots[slot]]))
                {
                    return slot;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int First, int Count) FreeIn(int area)
    {
        ref readonly Area cells = ref _tree.Areas[area];
        return (_firstOfCell[cells.First], _firstOfCell[cells.End] - _firstOfCell[cells.First]);
    }

    // Returns those whose slot had gone.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<int> Take(int[] joiners, int[] drawn, int[] links)
    {
        List<int> left = [];
        for (int index = 0; index < joiners.Length; index++)
        {
            if (drawn[index] == NoSlot)
            {
                continue;
            }

            ref int place = ref _slots[drawn[index]];
            if (place == Taken)
            {
                left.Add(joiners[index]);
            }
            else
            {
                links[joiners[index]] = Link.To(_allocation.Type, place);
                place = Taken;
            }
        }

        return left;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DropTaken()
    {
        int[] slots = _slots;
        int kept = 0;
        for (int cell = 0, slot = 0; cell < _firstOfCell.Length; cell++)
        {
            for (int end = _firstOfCell[cell]; slot < end; slot++)
            {
                int place = slots[slot];
                slots[kept] = place;
                kept += place == Taken ? 0 : 1;
            }

            _firstOfCell[cell] = kept;
        }
    }
}
