using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Storage;
using Stride.Model.Core.Threading;
using Stride.Model.Spatial.Land;
using Stride.Model.Spatial.Parameters;

namespace Stride.Model.Spatial.People;

/// <summary>Fills each microcell with households, from draws of its own.</summary>
internal sealed class HouseholdBuilder(SpatialSetup setup, Microcells cells)
{
    private readonly AliasTable _sizes = new(setup.Parameters.All(PopulationLabels.HouseholdSizes));
    private readonly HouseholdAges _ages = new(setup.Parameters);
    private readonly RandomKey _key = new(setup.PopulationSeed, Purpose.Households);
    private readonly Person[] _people = LargeArray.Zeroed<Person>(cells.People.Total);

    public SpatialPopulation Build(WorkerPool workers)
    {
        var households = RangeIndex.OfLengths(workers.Map(cells.Count, Fill));
        SpatialPopulation population = new(cells, _people, LargeArray.Zeroed<Position>(households.Total));
        workers.For(cells.Count, cell => PlaceHomes(cell, households.Start(cell), population.Homes));
        if (setup.Parameters.IsOn(PopulationLabels.CorrectsAges))
        {
            CorrectAges(population.CountByBand());
        }

        return population;
    }

    // Returns the number of households.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Fill(int cell)
    {
        RandomStream stream = _key.For(cells.Keys[cell]).Stream();
        Span<int> ages = stackalloc int[Person.LargestHousehold];
        int households = 0;
        for (int person = cells.People.Start(cell), end = cells.People.Start(cell + 1); person < end; households++)
        {
            int size = Math.Min(1 + _sizes.Draw(ref stream), end - person);
            _ages.Draw(ages[..size], ref stream);
            for (int rank = 0; rank < size; rank++)
            {
                _people[person++] = new Person
                {
                    Household = households,
                    Group = -1,
                    Age = (byte)ages[rank],
                    Rank = (byte)rank,
                    HouseholdSize = (byte)size,
                };
            }
        }

        return households;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PlaceHomes(int cell, int firstHousehold, Position[] homes)
    {
        RandomStream stream = new RandomKey(setup.PopulationSeed, Purpose.HouseholdPlacement).For(cells.Keys[cell]).Stream();
        foreach (ref Person person in _people.AsSpan(cells.People.Start(cell), cells.PeopleIn(cell)))
        {
            person.Household += firstHousehold;
            if (person.Rank == 0)
            {
                homes[person.Household] = Position.Anywhere(cell, ref stream);
            }
        }
    }

    // Whatever the bands up to one have too many of moves across its upper edge, and what they lack comes down over it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CorrectAges(int[] sampled)
    {
        double[] shares = setup.Parameters.All(PopulationLabels.AgeShares);
        double[] up = new double[sampled.Length];
        double[] down = new double[sampled.Length];
        double excess = 0;
        for (int band = 0; band < sampled.Length - 1; band++)
        {
            excess += sampled[band] - (_people.Length * shares[band] / shares.Sum());
            up[band] = Math.Max(0, excess) / sampled[band];
            down[band + 1] = Math.Max(0, -excess) / sampled[band + 1];
        }

        RandomStream stream = new RandomKey(setup.PopulationSeed, Purpose.AgeCorrection).Stream();
        foreach (ref Person person in _people.AsSpan())
        {
            double drawn = stream.NextUnit();
            if (drawn < up[person.Band])
            {
                person.Age += 5;
            }
            else if (drawn < up[person.Band] + down[person.Band])
            {
                person.Age -= 5;
            }
        }
    }
}
