using Stride.Model.Population.People;

namespace Stride.Model.Population.Generation;

/// <summary>The ages at which a region's people go from one kind of school to the next, and stop working.</summary>
/// <param name="FirstInPreSchool">Younger children may be in daycare.</param>
/// <param name="FirstInSchool">From here until college, everyone is in school.</param>
/// <param name="FirstInCollege">Also the first age of workers.</param>
/// <param name="LastInCollege">The oldest students.</param>
/// <param name="LastAtWork">The oldest workers.</param>
internal sealed record AgeLimits(int FirstInPreSchool, int FirstInSchool, int FirstInCollege, int LastInCollege, int LastAtWork)
{
    public static AgeLimits Default { get; } = new(3, 6, 18, 25, 64);

    /// <summary>Who may belong to a pool of this type. Max is below Min where nobody may.</summary>
    public (int Min, int Max) Of(PoolType type) =>
        type switch
        {
            PoolType.Daycare => (0, FirstInPreSchool - 1),
            PoolType.PreSchool => (FirstInPreSchool, FirstInSchool - 1),
            PoolType.K12School => (FirstInSchool, FirstInCollege - 1),
            PoolType.College => (FirstInCollege, LastInCollege),
            PoolType.Workplace => (FirstInCollege, LastAtWork),
            _ => (0, Ages.Max),
        };

    public bool Admits(PoolType type, int age) => age >= Of(type).Min && age <= Of(type).Max;
}
