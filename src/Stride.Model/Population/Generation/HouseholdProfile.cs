using System.Runtime.CompilerServices;

namespace Stride.Model.Population.Generation;

/// <summary>Reference households, which generated ones copy.</summary>
/// <param name="Starts">Where each household starts in <paramref name="Ages"/>, and last the end.</param>
/// <param name="Ages">The members' ages, household after household.</param>
internal sealed record HouseholdProfile(int[] Starts, byte[] Ages)
{
    /// <summary>
    /// The tables that they were made from; null for those from a file. With tables they are dealt out in turn instead of drawn, so that
    /// even a small population keeps the tables' shares.
    /// </summary>
    public Demography? Target { get; init; }

    public static HouseholdProfile Of(IEnumerable<IEnumerable<byte>> households)
    {
        List<int> starts = [0];
        List<byte> ages = [];
        foreach (IEnumerable<byte> household in households)
        {
            ages.AddRange(household);
            starts.Add(ages.Count);
        }

        return new HouseholdProfile([.. starts], [.. ages]);
    }

    public int Count() => Starts.Length - 1;

    public int LargestSize() => Enumerable.Range(0, Count()).Max(index => Household(index).Length);

    public double MeanSize() => (double)Ages.Length / Count();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Household(int index) => Ages.AsSpan(Starts[index], Starts[index + 1] - Starts[index]);
}
