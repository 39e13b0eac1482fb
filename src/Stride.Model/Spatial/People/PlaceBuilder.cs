using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Storage;
using Stride.Model.Core.Threading;
using Stride.Model.Spatial.Land;
using Stride.Model.Spatial.Parameters;
using static Stride.Model.Spatial.Parameters.PlaceLabels;

namespace Stride.Model.Spatial.People;

/// <summary>One type's places, and those who are to join them.</summary>
/// <param name="Type">The type.</param>
/// <param name="Positions">Microcell after microcell.</param>
/// <param name="Schools">The same places as a file gives them; empty if they are generated.</param>
/// <param name="Joiners">By rising id.</param>
/// <param name="Kernel">Weighs a place by its distance from home.</param>
/// <param name="Key">For the choice.</param>
internal sealed record PlaceAllocation(int Type, Position[] Positions, School[] Schools, int[] Joiners, Kernel Kernel, RandomKey Key);

/// <summary>Makes the places, gives people theirs, and divides their members into groups.</summary>
internal sealed class PlaceBuilder(SpatialSetup setup, SpatialPopulation population, MicrocellTree tree)
{
    private const int PeopleAtOnce = 1 << 14;

    private readonly ParameterSet _parameters = setup.Parameters;
    private readonly int _types = setup.Parameters.Whole(TypeCount);
    private readonly int _hotels = setup.Parameters.IsOn(HasFlights) ? setup.Parameters.Whole(HotelType) : -1;

    /// <summary>By year of age, the share of people who are to have a place of the type.</summary>
    public static double[] SharesByAge(ParameterSet parameters, int type) =>
        [
            .. Enumerable
                .Range(0, Person.AgeLimit)
                .Select(age =>
                    AgeGroups
                        .Where(group => age >= parameters.All(group.From)[type] && age < parameters.All(group.Until)[type])
                        .Sum(group => parameters.All(group.Share)[type])
                ),
        ];

