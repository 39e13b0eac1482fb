using Google.Protobuf;
using Stride.Model.Formats.Containers;
using Stride.Model.Formats.Text;
using Stride.Model.Geography;
using Stride.Model.Populations;

namespace Stride.Model.Formats.GeoGrids;

internal static class GridProto
{
    private const int LocationField = 1;
    private const int PersonField = 2;

    private static readonly PoolType?[] Types2019 =
    [
        PoolType.K12School,
        PoolType.PrimaryCommunity,
        PoolType.SecondaryCommunity,
        PoolType.College,
        PoolType.Household,
        PoolType.Workplace,
        PoolType.Daycare,
        PoolType.PreSchool,
    ];

    // Number 1 is a community of no particular kind, which that edition never writes.
    private static readonly PoolType?[] Types2018 =
    [
        PoolType.K12School,
        null,
        PoolType.PrimaryCommunity,
        PoolType.SecondaryCommunity,
        PoolType.College,
        PoolType.Household,
        PoolType.Workplace,
    ];

    public static void Read(InputFile file, GridBuilder grid)
    {
        grid.TypeOfCode = Types2019;
        ProtoRecords.Read(file, (field, bytes) =>
        {
            if (field == PersonField)
            {
                PersonMessage person = PersonMessage.Parser.ParseFrom(bytes);
                grid.AddPerson(person.Id, person.Age);
                grid.TypeOfCode = person.HasGender ? Types2018 : grid.TypeOfCode;
                return true;
            }

            LocationMessage location = LocationMessage.Parser.ParseFrom(bytes);
            grid.AddLocation(
                location.Id,
                location.Name,
                location.Province,
                location.Coordinate?.Latitude ?? 0,
                location.Coordinate?.Longitude ?? 0
            );
            foreach (
                (PoolGroupMessage group, PoolMessage pool) in location.Groups.SelectMany(group => group.Pools.Select(pool => (group, pool)))
            )
            {
                grid.AddPool(group.Type, pool.Id, pool.People, group.Id);
            }

            foreach (CommuteMessage commute in location.Commutes)
            {
                grid.AddCommute(commute.To, commute.Proportion);
            }

            return true;
        });
    }

    public static void Write(Stream stream, GeoGrid grid)
    {
        using CodedOutputStream output = new(stream, leaveOpen: true);
        foreach ((int index, Location location) in grid.People.Locations.Index())
        {
            ProtoRecords.Write(
                output,
                LocationField,
                new LocationMessage
                {
                    Id = location.Place.Id,
                    Name = location.Place.Name,
                    Province = location.Place.Province,
                    Population = location.People,
                    Coordinate = new CoordinateMessage { Longitude = location.Place.Longitude, Latitude = location.Place.Latitude },
                    Groups = { PoolTypes.All.Select(type => Group(grid, index, type)) },
                    Commutes = { grid.CommutesFrom(index).Select(flow => new CommuteMessage { To = flow.To, Proportion = flow.Weight }) },
                }
            );
        }

        PersonMessage message = new();
        foreach ((int id, int person) in grid.People.ByLabel().Index())
        {
            (message.Id, message.Age) = (id, grid.People.Ages[person]);
            ProtoRecords.Write(output, PersonField, message);
        }
    }

    private static PoolGroupMessage Group(GeoGrid grid, int location, PoolType type) =>
        new()
        {
            Type = Array.IndexOf(Types2019, type),
            Pools =
            {
                grid.Pools(location, type)
                    .Select(pool => new PoolMessage { Id = pool.Id, People = { pool.Members.Select(person => (long)person) } }),
            },
        };
}
