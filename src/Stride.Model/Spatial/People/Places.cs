using Stride.Model.Core.Storage;
using Stride.Model.Spatial.Land;

namespace Stride.Model.Spatial.People;

/// <summary>Someone's place as one number, which is how a saved network travels.</summary>
internal static class Link
{
    public const int None = -1;

    /// <param name="type">Below 4.</param>
    /// <param name="index">Among the places of that type.</param>
    public static int To(int type, int index) => (index << 2) | type;

    public static (int Type, int Index) Split(int link) => (link & 3, link >> 2);
}

/// <summary>A stretch of <see cref="Places.Members"/>.</summary>
internal readonly record struct Roster(int Start, int Size);

/// <summary>A class or a team, with all that its members need to know of their place.</summary>
internal readonly record struct Group(Roster Own, Roster OfPlace, int Place, int Type);

/// <summary>Schools, workplaces and hotels, numbered type after type, and within a type microcell after microcell.</summary>
/// <param name="OfType">Place numbers by type.</param>
/// <param name="Positions">By place.</param>
/// <param name="Rosters">By place.</param>
/// <param name="Groups">Place after place.</param>
/// <param name="Members">Group after group.</param>
/// <param name="WorkType">The type whose members count as workers.</param>
/// <param name="HotelType">-1 for none.</param>
internal sealed record Places(
    RangeIndex OfType,
    Position[] Positions,
    Roster[] Rosters,
    Group[] Groups,
    int[] Members,
    int WorkType,
    int HotelType
)
{
    private ILookup<int, int>? _byMicrocell;

    public required int TypeCount { get; init; }

    public int CountOf(int type) => OfType.Start(type + 1) - OfType.Start(type);

    public ReadOnlySpan<int> MembersOf(int place) => Members.AsSpan(Rosters[place].Start, Rosters[place].Size);

    /// <summary>By rising number.</summary>
    public IEnumerable<int> InMicrocell(int microcell)
    {
        // Made when first needed. Two threads may both make it, and get the same.
        _byMicrocell ??= Enumerable.Range(0, Positions.Length).ToLookup(place => Positions[place].Microcell);
        return _byMicrocell[microcell];
    }

    public int LinkOf(Person person) =>
        person.Group < 0
            ? Link.None
            : Link.To(Groups[person.Group].Type, Groups[person.Group].Place - OfType.Start(Groups[person.Group].Type));
}
