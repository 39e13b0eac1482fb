using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Threading;
using Stride.Model.Spatial.Land;

namespace Stride.Model.Spatial.People;

/// <summary>Each joiner picks, by the kernel, among the best few of the places that a spiral from home meets first.</summary>
/// <param name="allocation">The places and the joiners.</param>
/// <param name="population">Their homes.</param>
/// <param name="wanted">How many places to pick from.</param>
/// <param name="slots">For schools from a file, the room left in each, which weighs it too; else null.</param>
internal sealed class NearestChoice(PlaceAllocation allocation, SpatialPopulation population, int wanted, int[]? slots)
{
    private const int LeastMicrocells = 12;

    private readonly Microcells _cells = population.Cells;
    private readonly Point[] _points = Array.ConvertAll(allocation.Positions, population.Cells.PointOf);
    private readonly Spiral _places = new(
        allocation.Positions.Select(position => population.Cells.Sites[position.Microcell]),
        population.Cells.Domain
    );
    private readonly Spiral _land = new(population.Cells.IsEven ? [] : population.Cells.Sites, population.Cells.Domain);

    public void Fill(int[] links, WorkerPool workers)
    {
        int[] joiners = allocation.Joiners;
        if (slots is null)
        {
            workers.For(_cells.Count, cell =>
            {
                SpiralSearch? search = null;
                foreach (int person in joiners.AsSpan(FirstFrom(_cells.People.Start(cell))..FirstFrom(_cells.People.Start(cell + 1))))
                {
                    links[person] = Choose(person, search ??= Start(cell));
                }
            });
            return;
        }

        // Room runs out, so here the order matters.
        var searches = new SpiralSearch?[_cells.Count];
        joiners = [.. joiners];
        allocation.Key.For(-2).Stream().Shuffle<int>(joiners);
        foreach (int person in joiners)
        {
            int cell = population.HomeOf(person).Microcell;
            links[person] = Choose(person, searches[cell] ??= Start(cell));
        }

        int FirstFrom(int person) => Array.BinarySearch(joiners, person) is var found && found < 0 ? ~found : found;
    }

    private SpiralSearch Start(int cell) =>
        new(
            _places.From(_cells.Sites[cell]).GetEnumerator(),
            _cells.IsEven
                ? LeastMicrocells - 1
                : _land.From(_cells.Sites[cell]).Skip(LeastMicrocells - 1).Select(met => met.Turn).FirstOrDefault(long.MaxValue)
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Choose(int person, SpiralSearch search)
    {
        Point home = population.PointOf(person);
        int age = population.People[person].Age;
        Span<(double Weight, int Place)> best = stackalloc (double, int)[wanted];
        int found = 0;
        long turn = 0;
        for (int seen = 0; search.Has(seen) && (found < wanted || search.Seen[seen].Turn <= Math.Max(turn, search.LeastTurns)); seen++)
        {
            int place = search.Seen[seen].Item;
            turn = search.Seen[seen].Turn;
            double room = slots is null ? 1 : RoomFor(age, place, slots);
            if (room > 0)
            {
                found++;
                Keep(best, (room * allocation.Kernel.Between(home, _points[place]), place));
            }
        }

        double total = 0;
        foreach ((double weight, _) in best)
        {
            total += weight;
        }

        double left = total * RandomStream.ToUnit(allocation.Key.For(person).Bits);
        foreach ((double weight, int place) in best)
        {
            if ((left -= weight) < 0)
            {
                slots?[place] -= 1;
                return Link.To(allocation.Type, place);
            }
        }

        return Link.None;
    }

    private int RoomFor(int age, int school, int[] free) => ((allocation.Schools[school].ClosedAges >> age) & 1) == 0 ? free[school] : 0;

    // Keeps the heaviest, in falling order.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Keep(Span<(double Weight, int Place)> best, (double Weight, int Place) offered)
    {
        foreach (ref (double Weight, int Place) kept in best)
        {
            if (offered.Weight > kept.Weight)
            {
                (kept, offered) = (offered, kept);
            }
        }
    }

    /// <summary>The places that one microcell's spiral has met so far. It goes on only as far as someone there needs it to.</summary>
    private sealed record SpiralSearch(IEnumerator<(long Turn, int Item)> Ahead, long LeastTurns)
    {
        public List<(long Turn, int Item)> Seen { get; } = [];

        public bool Has(int count)
        {
            if (count == Seen.Count && Ahead.MoveNext())
            {
                Seen.Add(Ahead.Current);
            }

            return count < Seen.Count;
        }
    }
}
