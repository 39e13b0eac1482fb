using Stride.Model.Core.Randomness;

namespace Stride.Model.Engine.Seeding;

/// <summary>
/// One choice of exactly k cases: everyone gets a place in a keyed order, homes say which of their eligible people stand in a stretch
/// of it, and the first k are infected.
/// </summary>
/// <param name="Purpose">Whose draws give the order.</param>
/// <param name="Day">The day on which the cases appear.</param>
/// <param name="Scope">
/// A region with a seeding rate of its own, <see cref="OtherRegions"/>, <see cref="AllRegions"/> or <see cref="Only"/>.
/// </param>
internal readonly record struct SeedSelection(Purpose Purpose, int Day, int Scope)
{
    public const int OtherRegions = -1;
    public const int AllRegions = -2;

    /// <summary>The scope of one region, whether or not it has a seeding rate of its own.</summary>
    public static int Only(int region) => AllRegions - 1 - region;

    public static SeedSelection Of(Order order) => new((Purpose)order.Stream, order.Day, order.Subject);

    public Order FindCandidates(int start, int end) => new(Phase.FindSeedCandidates, Day, Scope, start, end) { Stream = (long)Purpose };

    public bool Covers(int region, double? ownRate) =>
        Scope == AllRegions || Scope == Only(region) || Scope == (ownRate is null ? OtherRegions : region);

    public KeyedPermutation Permutation(ulong seed, int people) => new(new RandomKey(seed, Purpose).For(Day), people);
}