    public Places Build(WorkerPool workers)
    {
        double[][] shares = [.. Enumerable.Range(0, _types).Select(type => SharesByAge(_parameters, type))];
        int[] peopleByAge = population.CountByAge();
        (Position[] Positions, School[] Schools)[] sites =
        [
            .. shares.Select((share, type) => Site(type, share.Zip(peopleByAge).Sum(age => age.First * age.Second))),
        ];
        int[] links = setup.Links.Length > 0 ? Checked(setup.Links, shares, sites) : Choose(shares, sites, workers);
        var ofType = RangeIndex.OfLengths([.. sites.Select(type => type.Positions.Length), 0]);
        (Roster[] rosters, int[] members) = ListMembers(links, ofType);
        Group[] groups = AssignGroups(rosters, members, ofType, workers);
        int workType = (_hotels < 0 ? _types : _parameters.Whole(HomeTypeCount)) - 1;
        return new Places(ofType, [.. sites.SelectMany(type => type.Positions)], rosters, groups, members, workType, _hotels)
        {
            TypeCount = _types,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Roster[], int[]) ListMembers(int[] links, RangeIndex ofType)
    {
        int[] sizes = new int[ofType.Total];
        foreach (int link in links)
        {
            if (link != Link.None)
            {
                sizes[PlaceOf(link)]++;
            }
        }

        var starts = RangeIndex.OfLengths([.. sizes, 0]);
        Roster[] rosters = [.. sizes.Select((size, place) => new Roster(starts.Start(place), size))];
        int[] members = LargeArray.Uninitialised<int>(starts.Total);
        for (int person = links.Length - 1; person >= 0; person--)
        {
            if (links[person] != Link.None)
            {
                members[starts.Start(PlaceOf(links[person])) + --sizes[PlaceOf(links[person])]] = person;
            }
        }

        return (rosters, members);

        int PlaceOf(int link) => ofType.Start(Link.Split(link).Type) + Link.Split(link).Index;
    }

    private (Position[], School[]) Site(int type, double demand)
    {
        Microcells cells = population.Cells;
        if (type < setup.SchoolTypes)
        {
            School[] schools =
            [
                .. setup.Schools.Where(school => school.Type == type).OrderBy(school => cells.PositionAt(school.X, school.Y).Microcell),
            ];
            return (Array.ConvertAll(schools, school => cells.PositionAt(school.X, school.Y)), schools);
        }

        RandomStream stream = new RandomKey(setup.PopulationSeed, Purpose.CentrePlacement).For(type).Stream();
        var positions = new Position[(int)Math.Ceiling(demand / _parameters.All(MeanSize)[type])];
        foreach (ref Position position in positions.AsSpan())
        {
            position = Position.Anywhere(cells.People.RangeOf(stream.NextIndex(cells.People.Total)), ref stream);
        }

        return ([.. positions.OrderBy(position => position.Microcell)], []);
    }

    private int[] Choose(double[][] shares, (Position[] Positions, School[] Schools)[] sites, WorkerPool workers)
    {
        int[] links = LargeArray.Uninitialised<int>(population.People.Length);
        Array.Fill(links, Link.None);
        for (int type = 0; type < _types; type++)
        {
            if (type == _hotels || sites[type].Positions.Length == 0)
            {
                continue;
            }

            RandomKey key = new RandomKey(setup.PopulationSeed, Purpose.Destinations).For(type);
            PlaceAllocation allocation = new(
                type,
                sites[type].Positions,
                sites[type].Schools,
                Joiners(type, shares, links, workers),
                Kernel.OfPlaces(_parameters, type),
                key
            );
            int nearest = (int)_parameters.All(Nearest)[type];
            int[]? slots = nearest == 0 || allocation.Schools.Length > 0 ? PlaceSlots.For(allocation, population, _parameters) : null;
            if (nearest > 0)
            {
                new NearestChoice(allocation, population, nearest, slots).Fill(links, workers);
            }
            else if (_parameters.Edition.ChoosesWorkplacesInRounds)
            {
                new SlotChoiceInRounds(allocation, population, tree, slots!).Fill(links, workers);
            }
            else
            {
                new SlotChoice(allocation, population, tree, slots!).Fill(links);
            }
        }

        return links;
    }

    private int[] Joiners(int type, double[][] shares, int[] links, WorkerPool workers)
    {
        double[] chances =
        [
            .. shares[type].Select((share, age) => share / Math.Max(1e-12, 1 - shares.Take(type).Sum(earlier => earlier[age]))),
        ];
        RandomKey key = new RandomKey(setup.PopulationSeed, Purpose.Attendance).For(type);
        int[][] parts = workers.Map((links.Length + PeopleAtOnce - 1) / PeopleAtOnce, part =>
            JoinersFrom(part * PeopleAtOnce, key, chances, links)
        );
        int[] joiners = LargeArray.Uninitialised<int>(parts.Sum(part => part.Length));
        for (int part = 0, start = 0; part < parts.Length; start += parts[part++].Length)
        {
            parts[part].CopyTo(joiners, start);
        }

        return joiners;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] JoinersFrom(int first, RandomKey key, double[] chances, int[] links)
    {
        Span<int> joiners = stackalloc int[PeopleAtOnce];
        Person[] people = population.People;
        int count = 0;
        for (int person = first; person < Math.Min(links.Length, first + PeopleAtOnce); person++)
        {
            joiners[count] = person;
            count += links[person] == Link.None & key.For(person).Chance(chances[people[person].Age]) ? 1 : 0;
        }

        return [.. joiners[..count]];
    }

    // The header of a network from other files, or from the original program, can agree while its people are others.
    private int[] Checked(int[] links, double[][] shares, (Position[] Positions, School[] Schools)[] sites)
    {
        for (int person = 0; person < links.Length; person++)
        {
            (int type, int index) = Link.Split(links[person]);
            if (
                links[person] != Link.None
                && (type == _hotels || index >= sites[type].Positions.Length || shares[type][population.People[person].Age] == 0)
            )
            {
                throw new InputException(
                    $"/L: person {person} cannot have place {index} of type {type}; "
                        + "expected a network that this program saved with the same files"
                );
            }
        }

        return links;
    }

    // Reorders each place's members by group. A place's first draw is its number of groups, which gives every group its number.
    private Group[] AssignGroups(Roster[] rosters, int[] members, RangeIndex ofType, WorkerPool workers)
    {
        const int PlacesAtOnce = 256;
        double[] groupSizes = _parameters.All(GroupSize);
        RandomKey key = new(setup.PopulationSeed, Purpose.Groups);
        var ofPlace = RangeIndex.OfLengths([.. Enumerable.Range(0, rosters.Length).Select(place => CountGroups(place, out _)), 0]);
        Group[] groups = LargeArray.Uninitialised<Group>(ofPlace.Total);
        workers.For((rosters.Length + PlacesAtOnce - 1) / PlacesAtOnce, part =>
        {
            for (int place = part * PlacesAtOnce; place < Math.Min(rosters.Length, (part + 1) * PlacesAtOnce); place++)
            {
                int count = CountGroups(place, out RandomStream stream);
                Group whole = new(rosters[place], rosters[place], place, ofType.RangeOf(place));
                Divide(whole, members, groups.AsSpan(ofPlace.Start(place), count), ofPlace.Start(place), ref stream);
            }
        });
        return groups;

        int CountGroups(int place, out RandomStream stream)
        {
            int size = rosters[place].Size;
            stream = key.For(place).Stream();
            return Math.Min(size, 1 + stream.NextPoisson(Math.Min(2.0 * size, (size / groupSizes[ofType.RangeOf(place)]) - 1)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Divide(Group whole, int[] members, Span<Group> groups, int firstNumber, ref RandomStream stream)
    {
        int[] sizes = new int[groups.Length];
        for (int member = 0; member < whole.Own.Size; member++)
        {
            sizes[member < sizes.Length ? member : stream.NextIndex(sizes.Length)]++;
        }

        stream.Shuffle(members.AsSpan(whole.Own.Start, whole.Own.Size));
        for (int group = 0, start = whole.Own.Start; group < groups.Length; start += sizes[group++])
        {
            groups[group] = whole with { Own = new Roster(start, sizes[group]) };
            foreach (int member in members.AsSpan(start, sizes[group]))
            {
                population.People[member].Group = firstNumber + group;
            }
        }
    }
}
