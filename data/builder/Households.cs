using Stride.Model.Core.Randomness;
using static Stride.Model.Population.Generation.HouseholdSynthesis;

namespace Stride.DataBuilder;

/// <summary>
/// Reference households whose sizes and ages match the Belgian census of 2011. Both margins are fixed first; people are then swapped
/// between households, which keeps the margins, until the households look like families.
/// </summary>
internal static class Households
{
    private const int Count = 10_000;
    private const int Swaps = 30_000_000;
    private const int Adult = 18;

    private static readonly double[] PercentByFiveYears =
    [
        5.87, 5.52, 5.59, 5.90, 6.22, 6.37, 6.57, 6.74, 7.18, 7.53, 7.10, 6.38, 5.92, 4.37, 4.08, 3.65, 2.77, 1.64, 0.48, 0.12,
    ];

    public static void Write(string folder)
    {
        Write(folder, "households_census_flanders.csv", [30.4, 34.2, 15.3, 13.6, 4.6, 2.0]);
        Write(folder, "households_census_wallonia.csv", [35.1, 30.2, 15.5, 12.3, 4.8, 2.2]);
    }

    private static void Write(string folder, string name, double[] percentBySize)
    {
        // The census stops at "six or more", which is spread here over 6, 7 and 8.
        int[] sizes = Apportion([.. percentBySize[..^1], 0.7 * percentBySize[^1], 0.2 * percentBySize[^1], 0.1 * percentBySize[^1]], Count);
        int[] ages = Apportion([.. PercentByFiveYears.SelectMany(percent => Enumerable.Repeat(percent, 5))], sizes.Sum(size => size + 1));
        Queue<int> people = new(ages);
        int[][] households = [.. sizes.Select(size => Enumerable.Range(0, size + 1).Select(_ => people.Dequeue()).ToArray())];
        Anneal(households);

        int widest = households.Max(household => household.Length);
        TextFile.Write(
            folder,
            name,
            [
                string.Join(',', Enumerable.Range(1, widest).Select(member => $"hh_age{member}")),
                .. households.Select(household =>
                    string.Join(
                        ',',
                        household.OrderDescending().Select(age => $"{age}").Concat(Enumerable.Repeat("NA", widest - household.Length))
                    )
                ),
            ]
        );
    }

    // The temperature ends at 1, not 0, so that age gaps keep the spread that Oddness describes.
    private static void Anneal(int[][] households)
    {
        (int[] Household, int Seat)[] seats = [.. households.SelectMany(household => household.Select((_, seat) => (household, seat)))];
        RandomStream stream = new RandomKey(2011, Purpose.Households).Stream();
        for (int swap = 0; swap < Swaps; swap++)
        {
            double temperature = 1 + (10 * Math.Max(0, 1 - (2.0 * swap / Swaps)));
            (int[] one, int seat) = seats[stream.NextIndex(seats.Length)];
            (int[] other, int otherSeat) = seats[stream.NextIndex(seats.Length)];
            double before = Oddness(one) + Oddness(other);
            (one[seat], other[otherSeat]) = (other[otherSeat], one[seat]);
            if (!stream.Chance(PortableMath.Exp((before - Oddness(one) - Oddness(other)) / temperature)))
            {
                (one[seat], other[otherSeat]) = (other[otherSeat], one[seat]);
            }
        }
    }

    // Minus the log of a rough likelihood: an adult head, perhaps a partner of similar age, and children some 30 years younger.
    private static double Oddness(int[] household)
    {
        const double SingleParent = 1.5;
        int head = household[0];
        double oddness = TooYoungToKeepHouse(head);
        if (household.Length > 1)
        {
            double asPartner = TooYoungToKeepHouse(household[1]) + Deviation(head - household[1], 2, 4);
            oddness += Math.Min(asPartner, SingleParent + AsChild(head, household[1]));
        }

        for (int seat = 2; seat < household.Length; seat++)
        {
            oddness += AsChild(head, household[seat]);
        }

        return oddness;
    }

    private static double TooYoungToKeepHouse(int age) => age < Adult ? 200 + (10 * (Adult - age)) : 0.3 * Math.Max(0, 24 - age);

    private static double AsChild(int head, int age) =>
        Deviation(head - age, 31, 5) + (0.15 * Math.Max(0, age - 22)) + (head - age < 16 ? 20 : 0);

    private static double Deviation(double value, double mean, double spread) => (value - mean) * (value - mean) / (2 * spread * spread);
}
