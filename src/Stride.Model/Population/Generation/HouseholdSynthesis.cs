using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;

namespace Stride.Model.Population.Generation;

/// <summary>
/// Makes reference households from an age pyramid and household sizes. Both margins are fixed first, with an adult at the head of each
/// household. People are then swapped between households, which keeps the margins, until they look like families.
/// </summary>
internal static class HouseholdSynthesis
{
    /// <summary>The most people to make. A larger population repeats their households.</summary>
    public const int MostPeople = 20_000;

    private const int Sweeps = 60;
    private const double FirstTemperature = 2.5;

    private static readonly Purpose Swapping = Purposes.Named("generation.household_synthesis");

    /// <summary>Whether there are enough adults to head every household.</summary>
    public static bool IsPossible(Demography demography) =>
        demography.ShareByAge.Skip(FamilyModel.AdultAge).Sum() * HouseholdSizes.MeanOf(demography.Sizes.SharesBySize()) >= 1;

    /// <summary>The same tables and number always give the same households, in a random order.</summary>
    public static HouseholdProfile Make(Demography demography, int people)
    {
        RandomStream stream = new RandomKey(0, Swapping).Stream();
        double[] shares = demography.Sizes.SharesBySize();
        int[] sizes = Apportion(shares, Math.Max(1, (int)Math.Round(people / HouseholdSizes.MeanOf(shares))));
        stream.Shuffle<int>(sizes);
        int[] starts = new int[sizes.Length + 1];
        for (int household = 0; household < sizes.Length; household++)
        {
            starts[household + 1] = starts[household] + sizes[household] + 1;
        }

        byte[] ages = Seat(Apportion(demography.ShareByAge, starts[^1]), starts, ref stream);
        Anneal(ages, starts, new FamilyModel(HouseholdSizes.MeanOf(shares)), ref stream);
        return new HouseholdProfile(starts, ages) { Target = demography };
    }

    /// <summary>That many indices in rising order, each as often as its weight asks.</summary>
    public static int[] Apportion(double[] weights, int total)
    {
        List<int> indices = [];
        double sum = weights.Sum();
        double cumulative = 0;
        for (int index = 0; index < weights.Length; index++)
        {
            cumulative += weights[index];
            indices.AddRange(Enumerable.Repeat(index, (int)Math.Round(cumulative / sum * total) - indices.Count));
        }

        return [.. indices];
    }

    // Random adults head the households, and everyone else takes a random one of the other seats.
    private static byte[] Seat(int[] risingAges, int[] starts, ref RandomStream stream)
    {
        int households = starts.Length - 1;
        int firstHead = risingAges.Length - households;
        stream.Shuffle(risingAges.AsSpan(risingAges.Count(age => age < FamilyModel.AdultAge)));
        stream.Shuffle(risingAges.AsSpan(0, firstHead));
        byte[] ages = new byte[risingAges.Length];
        int seated = 0;
        for (int household = 0; household < households; household++)
        {
            // Rounding can leave a very small population an adult short.
            ages[starts[household]] = (byte)Math.Max(FamilyModel.AdultAge, risingAges[firstHead + household]);
            for (int seat = starts[household] + 1; seat < starts[household + 1]; seat++)
            {
                ages[seat] = (byte)risingAges[seated++];
            }
        }

        return ages;
    }

    // The temperature ends at 1, not 0, so that age gaps keep the spread that the likelihood describes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Anneal(byte[] ages, int[] starts, FamilyModel families, ref RandomStream stream)
    {
        var homes = new (int Head, int End)[ages.Length];
        for (int household = 0; household < starts.Length - 1; household++)
        {
            homes.AsSpan(starts[household]..starts[household + 1]).Fill((starts[household], starts[household + 1]));
        }

        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            double temperature = Math.Max(1, FirstTemperature * (1 - ((double)sweep / Sweeps)));
            for (int seat = 0; seat < ages.Length; seat++)
            {
                int other = stream.NextIndex(ages.Length);
                double before = families.CostAt(ages, seat, homes[seat]) + families.CostAt(ages, other, homes[other]);
                (ages[seat], ages[other]) = (ages[other], ages[seat]);
                double after = families.CostAt(ages, seat, homes[seat]) + families.CostAt(ages, other, homes[other]);
                if (after - before > temperature * stream.NextExponential())
                {
                    (ages[seat], ages[other]) = (ages[other], ages[seat]);
                }
            }
        }
    }
}
